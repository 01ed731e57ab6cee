import { expect } from '@playwright/test';
import { formatUnits, parseUnits } from 'viem';
import { driveLending } from '@/devnet/testing/lending';
import { expectNear, type Story } from './story';

/** Interest runs between building and mining. */
const INTEREST = 1e-6;

export async function guardLoans(story: Story) {
  const { chain, account } = story;
  const lending = driveLending(chain);
  const aaveHealth = async () => formatUnits((await lending.aaveAccount(account)).health, 18);

  // The feed is pinned near where it stands, so that nothing else on the demo is disturbed.
  const price = Math.round((await story.look('get-pool', { pool: 'WETH-USDC' })).price);
  await story.sign('build-set-demo-feed', { price });
  try {
    const loan = await lending.openAave(account, { WETH: '10' }, { USDC: String(6 * price) });
    expect((await lending.aaveAccount(account)).collateral).toBe(parseUnits(String(10 * price), 8));
    const morpho = await lending.openMorpho(account, 'WETH', '10', String(price));
    const healthFactor = await aaveHealth();

    const lenders = { account, protocols: ['aave-v3', 'morpho-blue'] };
    const [{ protocols }, one, { loans }, dashboard, { risks }, exposure, stress, cost] = await Promise.all([
      story.read('get-protocols'),
      story.read('get-loan', { account, loan }),
      story.read('get-loans', { account }),
      ...['get-risk-dashboard', 'get-liquidation-risks', 'get-exposure'].map((name) => story.read(name, lenders)),
      story.read('get-stress-test', { ...lenders, moves: [-10, -50] }),
      story.read('get-unwind-cost', { account, category: 'lending' }),
    ]);
    expect(protocols).toEqual(
      expect.arrayContaining(lenders.protocols.map((id) => expect.objectContaining({ id, available: true }))),
    );
    expect(one.loan).toMatchObject({ healthFactor, collateral: [{ amount: '10' }] });
    expect(loans).toMatchObject([one.loan, { id: morpho }]);
    expect(dashboard).toMatchObject({ risk: 'warning', complete: true });
    expectNear(dashboard.debtUsd, 7 * price, 1e-4);
    expect(risks[0]).toMatchObject({ id: loan, urgency: 'medium' });
    expectNear(risks[0].liquidationPrices[0].price, price / Number(healthFactor), 1e-6);
    expectNear(exposure.assetsUsd, 20 * price, 0.01);
    expect(stress.scenarios.map(({ liquidations }) => liquidations)).toEqual([[], [one.loan.name]]);
    expect(cost.networks).toMatchObject([{ simulation: 'passed', leftovers: [] }]);

    await story.sign('guard-loan', {});
    expectNear(await aaveHealth(), 1.6, 0.001);
    const again = await story.surfaces.rest('guard-loan', { account });
    expect(again.body.data).toMatchObject({
      transactions: [],
      title: expect.stringMatching(/is 1\.60, not below 1\.5/),
    });

    const { debt } = await lending.aaveAccount(account);
    await story.sign('build-repay', { loan, amount: '1000' });
    expectNear(debt - (await lending.aaveAccount(account)).debt, 1000e8, 1e-4);
    await story.sign('build-close-loan', { loan }, INTEREST);
    expect(await lending.aaveAccount(account)).toMatchObject({ debt: 0n, collateral: 0n });
    await story.sign('build-unwind', {}, INTEREST);
    expect(await lending.morphoPosition(account, 'WETH')).toMatchObject({ borrowShares: 0n, collateral: 0n });
    expect((await story.look('get-liquidity-positions', { account })).positions).toEqual([]);
  } finally {
    await lending.setPrice('WETH', 0);
  }
}
