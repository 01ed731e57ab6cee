import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { toHex, type Hash } from 'viem';
import { expect, test } from './fixtures';
import { Guard } from './guard';

/** Asks the announced wallet as a page would. An error comes back as its code. */
function ask(page: Page, method: string, ...params: unknown[]) {
  return page.evaluate(
    (request) =>
      new Promise((resolve) => {
        const onAnnounce = (event: Event) =>
          (event as CustomEvent).detail.provider
            .request(request)
            .then(resolve, ({ code }: { code: number }) => resolve(code));
        window.addEventListener('eip6963:announceProvider', onAnnounce, { once: true });
        window.dispatchEvent(new Event('eip6963:requestProvider'));
      }),
    { method, params },
  );
}

test('the guard notices errors and requests to another host, which never arrive', async ({ browser }) => {
  const paths: (string | undefined)[] = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,">');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  const context = await browser.newContext();
  const guard = new Guard();
  guard.watch(context);
  guard.expectError(/harmless|ERR_NAME_NOT_RESOLVED/);
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${port}/`);
  // This test's own server, under a name that is not 127.0.0.1.
  await page.evaluate((host) => {
    console.error('harmless');
    console.error('logged');
    new Worker(URL.createObjectURL(new Blob(['console.error("in a worker")'])));
    setTimeout(() => {
      throw new Error('thrown');
    });
    fetch(`http://${host}/fetched`).catch(() => undefined);
    new WebSocket(`ws://${host}/socket`);
  }, `localhost:${port}`);

  const expected = [/logged/, /in a worker/, /thrown/, /^Left.*fetched/, /^Left.*socket/];
  await expect
    .poll(() => guard.problems)
    .toEqual(expect.arrayContaining(expected.map((text) => expect.stringMatching(text))));
  expect(guard.problems).toHaveLength(expected.length);
  await context.close();
  server.close();
  expect(paths).toEqual(['/']);
});

test.describe('the injected wallet', () => {
  test.use({ walletOptions: { batching: true } });

  test('signs only once it is connected and on the chain, and follows its script', async ({ page, wallet, chain }) => {
    await chain.pause();
    await page.goto('about:blank');
    const chainId = toHex(chain.network.chainId);
    const payment = { from: wallet.address, to: chain.users[3], value: '0x7' };
    const before = await chain.client.getBalance({ address: payment.to });

    expect(await ask(page, 'eth_sendTransaction', payment)).toBe(4100);
    expect(await ask(page, 'eth_requestAccounts')).toEqual([chain.users[1]]);
    expect(await ask(page, 'eth_sendTransaction', payment)).toBe(4901);
    expect(await ask(page, 'wallet_switchEthereumChain', { chainId })).toBe(4902);
    expect(await ask(page, 'wallet_addEthereumChain', { chainId, rpcUrls: [chain.rpcUrl] })).toBeNull();

    wallet.rejectNext();
    expect(await ask(page, 'eth_sendTransaction', payment)).toBe(4001);

    await chain.client.setAutomine(false);
    const prompt = wallet.holdNext();
    const hash = ask(page, 'eth_sendTransaction', payment);
    const { approve } = await prompt;
    expect(wallet.sent).toEqual([]);
    approve();
    const faster = await wallet.replace((await hash) as Hash, 'speed-up');
    await chain.client.setAutomine(true);
    await chain.client.mine({ blocks: 1 });
    expect((await chain.mined(faster)).status).toBe('success');

    const { id } = (await ask(page, 'wallet_sendCalls', { chainId, calls: [payment, payment] })) as { id: string };
    await expect.poll(() => ask(page, 'wallet_getCallsStatus', id)).toMatchObject({ status: 200 });
    expect(await chain.client.getBalance({ address: payment.to })).toBe(before + 21n);
  });
});
