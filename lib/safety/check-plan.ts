import type { Client } from 'viem';
import { getBalance, getGasPrice } from 'viem/actions';
import { formatAmount } from '@/lib/amounts/format';
import { sum } from '@/lib/amounts/search';
import type { BalanceChange, Plan } from '@/lib/transactions/plan';
import { tokenText } from '@/lib/transactions/text';
import { simulate, TRANSACTION_GAS_CAP, type Simulation } from './simulate';

/** A plan with what the node says of it. */
export interface CheckedPlan {
  plan: Plan;
  simulation: Simulation;
  /** Why it will revert. */
  objection?: string;
  /** Measured where `simulated`, and otherwise the plan's own arithmetic. */
  changes: BalanceChange[];
  simulated: boolean;
  gas: bigint;
  /** In wei, at today's gas price. Optimism's and Base's fee for data is not in it. */
  fee?: bigint;
  warnings: string[];
}

function differences(expected: BalanceChange[], measured: BalanceChange[]): string[] {
  return measured
    .filter(({ amount }, index) => {
      const { amount: said = 0n, tolerance = 0n } = expected[index] ?? {};
      return amount < said - tolerance || amount > said + tolerance;
    })
    .map(({ token }) => `${tokenText(token)} moved by another amount than the order says. The token may take a fee.`);
}

/** Simulates the whole sequence on the very block that it was built against. */
export async function checkPlan(client: Client, plan: Plan): Promise<CheckedPlan> {
  const { network, account, block, steps } = plan;
  const built = steps.map(({ transaction }) => transaction);
  const [simulation, gasPrice, ether] = await Promise.all([
    simulate(client, { network, account, block, transactions: built, tokens: plan.changes.map(({ token }) => token) }),
    getGasPrice(client).catch(() => undefined),
    getBalance(client, { address: account }).catch(() => undefined),
  ]);
  const { checked, changes } = simulation.state === 'passed' ? simulation : { checked: [], changes: undefined };
  const gas = sum(built.map(({ estimatedGas }, index) => checked[index]?.gasUsed ?? estimatedGas));
  const fee = gasPrice === undefined ? undefined : gas * gasPrice;
  const warnings = [...plan.warnings, ...differences(plan.changes, changes ?? [])];
  if (fee !== undefined && ether !== undefined && ether < fee + sum(built.map(({ value }) => value))) {
    warnings.push(`The account may not have enough ETH for gas, about ${formatAmount(fee, 18, 6)} ETH.`);
  }
  if (checked.some(({ gasUsed }) => gasUsed > TRANSACTION_GAS_CAP)) {
    warnings.push('This needs more gas than some networks allow in one transaction. Try it in smaller parts.');
  }
  return {
    plan,
    simulation,
    objection: simulation.state === 'reverts' ? simulation.reason : undefined,
    changes: changes ?? plan.changes,
    simulated: changes !== undefined,
    gas,
    fee,
    warnings,
  };
}
