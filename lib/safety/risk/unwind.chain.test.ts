import { maxUint256, parseEther, zeroAddress } from 'viem';
import { describe, expect, test } from 'vitest';
import { LENDING_DEPLOYER, USERS } from '@/devnet/chain/accounts';
import { LENDING } from '@/devnet/lending/addresses';
import { planPool } from '@/devnet/pools/moves';
import { drivePositions } from '@/devnet/testing/positions';
import { readLiquidityPositions } from '@/lib/pools/positions/read';
import { ETHER } from '@/lib/transactions/balances';
import { describeSteps, usdc, weth } from '@/lib/transactions/testing/desk';
import { dashboardOf } from './dashboard';
import { WAD } from './health';
import { buildRepay } from './loans/build-repay';
import { readLoan } from './loans/read';
import { readPortfolio } from './portfolio';
import { stressTest } from './stress';
import { keepOnly, setUpLending } from './testing/chain';
import { buildCloseLoan, buildUnwind } from './unwind/build';
import { costsToUnwind } from './unwind/cost';

const [account, other] = USERS;
const signer = { account };
const stage = setUpLending(async (chain) => {
  const { WETH, USDC, WBTC } = chain.tokens;
  await drivePositions(chain).fund(WETH, USDC, WBTC);
  await chain.pools.open({ version: 3, base: WBTC, quote: WETH }, 32.5, 4000);
  await chain.pools.open({ version: 4, base: ETHER, quote: USDC }, 2000, 1e6);
  await chain.approveAll(account);
  // The hardest case: the oracle falls with every sale.
  await chain.lending.setPrice('WETH', 0);
});

const count = (steps: string[], verb: string) => steps.filter((step) => step.startsWith(verb)).length;
const portfolio = () => readPortfolio(stage.sources, account);
const loanOf = (id: string) => readLoan(stage.sources, account, id);
const NOTHING = { USDC: '0', WETH: '0', WBTC: '0' };

async function expectNoLoans() {
  const { lending } = stage.chain;
  expect(await lending.aaveAccount(account)).toEqual({ collateral: 0n, debt: 0n, health: maxUint256 });
  for (const symbol of ['WETH', 'WBTC'] as const) {
    expect(await lending.morphoPosition(account, symbol)).toEqual({
      supplyShares: 0n,
      borrowShares: 0n,
      collateral: 0n,
    });
  }
}

/** Orders on both sides, and positions in V3, in the very pool that sales go through, and in V4. */
async function openOrdersAndLiquidity() {
  const { chain } = stage;
  const { WETH, USDC } = chain.tokens;
  await chain.offer(account, usdc('3600'), USDC, weth('2'), WETH);
  await chain.offer(account, usdc('1000'), USDC, weth('1'), WETH);
  await chain.offer(account, weth('1'), WETH, usdc('2400'), USDC);
  const { open } = drivePositions(chain);
  await open(planPool({ version: 3, base: WETH, quote: USDC, fee: 500 }), [1900, 2100], account, {
    price: 2000,
    worth: 200_000,
  });
  await open(planPool({ version: 4, base: ETHER, quote: USDC }), [1800, 2300], account, { price: 2000, worth: 20_000 });
}

test('a wallet that covers the debt closes a loan without selling anything', async () => {
  const id = await stage.chain.lending.openMorpho(account, 'WETH', '10', '15000');
  const plan = await buildCloseLoan(stage.sources, signer, id);
  expect(describeSteps(plan).map((step) => step.split(' ')[0])).toEqual(['Approve', 'Repay', 'Withdraw']);
  expect(plan).toMatchObject({ addsRisk: false, confirmation: undefined });
  expect((await stage.execute(plan)).moved.WETH).toBe(weth('10'));
  await expectNoLoans();
  await expect(buildCloseLoan(stage.sources, signer, id)).rejects.toMatchObject({ code: 'NOTHING_TO_DO' });
});

test.each(['Aave', 'Morpho'])(
  'a loop on %s is closed from an empty wallet, round by round, as interest runs',
  async (protocol) => {
    const { chain, sources } = stage;
    const id = await (protocol === 'Aave'
      ? chain.lending.openAave(account, { WETH: '500' }, { USDC: '650000' })
      : chain.lending.openMorpho(account, 'WETH', '500', '650000'));
    await keepOnly(chain, account, NOTHING);
    const plan = await buildCloseLoan(sources, signer, id);
    expect(count(describeSteps(plan), 'Swap')).toBeGreaterThan(1);
    const { moved } = await stage.execute(plan, () => stage.passTime(30));
    await expectNoLoans();
    // The stake was 175 WETH. Selling 325 into a pool of 22,360 costs about 1.5% of them.
    expect(Number(moved.WETH) / 1e18).toBeCloseTo(170, 0);
    expect(moved.USDC).toBeLessThan(usdc('200'));
  },
);

test('a loop of one token in e-mode needs no swap, and its thin health must be accepted', async () => {
  const { chain, sources } = stage;
  await chain.lending.configureAave('setEModeCategory', 1, 9300, 9500, 10_100, zeroAddress, 'Ether');
  await chain.lending.configureAave('setAssetEModeCategory', chain.tokens.WETH.address, 1);
  await chain.lending.onAave(account, 'setUserEMode', 1);
  const id = await chain.lending.openAave(account, { WETH: '100' }, { WETH: '88' });
  await chain.client.setBalance({ address: account, value: weth('0.1') });
  await keepOnly(chain, account, NOTHING);
  const plan = await buildCloseLoan(sources, signer, id);
  expect(count(describeSteps(plan), 'Swap')).toBe(0);
  expect(plan.confirmation).toMatch(/health falls as low as 1\.0[0-4]/);
  // The stake of 12, and the part of the 0.1 ETH that gas did not need.
  const { WETH } = (await stage.execute(plan)).moved;
  expect(WETH).toBeGreaterThan(weth('12'));
  expect(WETH).toBeLessThan(weth('12.1'));
  await expectNoLoans();
});

test('a debt in WETH is paid with ETH, by wrapping it, before anything is sold', async () => {
  const { chain, sources } = stage;
  const id = await chain.lending.openAave(account, { USDC: '30000' }, { WETH: '5' });
  await keepOnly(chain, account, { WETH: '1' });
  const some = await buildRepay(sources, signer, id, { amount: weth('3'), token: 'ETH' });
  expect(describeSteps(some).slice(1)).toEqual(['Wrap 2 ETH', 'Repay 3 WETH to Aave V3']);
  await stage.execute(some);
  const rest = await buildCloseLoan(sources, signer, id);
  expect(describeSteps(rest).map((step) => step.split(' ')[0])).toEqual(['Approve', 'Wrap', 'Repay', 'Withdraw']);
  await stage.execute(rest);
  await expectNoLoans();
});

test('collateral that Aave has retired is withdrawn first, as Aave demands', async () => {
  const { chain, sources } = stage;
  const id = await chain.lending.openAave(account, { WETH: '50', WBTC: '0.01' }, { USDC: '50000' });
  await chain.lending.configureAave('configureReserveAsCollateral', chain.tokens.WBTC.address, 0, 7800, 10_500);
  await keepOnly(chain, account, NOTHING);
  const plan = await buildCloseLoan(sources, signer, id);
  expect(describeSteps(plan).find((step) => step.startsWith('Withdraw'))).toBe('Withdraw all WBTC from Aave V3');
  await stage.execute(plan);
  await expectNoLoans();
});

test('what cannot be withdrawn is left out, and does not hold up a repayment', async () => {
  const { chain, sources } = stage;
  const { lending, tokens } = chain;
  await lending.openAave(account, { WETH: '10', WBTC: '1' }, { USDC: '5000' });
  await lending.configureAave('setReservePause', tokens.WBTC.address, true);
  // A gift, which Morpho then turns out not to hold.
  await chain.approve(other, tokens.WBTC, 5n, LENDING.morpho);
  await lending.onMorpho(other, 'supplyCollateral', lending.market('WBTC').params, 5n, account, '0x');
  await chain.client.impersonateAccount({ address: LENDING.morpho });
  await chain.client.setBalance({ address: LENDING.morpho, value: weth('100') });
  await keepOnly(chain, LENDING.morpho, { WBTC: '0' });

  const plan = await buildUnwind(sources, signer);
  expect(plan.warnings).toEqual([
    '1 WBTC stays in Aave V3, which has lent it out or paused it.',
    '0.00000005 WBTC stays in Morpho WBTC/USDC 86%. The contract refused it with “transfer reverted”.',
  ]);
  await stage.execute(plan);
  expect((await lending.aaveAccount(account)).debt).toBe(0n);
});

test('a loan too close to liquidation says what is lacking, unless the wallet can advance its collateral', async () => {
  const { chain, sources } = stage;
  const id = await chain.lending.openMorpho(account, 'WETH', '10', '17190');
  await keepOnly(chain, account, { USDC: '0', WETH: '9' });
  const advanced = await buildCloseLoan(sources, signer, id);
  expect(describeSteps(advanced).map((step) => step.split(' ')[0])).toEqual([
    'Approve',
    'Approve',
    'Swap',
    'Repay',
    'Withdraw',
  ]);

  await keepOnly(chain, account, { WETH: '0' });
  const refusal = { code: 'INSUFFICIENT_BALANCE', message: expect.stringMatching(/is 17,191\.7\d+ USDC short/) };
  await expect(buildCloseLoan(sources, signer, id)).rejects.toMatchObject(refusal);
  const [cost] = await costsToUnwind([sources], await portfolio());
  expect(cost).toMatchObject({ steps: [], leftovers: [{ owes: true }] });
});

test('unwinding everything leaves only the wallet, and costs what was said', async () => {
  const { chain, sources } = stage;
  const { lending, tokens } = chain;
  await openOrdersAndLiquidity();
  await lending.openAave(account, { WETH: '100', WBTC: '4', USDC: '500' }, { USDC: '220000', WBTC: '0.2' });
  await lending.onAave(account, 'setUserUseReserveAsCollateral', tokens.USDC.address, false);
  await lending.openMorpho(account, 'WBTC', '6', '250000');
  for (const [collateral, debt] of [
    ['200', '250000'],
    ['125', '150000'],
    ['75', '100000'],
  ] as const) {
    await lending.openMorpho(account, 'WETH', collateral, debt);
  }
  await chain.approve(account, tokens.USDC, usdc('900'), LENDING.morpho);
  await lending.onMorpho(account, 'supply', lending.market('WETH').params, usdc('900'), 0n, account, '0x');
  await keepOnly(chain, account, { ...NOTHING, USDC: '20000' });

  const before = await portfolio();
  const [cost] = await costsToUnwind([sources], before);
  expect(cost).toMatchObject({ proof: { state: 'passed' }, leftovers: [] });
  expect(cost?.categories.map(({ category }) => category)).toEqual(['orders', 'liquidity', 'lending', 'loops']);
  const plan = await buildUnwind(sources, signer);
  expect(describeSteps(plan)).toEqual(cost?.steps.map(({ description }) => description));

  const ether = await chain.client.getBalance({ address: account });
  const { gasUsed, moved } = await stage.execute(plan);
  await expectNoLoans();
  expect((await portfolio()).positions.map(({ id }) => id)).toEqual(['wallet']);
  expect(Number(gasUsed) / Number(cost?.gas)).toBeCloseTo(1, 1);

  // At the prices from before, the wallet has gained what the positions were worth, less slippage. Gas is a few dollars.
  const gained = Number((moved.WETH ?? 0n) + (await chain.client.getBalance({ address: account })) - ether) / 1e18;
  const received = 2000 * gained + (65_000 * Number(moved.WBTC)) / 1e8 + Number(moved.USDC) / 1e6;
  const lost =
    dashboardOf(before).netWorth - (before.positions.find(({ id }) => id === 'wallet')?.value ?? 0) - received;
  expect(cost?.slippage).toBeGreaterThan(5000);
  expect(lost / (cost?.slippage ?? 0)).toBeCloseTo(1, 2);
});

test('one category is unwound alone, and a deposit that is lent out is said to stay', async () => {
  const { chain, sources } = stage;
  const { params } = chain.lending.market('WETH');
  await openOrdersAndLiquidity();
  await stage.execute(await buildUnwind(sources, signer, { category: 'orders' }));
  expect((await portfolio()).positions.map(({ protocol }) => protocol)).toEqual(['wallet', 'liquidity', 'liquidity']);
  await expect(buildUnwind(sources, signer, { category: 'loops' })).rejects.toMatchObject({ code: 'NOTHING_TO_DO' });

  await chain.approve(account, chain.tokens.USDC, usdc('1000'), LENDING.morpho);
  await chain.lending.onMorpho(account, 'supply', params, usdc('1000'), 0n, account, '0x');
  await chain.lending.onMorpho(LENDING_DEPLOYER, 'withdraw', params, usdc('8000000'), 0n, LENDING_DEPLOYER, other);
  await chain.lending.openMorpho(other, 'WETH', '1', '700');
  const plan = await buildUnwind(sources, signer, { category: 'lending' });
  expect(plan.warnings).toEqual([expect.stringMatching(/^(700|699\.9)[\d.]* USDC stays in Morpho WETH\/USDC 86%/)]);
  expect((await stage.execute(plan)).moved).toEqual({ USDC: usdc('300') });
});

test('the stress test values liquidity and orders as the chain does once the price has fallen', async () => {
  const { chain } = stage;
  await openOrdersAndLiquidity();
  const [fallen] = stressTest(await portfolio(), [-20]).scenarios;
  const foreseen = (prefix: string) =>
    fallen?.positions.find(({ position }) => position.id.startsWith(prefix))?.value ?? 0;
  // The bid at 1,800 has bought 2 WETH. The bid at 1,000 and the ask still rest.
  expect(foreseen('book')).toBeCloseTo(2 * 1600 + 1000 + 1600, 3);

  await chain.swapTo(1600);
  const { rows } = await readLiquidityPositions(stage.sources, account);
  // Without the fees earned on the way, which the test leaves out.
  expect(foreseen('liquidity:v3') / (rows[0]?.value ?? 0)).toBeCloseTo(1, 8);
  expect(foreseen('liquidity:v3')).toBeLessThan(0.83 * 200_000);
});

describe.each(['Aave', 'Morpho'])('repaying on %s', (protocol) => {
  const open = () =>
    protocol === 'Aave'
      ? stage.chain.lending.openAave(account, { WETH: '10' }, { USDC: '15000' })
      : stage.chain.lending.openMorpho(account, 'WETH', '10', '15000');
  const repay = (...[id, repayment]: [string, Parameters<typeof buildRepay>[3]]) =>
    buildRepay(stage.sources, { account }, id, repayment);

  test('an amount, then to a target, then all, each mined minutes after it was built', async () => {
    const id = await open();
    const later = () => stage.passTime(600);
    const some = await repay(id, { amount: usdc('1000.5') });
    expect(some.addsRisk).toBe(false);
    expect(describeSteps(some)).toEqual([
      expect.stringMatching(/^Approve 1,000.5 USDC/),
      expect.stringMatching(/^Repay 1,000.5 USDC/),
    ]);
    expect((await stage.execute(some, later)).moved).toEqual({ USDC: -usdc('1000.5') });

    await stage.execute(await repay(id, { targetHealth: 2n * WAD }), later);
    const { health } = await loanOf(id);
    expect(health).toBeGreaterThanOrEqual(2n * WAD);
    expect(health).toBeLessThan(parseEther('2.001'));
    await expect(repay(id, { targetHealth: 2n * WAD })).rejects.toMatchObject({ code: 'NOTHING_TO_DO' });

    await stage.execute(await repay(id, { all: true }), later);
    expect(await loanOf(id)).toMatchObject({ health: 'no-debt', debt: [], collateral: [{}] });
  });

  test('what cannot be done is refused with its cause', async () => {
    const { chain } = stage;
    const id = await open();
    await expect(repay(id, { amount: usdc('16000') })).rejects.toThrow(/more than the 15,000/);
    await expect(repay(id, { amount: 1n, token: 'WBTC' })).rejects.toMatchObject({ code: 'TOKEN_NOT_FOUND' });
    await expect(repay(id, { targetHealth: WAD })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    await expect(repay('compound-v3', { all: true })).rejects.toMatchObject({ code: 'PROTOCOL_NOT_SUPPORTED' });
    await expect(repay(`morpho-blue:0x${'1'.repeat(64)}`, { all: true })).rejects.toMatchObject({
      code: 'POSITION_NOT_FOUND',
    });
    await keepOnly(chain, account, { USDC: '10' });
    await expect(repay(id, { targetHealth: 2n * WAD })).rejects.toThrow(
      /can pay 10 USDC\. Closing the loan can sell collateral/,
    );
  });
});
