import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import { ReadState } from '@/components/portfolio/read-state';
import { toReading } from '@/components/portfolio/reading';
import { Rows } from '@/components/portfolio/rows';
import { useAddedTokens } from '@/components/portfolio/use-added-tokens';
import { useReview } from '@/components/review/context';
import { usd } from '@/components/risk/cells';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { Notice } from '@/components/ui/notice';
import { Empty } from '@/components/ui/panel-state';
import { useAccount } from '@/components/wallet/use-account';
import { auditApprovals } from '@/lib/safety/approvals/audit-approvals';
import { buildRevoke, MOST_REVOKES } from '@/lib/safety/approvals/build-revoke';
import { grantKey } from '@/lib/safety/approvals/find-grants';
import type { Approval, ApprovalAudit } from '@/lib/safety/approvals/types';
import { approvalColumns, toGrant } from '../approvals/columns';
import { ReadBack, type Revocation } from '../approvals/read-back';
import { Facts, Footnote, type Fact } from '../parts';
import { changeSafetyView, SAFETY_QUERIES, useSafetyField } from '../use-safety-view';

const POLL_MS = 60_000;

const keyOf = (approval: Approval): string => grantKey(toGrant(approval));
const isSevere = ({ risk }: Approval): boolean => risk === 'critical' || risk === 'high';

function factsOf(live: Approval[], complete: boolean): Fact[] {
  const count = (approvals: Approval[]): string => `${approvals.length}${complete ? '' : ' or more'}`;
  const worths = live.flatMap(({ exposedDollars }) => exposedDollars ?? []);
  const unpriced = live.length - worths.length;
  const largest = worths.length > 0 || (complete && unpriced === 0) ? Math.max(0, ...worths) : undefined;
  const severe = live.filter(isSevere);
  return [
    { label: 'Live approvals', value: count(live), note: 'ERC-20 and Permit2' },
    {
      label: 'Unlimited',
      value: count(live.filter(({ unlimited }) => unlimited)),
      note: 'They cover later deposits too',
    },
    {
      label: 'High or critical',
      value: count(severe),
      note: 'To unknown spenders',
      tone: severe.length > 0 ? 'danger' : undefined,
    },
    {
      label: 'Largest exposure',
      value: usd(largest),
      note: unpriced > 0 ? `Besides ${unpriced} of unknown value` : complete ? 'To any one approval' : 'Of those found',
    },
  ];
}

function Audit({ audit, further }: { audit: ApprovalAudit; further: ReactNode }): ReactNode {
  const { account, approvals, complete, gaps, block } = audit;
  const [review, own] = [useReview(), useAccount() === account];
  const showRevoked = useSafetyField('revoked') === '1';
  const [keys, setKeys] = useState<string[]>([]);
  const [revocation, setRevocation] = useState<Revocation>();
  const live = approvals.filter(({ status }) => status === 'live');
  const chosen = live.filter((approval) => keys.includes(keyOf(approval))).slice(0, MOST_REVOKES);
  const rows = showRevoked ? approvals : live;

  const columns = approvalColumns(
    own
      ? {
          isChosen: (approval) => chosen.includes(approval),
          choose: (approval, on) =>
            setKeys(live.filter((each) => (each === approval ? on : chosen.includes(each))).map(keyOf)),
        }
      : undefined,
  );
  const revoke = (): void =>
    review({
      build: (sources, signer) => buildRevoke(sources, signer, chosen.map(toGrant)),
      onMined: (mined) => setRevocation({ approvals: chosen, block: mined }),
      onDone: () => setKeys([]),
    });
  return (
    <>
      <Facts facts={factsOf(live, complete)} />
      {!complete && (
        <Notice tone="caution" data-testid="audit-incomplete" className="border-b">
          <strong>This list may be incomplete.</strong> {gaps.join(' ')} {further}
        </Notice>
      )}
      {revocation && <ReadBack {...revocation} account={account} onClose={() => setRevocation(undefined)} />}
      <div className="flex flex-wrap items-center gap-x-1.5 gap-y-1 border-b px-3 py-1.5">
        <Checkbox
          checked={showRevoked}
          onChange={(on) => changeSafetyView({ revoked: on ? '1' : undefined })}
          className="mr-auto pr-3"
        >
          Show revoked and expired
        </Checkbox>
        {!own && live.length > 0 && (
          <span className="text-xs text-muted">Connect this account’s wallet to revoke.</span>
        )}
        {own && live.length > 0 && (
          <div className="flex gap-1.5">
            {live.some(isSevere) && (
              <Button size="sm" onClick={() => setKeys(live.filter(isSevere).map(keyOf))}>
                Select high risk
              </Button>
            )}
            <Button size="sm" onClick={() => setKeys(chosen.length > 0 ? [] : live.map(keyOf))}>
              {chosen.length > 0 ? 'Select none' : 'Select all'}
            </Button>
            <Button size="sm" variant="primary" disabled={chosen.length === 0} onClick={revoke}>
              {chosen.length === 0 ? 'Select to revoke' : `Revoke ${chosen.length}`}
            </Button>
          </div>
        )}
      </div>
      {rows.length > 0 ? (
        <Rows label="Approvals" columns={columns} rows={rows} rowKey={keyOf} />
      ) : (
        <Empty>{complete ? 'No live approvals.' : 'None was found in what could be searched.'}</Empty>
      )}
      <Footnote block={block}>
        Exposed is what the spender could take now. Approvals of NFTs, and permits that are signed but unused, are not
        listed.
      </Footnote>
    </>
  );
}

function Approvals({ account }: { account: Address }): ReactNode {
  const sources = useSources();
  const tokens = useAddedTokens(sources.network).tokens.map(({ address }) => address);
  const query = useQuery({
    queryKey: [...SAFETY_QUERIES, 'approvals', sources.network, account, tokens],
    queryFn({ client, queryKey }) {
      const earlier = client.getQueryData<ApprovalAudit>(queryKey)?.search;
      return auditApprovals(sources, { account, tokens, earlier, includeRevoked: true });
    },
    refetchInterval: POLL_MS,
  });
  const further = !query.data?.exhausted && (
    <button type="button" className="underline" disabled={query.isFetching} onClick={() => void query.refetch()}>
      {query.isFetching ? 'Searching…' : 'Search further back'}
    </button>
  );
  return (
    <ReadState what="approvals" source="node" reading={toReading(query)}>
      {(audit) => <Audit audit={audit} further={further} />}
    </ReadState>
  );
}

export const approvalsTab: AccountTab = { id: 'approvals', label: 'Approvals', AccountPanel: Approvals };
