import { clsx } from 'clsx';
import { Check as Tick, Minus, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address } from 'viem';
import { ReadState } from '@/components/portfolio/read-state';
import { changeSafetyView } from '@/components/safety/use-safety-view';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import { formatNumber } from '@/lib/amounts/format';
import { caveatsOf, describeDoubt, isDoubtful, type Check, type Portfolio } from '@/lib/safety/risk/portfolio';
import type { Sources } from '@/lib/sources/sources';
import { LoanDialogs } from './loan-actions';
import { useRisk } from './use-risk';

const STATES = {
  checked: { icon: Tick, suffix: '', tone: 'text-ink' },
  absent: { icon: Minus, suffix: ': not here', tone: 'text-muted' },
  incomplete: { icon: TriangleAlert, suffix: ': incomplete', tone: 'text-caution' },
  failed: { icon: TriangleAlert, suffix: ': not read', tone: 'text-caution' },
};

function CheckedItem({ check: { protocol, state } }: { check: Check }): ReactNode {
  const { icon: Icon, suffix, tone } = STATES[state];
  return (
    <li data-state={state} title={protocol.covers} className={clsx('flex items-center gap-1', tone)}>
      <Icon aria-hidden size={12} className={clsx(state === 'checked' && 'text-accent')} />
      {protocol.name}
      {suffix}
    </li>
  );
}

function Checked({ portfolio: { checks, reads }, networks }: { portfolio: Portfolio; networks: Sources[] }): ReactNode {
  return (
    <section aria-label="What was checked" className="flex flex-col gap-1.5 border-t p-3 text-2xs">
      {networks.map(({ network: { id, name } }) => {
        const block = reads.find(({ network }) => network.id === id)?.block;
        return (
          <div key={id} className="flex flex-wrap gap-x-3 gap-y-1">
            <span className="text-muted">
              {block === undefined ? `${name} did not answer` : `Checked on ${name} at block ${formatNumber(block, 0)}`}
            </span>
            <ul className="flex flex-wrap gap-x-3 gap-y-1">
              {checks.map((check) => check.network.id === id && <CheckedItem key={check.protocol.id} check={check} />)}
            </ul>
          </div>
        );
      })}
    </section>
  );
}

/** A network that did not answer is one doubt, not one for each protocol. */
function doubtsOf(portfolio: Portfolio): string[] {
  const doubts = portfolio.checks.filter(isDoubtful).map((check) => {
    const answered = portfolio.reads.some(({ network }) => network.id === check.network.id);
    return answered ? describeDoubt(check) : `${check.network.name} could not be read. ${check.reasons.join(' ')}`;
  });
  return [...new Set(doubts), ...caveatsOf(portfolio)];
}

interface RiskFrameProps {
  account: Address;
  /** Completes "Loading …". */
  what: string;
  children: (portfolio: Portfolio, networks: Sources[]) => ReactNode;
}

/** What every risk tab has: the choice of networks, the states of the read, and what was and was not checked. */
export function RiskFrame({ account, what, children }: RiskFrameProps): ReactNode {
  const { reading, networks, canWiden } = useRisk(account);
  return (
    <LoanDialogs portfolio={reading.data}>
      {canWiden && (
        <div className="flex border-b px-2 py-1">
          <Segmented
            label="Networks"
            look="quiet"
            value={networks.length > 1 ? 'all' : 'one'}
            options={[
              { value: 'one', label: networks[0]?.network.name },
              { value: 'all', label: 'All networks' },
            ]}
            onChange={(value) => changeSafetyView({ networks: value === 'all' ? value : undefined })}
          />
        </div>
      )}
      <ReadState what={what} source="node" reading={reading}>
        {(portfolio) => (
          <>
            {doubtsOf(portfolio).map((doubt) => (
              <Notice key={doubt} tone="caution" data-testid="risk-doubt" className="border-b">
                {doubt}
              </Notice>
            ))}
            {children(portfolio, networks)}
            <Checked portfolio={portfolio} networks={networks} />
          </>
        )}
      </ReadState>
    </LoanDialogs>
  );
}
