import type { Address, Hash } from 'viem';
import { describeError } from '@/lib/errors';
import { checkPlan, type CheckedPlan } from '@/lib/safety/check-plan';
import { runPlan, type RunEnd, type RunOptions, type RunProgress } from '@/lib/safety/run-plan';
import type { Sources } from '@/lib/sources/sources';
import { createStore, type Store } from '@/lib/store';
import type { ApprovalSize, EventLog, Plan } from '@/lib/transactions/plan';
import { changeText } from '@/lib/transactions/text';
import { transferredAmounts } from '@/lib/transactions/transfers';
import { canBatch, type Wallet } from '@/lib/transactions/wallet';
import { dropActivity, putActivity, type ActivityOrigin } from './activity';
import {
  forgetInFlight,
  keepInFlight,
  reportEnd,
  reportWaiting,
  successOf,
  WAITING_DETAILS,
  whileFollowing,
} from './report';
import type { ReviewRequest } from './context';

export interface SessionState {
  stage: 'building' | 'refused' | 'ready' | 'running' | 'paused';
  checked?: CheckedPlan;
  approval: ApprovalSize;
  /** The wallet can take all the steps for one confirmation. */
  batchable: boolean;
  /** Why it could not be built. */
  refusal?: string;
  /** Why the last attempt did not go through. */
  setback?: string;
  /** How many steps have happened. */
  done: number;
  progress?: RunProgress;
  /** Paused because the node could not simulate the next step. */
  unchecked?: boolean;
}

export interface Session extends Store<SessionState> {
  /** Builds the plan against the newest block. */
  build: (approval?: ApprovalSize) => Promise<void>;
  send: (options: Pick<RunOptions, 'batch' | 'unchecked'>) => Promise<void>;
}

export interface SessionSetup {
  request: ReviewRequest;
  sources: Sources;
  account: Address;
  wallet: Wallet;
  /** Aborted when the page leaves the network. What is in flight is taken up again on its return. */
  signal: AbortSignal;
  isShown: () => boolean;
  close: () => void;
  refreshWallet: () => Promise<void>;
}

function whyEnded(end: RunEnd): string {
  if (end.state === 'rejected') return 'It was rejected in the wallet.';
  if (end.state === 'unchecked') return `Could not simulate the next step, which may still succeed. ${end.reason}`;
  return 'reason' in end ? end.reason : '';
}

/** One review, from building its plan to the end of its last step. It carries on if its dialog is closed. */
export function createSession(setup: SessionSetup): Session {
  const { request, sources, account, wallet } = setup;
  const store = createStore<SessionState>({ stage: 'building', approval: 'exact', batchable: false, done: 0 });
  const update = (change: Partial<SessionState>): void => store.set({ ...store.get(), ...change });
  let builds = 0;
  let origin: ActivityOrigin | undefined;
  let mined: { logs: EventLog[]; hash?: Hash; block?: number } = { logs: [] };

  async function build(approval = store.get().approval, setback?: string): Promise<void> {
    const turn = ++builds;
    [origin, mined] = [undefined, { logs: [] }];
    update({
      stage: 'building',
      approval,
      setback,
      done: 0,
      progress: undefined,
      refusal: undefined,
      unchecked: false,
    });
    void setup.refreshWallet();
    void canBatch(wallet, sources.network, account).then((batchable) => update({ batchable }));
    try {
      const checked = await checkPlan(sources.client, await request.build(sources, { account, approval }));
      if (turn === builds) update({ stage: 'ready', checked });
    } catch (error) {
      if (turn === builds) update({ stage: 'refused', checked: undefined, refusal: describeError(error) });
    }
  }

  function report(plan: Plan, activity: ActivityOrigin, progress: RunProgress, stop: () => void): void {
    const { step, count } = progress;
    if (progress.state === 'mined') {
      mined = { logs: [...mined.logs, ...progress.logs], hash: progress.hash, block: progress.block };
      forgetInFlight(activity.id);
      request.onMined?.(progress.block);
      if (plan.steps.slice(step, step + count).some(({ approval }) => !approval)) request.onFundsMoved?.();
      return update({ done: step + count });
    }
    const before = store.get().progress;
    // Kept from the moment that the wallet is asked, since it may be signed after this page has gone.
    if ('sent' in progress && !(progress.sent.unanswered && progress.sent.calls.every(({ approval }) => approval))) {
      keepInFlight({
        ...activity,
        sent: progress.sent,
        outcome: plan.outcome,
        unfinished: step + count < plan.steps.length,
      });
    }
    if (before?.state === progress.state && before.step === step) return;
    if (progress.state === 'simulating' || progress.state === 'awaiting-wallet')
      putActivity({ ...activity, state: progress.state });
    else reportWaiting(activity, progress.state, progress.sent, stop);
    update({ progress, setback: progress.state === 'unknown' ? WAITING_DETAILS.unknown : undefined });
  }

  function succeed(plan: Plan, activity: ActivityOrigin, doubt?: string): void {
    const changes = transferredAmounts(
      mined.logs,
      account,
      plan.changes.map(({ token }) => token),
    );
    const text = changes.map(({ amount, token }) => changeText(amount, token)).join(', ');
    reportEnd({
      ...successOf(activity, plan.network, plan.outcome, mined.logs, doubt ?? text),
      hash: mined.hash,
      replaces: plan.replaces,
    });
    setup.close();
    request.onDone?.();
  }

  /** Once funds have moved, building the plan afresh would move them again. Then only the remaining steps are offered. */
  function fail(plan: Plan, activity: ActivityOrigin, end: RunEnd): void {
    const done = plan.steps.slice(0, end.step);
    const moved = done.filter(({ approval }) => !approval);
    const happened = done.map(({ transaction }) => `Done: ${transaction.description}. `).join('');
    const onChain = end.state === 'reverted' || end.state === 'replaced';
    const detail = `${happened}${onChain ? '' : done.length > 0 ? 'The rest was not sent. ' : 'Not sent. '}${whyEnded(end)}`;
    const hash = end.state === 'reverted' ? end.hash : undefined;
    const ended = { ...activity, state: onChain ? end.state : 'stopped', detail, hash } as const;

    if (end.state === 'rejected' && moved.length === 0) {
      if (end.step === 0) dropActivity(activity.id);
      else putActivity(ended);
      return setup.close();
    }
    if (!setup.isShown() || end.state === 'replaced' || (end.state === 'reverted' && end.partly)) {
      reportEnd(ended);
      return setup.close();
    }
    if (end.step === 0 && !onChain) dropActivity(activity.id);
    else putActivity(ended);
    // A cancellation is built from what is still open, so it can never happen twice.
    if ((moved.length === 0 || plan.outcome === 'cancelled') && end.state !== 'unchecked')
      return void build(undefined, onChain ? `Reverted. ${detail}` : detail);
    void setup.refreshWallet();
    update({ stage: 'paused', setback: detail, progress: undefined, unchecked: end.state === 'unchecked' });
  }

  async function send(options: Pick<RunOptions, 'batch' | 'unchecked'>): Promise<void> {
    const { stage, checked, done } = store.get();
    if (!checked || (stage !== 'ready' && stage !== 'paused')) return;
    const { plan } = checked;
    const time = Date.now();
    const id = `${time}-${Math.random().toString(36).slice(2)}`;
    const activity = (origin ??= { id, time, network: plan.network.id, account, title: plan.title });
    const stopper = new AbortController();
    update({ stage: 'running', setback: undefined, progress: undefined });
    const end = await whileFollowing(activity.id, async () => {
      const result = await runPlan(sources, wallet, plan, {
        ...options,
        from: done,
        notBefore: mined.block,
        signal: AbortSignal.any([setup.signal, stopper.signal]),
        onProgress: (progress) => report(plan, activity, progress, () => stopper.abort()),
      });
      if (result.state !== 'abandoned') forgetInFlight(activity.id);
      return result;
    });
    if (end.state === 'done') return succeed(plan, activity, end.doubt);
    if (end.state !== 'abandoned') return fail(plan, activity, end);
    if (store.get().progress?.state === 'simulating')
      putActivity({ ...activity, state: 'stopped', detail: 'The page left this network before it was all sent.' });
    setup.close();
  }

  return { get: store.get, subscribe: store.subscribe, build: (approval) => build(approval), send };
}
