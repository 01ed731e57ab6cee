import { averageOn, chartPoint, drag, openChart, shownBars, takeFromBook, TRADE_PAGE } from './support/chart';
import { expect, test } from './support/fixtures';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a copied link opens the same chart, and holds nothing else of the address', async ({
  page,
  chain,
  context,
  baseURL,
}) => {
  await chain.pause();
  await openChart(page, `${TRADE_PAGE}?account=${chain.users[0]}&hline=2500&ind=bb`);
  await page.getByRole('radio', { name: '15m' }).check();
  await page.getByLabel('Chart type').selectOption('line');
  for (const name of ['Log', 'Invert']) await page.getByRole('button', { name, exact: true }).click();
  await expect(page.getByTestId('bar')).toContainText('WETH per USDC');
  await drag(page, await chartPoint(page, 0.3, 0.6), await chartPoint(page, 0.5, 0.6));
  await expect(page).toHaveURL(/from=/);
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.replace(/\d{10}/g, 'T')).toBe(
    `${baseURL}${TRADE_PAGE}?interval=15m&ma=300,7200&type=line&from=T&to=T&scale=log&invert=1&ind=bb:20:2&hline=2500`,
  );

  const reader = await context.newPage();
  await reader.setViewportSize({ width: 1100, height: 700 });
  await openChart(reader, link);
  await expect(async () => expect(await shownBars(reader)).toEqual(await shownBars(page))).toPass({ timeout: 20_000 });
});

test('a pinned link shows the same numbers to another reader, later', async ({ page, chain, browser, guard }) => {
  await chain.pause();
  await openChart(page, `${TRADE_PAGE}?ma=300,7200,77:entries&ind=ema:9,macd`);
  const seen = await averageOn(page, 7200, Number(await chain.client.getBlockNumber()));
  await page.getByRole('button', { name: 'Share or export' }).click();
  const field = page.getByRole('textbox', { name: 'Pinned link' });
  await expect(field).toHaveValue(new RegExp(`block=${seen.block}:[0-9a-f]{8}&from=`));
  const link = await field.inputValue();
  await openChart(page, link);
  const bars = await shownBars(page);
  expect(bars).toHaveLength(150);

  await takeFromBook(chain);
  await chain.rpc('anvil_mine', 3);
  const elsewhere = await browser.newContext({ timezoneId: 'Asia/Kathmandu', locale: 'de-DE' });
  guard.watch(elsewhere);
  const reader = await elsewhere.newPage();
  await openChart(reader, link);
  await expect(reader.getByTestId('pin-notice')).not.toContainText('replaced');
  expect(await averageOn(reader, 7200)).toEqual(seen);
  await expect.poll(() => shownBars(reader)).toEqual(bars);

  await reader.getByRole('button', { name: 'Go live' }).press('Enter');
  await reader.mouse.move(0, 0);
  await averageOn(reader, 7200, Number(await chain.client.getBlockNumber()));
  await reader.goBack();
  expect(await averageOn(reader, 7200, seen.block)).toEqual(seen);
  await reader.goForward();
  await expect(reader.getByTestId('pin-notice')).toBeHidden();
  await elsewhere.close();
});

test('a pin to a block that was replaced, or that does not exist, says so', async ({ page, chain }) => {
  const head = Number(await chain.client.getBlockNumber());
  await page.goto(`${TRADE_PAGE}?block=${head - 100}:00000000`);
  await expect(page.getByTestId('pin-notice')).toContainText('That block was replaced');
  await page.goto(`${TRADE_PAGE}?block=${head + 1_000_000}`);
  await expect(page.getByRole('region', { name: 'Chart' }).getByRole('alert')).toContainText(
    'Could not load the chart',
  );
});

test('C3: a bad link falls back with a notice, and touches neither the wallet nor an endpoint', async ({
  page,
  wallet,
  chain,
}) => {
  const ports = new Set();
  page.on('request', (request) => ports.add(new URL(request.url()).port));
  const hostile = encodeURIComponent('<img src=x onerror=alert(1)>');
  await openChart(
    page,
    `${TRADE_PAGE}?interval=1h&ma=-1&type=${hostile}&rpc=http://127.0.0.1:9&side=buy&amount=1&trend=17487`,
  );
  await expect(page.getByTestId('link-problems')).toContainText('"ma=-1" was ignored');
  await expect(page.getByTestId('link-problems')).toContainText('<img src=x onerror=alert(1)>');
  await expect(page.getByRole('radio', { name: '1h' })).toBeChecked();
  await expect(page.getByLabel('Network')).toHaveValue('demo');
  expect(wallet.chainId).not.toBe(chain.network.chainId);
  expect(wallet.requests.filter(({ method }) => !['eth_accounts', 'eth_chainId'].includes(method))).toEqual([]);
  expect(ports).not.toContain('9');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect(page).toHaveURL(/\?interval=1h&ma=300,7200$/);
});

test.describe('in Berlin', () => {
  test.use({ timezoneId: 'Europe/Berlin' });

  test('C2: local time changes labels alone, and names its zone', async ({ page, chain }) => {
    await chain.pause();
    await openChart(page, `${TRADE_PAGE}?interval=1h`);
    const bar = page.getByTestId('bar');
    const time = Number(await bar.getAttribute('data-x'));
    await page.getByRole('button', { name: 'Local' }).click();
    const clock = new Date(time * 1000).toLocaleString('sv-SE', { timeZone: 'Europe/Berlin' }).slice(0, 16);
    await expect(bar).toContainText(new RegExp(`${clock} UTC\\+[12]`));
    await expect(bar).toHaveAttribute('data-x', String(time));
  });
});

test('a link unfurls with a title and a picture of that chart', async ({ request, chain }) => {
  const block = Number(await chain.client.getBlockNumber()) - 70;
  async function unfurl(query: string) {
    const html = await (await request.get(`${TRADE_PAGE}?${query}`, { headers: { 'User-Agent': 'AnyChat' } })).text();
    const tag = (name) =>
      new RegExp(`property="og:${name}" content="(.*?)"`).exec(html.split('</head>')[0])[1].replaceAll('&amp;', '&');
    const picture = await request.get(tag('image'));
    expect(picture.headers()).toMatchObject({ 'content-type': 'image/png', 'cache-control': 'public, max-age=60' });
    return { title: tag('title'), png: await picture.body() };
  }
  const plain = await unfurl(`interval=15m&block=${block}`);
  expect(plain.title).toBe('WETH-USDC · 15m · Order book · Demo (simulated)');
  expect([plain.png.readUInt32BE(16), plain.png.readUInt32BE(20)]).toEqual([1200, 630]);
  // The zone is another address for the same picture, so this one is drawn afresh.
  expect((await unfurl(`interval=15m&block=${block}&tz=local`)).png.equals(plain.png)).toBe(true);
  expect((await unfurl(`interval=15m&block=${block}&bars=40`)).png.equals(plain.png)).toBe(false);
  expect((await unfurl('type=blocks&ind=macd')).title).toContain('by block');
  expect((await request.get('/api/picture/demo/NOPE-USDC')).status()).toBe(404);
});
