import { formatNumber, formatPercent } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import { readDollarPrices } from '@/lib/pools/dollars';
import { totalValue } from '@/lib/pools/positions/position';
import type { Sources } from '@/lib/sources/sources';
import { DEADLINE_NOTE } from '@/lib/transactions/deadline';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { amountText, countText } from '@/lib/transactions/text';
import { formatHealth, WAD } from '../health';
import { INTEREST_NOTE } from '../loans/interest';
import { readLoan } from '../loans/read';
import type { Loan } from '../loans/types';
import { approximationWarnings } from '../loans/what-if';
import { describeDoubt, isDoubtful, readPortfolio } from '../portfolio';
import { tokensToPrice, valuePosition } from '../positions';
import { toPosition } from '../protocols/lending';
import type { Scope } from '../protocols/protocol';
import { CATEGORIES } from './categories';
import { draftUnwind, type Draft, type UnwindOptions } from './draft';

/** A withdrawal that leaves less health than this must be accepted first, as must a sale this far below the oracle. */
const THIN_HEALTH = (WAD * 105n) / 100n;
const BAD_DISCOUNT = 0.05;

const RESUME_NOTE =
  'Each step is a transaction of its own. If you stop part of the way, build it again to go on from there.';

function confirmationOf({ ledger: { lowestHealth, worstDiscount }, leftovers }: Draft): string | undefined {
  const accepted = [
    worstDiscount > BAD_DISCOUNT &&
      `collateral is sold as far as ${formatPercent(worstDiscount, { decimals: 1 })} below its oracle's price`,
    lowestHealth !== undefined &&
      lowestHealth < THIN_HEALTH &&
      `a loan's health falls as low as ${formatHealth(lowestHealth)} between steps, where a small move would liquidate it`,
    leftovers.some(({ owes }) => owes) && 'some debt remains',
  ].filter(Boolean);
  return accepted.length > 0 ? `I accept that ${accepted.join(', and that ')}.` : undefined;
}

function toPlan(title: string, draft: Draft, summary: Plan['summary'], loans: Loan[], doubts: string[] = []): Plan {
  const { ledger, entries, leftovers, block } = draft;
  const { network, account, slippageBps } = ledger.terms;
  if (entries.length === 0) {
    const [first] = leftovers;
    if (first) throw new TidemarkError(first.owes ? 'INSUFFICIENT_BALANCE' : 'INSUFFICIENT_LIQUIDITY', first.reason);
    if (doubts.length > 0) throw new TidemarkError('RPC_ERROR', `Nothing to unwind was found. ${doubts.join(' ')}`);
    throw new TidemarkError('NOTHING_TO_DO', 'The account has nothing of this kind to unwind.');
  }
  const sales = entries.flatMap(({ sale }) => sale ?? []);
  const slippage = totalValue(sales.map((sale) => sale.slippage));
  const { lowestHealth } = ledger;
  const selling = [
    {
      label: 'Collateral sold',
      value: `In ${countText(sales.length, 'swap')}, each within ${slippageBps / 100}% of its quote`,
    },
    {
      label: 'Pool fees and price impact',
      value: slippage === undefined ? 'Unknown' : `About $${formatNumber(slippage, 2)}`,
    },
  ];
  const has = (...categories: string[]): boolean => entries.some(({ category }) => categories.includes(category));
  return {
    title,
    network,
    account,
    block,
    summary: [
      ...summary,
      ...(sales.length > 0 ? selling : []),
      ...(lowestHealth === undefined ? [] : [{ label: 'Lowest health on the way', value: formatHealth(lowestHealth) }]),
    ],
    notes: [
      ...(entries.some(({ spends }) => spends) ? [INTEREST_NOTE] : []),
      ...(entries.length > 1 ? [RESUME_NOTE] : []),
      ...(sales.length > 0 || has('liquidity') ? [DEADLINE_NOTE] : []),
    ],
    warnings: [...leftovers.map(({ reason }) => reason), ...approximationWarnings(loans), ...doubts],
    confirmation: confirmationOf(draft),
    confirmationOf: 'risk',
    steps: entries.map(({ step }) => step),
    changes: ledger.changes,
    outcome: 'confirmed',
    addsRisk: false,
  };
}

/** Repays all of one loan and withdraws its collateral. What the wallet lacks is raised by selling that collateral. */
export async function buildCloseLoan(
  sources: Sources,
  signer: Signer,
  id: string,
  { slippageBps }: Pick<UnwindOptions, 'slippageBps'> = {},
): Promise<Plan> {
  const loan = await readLoan(sources, signer.account, id);
  const { block, collateral, debt, name } = loan;
  if (collateral.length + debt.length === 0) {
    throw new TidemarkError('NOTHING_TO_DO', `The account has neither debt nor collateral in ${name}.`);
  }
  const found = toPosition(loan);
  const dollarsOf = await readDollarPrices(sources, found.assets.flatMap(tokensToPrice), block);
  const positions = [valuePosition(sources.network, loan.protocol, found, dollarsOf)];
  const draft = await draftUnwind(sources, signer, { positions, block }, { slippageBps, keepDeposits: true });
  return toPlan(
    `Close the loan on ${name}`,
    draft,
    [
      ...debt.map(({ amount, token }) => ({ label: 'Owed', value: amountText(amount, token) })),
      ...collateral.map(({ amount, token }) => ({ label: 'Collateral', value: amountText(amount, token) })),
    ],
    [loan],
  );
}

/** Brings one category of positions, or all of them, back to the wallet. */
export async function buildUnwind(
  sources: Sources,
  signer: Signer,
  { category, slippageBps, ...scope }: Pick<UnwindOptions, 'category' | 'slippageBps'> & Scope = {},
): Promise<Plan> {
  const { positions, reads, checks } = await readPortfolio(sources, signer.account, scope);
  const draft = await draftUnwind(
    sources,
    signer,
    { positions, block: reads[0]?.block ?? 0 },
    { category, slippageBps },
  );
  const summary = Object.entries(CATEGORIES).flatMap(([id, label]) => {
    const { length } = draft.entries.filter((entry) => entry.category === id);
    return length > 0 ? [{ label, value: countText(length, 'transaction') }] : [];
  });
  const title = `Unwind ${category ? CATEGORIES[category].toLowerCase() : 'everything'} on ${sources.network.name}`;
  const loans = positions.flatMap(({ loan }) => loan ?? []);
  return toPlan(title, draft, summary, loans, checks.filter(isDoubtful).map(describeDoubt));
}
