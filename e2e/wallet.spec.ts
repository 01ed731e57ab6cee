import { parseUnits, toHex } from 'viem';
import { expect, test, type Desk } from './support/desk';

const BID = { Price: '30', Amount: '0.01' };

async function reviewBid(desk: Desk) {
  await desk.open();
  await desk.enter([], BID);
  await desk.openReview();
}

test('W1: rejecting closes the review quietly, and what was typed stays', async ({ page, desk, wallet }) => {
  await reviewBid(desk);
  wallet.rejectNext();
  await desk.confirm();
  await expect(desk.review).toBeHidden();
  await expect(desk.field('Amount')).toHaveValue('0.01');
  await expect(page.getByTestId('toast')).toHaveCount(0);
  expect(wallet.sent).toEqual([]);
});

test('W1: after a rejection halfway, only the rest is offered, so nothing is sold twice', async ({ desk, wallet }) => {
  await desk.rest('bid', '0.01', '0.31');
  await desk.open();
  await desk.enter(['Sell'], { Price: '30', Amount: '0.03' });
  await desk.openReview();
  for (let signed = 0; signed < 2; signed++) wallet.answerNext((_, proceed) => proceed());
  wallet.rejectNext();
  await desk.confirm();
  await expect(desk.review).toContainText('Done: Trade 0.01 WBTC for at least 0.31 WETH. The rest was not sent.');
  await desk.review.getByRole('button', { name: 'Send the rest' }).click();
  await expect(desk.toast('Open:')).toContainText('−0.030001 WBTC, +0.31 WETH');
  expect(wallet.sent).toHaveLength(3);
});

test.describe('W2: a pending order', () => {
  test.beforeEach(async ({ desk, chain, wallet }) => {
    await chain.approve(wallet.address, chain.tokens.WETH);
    await reviewBid(desk);
    await chain.rpc('evm_setAutomine', false);
    const prompt = wallet.holdNext();
    await desk.confirm();
    await expect(desk.reviewButton).toHaveText('Awaiting wallet…');
    (await prompt).approve();
    await expect(desk.reviewButton).toHaveText('Pending…');
  });

  test('is followed to its new hash when it is sped up, through a reload', async ({ page, desk, chain, wallet }) => {
    await page.reload();
    const activity = await desk.activity();
    await expect(activity).toContainText('Pending');
    const hash = await wallet.replace(wallet.sent[0].hash, 'speed-up');
    await chain.rpc('evm_mine');
    await expect(activity.getByTestId('activity-state')).toHaveText('Open');
    await expect(activity).toHaveAttribute('data-hash', hash);
  });

  test('is not called placed when a self-transfer replaces it', async ({ page, desk, chain, wallet }) => {
    await expect.poll(() => page.evaluate(() => localStorage.getItem('tidemark.in-flight'))).toContain('nonce');
    await wallet.replace(wallet.sent[0].hash, 'cancel');
    await chain.rpc('evm_mine');
    await expect(desk.toast('Replaced:')).toContainText('did not happen');
    await expect(desk.field('Amount')).toHaveValue('0.01');
    expect((await desk.book()).bids).toEqual([]);
  });

  test('W4: stays with its account', async ({ page, desk, chain, wallet }) => {
    await wallet.setAccount(2);
    await expect(desk.review).toBeHidden();
    const activity = await desk.activity();
    await expect(page.getByText('What you sign during this visit')).toBeVisible();
    await chain.rpc('evm_mine');
    await wallet.setAccount(3);
    await expect(activity.getByTestId('activity-state')).toHaveText('Open');
  });
});

test.describe('a wallet that starts on another chain, and is only window.ethereum', () => {
  test.use({ walletOptions: { account: 3, announce: false } });

  test('W3: is offered the network, and is sent nothing after it leaves without a word', async ({
    desk,
    chain,
    wallet,
  }) => {
    await desk.open(desk.quietMarket, 'Browser wallet');
    await desk.enter([], BID);
    await expect(desk.button).toHaveText(/^Switch to/);
    await desk.button.click();
    await desk.openReview();
    expect(wallet.requests.map(({ method }) => method)).toContain('wallet_addEthereumChain');

    await wallet.setChain(1, { silently: true });
    await desk.confirm();
    await expect(desk.reviewButton).toHaveText(/^Switch to/);
    expect(wallet.prompts).toEqual([]);
    await desk.reviewButton.click();
    await desk.confirmAndCheck();
    expect(wallet.prompts.map(({ chainId }) => chainId)).toEqual([chain.network.chainId, chain.network.chainId]);
  });
});

for (const silently of [false, true]) {
  test(`W4: the review is dropped when the account changes${silently ? ' without a word' : ''}`, async ({
    desk,
    wallet,
  }) => {
    await reviewBid(desk);
    await wallet.setAccount(2, { silently });
    if (silently) await desk.confirm();
    await expect(desk.review).toBeHidden();
    await expect(desk.toast('The review was closed')).toBeVisible();
    expect(wallet.prompts).toEqual([]);
  });
}

test('W5: an allowance that cannot be changed is reset to zero first', async ({ desk, chain, wallet }) => {
  const tether = await chain.deployToken({ symbol: 'USDT', decimals: 6, usdtLike: true });
  await chain.mint(tether, wallet.address, parseUnits('200', 6));
  await chain.approve(wallet.address, tether, parseUnits('50', 6));
  await desk.open(`/trade/demo/WETH-${tether.address}`);
  await desk.enter([], { Price: '2000', Total: '200' });
  await desk.openReview();
  await expect(desk.review.getByTestId('step')).toHaveText([/Reset/, /Approve 200 USDT \(unlisted/, /Offer/]);
  await desk.confirmAndCheck([tether]);
  expect(await chain.balanceOf(tether, wallet.address)).toBe(0n);
});

test('W6: a multisig’s proposal awaits signers, and is found by its event', async ({ page, desk, chain, wallet }) => {
  await chain.approve(wallet.address, chain.tokens.WETH);
  await page.clock.install();
  await reviewBid(desk);
  let execute: () => Promise<unknown> = () => Promise.reject(new Error('Nothing was proposed.'));
  wallet.answerNext((_, proceed) => {
    execute = proceed;
    return toHex(7, { size: 32 });
  });
  await desk.confirm();
  await expect(desk.reviewButton).toHaveText(/^(Pending|Awaiting signers)…$/);
  await page.clock.fastForward(8000);
  await expect(desk.reviewButton).toHaveText('Awaiting signers…');
  await page.reload();
  const state = (await desk.activity()).getByTestId('activity-state');
  await expect(state).toHaveText('Awaiting signers');
  await execute();
  await expect(state).toHaveText('Open');
});

test('W7: a node that lags the approval is waited for, and is not taken for a revert', async ({
  page,
  desk,
  chain,
  wallet,
}) => {
  await reviewBid(desk);
  let stuckAt: bigint | undefined = await chain.client.getBlockNumber();
  await page.route(chain.rpcUrl, (route) => {
    const { method, id } = route.request().postDataJSON() ?? {};
    if (method !== 'eth_blockNumber' || stuckAt === undefined) return route.fallback();
    return route.fulfill({
      json: { jsonrpc: '2.0', id, result: toHex(stuckAt) },
      headers: { 'access-control-allow-origin': '*' },
    });
  });
  await desk.confirm();
  await expect(desk.review.getByRole('alert')).toContainText(
    'Could not simulate the next step, which may still succeed.',
  );
  expect(wallet.sent).toHaveLength(1);
  stuckAt = undefined;
  await desk.review.getByRole('button', { name: 'Simulate again' }).click();
  await expect(desk.toast('Open:')).toBeVisible();
  expect(wallet.sent).toHaveLength(2);
});

test.describe('in a locale and zone unlike the server’s', () => {
  test.use({ locale: 'de-DE', timezoneId: 'Asia/Kathmandu' });

  test('W8: connecting and disconnecting each outlast a reload, which logs no error', async ({
    page,
    desk,
    wallet,
  }) => {
    await desk.rest('bid', '0.01', '0.3', wallet.address);
    await desk.open();
    await page.reload();
    await expect(desk.orders).toHaveText([/30\.0000/]);
    await page.getByTestId('wallet-button').click();
    await page.getByRole('button', { name: 'Disconnect' }).click();
    await expect(desk.button).toHaveText('Connect wallet');
    await page.reload();
    await expect(desk.button).toHaveText('Connect wallet');
  });
});

test.describe('a wallet that speaks EIP-5792', () => {
  test.use({ walletOptions: { account: 3, onDemoChain: true, batching: true } });

  test('confirms the approval and the order at once', async ({ desk, wallet }) => {
    await reviewBid(desk);
    expect(await desk.confirmAndCheck()).toEqual(['−0.3 WETH']);
    expect(wallet.prompts).toMatchObject([
      { method: 'wallet_sendCalls', params: [{ atomicRequired: true, calls: { length: 2 } }] },
    ]);
  });
});
