import type { Address, Hex } from 'viem';
import type { Network, Token } from '@/lib/networks/types';
import type { Spending } from '@/lib/transactions/approvals';
import type { BalanceChange, Step } from '@/lib/transactions/plan';
import { mostAfterSlippage } from '@/lib/transactions/trade';
import type { Exit } from '../protocols/protocol';
import type { Category } from './categories';
import { withoutLiquidity, type PoolModel } from './pool-model';
import { exactOutputStep, rateOf, slippageOf, type Swap } from './swaps';

export interface Terms {
  network: Network;
  account: Address;
  slippageBps: number;
  /** In Unix seconds. */
  deadline: bigint;
  /** The calldata of steps that were tried and revert, each with why. */
  refusals: ReadonlyMap<Hex, string>;
}

export interface Entry {
  category: Category;
  step: Step;
  /** It only pays, so if it reverts the rest can be planned without it. */
  dispensable?: true;
  /** What it takes from the wallet at most, and so needs an allowance for. */
  spends?: Spending;
  /** Its cost in fees and price impact, in dollars. Absent if the token sold has no price. */
  sale?: { slippage?: number };
}

/** One token's movement: as expected, at worst, and how far interest and rounding may shift the first. */
export interface Movement {
  token: Token;
  expected: bigint;
  worst: bigint;
  tolerance?: bigint;
}

const keyOf = ({ address }: Token): string => address.toLowerCase();

/**
 * The wallet and the pools as they will be after the steps so far. Every transaction is built before the first is
 * sent, so each may count only on what the earlier ones are sure to leave.
 */
export class Ledger {
  entries: Entry[] = [];
  /** The lowest health factor that any withdrawal is planned to leave. */
  lowestHealth?: bigint;
  /** The most by which a sale falls short of the loan's own oracle, as a fraction. */
  worstDiscount = 0;
  #changes = new Map<string, Required<BalanceChange>>();
  #sure: Map<string, bigint>;
  #dents = new Map<string, number>();
  #pools: readonly PoolModel[];

  constructor(
    readonly terms: Terms,
    balances: readonly BalanceChange[],
    private readonly startingPools: readonly PoolModel[],
  ) {
    this.#sure = new Map(balances.map(({ token, amount }) => [keyOf(token), amount]));
    this.#pools = startingPools;
  }

  /** For trying something that may have to be given up. */
  copy(): Ledger {
    const copy = new Ledger(this.terms, [], this.startingPools);
    [copy.entries, copy.lowestHealth, copy.worstDiscount] = [[...this.entries], this.lowestHealth, this.worstDiscount];
    [copy.#changes, copy.#sure, copy.#dents] = [new Map(this.#changes), new Map(this.#sure), new Map(this.#dents)];
    copy.#pools = this.#pools;
    return copy;
  }

  get pools(): readonly PoolModel[] {
    return this.#pools;
  }

  get changes(): BalanceChange[] {
    return [...this.#changes.values()];
  }

  /** The least that the wallet will hold. */
  sureOf(token: Token): bigint {
    return this.#sure.get(keyOf(token)) ?? 0n;
  }

  /** What the plan's own sales leave of a token's price. An oracle may follow it down before the next step. */
  dentOf(token: Token): number {
    return this.#dents.get(keyOf(token)) ?? 1;
  }

  refusalOf({ transaction }: Step): string | undefined {
    return this.terms.refusals.get(transaction.data);
  }

  record(entry: Entry, ...movements: Movement[]): void {
    this.entries.push(entry);
    for (const movement of movements) this.#move(movement);
  }

  exit({ category, steps, received, least, removes }: Exit): void {
    for (const step of steps) this.record({ category, step, dispensable: true });
    for (const [index, { token, amount }] of received.entries()) {
      if (amount > 0n) this.#move({ token, expected: amount, worst: least[index]?.amount ?? 0n });
    }
    if (!removes) return;
    this.#pools = this.#pools.map((model) =>
      model.pool.id === removes.pool ? withoutLiquidity(model, removes) : model,
    );
  }

  /** `dollars` is the worth of what is paid. */
  swap(category: Category, swap: Swap, dollars?: number): void {
    const { network, slippageBps } = this.terms;
    const { sold, bought, paid, received, hops } = swap;
    const most = mostPaidFor(swap, slippageBps);
    const spender = network.uniswapV3.swapRouter;
    this.record(
      {
        category,
        step: exactOutputStep(this.terms, swap, most),
        spends: { network, token: sold, amount: most, spender, spenderName: 'the Uniswap router' },
        sale: { slippage: dollars === undefined ? undefined : dollars * slippageOf(swap, this.startingPools) },
      },
      { token: sold, expected: -paid, worst: -most, tolerance: roundingOf(paid) },
      { token: bought, expected: received, worst: received },
    );
    let dent = 1;
    for (const hop of [...hops].reverse()) {
      dent *= rateOf(hop, hop.after) / rateOf(hop, hop.before);
      this.#dents.set(keyOf(hop.sold), this.dentOf(hop.sold) * dent);
      this.#pools = this.#pools.map((model) => (model === hop.before ? hop.after : model));
    }
  }

  #move({ token, expected, worst, tolerance = 0n }: Movement): void {
    const before = this.#changes.get(keyOf(token)) ?? { amount: 0n, tolerance: 0n };
    this.#changes.set(keyOf(token), {
      token,
      amount: before.amount + expected,
      tolerance: before.tolerance + tolerance,
    });
    this.#sure.set(keyOf(token), this.sureOf(token) + worst);
  }
}

/** A pool rounds at each word of its bitmap too, which the model does not. */
const roundingOf = (paid: bigint): bigint => paid / 10n ** 7n + 10n;

export const mostPaidFor = ({ paid }: Swap, slippageBps: number): bigint =>
  mostAfterSlippage(paid, slippageBps) + roundingOf(paid);
