import { getGasPrice } from 'viem/actions';
import { amountToNumber } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import type { Network } from '@/lib/networks/types';
import { totalValue } from '@/lib/pools/positions/position';
import type { Sources } from '@/lib/sources/sources';
import type { Portfolio } from '../portfolio';
import { CATEGORY_IDS, type Category } from './categories';
import { draftUnwind, type Draft, type UnwindOptions } from './draft';
import type { Leftover } from './schedule';

/** In dollars, but for `gas`. A figure is absent if a price that it needs is. */
export interface Cost {
  gas: bigint;
  gasCost?: number;
  /** Pool fees and price impact. */
  slippage?: number;
  total?: number;
}

export interface CostedStep extends Cost {
  category: Category;
  description: string;
}

export interface UnwindCost extends Cost {
  network: Network;
  block: number;
  gasPrice: bigint;
  /** In the order in which they must be sent. */
  steps: CostedStep[];
  categories: (Cost & { category: Category; stepCount: number })[];
  leftovers: Leftover[];
  lowestHealth?: bigint;
  /** Whether the node ran all the steps. Gas that it did not measure is each step's limit, which overstates it. */
  proof: { state: 'passed' } | { state: 'reverts' | 'unchecked'; reason: string };
}

export function addCosts(costs: readonly Cost[]): Cost {
  const total = (figure: 'gasCost' | 'slippage' | 'total'): number | undefined =>
    totalValue(costs.map((cost) => cost[figure]));
  return {
    gas: sum(costs.map(({ gas }) => gas)),
    gasCost: total('gasCost'),
    slippage: total('slippage'),
    total: total('total'),
  };
}

function proofOf({ simulation, entries }: Draft): UnwindCost['proof'] {
  if (simulation.state === 'unavailable') return { state: 'unchecked', reason: simulation.reason };
  if (simulation.state === 'reverts')
    return { state: 'reverts', reason: `Step ${simulation.index + 1} would revert. ${simulation.reason}` };
  const partly = simulation.checked.length < entries.length;
  return partly ? { state: 'unchecked', reason: 'The node can simulate only the first step.' } : { state: 'passed' };
}

type CostOptions = Pick<UnwindOptions, 'category' | 'slippageBps'>;

async function costOn(
  sources: Sources,
  { account, positions: all }: Portfolio,
  { block, etherPrice }: Portfolio['reads'][number],
  options: CostOptions,
): Promise<UnwindCost> {
  const { client, network } = sources;
  const positions = all.filter((position) => position.network.id === network.id);
  const [draft, gasPrice] = await Promise.all([
    draftUnwind(sources, { account }, { positions, block }, options),
    getGasPrice(client),
  ]);
  const { entries, leftovers, ledger, simulation } = draft;
  const measured = simulation.state === 'passed' ? simulation.checked : [];

  const steps = entries.map(({ category, step: { transaction }, sale }, index): CostedStep => {
    const gas = measured[index]?.gasUsed ?? transaction.estimatedGas;
    const gasCost = etherPrice && etherPrice * amountToNumber(gas * gasPrice, 18);
    const slippage = sale ? sale.slippage : 0;
    return {
      category,
      description: transaction.description,
      gas,
      gasCost,
      slippage,
      total: totalValue([gasCost, slippage]),
    };
  });
  const categories = CATEGORY_IDS.flatMap((category) => {
    const own = steps.filter((step) => step.category === category);
    return own.length > 0 ? [{ category, stepCount: own.length, ...addCosts(own) }] : [];
  });
  return {
    ...addCosts(steps),
    network,
    block,
    gasPrice,
    steps,
    categories,
    leftovers,
    lowestHealth: ledger.lowestHealth,
    proof: proofOf(draft),
  };
}

/** What it costs to bring a portfolio's positions back to the wallet, on each of these networks that was read. */
export function costsToUnwind(
  networks: readonly Sources[],
  portfolio: Portfolio,
  options: CostOptions = {},
): Promise<UnwindCost[]> {
  return Promise.all(
    networks.flatMap((sources) => {
      const read = portfolio.reads.find(({ network }) => network.id === sources.network.id);
      return read ? costOn(sources, portfolio, read, options) : [];
    }),
  );
}
