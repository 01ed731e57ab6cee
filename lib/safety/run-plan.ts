import type { Hash } from 'viem';
import { describeError, TidemarkError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { sleep } from '@/lib/sources/timing';
import { followSent, toSent, type Landing, type Sent, type Waiting } from '@/lib/transactions/follow';
import type { Plan, Step } from '@/lib/transactions/plan';
import {
  describeWalletError,
  isBatchDeclined,
  isRejection,
  provesNotSent,
  sendBatch,
  sendTransaction,
  type Wallet,
} from '@/lib/transactions/wallet';
import { publicKeyProblem } from './public-keys';
import { breakerObjection } from './breaker/enforce';
import { storedBreaker } from './breaker/stored';
import { simulate } from './simulate';

/** `count` steps, from `step`, are under way. */
export type RunProgress = { step: number; count: number } & (
  { state: 'simulating' } | { state: 'awaiting-wallet' | Waiting; sent: Sent } | Extract<Landing, { state: 'mined' }>
);

/** `step` is the first that has not happened. */
export type RunEnd = { step: number } &
  /** `doubt`: it was all mined, but its effect could not be read back. */
  (
    | { state: 'done'; doubt?: string }
    | { state: 'rejected' | 'abandoned' }
    /** The step was not sent. `held`: it would fail, or the breaker or the wallet refused it. `unchecked`: the node could not say. */
    | { state: 'held' | 'unchecked'; reason: string }
    | Exclude<Landing, { state: 'mined' }>
  );

export interface RunOptions {
  /** The step to begin with, when earlier ones have happened. */
  from?: number;
  /** The block in which the last of those was mined. */
  notBefore?: number;
  /** Send all the steps for one confirmation, if the wallet will take them so. */
  batch?: boolean;
  /** Send the first step even if the node cannot simulate it. */
  unchecked?: boolean;
  onProgress?: (progress: RunProgress) => void;
  signal?: AbortSignal;
}

/** The first objection to sending the steps now, or the error that kept the node from saying. */
async function recheck({ client }: Sources, steps: Step[]): Promise<string | Error | undefined> {
  const next = steps.filter(({ approval }) => !approval).slice(0, 1);
  try {
    const objections = await Promise.all(next.flatMap(({ rechecks = [] }) => rechecks).map((check) => check(client)));
    return objections.find(Boolean);
  } catch (error) {
    return new Error(describeError(error));
  }
}

const READ_BACK_DELAYS_MS = [250, 1000, 3000];

async function readBack(plan: Plan, block: number, hash?: Hash, delays = READ_BACK_DELAYS_MS): Promise<RunEnd> {
  const step = plan.steps.length;
  try {
    const reason = await plan.readBack?.(block);
    return reason === undefined ? { step, state: 'done' } : { step, state: 'reverted', hash, reason, partly: true };
  } catch (error) {
    const [delay, ...later] = delays;
    if (delay === undefined)
      return {
        step,
        state: 'done',
        doubt: `It was mined, but its effect could not be read back. ${describeError(error)}`,
      };
    await sleep(delay);
    return readBack(plan, block, hash, later);
  }
}

/** Simulates each step afresh, hands it to the wallet, and waits for its own event before the next. Never rejects. */
export async function runPlan(sources: Sources, wallet: Wallet, plan: Plan, options: RunOptions = {}): Promise<RunEnd> {
  const { network, account } = plan;
  const { from = 0, onProgress, signal } = options;
  let { batch = false, notBefore = plan.block } = options;
  let lastHash: Hash | undefined;
  const refusal = publicKeyProblem(network, account);
  if (refusal) return { step: from, state: 'held', reason: refusal };

  for (let step = from; step < plan.steps.length;) {
    const left = plan.steps.slice(step);
    batch &&= left.length > 1;
    const steps = batch ? left : left.slice(0, 1);
    const at = { step, count: steps.length };

    onProgress?.({ ...at, state: 'simulating' });
    const transactions = left.map(({ transaction }) => transaction);
    const simulation = await simulate(sources.client, { network, account, transactions, notBefore });
    const fromChain = simulation.state === 'reverts' ? simulation.reason : await recheck(sources, left);
    // Asked last, and of the device itself: another tab may have tripped it while the node was answering.
    const objection = breakerObjection(storedBreaker.latest(), { ...plan, steps: left }) ?? fromChain;
    if (signal?.aborted) return { step, state: 'abandoned' };
    if (typeof objection === 'string') return { step, state: 'held', reason: objection };
    const doubt = simulation.state === 'unavailable' ? simulation.reason : objection?.message;
    if (doubt !== undefined && !(options.unchecked && step === from))
      return { step, state: 'unchecked', reason: doubt };

    const passed = simulation.state === 'passed' ? simulation : undefined;
    const sentAs = (id: string): Sent => toSent(account, id, batch, steps, passed?.block ?? notBefore);
    let sent: Sent = { ...sentAs(`unanswered-${Math.random()}`), unanswered: true };
    onProgress?.({ ...at, state: 'awaiting-wallet', sent });
    const [next] = left;
    try {
      if (batch || !next) {
        sent = sentAs(await sendBatch(wallet, network, account, transactions));
      } else {
        const estimatedGas = (passed?.checked[0]?.gasLimit ?? next.transaction.estimatedGas) + (next.spareGas ?? 0n);
        sent = sentAs(await sendTransaction(wallet, network, account, { ...next.transaction, estimatedGas }));
      }
    } catch (error) {
      if (batch && isBatchDeclined(error)) {
        batch = false;
        continue;
      }
      if (isRejection(error)) return { step, state: 'rejected' };
      // An approval can be sent twice without harm. Anything else that may have gone out is looked for.
      if (provesNotSent(error) || steps.every(({ approval }) => approval)) {
        return {
          step,
          state: 'held',
          reason: error instanceof TidemarkError ? error.message : describeWalletError(error),
        };
      }
    }

    const onWaiting = (state: Waiting, latest: Sent): void => onProgress?.({ ...at, state, sent: latest });
    onWaiting(sent.unanswered ? 'unknown' : 'pending', sent);
    const landing = await followSent(sources, sent, { wallet: () => wallet, onWaiting, signal });
    if (!landing) return { step, state: 'abandoned' };
    if (landing.state !== 'mined') return { step, ...landing };
    onProgress?.({ ...at, ...landing });
    [notBefore, lastHash] = [landing.block, landing.hash];
    step += steps.length;
  }
  return readBack(plan, notBefore, lastHash);
}
