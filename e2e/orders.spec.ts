import { erc20Abi, parseEther, parseUnits } from 'viem';
import { expect, test } from './support/desk';

const wbtc = (amount: string) => parseUnits(amount, 8);

test('a limit order rests, is amended, fills in part, and is cancelled', async ({ page, desk, chain }) => {
  await desk.open();
  await desk.enter(['Buy'], { Price: '29,5', Amount: '.02' });
  await expect(desk.field('Total')).toHaveValue('0.59');
  await desk.openReview();
  await expect(desk.review.getByTestId('step')).toHaveText([/Approve 0\.59 WETH/, /Offer 0\.59 WETH for 0\.02 WBTC/]);
  expect(await desk.confirmAndCheck()).toEqual(['−0.59 WETH']);
  await expect(desk.orders).toHaveText([/Buy29\.50000\.0200/]);
  await expect(desk.field('Amount')).toHaveValue('');

  await page.getByRole('button', { name: /^Amend order/ }).click();
  await page.getByRole('dialog').getByLabel('Price').fill('30');
  await page.keyboard.press('Enter');
  expect(await desk.confirmAndCheck()).toEqual(['−0.01 WETH']);
  const { bids } = await desk.book();
  expect(bids).toEqual([[parseEther('0.6'), wbtc('0.02'), expect.anything()]]);

  await chain.approve(chain.users[3], chain.tokens.WBTC);
  await chain.onMarket(chain.users[3], 'buy', [bids[0][2], parseEther('0.15')]);
  await expect(desk.toast('partly filled')).toContainText('Traded 0.15 WETH for 0.005 WBTC');
  await expect(desk.orders).toHaveText([/25%/]);
  await page.getByRole('button', { name: /^Cancel order/ }).click();
  expect(await desk.confirmAndCheck()).toEqual(['+0.45 WETH']);
  await expect(desk.orders).toHaveCount(0);
  await desk.activity();
  await expect(page.getByTestId('activity-state')).toHaveText(['Cancelled', 'Cancelled', 'Replaced']);
});

test('a sell that crosses sells exactly its amount, rests the remainder, and is seen to fill', async ({
  desk,
  chain,
}) => {
  await desk.rest('bid', '0.03', '0.909');
  await desk.rest('bid', '0.03', '0.9');
  await desk.rest('bid', '0.1', '2.9');
  await desk.open();
  await desk.enter(['Sell'], { Price: '29.9', Amount: '0.1' });
  await expect(desk.ticket).toContainText(
    [
      'Fills now0.06 WBTC · 2 offers',
      'Average price30.1500 WETH',
      'Price impact0.50%',
      'Taker fees0.0₅6 WBTC',
      'Rests on the book0.04 WBTC',
    ].join(''),
  );
  await desk.openReview();
  expect(await desk.confirmAndCheck()).toEqual(['−0.100006 WBTC', '+1.809 WETH']);
  const { asks } = await desk.book();
  expect(asks).toEqual([[wbtc('0.04'), parseEther('1.196'), expect.anything()]]);

  const state = (await desk.activity()).getByTestId('activity-state');
  await expect(state).toHaveText('Open');
  await chain.approve(chain.users[3], chain.tokens.WETH);
  await chain.onMarket(chain.users[3], 'buy', [asks[0][2], wbtc('0.04')]);
  await expect(desk.toast(`Order ${asks[0][2]} filled`)).toBeVisible();
  await expect(state).toHaveText('Filled');
});

test('maker only is refused across the book, and immediate or cancel leaves nothing on it', async ({ desk }) => {
  await desk.rest('ask', '0.01', '0.3');
  await desk.open();
  await desk.enter(['Maker only'], { Price: '30', Amount: '0.03' });
  await expect(desk.button).toHaveText(/would cross the book/);
  await expect(desk.button).toBeDisabled();
  await desk.enter(['IOC']);
  await desk.openReview();
  await expect(desk.review).toContainText('0.02 WBTC cannot fill now');
  expect(await desk.confirmAndCheck()).toEqual(['+0.01 WBTC', '−0.30003 WETH']);
  expect(await desk.book()).toEqual({ asks: [], bids: [] });

  await desk.enter(['Maker only'], { Total: '0.6' });
  await desk.openReview();
  await expect(desk.review).toContainText('The chain cannot guarantee maker only');
  expect(await desk.confirmAndCheck()).toEqual(['−0.6 WETH']);
});

test('a ladder is one transaction, and cancel all survives an order that fills meanwhile', async ({
  page,
  desk,
  chain,
  wallet,
}) => {
  await desk.open();
  await desk.enter(['Ladder', 'Sell'], { 'First price': '31', 'Last price': '34', Orders: '4', Amount: '0.04' });
  await desk.openReview();
  expect(await desk.confirmAndCheck()).toEqual(['−0.04 WBTC']);
  expect(wallet.sent).toHaveLength(2);
  const { asks } = await desk.book();
  expect(asks.map(([, buy]) => buy)).toEqual(['0.31', '0.32', '0.33', '0.34'].map((total) => parseEther(total)));
  await expect(desk.orders).toHaveCount(4);

  await page.getByRole('button', { name: 'Cancel all' }).click();
  const prompt = wallet.holdNext();
  await desk.confirm();
  const { approve } = await prompt;
  await chain.approve(chain.users[3], chain.tokens.WETH);
  await chain.onMarket(chain.users[3], 'buy', [asks[0][2], wbtc('0.01')]);
  approve();
  await expect(desk.review).toContainText('Reverted. An order was filled or cancelled in the meantime.');
  await expect(desk.review).toContainText(`Order ${asks[0][2]} has already been filled or cancelled, and is left out.`);
  expect(await desk.confirmAndCheck()).toEqual(['+0.03 WBTC']);
});

test('a market order takes the better venue, or the one that it is told to', async ({ desk, chain, wallet }) => {
  await desk.open('/trade/demo/WETH-USDC');
  await desk.enter(['Market', 'Buy'], { Amount: '0.25' });
  await expect(desk.field('Slippage limit')).toHaveValue('0.5');
  const priceAt = async (venue: string) => {
    const row = desk.ticket.locator('dl > div', { hasText: `${venue}, with fees` });
    await expect(row).toContainText('USDC');
    return Number(/[\d,.]+(?= USDC)/.exec(await row.innerText())?.[0].replace(',', ''));
  };
  const [book, pool] = [await priceAt('Order book'), await priceAt('Uniswap pool')];
  await desk.openReview();
  const [, paid] = (await desk.confirmAndCheck()).sort();
  expect(Number(paid.replace(/[^\d.]/g, '')) / 0.25).toBeCloseTo(Math.min(book, pool), 1);

  for (const [route, to] of [
    ['Book only', chain.book],
    ['Pool only', chain.network.uniswapV3.swapRouter],
  ]) {
    await desk.enter(['Sell', route], { Total: '300' });
    await desk.openReview();
    expect(await desk.confirmAndCheck()).toContain('+300 USDC');
    expect(wallet.sent.at(-1)?.to).toBe(to);
  }
});

test('the pool page swaps', async ({ desk, chain }) => {
  await desk.open(`/pool/demo/${chain.network.pools[0].address}`);
  await desk.enter(['Sell'], { Amount: '0.5' });
  await desk.openReview();
  await expect(desk.review).toContainText('Least received (0.5% slippage)');
  expect(await desk.confirmAndCheck()).toContain('−0.5 WETH');
  await expect((await desk.activity()).getByTestId('activity-state')).toHaveText('Filled');
});

test('a price more than 5% worse than the market must be accepted', async ({ desk, wallet }) => {
  await desk.rest('ask', '0.01', '0.3');
  await desk.open();
  await desk.enter([], { Price: '33', Amount: '0.01' });
  await desk.openReview();
  await expect(desk.reviewButton).toBeDisabled();
  await desk.reviewButton.press('Enter');
  await desk.review.getByRole('checkbox', { name: /10\.0% above the market/ }).check();
  expect(wallet.prompts).toEqual([]);
  expect(await desk.confirmAndCheck()).toEqual(['+0.01 WBTC', '−0.30003 WETH']);
});

test.describe('with few funds', () => {
  let [ether, held] = [0n, 0n];

  test.beforeEach(async ({ chain, wallet }) => {
    [ether, held] = [await chain.client.getBalance(wallet), await chain.balanceOf(chain.tokens.WETH, wallet.address)];
  });

  test.afterEach(async ({ chain, wallet }) => {
    await chain.client.setBalance({ address: wallet.address, value: ether });
    await chain.mint(chain.tokens.WETH, wallet.address, held);
  });

  test('A5: Max wraps all but a reserve for gas, and sells a balance to its last digit', async ({
    page,
    desk,
    chain,
    wallet,
  }) => {
    const { WETH } = chain.tokens;
    const odd = 35_752_960_000_000_000_001n;
    await chain.send(wallet.address, {
      address: WETH.address,
      abi: erc20Abi,
      functionName: 'transfer',
      args: [chain.admin, held],
    });
    await chain.mint(WETH, wallet.address, odd);
    await chain.client.setBalance({ address: wallet.address, value: parseEther('1') });
    await desk.open('/trade/demo/WETH-USDC');
    await desk.enter(['Sell'], { Price: '99999' });
    await desk.ticket.getByRole('button', { name: 'Max' }).click();
    await expect(desk.field('Amount')).toHaveValue('35.752960000000000001');

    await desk.ticket.getByRole('button', { name: 'Wrap ETH' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Max' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Review' }).click();
    expect((await desk.confirmAndCheck())[0]).toMatch(/^−0\.9\d* ETH$/);

    await desk.openReview();
    expect(await desk.confirmAndCheck()).toEqual(['−35.752960000000000001 WETH']);
    await page.getByRole('button', { name: 'Cancel all' }).click();
    await desk.confirmAndCheck();
    await desk.ticket.getByRole('button', { name: 'Wrap ETH' }).click();
    await page.getByRole('radio', { name: 'Unwrap' }).check();
    await page.getByRole('dialog').getByLabel('Amount').fill('0.5');
    await page.keyboard.press('Enter');
    expect(await desk.confirmAndCheck()).toEqual(['−0.5 WETH', '+0.5 ETH']);
  });
});
