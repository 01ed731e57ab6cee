import { clsx } from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Figures } from '@/components/ui/figures';
import { Spinner } from '@/components/ui/panel-state';
import { formatAmount, formatExact, UNKNOWN } from '@/lib/amounts/format';
import type { CheckedPlan } from '@/lib/safety/check-plan';
import { changeText, tokenText } from '@/lib/transactions/text';
import { STATE_NAMES } from './activity';
import type { SessionState } from './session';

function Section({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="border-t px-4 py-3">
      <div className="mb-2 flex items-center justify-between gap-3 text-2xs text-muted">
        <h3 className="font-medium tracking-wide uppercase">{title}</h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function BalanceChanges({ checked }: { checked: CheckedPlan }): ReactNode {
  const moved = checked.changes.filter(({ amount }) => amount !== 0n);
  const block = formatExact(BigInt(checked.plan.block), 0);
  return (
    <Section title="Balance changes" aside={`${checked.simulated ? 'Simulated' : 'Calculated'} at block ${block}`}>
      {moved.length === 0 && <p className="text-muted">None, apart from gas.</p>}
      <ul className="flex flex-col gap-1">
        {moved.map(({ token, amount }) => (
          <li key={token.address} className="flex items-baseline justify-between gap-3">
            <span className="shrink-0 text-xs text-muted">{amount < 0n ? 'Leaves your wallet' : 'You receive'}</span>
            <span
              data-testid="balance-change"
              data-token={token.address}
              title={`${tokenText(token)}: ${token.address}`}
              className="text-right text-[15px] font-semibold wrap-anywhere"
            >
              {changeText(amount, token)}
            </span>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function Details({ checked: { plan, fee, gas } }: { checked: CheckedPlan }): ReactNode {
  const cost = `${fee === undefined ? UNKNOWN : `about ${formatAmount(fee, 18, 6)} ETH`} (${formatExact(gas, 0)} gas)`;
  return (
    <Section title="Details">
      <Figures figures={[...plan.summary, { label: 'Network fee', value: cost }]} />
      {plan.notes.length > 0 && (
        <ul className="mt-3 flex list-disc flex-col gap-1 pl-4 text-xs text-muted">
          {plan.notes.map((note) => (
            <li key={note} className="wrap-anywhere">
              {note}
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

function stepStatus({ done, progress }: SessionState, { simulation }: CheckedPlan, index: number): string {
  if (index < done) return 'Done';
  if (progress && progress.state !== 'mined')
    return index < progress.step + progress.count ? STATE_NAMES[progress.state] : '';
  if (simulation.state === 'reverts') return index === simulation.index ? 'Will revert' : '';
  return simulation.state === 'passed' && index < simulation.checked.length ? '' : 'Not simulated';
}

export function Steps(props: { state: SessionState; checked: CheckedPlan; children: ReactNode }): ReactNode {
  const { state, checked, children } = props;
  const { done, progress } = state;
  return (
    <Section title="To sign">
      <ol className="flex flex-col gap-1.5">
        {checked.plan.steps.map(({ transaction }, index) => {
          const active = progress && index >= done && index < progress.step + progress.count;
          return (
            <li key={index} data-testid="step" className="flex items-start gap-2 text-xs/5">
              <span
                aria-hidden
                className={clsx(
                  'flex size-5 shrink-0 items-center justify-center rounded-full bg-raised text-2xs',
                  index < done || active ? 'text-accent' : 'text-muted',
                )}
              >
                {index < done ? <Check size={12} /> : active ? <Spinner size={12} /> : index + 1}
              </span>
              <span className="min-w-0 flex-1 wrap-anywhere" title={`To ${transaction.to}`}>
                {transaction.description}
              </span>
              <span className={active ? 'text-accent' : 'text-muted'}>{stepStatus(state, checked, index)}</span>
            </li>
          );
        })}
      </ol>
      {children}
    </Section>
  );
}
