import { sum } from '@/lib/amounts/search';
import { distinct } from '@/lib/portfolio/pairs';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { readBalances } from '@/lib/transactions/balances';
import { readDeadline } from '@/lib/transactions/deadline';
import type { Signer } from '@/lib/transactions/plan';
import { checkSlippage, DEFAULT_SLIPPAGE_BPS } from '@/lib/transactions/trade';
import type { Position } from '../positions';
import { Ledger, type Entry } from './ledger';
import { schedule, type Schedule, type Selection } from './schedule';
import { readPoolModels } from './swaps';

export interface UnwindOptions extends Selection {
  slippageBps?: number;
}

export interface Draft extends Schedule {
  block: number;
  /** The ledger's, with approvals first. */
  entries: Entry[];
}

/** One for each token and spender, for all that the steps take. */
async function approvalsFor({ client }: Sources, signer: Signer, entries: Entry[], block: number): Promise<Entry[]> {
  const spendings = entries.flatMap(({ category, spends }) =>
    spends ? [{ category, spends, key: (spends.token.address + spends.spender).toLowerCase() }] : [],
  );
  const approvals = distinct(spendings, ({ key }) => key).map(async ({ category, spends, key }) => {
    const amount = sum(spendings.map((each) => (each.key === key ? each.spends.amount : 0n)));
    const steps = await approvalSteps(client, signer, { ...spends, amount }, block);
    return steps.map((step) => ({ category, step }));
  });
  return (await Promise.all(approvals)).flat();
}

/** The steps that bring these positions, read at `block`, back to the wallet. */
export async function draftUnwind(
  sources: Sources,
  signer: Signer,
  { positions, block }: { positions: readonly Position[]; block: number },
  { slippageBps = DEFAULT_SLIPPAGE_BPS, ...selection }: UnwindOptions,
): Promise<Draft> {
  checkSlippage(slippageBps);
  const [{ client, network }, { account }] = [sources, signer];
  const owing = positions.flatMap(({ loan }) => (loan?.debt.length ? [...loan.collateral, ...loan.debt] : []));
  const tokens = distinct(
    owing.map(({ token }) => token),
    ({ address }) => address.toLowerCase(),
  );
  const [amounts, deadline] = await Promise.all([
    tokens.length > 0 ? readBalances(client, network, account, tokens, block) : [],
    readDeadline(client, network, block),
  ]);
  const balances = tokens.map((token, index) => ({ token, amount: amounts[index] ?? 0n }));
  const terms = { network, account, slippageBps, deadline };

  // Nothing is sold, and no pool is read, if the wallet and what comes back to it cover every debt.
  let result = schedule(new Ledger(terms, balances, []), positions, selection);
  if (result.leftovers.some(({ owes }) => owes)) {
    result = schedule(new Ledger(terms, balances, await readPoolModels(sources, tokens, block)), positions, selection);
  }
  const { entries } = result.ledger;
  return { ...result, block, entries: [...(await approvalsFor(sources, signer, entries, block)), ...entries] };
}
