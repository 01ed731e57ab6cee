import type { ReactNode } from 'react';
import { Amount, TokenName } from '@/components/portfolio/cells';
import { usd } from '@/components/risk/cells';
import { Badge } from '@/components/ui/badge';
import type { Column } from '@/components/ui/table';
import { formatDateTime } from '@/components/ui/time';
import { shortAddress } from '@/lib/amounts/format';
import type { Approval, ApprovalRisk, Grant } from '@/lib/safety/approvals/types';
import { tokenText } from '@/lib/transactions/text';
import { Party } from '../parts';

export const toGrant = ({ kind, token, spender }: Approval): Grant => ({ kind, token: token.address, spender });

export function approvalText({ kind, token, spender, spenderName }: Approval): string {
  return `${tokenText(token)} for ${spenderName ?? shortAddress(spender)}${kind === 'permit2' ? ' in Permit2' : ''}`;
}

const RISKS: Record<Exclude<ApprovalRisk, 'none'>, ReactNode> = {
  critical: (
    <Badge tone="danger" className="bg-danger/10">
      Critical
    </Badge>
  ),
  high: <Badge tone="danger">High</Badge>,
  medium: <Badge tone="caution">Medium</Badge>,
  low: <Badge>Low</Badge>,
};

function Spender({ spender, spenderName, spenderKind, kind }: Approval): ReactNode {
  return (
    <span className="flex flex-col md:py-1">
      <span className="flex flex-wrap items-center gap-x-1.5">
        {spenderName ?? (spenderKind === 'account' ? 'Plain account' : 'Unknown contract')}
        {kind === 'permit2' && <Badge tone="accent">Via Permit2</Badge>}
      </span>
      <span className="text-2xs text-muted select-all">
        <Party address={spender} full />
      </span>
    </span>
  );
}

function Allowance({ allowance, token, unlimited, expires }: Approval): ReactNode {
  return (
    <>
      {unlimited ? 'Unlimited' : <Amount amount={allowance} token={token} />}
      {expires !== undefined && allowance > 0n && (
        <span className="block text-2xs text-muted">until {formatDateTime(expires).slice(0, -3)} UTC</span>
      )}
    </>
  );
}

export interface Choosing {
  isChosen: (approval: Approval) => boolean;
  choose: (approval: Approval, chosen: boolean) => void;
}

/** Without `choosing`, the account is somebody else's. */
export function approvalColumns(choosing?: Choosing): Column<Approval>[] {
  function tokenCell(approval: Approval): ReactNode {
    const name = <TokenName token={{ ...approval.token, name: undefined }} />;
    if (!choosing) return name;
    if (approval.status !== 'live') return <span className="flex pl-6">{name}</span>;
    return (
      <label className="flex min-h-8 cursor-pointer items-center gap-2 pointer-coarse:min-h-11">
        <input
          type="checkbox"
          aria-label={approvalText(approval)}
          checked={choosing.isChosen(approval)}
          onChange={({ target }) => choosing.choose(approval, target.checked)}
          className="size-4 shrink-0 accent-accent focus-visible:outline-offset-1"
        />
        {name}
      </label>
    );
  }
  return [
    { header: 'Token', cell: tokenCell },
    { header: 'Spender', wide: true, cell: (approval) => <Spender {...approval} /> },
    { header: 'Allowance', end: true, cell: (approval) => <Allowance {...approval} /> },
    {
      header: 'Exposed',
      end: true,
      cell: ({ exposed, exposedDollars, token }) => (
        <>
          {usd(exposedDollars)}
          <span className="block text-2xs text-muted">
            <Amount amount={exposed} token={token} />
          </span>
        </>
      ),
    },
    {
      header: 'Risk',
      hideHeader: true,
      cell: ({ risk, status }) =>
        risk === 'none' ? <Badge>{status === 'expired' ? 'Expired' : 'Revoked'}</Badge> : RISKS[risk],
    },
    {
      header: 'Why',
      wide: true,
      className: 'w-72',
      cell: ({ reason }) => (
        <span className="block text-2xs whitespace-normal text-muted md:min-w-48 md:py-1">{reason}</span>
      ),
    },
  ];
}
