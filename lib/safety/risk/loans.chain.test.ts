import { maxUint256, parseEther, zeroAddress } from 'viem';
import { describe, expect, test } from 'vitest';
import { LENDING_DEPLOYER, USERS } from '@/devnet/chain/accounts';
import { aavePool } from '@/devnet/lending/aave';
import { LENDING } from '@/devnet/lending/addresses';
import { morpho } from '@/devnet/lending/deploy';
import { createSources } from '@/lib/sources/sources';
import { usdc } from '@/lib/transactions/testing/desk';
import { buildSetFeed } from './build-set-feed';
import { dashboardOf } from './dashboard';
import { formatHealth } from './health';
import { buildRepay } from './loans/build-repay';
import { readLoan, readLoanHealth, readLoans } from './loans/read';
import { liquidationPrices } from './loans/what-if';
import { caveatsOf, isComplete, readPortfolio, readPortfolios, unpricedTokens } from './portfolio';
import { stressTest } from './stress';
import { keepOnly, setUpLending, watchingLogs } from './testing/chain';

const [account, liquidator] = USERS;
const stage = setUpLending(async (chain) => {
  for (const token of [chain.tokens.USDC, chain.tokens.WETH])
    await chain.approve(liquidator, token, maxUint256, LENDING.aavePool);
  await chain.approve(liquidator, chain.tokens.USDC, maxUint256, LENDING.morpho);
});
const YEAR = 365 * 86_400;
const AAVE = 'aave-v3';
const loanOf = (id: string) => readLoan(stage.sources, account, id);

/** Mines `act` with no time passed, so that no interest is added to what was last read. */
async function atOnce(act: () => Promise<unknown>) {
  const { timestamp } = await stage.chain.client.getBlock();
  await stage.chain.rpc('evm_setNextBlockTimestamp', Number(timestamp));
  await act();
}

/** Whether the real contract lets the loan be liquidated, with a feed at exactly this answer. */
async function canLiquidate(id: string, symbol: 'WETH' | 'WBTC', answer: bigint, owed: 'USDC' | 'WETH' = 'USDC') {
  const { lending, tokens, client } = stage.chain;
  await atOnce(() => lending.setPrice(symbol, answer));
  const seized = tokens[owed === 'USDC' ? symbol : 'USDC'].address;
  const call =
    id === AAVE
      ? {
          ...aavePool(),
          functionName: 'liquidationCall',
          args: [seized, tokens[owed].address, account, 10n ** BigInt(tokens[owed].decimals), false],
        }
      : { ...morpho(), functionName: 'liquidate', args: [lending.market(symbol).params, account, 10n ** 6n, 0n, '0x'] };
  try {
    await client.simulateContract({ ...call, account: liquidator, blockNumber: await client.getBlockNumber() });
  } catch (error) {
    // Aave's code for "health factor not below threshold", and Morpho's words for it.
    expect(String(error)).toMatch(/reason:\s+45\b|position is healthy/);
    return false;
  }
  await atOnce(() => stage.chain.send(liquidator, call));
  return true;
}

describe('Aave', () => {
  async function expectTheirFigures() {
    const [loan, theirs] = [await loanOf(AAVE), await stage.chain.lending.aaveAccount(account)];
    // The second is worked out from balances, prices and thresholds, as every what-if is.
    expect([loan.health, loan.rules.healthOf(loan), loan.approximate]).toEqual([
      theirs.health,
      theirs.health,
      undefined,
    ]);
    expect((await readLoanHealth(stage.sources, account, AAVE)).health).toBe(theirs.health);
    return loan;
  }

  test('health equals theirs with several collaterals and debts, a year of interest, and a deposit that is no collateral', async () => {
    const { lending, tokens } = stage.chain;
    await lending.openAave(
      account,
      { WETH: '10.123456789', WBTC: '0.31234567', USDC: '777.7' },
      { USDC: '15000.01', WETH: '1.7' },
    );
    await lending.onAave(account, 'setUserUseReserveAsCollateral', tokens.USDC.address, false);
    await stage.passTime(YEAR);
    for (const price of [199_912_345_678n, 123_456_789_013n]) {
      await lending.setPrice('WETH', price);
      const { collateral, deposits, debt } = await expectTheirFigures();
      expect([collateral, deposits, debt].map((list) => list.map(({ token }) => token.symbol))).toEqual([
        ['WETH', 'WBTC'],
        ['USDC'],
        ['WETH', 'USDC'],
      ]);
      expect(debt[1]?.amount).toBeGreaterThan(usdc('15300'));
    }
  });

  test('in e-mode the category’s threshold counts for its own assets alone, and the loan is a loop', async () => {
    const { lending, tokens } = stage.chain;
    await lending.configureAave('setEModeCategory', 1, 9300, 9500, 10_100, zeroAddress, 'Ether');
    await lending.configureAave('setAssetEModeCategory', tokens.WETH.address, 1);
    await lending.onAave(account, 'setUserEMode', 1);
    await lending.openAave(account, { WETH: '100', WBTC: '0.1' }, { WETH: '90' });
    const { collateral } = await expectTheirFigures();
    expect(collateral.map(({ threshold }) => threshold)).toEqual([parseEther('0.95'), parseEther('0.78')]);
    expect((await readPortfolio(stage.sources, account)).positions[0]).toMatchObject({ looped: true, level: 'danger' });
  });

  test.each([
    ['WETH', 'below', { WETH: '10.1', WBTC: '0.05' }, { USDC: '12345.67' }],
    ['WBTC', 'below', { WETH: '1.1', WBTC: '0.5' }, { USDC: '12345.67' }],
    ['WETH', 'above', { USDC: '30000' }, { WETH: '7.77' }],
  ] as const)(
    'a liquidation reverts at our price of %s, and succeeds one digit %s it',
    async (symbol, side, collateral, debt) => {
      await stage.chain.lending.openAave(account, collateral, debt);
      await stage.passTime(YEAR / 3);
      const edge = liquidationPrices(await loanOf(AAVE)).find(({ token }) => token.symbol === symbol);
      expect(edge?.direction).toBe(side);
      const [answer, owed] = [edge?.price.numerator ?? 0n, 'USDC' in debt ? 'USDC' : 'WETH'] as const;
      expect(await canLiquidate(AAVE, symbol, answer, owed)).toBe(false);
      expect(await canLiquidate(AAVE, symbol, answer + (side === 'below' ? -1n : 1n), owed)).toBe(true);
    },
  );
});

describe('Morpho', () => {
  test('debt and deposits equal what the contract pays and takes after a year of interest and fees', async () => {
    const { lending, tokens, client } = stage.chain;
    const { params } = lending.market('WETH');
    await lending.onMorpho(LENDING_DEPLOYER, 'setFee', params, parseEther('0.15'));
    const id = await lending.openMorpho(account, 'WETH', '900', '1234567.891');
    await stage.chain.approve(account, tokens.USDC, maxUint256, LENDING.morpho);
    await lending.onMorpho(account, 'supply', params, usdc('5000'), 0n, account, '0x');
    await stage.passTime(YEAR);

    const { debt, deposits, block } = await loanOf(id);
    const { borrowShares, supplyShares } = await lending.morphoPosition(account, 'WETH');
    const ask = async (functionName: string, ...args: unknown[]) =>
      (
        (await client.simulateContract({ ...morpho(), account, functionName, args, blockNumber: BigInt(block) }))
          .result as bigint[]
      )[0];
    expect(debt[0]?.amount).toBe(await ask('repay', params, 0n, borrowShares, account, '0x'));
    expect(deposits[0]?.amount).toBe(await ask('withdraw', params, 0n, supplyShares, account, account));
    expect(debt[0]?.amount).toBeGreaterThan(usdc('1270000'));
  });

  test.each([
    ['WETH', '10.123', '14000.5', 10n ** 16n],
    ['WBTC', '0.4567', '20000', 10n ** 26n],
  ] as const)(
    'R1: with %s, a liquidation reverts at our price and succeeds one digit below it',
    async (symbol, collateral, debt, scale) => {
      const id = await stage.chain.lending.openMorpho(account, symbol, collateral, debt);
      await stage.passTime(YEAR / 3);
      const [edge] = liquidationPrices(await loanOf(id));
      // The feed has fewer digits than the oracle.
      const answer = ((edge?.price.numerator ?? 0n) + scale - 1n) / scale;
      expect(await canLiquidate(id, symbol, answer)).toBe(false);
      expect(formatHealth((await loanOf(id)).health)).toBe('1.0000');
      await atOnce(() => stage.chain.lending.setPrice(symbol, answer - 1n));
      expect(formatHealth((await loanOf(id)).health)).toBe('0.9999');
      expect(await canLiquidate(id, symbol, answer - 1n)).toBe(true);
    },
  );

  test('D7: a search that the node cuts short is incomplete, never empty, and the next goes on', async () => {
    const { chain } = stage;
    await chain.lending.openMorpho(account, 'WETH', '10', '14000');
    await chain.rpc('anvil_mine', '0x50');
    // As a real network, whose searches are remembered, behind a node that gives one block's logs at a time.
    const network = { ...chain.network, demo: undefined, finalityDepth: 2 };
    const sources = createSources(network);
    const narrow = watchingLogs(sources, (blocks) => {
      if (blocks > 1) throw new Error('Max range: 1');
    });
    const first = await readPortfolio(narrow, account, { protocols: ['morpho-blue'] });
    expect(first.positions).toEqual([]);
    expect(first.checks[0]).toMatchObject({
      state: 'incomplete',
      reasons: [expect.stringMatching(/Only \d+% of Morpho's history/)],
    });
    expect(dashboardOf(first)).toMatchObject({ level: 'unknown', lowestHealth: 'unknown', complete: false });
    expect(stressTest(first).largestFall).toEqual({ state: 'unknown' });

    const names = async () => {
      const { loans, gaps } = await readLoans(narrow, account);
      return [...loans.map(({ name }) => name), ...gaps];
    };
    await expect.poll(names, { timeout: 30_000 }).toEqual(['Morpho WETH/USDC 86%']);
    sources.close();
  });

  test('a long history is searched in one request where the node allows it', async () => {
    const { chain, sources } = stage;
    await chain.lending.openMorpho(account, 'WETH', '10', '14000');
    const network = { ...chain.network, morpho: { address: LENDING.morpho, startBlock: 0 } };
    const widths: number[] = [];
    const { loans, gaps, block } = await readLoans(
      watchingLogs({ ...sources, network }, (blocks) => widths.push(blocks)),
      account,
    );
    expect({ loans, gaps }).toMatchObject({ loans: [{ name: 'Morpho WETH/USDC 86%' }], gaps: [] });
    // The second looks for a flash loan beside the pledge.
    expect(widths).toEqual([block + 1, 1]);
  });

  test('a pledge beside a borrowing that is paid to another address, as with a flash loan, makes a loop', async () => {
    const { client, lending, rpc, tokens } = stage.chain;
    const { params } = lending.market('WETH');
    await stage.chain.approve(account, tokens.WETH, maxUint256, LENDING.morpho);
    await rpc('evm_setAutomine', false);
    const call = { ...morpho(), account, gas: 500_000n };
    await client.writeContract({
      ...call,
      functionName: 'supplyCollateral',
      args: [params, parseEther('10'), account, '0x'],
    });
    await client.writeContract({
      ...call,
      functionName: 'borrow',
      args: [params, usdc('13000'), 0n, account, liquidator],
    });
    await rpc('evm_mine');
    await rpc('evm_setAutomine', true);
    expect((await readLoans(stage.sources, account)).loans).toMatchObject([{ recycled: true, debt: [{}] }]);
  });

  test('borrowing and pledging in turn makes a loop, which is judged by its health factor', async () => {
    const { lending } = stage.chain;
    const read = async () => (await readPortfolio(stage.sources, account, { protocols: ['morpho-blue'] })).positions[0];
    await lending.openMorpho(account, 'WETH', '10', '12000');
    await lending.openMorpho(account, 'WETH', '6', '8000');
    // A health factor of 1.38 is 73% of the liquidation LTV.
    expect(await read()).toMatchObject({ looped: false, level: 'safe' });
    await lending.openMorpho(account, 'WETH', '0.1', '0');
    expect(await read()).toMatchObject({ looped: true, level: 'warning' });
  });
});

test('R1: no debt is "No debt", and an oracle or a node that fails makes it unknown', async () => {
  const { chain, sources } = stage;
  const ids = [
    await chain.lending.openAave(account, { WETH: '1' }, {}),
    await chain.lending.openMorpho(account, 'WETH', '1', '0'),
  ];
  const shown = () => Promise.all(ids.map(async (id) => formatHealth((await loanOf(id)).health)));
  expect(await shown()).toEqual(['No debt', 'No debt']);
  // No pool here gives these two a price.
  expect(unpricedTokens(await readPortfolio(sources, account)).map(({ symbol }) => symbol)).toEqual(['WBTC', 'KRILL']);
  await keepOnly(chain, account, { WBTC: '0', KRILL: '0' });
  expect(dashboardOf(await readPortfolio(sources, account))).toMatchObject({
    level: 'safe',
    lowestHealth: 'no-debt',
    complete: true,
  });

  const down = createSources({ ...chain.network, id: 'down', chainId: 5 });
  const both = await readPortfolios([{ sources }, { sources: down }], account);
  down.close();
  expect(both.checks.map(({ state }) => state)).toEqual([...Array(5).fill('checked'), ...Array(5).fill('failed')]);
  expect(dashboardOf(both)).toMatchObject({ level: 'unknown', complete: false });

  await chain.lending.openAave(account, {}, { USDC: '100' });
  await chain.lending.openMorpho(account, 'WETH', '1', '100');
  await chain.rpc('anvil_setCode', LENDING.feeds.WETH, '0x5f5ffd');
  expect(await shown()).toEqual(['Unknown', 'Unknown']);
  expect(dashboardOf(await readPortfolio(sources, account))).toMatchObject({
    level: 'unknown',
    lowestHealth: 'unknown',
  });
  // Repaying needs no oracle.
  for (const id of ids) await stage.execute(await buildRepay(sources, { account }, id, { all: true }));
  expect((await chain.lending.morphoPosition(account, 'WETH')).borrowShares).toBe(0n);
});

test('prices that the node fails to give are put down to the node, not to the tokens alone', async () => {
  const { client, network } = stage.sources;
  const readContract = (call) =>
    call.args[0].some(({ target }) => target === network.uniswapV3.factory)
      ? Promise.reject(new Error('It is busy.'))
      : client.readContract(call);
  const busy = { ...stage.sources, client: { ...client, readContract } };
  const portfolio = await readPortfolio(busy, account, { protocols: ['wallet'] });
  expect(isComplete(portfolio)).toBe(false);
  expect(caveatsOf(portfolio)).toEqual([
    expect.stringMatching(/^The pools' prices on .+ could not be read\..+It is busy\.$/),
    expect.stringMatching(/^No price was found for ETH, /),
  ]);
});

test('orders read without their subgraph say why it was of no use, also while it is not asked again', async () => {
  // The node is no subgraph.
  const network = { ...stage.chain.network, bookSubgraphUrls: stage.chain.network.rpcUrls };
  const sources = createSources(network, { timing: { backoff: 1 } });
  for (const worthAsking of [true, false]) {
    expect(sources.bookSubgraph.isWorthAsking()).toBe(worthAsking);
    expect((await readPortfolio(sources, account, { protocols: ['book'] })).checks).toMatchObject([
      { state: 'incomplete', reasons: [expect.stringMatching(/missing\. The subgraph sent a reply that could not/)] },
    ]);
  }
  sources.close();
});

test('the stress test gives the health that the protocols report once the feed has moved', async () => {
  const { chain, sources } = stage;
  await chain.lending.openAave(account, { WETH: '10', WBTC: '0.1' }, { USDC: '12000', WETH: '1' });
  const id = await chain.lending.openMorpho(account, 'WETH', '10', '12000');
  const { scenarios, largestFall } = stressTest(await readPortfolio(sources, account), [-40, 25]);
  for (const { move, positions } of scenarios) {
    await atOnce(() => chain.lending.setPrice('WETH', 2000 + 20 * move));
    const foreseen = (wanted: string) => positions.find(({ position }) => position.id === wanted)?.health;
    expect(foreseen(AAVE)).toBe((await chain.lending.aaveAccount(account)).health);
    expect(foreseen(id)).toBe((await loanOf(id)).health);
  }
  // 12,000 / (10 × 0.86) is 1,395.35, which is 30.23% below 2,000.
  expect(largestFall).toEqual({ state: 'limited', percent: 30.23 });
});

test('the demo’s feed can be fixed, and then follows the pool again', async () => {
  const { chain, sources } = stage;
  const id = await chain.lending.openMorpho(account, 'WETH', '10', '8600');
  await stage.execute(await buildSetFeed(sources, account, 1505n * 10n ** 8n));
  expect(formatHealth((await loanOf(id)).health)).toBe('1.50');
  await stage.execute(await buildSetFeed(sources, account));
  await chain.swapTo(1805);
  expect(formatHealth((await loanOf(id)).health)).toBe('1.80');
});
