import { encodeFunctionData, erc20Abi, type Address } from 'viem';
import { DAY } from '@/lib/time';
import { transferredAmounts } from '@/lib/transactions/transfers';
import { wordOf, type CallBlock } from '../simulation/run-blocks';
import {
  accepted,
  approve,
  balanceOf,
  experiment,
  lossOf,
  stranger,
  transfer,
  transferFrom,
  view,
  whyRefused,
  type Subject,
} from './calls';
import { conjure } from './supply';
import type { Behaviour } from './types';

/** A way to put `amount` of the token into any account. */
export interface Source {
  amount: bigint;
  /** A contract that has some to send. */
  custodian?: Address;
}

/** A balance that was written into storage can be had even from a token that refuses every transfer. */
export async function fund(subject: Subject, owner: Address, source: Source): Promise<CallBlock | undefined> {
  const { amount, custodian } = source;
  const conjured = await conjure(subject, owner, amount);
  return conjured ?? (custodian && { calls: [transfer(subject.token, custodian, owner, amount)] });
}

/** What the token does between plain accounts. Undefined if none could be given a balance. */
export async function testBehaviour(subject: Subject, source: Source): Promise<Behaviour | undefined> {
  const { token } = subject;
  const [owner, friend, spender, thief] = [stranger(), stranger(), stranger(), stranger()];
  const setup = await fund(subject, owner, source);
  if (!setup) return undefined;
  const part = source.amount / 8n;
  const steps = {
    had: balanceOf(token, owner),
    send: transfer(token, owner, friend, part),
    left: balanceOf(token, owner),
    arrived: balanceOf(token, friend),
    approve: approve(token, owner, spender, part),
    allowance: view(
      token.address,
      encodeFunctionData({ abi: erc20Abi, functionName: 'allowance', args: [owner, spender] }),
    ),
    spend: transferFrom(token, spender, owner, part / 2n),
    spent: balanceOf(token, spender),
    change: approve(token, owner, spender, part * 2n),
    steal: transferFrom(token, thief, owner, part),
    stolen: balanceOf(token, thief),
  };
  const result = await experiment(subject, [setup, { calls: Object.values(steps), time: subject.time + DAY }]);
  const [had = 0n, left = 0n, arrived = 0n, stolen = 0n] = [steps.had, steps.left, steps.arrived, steps.stolen].map(
    (read) => wordOf(result(read)),
  );
  if (part === 0n || had < part) return undefined;
  const sent = result(steps.send);
  const moved = sent.ok && left < had;
  const spendable = Boolean(wordOf(result(steps.spent)));
  return {
    transferFailure: moved ? undefined : whyRefused(sent),
    spendFailure: moved && !spendable ? whyRefused(result(steps.spend)) : undefined,
    transferTax: moved ? lossOf(had - left, arrived) : undefined,
    returnsNothing: moved && sent.output === '0x',
    logsNothing: moved && transferredAmounts(sent.logs, owner, [token]).length === 0,
    approves: wordOf(result(steps.allowance)) === part,
    needsReset: accepted(result(steps.approve)) && !accepted(result(steps.change)),
    anyoneCanTake: stolen > 0n,
  };
}
