import { clsx } from 'clsx';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useNetwork } from '@/components/network/context';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { Dialog } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { Empty, Spinner } from '@/components/ui/panel-state';
import { useWallet } from '@/components/wallet/context';
import { shortAddress } from '@/lib/amounts/format';
import { breakerObjection } from '@/lib/safety/breaker/enforce';
import { storedBreaker } from '@/lib/safety/breaker/stored';
import type { CheckedPlan } from '@/lib/safety/check-plan';
import { STATE_NAMES } from './activity';
import { BalanceChanges, Details, Steps } from './plan-view';
import type { Session, SessionState } from './session';

/** What the node could not vouch for. */
function simulationGap({ simulation, plan, simulated }: CheckedPlan): string | undefined {
  if (simulation.state === 'unavailable')
    return `Could not simulate, so it may or may not succeed. ${simulation.reason}`;
  if (simulation.state === 'reverts' || simulated) return undefined;
  const later = simulation.checked.length < plan.steps.length;
  return later
    ? 'This node cannot simulate a sequence, so only the first step was checked. A later one is checked only if you sign it on its own. The balance changes are calculated.'
    : 'It was checked on the node, which could not measure the balance changes. They are calculated.';
}

/** Why the circuit breaker stops what is left of the plan. */
function useStopped({ checked, done, stage }: SessionState): string | undefined {
  const breaker = useStore(storedBreaker);
  if (!checked || stage === 'running') return undefined;
  return breakerObjection(breaker, { ...checked.plan, steps: checked.plan.steps.slice(done) });
}

function Notices({ state }: { state: SessionState }): ReactNode {
  const { stage, setback, refusal, checked } = state;
  const stopped = useStopped(state);
  const objection = stage === 'ready' ? checked?.objection : undefined;
  const rebuilt = setback && stage === 'ready' ? ' Here it is again, at the newest block.' : '';
  const problems = [
    stopped && !setback?.includes(stopped) ? stopped : undefined,
    setback && setback + rebuilt,
    refusal,
    objection && `This will revert. ${objection}`,
  ];
  const cautions = checked ? [...checked.warnings, simulationGap(checked)] : [];
  return (
    <>
      {problems.filter(Boolean).map((text) => (
        <Notice key={text} role="alert" tone="danger" className="px-4! py-2!">
          {text}
        </Notice>
      ))}
      {cautions.filter(Boolean).map((text) => (
        <Notice key={text} tone="caution" className="px-4! py-2!">
          {text}
        </Notice>
      ))}
    </>
  );
}

interface Action {
  label: string;
  /** Absent while there is nothing to press for; the label then says why. */
  run?: () => void;
}

function useMainAction(session: Session, state: SessionState, accepted: boolean, batch: boolean): Action {
  const { wrongChain, switchChain } = useWallet();
  const network = useNetwork();
  const stopped = useStopped(state);
  const { stage, checked, progress, done } = state;
  if (stage === 'building') return { label: 'Simulating…' };
  if (stage === 'running')
    return { label: `${STATE_NAMES[progress && progress.state !== 'mined' ? progress.state : 'simulating']}…` };
  if (stopped) return { label: 'Stopped by the circuit breaker' };
  if (!checked || (stage === 'ready' && checked.objection))
    return { label: 'Check again', run: () => void session.build() };
  if (wrongChain) return { label: `Switch to ${network.name}`, run: () => void switchChain() };
  if (checked.plan.confirmation && !accepted)
    return { label: `Accept the ${checked.plan.confirmationOf ?? 'price'} to continue` };
  const unchecked = stage === 'ready' && checked.simulation.state === 'unavailable';
  const run = (): void => void session.send({ batch, unchecked });
  if (stage === 'paused') return { label: state.unchecked ? 'Simulate again' : 'Send the rest', run };
  const signatures = batch ? 1 : checked.plan.steps.length - done;
  const count = signatures > 1 ? ` (${signatures} signatures)` : '';
  return { label: `${unchecked ? 'Confirm without simulation' : 'Confirm'}${count}`, run };
}

export default function ReviewDialog({ session, onClose }: { session: Session; onClose: () => void }): ReactNode {
  const state = useStore(session);
  const { stage, checked } = state;
  const { connection } = useWallet();
  const network = useNetwork();
  /** The very statement that was accepted, so that a worse one must be accepted anew. */
  const [acceptedText, setAcceptedText] = useState<string>();
  const [wantsBatch, setWantsBatch] = useState(true);
  const confirmation = checked?.plan.confirmation;
  const accepted = confirmation === acceptedText;
  const steps = checked?.plan.steps ?? [];
  const canBatch = state.batchable && steps.length > 1;
  const action = useMainAction(session, state, accepted, canBatch && wantsBatch);
  // In a plan that only revokes, there is no size to choose.
  const approves = steps.some(({ approval }) => approval) && steps.some(({ approval }) => !approval);
  const editable = stage === 'ready' || stage === 'building';

  const mainButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const frame = requestAnimationFrame(() => mainButton.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, []);

  const footer = (
    <div className="flex min-w-0 flex-1 flex-col gap-2">
      {confirmation && stage !== 'running' && (
        <Checkbox
          checked={accepted}
          onChange={(on) => setAcceptedText(on ? confirmation : undefined)}
          className="text-caution"
        >
          {confirmation}
        </Checkbox>
      )}
      <div className="flex gap-2">
        {stage === 'running' && (
          <Button size="lg" onClick={onClose} title="It carries on, and shows under Activity">
            Hide
          </Button>
        )}
        {editable && checked && !checked.objection && (
          <Button size="lg" onClick={() => void session.build()}>
            Refresh
          </Button>
        )}
        {stage === 'paused' && state.unchecked && (
          <Button size="lg" onClick={() => void session.send({ unchecked: true })}>
            Send anyway
          </Button>
        )}
        <Button
          ref={mainButton}
          size="lg"
          variant={action.run ? 'primary' : 'secondary'}
          aria-disabled={!action.run}
          aria-live="polite"
          data-testid="review-action"
          onClick={action.run}
          // Enter, held down since the ticket, must not sign.
          onKeyDown={(event) => event.repeat && event.preventDefault()}
          className="flex-1 aria-disabled:cursor-default! aria-disabled:text-muted"
        >
          {action.label}
        </Button>
      </div>
    </div>
  );

  return (
    <Dialog
      flush
      title={checked?.plan.title ?? 'Review'}
      description={connection && `From ${shortAddress(connection.account)} on ${network.name}`}
      onClose={onClose}
      footer={footer}
    >
      <div
        tabIndex={0}
        role="group"
        aria-label="Review"
        aria-busy={stage === 'building'}
        className={clsx('-mt-px', stage === 'building' && 'saturate-0')}
      >
        <Notices state={state} />
        {checked ? (
          <>
            <BalanceChanges checked={checked} />
            <Steps state={state} checked={checked}>
              {editable && (canBatch || approves) && (
                <div className="mt-2 pl-0.5 text-muted">
                  {canBatch && (
                    <Checkbox checked={wantsBatch} onChange={setWantsBatch}>
                      Sign all the steps at once
                    </Checkbox>
                  )}
                  {approves && (
                    <Checkbox
                      checked={state.approval === 'unlimited'}
                      onChange={(on) => void session.build(on ? 'unlimited' : 'exact')}
                    >
                      Approve without limit, to skip this step next time
                    </Checkbox>
                  )}
                </div>
              )}
            </Steps>
            <Details checked={checked} />
          </>
        ) : (
          stage === 'building' && (
            <Empty>
              <Spinner />
              Building it and simulating it on the node…
            </Empty>
          )
        )}
      </div>
    </Dialog>
  );
}
