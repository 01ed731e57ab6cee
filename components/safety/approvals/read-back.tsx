import { useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address } from 'viem';
import { useSources } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import { IconButton } from '@/components/ui/button';
import { describeError } from '@/lib/errors';
import { readRevoked, type RevokeResult } from '@/lib/safety/approvals/build-revoke';
import { grantKey } from '@/lib/safety/approvals/find-grants';
import type { Approval } from '@/lib/safety/approvals/types';
import { Heading } from '../parts';
import { SAFETY_QUERIES } from '../use-safety-view';
import { approvalText, toGrant } from './columns';

export interface Revocation {
  approvals: Approval[];
  /** That of the last step mined. */
  block: number;
}

const RESULTS: Record<RevokeResult, ReactNode> = {
  revoked: <Badge tone="accent">Revoked</Badge>,
  live: <Badge tone="danger">Still live</Badge>,
  unknown: <Badge tone="caution">Unknown</Badge>,
};

/** What each contract says after the revocation, however far that got. A receipt alone proves nothing. */
export function ReadBack(props: Revocation & { account: Address; onClose: () => void }): ReactNode {
  const { account, approvals, block, onClose } = props;
  const sources = useSources();
  const grants = approvals.map(toGrant);
  const { data, error } = useQuery({
    queryKey: [...SAFETY_QUERIES, 'revoked', sources.network, account, grants, block],
    queryFn: () => readRevoked(sources, account, grants, block),
    retry: 3,
  });
  return (
    <section aria-label="Read back from the chain" className="relative border-b pb-2">
      <Heading>Read back from the chain</Heading>
      <IconButton icon={X} label="Dismiss" onClick={onClose} className="absolute top-1 right-2" />
      <ul className="flex flex-col gap-1 px-3 text-xs">
        {approvals.map((approval, index) => (
          <li key={grantKey(toGrant(approval))} className="flex items-center gap-2">
            <span className="flex w-16 shrink-0">
              {data || error ? RESULTS[data?.[index] ?? 'unknown'] : <Badge>Reading…</Badge>}
            </span>
            <bdi>{approvalText(approval)}</bdi>
          </li>
        ))}
      </ul>
      {error && <p className="px-3 pt-1 text-xs text-caution">{describeError(error)}</p>}
    </section>
  );
}
