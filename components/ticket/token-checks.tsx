import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { VerdictLabel } from '@/components/safety/token/verdict';
import { Spinner } from '@/components/ui/panel-state';
import { describeError } from '@/lib/errors';
import type { Market, Token } from '@/lib/networks/types';
import { tokenQuery, unlistedTokens } from './token-query';

const POLL_MS = 120_000;

function TokenCheckLine({ market, token }: { market: Market; token: Token }): ReactNode {
  const { data, error } = useQuery({ ...tokenQuery(useSources(), market, token), refetchInterval: POLL_MS });
  // An earlier all-clear is not shown once the check fails. An earlier warning is.
  const check = error && data?.verdict === 'safe' ? undefined : data;
  const why = check?.verdict === 'safe' ? 'A simulated buy and sale found nothing wrong.' : check?.reasons[0]?.text;
  return (
    <div role="status" data-testid="token-check" className="shrink-0 border-b px-3 py-1.5 text-xs">
      <p className="flex items-center gap-2">
        {check ? (
          <VerdictLabel verdict={check.verdict} />
        ) : error ? (
          <strong className="text-caution">Not checked</strong>
        ) : (
          <Spinner size={14} />
        )}
        <span className="min-w-0 flex-1 truncate text-muted">
          {!check && !error && 'Checking '}
          <bdi>{token.symbol}</bdi>, unlisted
        </span>
        <Link
          href={`/safety/${market.network.id}?tab=token&token=${token.address}`}
          prefetch={false}
          className="py-1 text-accent underline"
        >
          Details
        </Link>
      </p>
      <p className="line-clamp-3 min-h-8 wrap-anywhere">{why ?? (error && describeError(error))}</p>
    </div>
  );
}

export default function TokenChecks({ market }: { market: Market }): ReactNode {
  return unlistedTokens(market).map((token) => <TokenCheckLine key={token.address} market={market} token={token} />);
}
