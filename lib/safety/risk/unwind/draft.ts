import type { Hex } from 'viem';
import { sum } from '@/lib/amounts/search';
import { distinct } from '@/lib/portfolio/pairs';
import { simulate, type Simulation } from '@/lib/safety/simulate';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { readDeadline } from '@/lib/transactions/deadline';
import type { Signer } from '@/lib/transactions/plan';
import { checkSlippage, DEFAULT_SLIPPAGE_BPS } from '@/lib/transactions/trade';
import { readFunds } from '../loans/funds';
import type { Position } from '../positions';
import { Ledger, type Entry } from './ledger';
import type { PoolModel } from './pool-model';
import { schedule, type Schedule, type Selection } from './schedule';
import { readPoolModels } from './swaps';

export interface UnwindOptions extends Selection {
  slippageBps?: number;
}

export interface Draft extends Schedule {
  block: number;
  /** The ledger's, with approvals first. */
  entries: Entry[];
  /** Of all of them, in order. */
  simulation: Simulation;
}

/** Each costs one more simulation. */
const MOST_REFUSALS = 10;
/** The longest unwinding has about a hundred steps, and must not wrap the ETH that the last of them needs. */
const GAS_RESERVES = 10n;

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
  const [funds, deadline] = await Promise.all([
    readFunds(sources, account, tokens, block, GAS_RESERVES),
    readDeadline(client, network, block),
  ]);
  const refusals = new Map<Hex, string>();
  const plan = (pools: PoolModel[]): Schedule =>
    schedule(new Ledger({ network, account, slippageBps, deadline, refusals }, funds, pools), positions, selection);
  let pools: PoolModel[] | undefined;

  for (let attempt = 0; ; attempt++) {
    // Nothing is sold, and no pool is read, if the wallet and what comes back to it cover every debt.
    let result = plan([]);
    if (result.leftovers.some(({ owes }) => owes))
      result = plan((pools ??= await readPoolModels(sources, tokens, block)));
    const entries = [...(await approvalsFor(sources, signer, result.ledger.entries, block)), ...result.ledger.entries];
    const transactions = entries.map(({ step }) => step.transaction);
    const simulation: Simulation =
      entries.length > 0
        ? await simulate(client, { network, account, block, transactions }, [])
        : { state: 'passed', block, checked: [] };
    const draft = { ...result, block, entries, simulation };
    if (simulation.state !== 'reverts' || attempt === MOST_REFUSALS) return draft;
    // Anyone can give an account a position that cannot be withdrawn. That must not hold up its repayments.
    const failed = entries[simulation.index];
    if (!failed?.dispensable) return draft;
    refusals.set(failed.step.transaction.data, simulation.reason);
  }
}
