import { USERS } from '@/devnet/chain/accounts';
import { buildMarketOrder } from '@/lib/markets/build-market-order';
import { listedPools } from '@/lib/networks/markets';
import { auditApprovals } from '@/lib/safety/approvals/audit-approvals';
import { buildRevoke } from '@/lib/safety/approvals/build-revoke';
import { dashboardOf } from '@/lib/safety/risk/dashboard';
import { exposureOf } from '@/lib/safety/risk/exposure';
import { liquidationRisks } from '@/lib/safety/risk/liquidations';
import { readLoanHealth } from '@/lib/safety/risk/loans/read';
import { isComplete, readPortfolio, type Portfolio } from '@/lib/safety/risk/portfolio';
import { stressTest } from '@/lib/safety/risk/stress';
import { costsToUnwind } from '@/lib/safety/risk/unwind/cost';
import { simulateTransactions } from '@/lib/safety/simulation/simulate-transactions';
import { checkToken } from '@/lib/safety/tokens/check-token';
import type { Sources } from '@/lib/sources/sources';
import { onDemo } from './demo-sources';
import { timed, type Result } from './measure';

type Check = [what: string, run: () => Promise<unknown>];

const LIMIT_MS = 5000;
const [account] = USERS;

/** A check that gives up early is quick, so only a whole answer counts. */
async function whole(answer: Promise<{ complete?: boolean; gaps?: string[] }>): Promise<void> {
  const { complete = true, gaps = [] } = await answer;
  if (!complete || gaps.length > 0) throw new Error(`A check was incomplete. ${gaps.join(' ')}`);
}

async function transactionChecks(sources: Sources): Promise<Check[]> {
  const { network } = sources;
  const [pool] = listedPools(network);
  if (!pool) throw new Error('The demo lists no pool.');
  const order = { side: 'sell', amount: 10n ** 18n, unit: 'base', slippageBps: 500 } as const;
  const transactions = (await buildMarketOrder(sources, pool, { account }, order)).steps.map(
    (step) => step.transaction,
  );
  const live = (await auditApprovals(sources, { account })).approvals.map((each) => ({
    ...each,
    token: each.token.address,
  }));
  return [
    ['Simulating an approval and a swap', () => whole(simulateTransactions(sources, { account, transactions }))],
    ...[...network.tokens, ...(network.demo?.testTokens ?? [])].map(({ symbol, address }): Check => [
      `Checking ${symbol}`,
      () => whole(checkToken(sources, { token: address })),
    ]),
    ['Auditing approvals', () => whole(auditApprovals(sources, { account, includeRevoked: true }))],
    [`Building ${live.length} revocations`, () => buildRevoke(sources, { account }, live)],
  ];
}

/** Each reads the whole portfolio afresh, as an operation does. */
function riskChecks(sources: Sources): Check[] {
  const after = (check: (portfolio: Portfolio) => unknown) => async (): Promise<unknown> => {
    const portfolio = await readPortfolio(sources, account);
    if (!isComplete(portfolio)) throw new Error('The portfolio was incomplete.');
    return check(portfolio);
  };
  async function unwind(portfolio: Portfolio): Promise<void> {
    const [cost] = await costsToUnwind([sources], portfolio);
    if (cost?.proof.state !== 'passed' || cost.leftovers.length > 0) throw new Error('The unwinding does not work.');
  }
  return [
    ['The risk dashboard', after(dashboardOf)],
    ['Liquidation risks', after(liquidationRisks)],
    ['Exposure', after(exposureOf)],
    ['A stress test', after(stressTest)],
    ['The cost to unwind everything', after(unwind)],
    ["A loan's health", () => readLoanHealth(sources, account, 'aave-v3')],
  ];
}

/** Each check of lib/safety for the demo wallet, while blocks are being mined. */
export function safety(): Promise<Result[]> {
  return onDemo(async (sources) => {
    const results: Result[] = [];
    const checks = [...(await transactionChecks(sources)), ...riskChecks(sources)];
    for (const [what, run] of checks) results.push(await timed(what, LIMIT_MS, run));
    return results;
  });
}
