import { clsx } from 'clsx';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { zeroAddress } from 'viem';
import { useNetwork } from '@/components/network/context';
import { Amount, UnlistedBadge } from '@/components/portfolio/cells';
import { Badge } from '@/components/ui/badge';
import { formatNumber, formatPercent, UNKNOWN } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { feeText } from '@/lib/links/chart-title';
import { hookPermissions } from '@/lib/pools/hooks';
import type { Both } from '@/lib/pools/liquidity';
import { withTokens, type ValuedPosition } from '@/lib/pools/positions/position';
import { rangeToNumbers } from '@/lib/pools/positions/range';
import { priceAtSqrtPrice } from '@/lib/pools/ticks';
import { RangeBar } from './range-bar';

export const dollars = (value: number | undefined): string =>
  value === undefined ? UNKNOWN : `$${formatNumber(value, 2)}`;

function Status({ position }: { position: ValuedPosition }): ReactNode {
  const { pool, liquidity, inRange } = position;
  if (liquidity === 0n) return <Badge>Empty</Badge>;
  if (inRange) return <Badge tone="accent">In range</Badge>;
  const { low, high } = rangeToNumbers(pool, position);
  const price = priceToNumber(priceAtSqrtPrice(pool, pool.sqrtPriceX96));
  const move = (price * price < low * high || high === Infinity ? low : high) / price - 1;
  return (
    <>
      <Badge tone="caution">Out of range</Badge>
      <span>
        Needs a {formatPercent(Math.abs(move), { decimals: 1 })} {move > 0 ? 'rise' : 'fall'}
      </span>
    </>
  );
}

interface SumProps {
  label: string;
  position: ValuedPosition;
  amounts: Both<bigint>;
  value: number | undefined;
  className?: string;
}

function Sum({ label, position, amounts, value, className }: SumProps): ReactNode {
  return (
    <dl data-testid={label} className={clsx('min-w-0 wrap-anywhere @4xl:text-right', className)}>
      <dt className="text-2xs text-muted">{label}</dt>
      <dd className="text-sm font-semibold" title={value === undefined ? 'A token has no known price.' : undefined}>
        {dollars(value)}
      </dd>
      {withTokens(position.pool, amounts).map(({ token, amount }) => (
        <dd key={token.address}>
          <Amount amount={amount} token={token} />
        </dd>
      ))}
    </dl>
  );
}

/** A row where there is room, and a card where there is not. `children` are its actions. */
export function PositionCard({ position, children }: { position: ValuedPosition; children?: ReactNode }): ReactNode {
  const { pool, id, liquidity } = position;
  const network = useNetwork();
  return (
    <div className="@container" data-testid={`position-v${pool.version}-${id}`}>
      <div className="grid grid-cols-2 items-center gap-x-6 gap-y-2 p-3 text-xs @4xl:grid-cols-[16rem_minmax(0,1fr)_9rem_9rem_12rem]">
        <div className="col-span-2 flex min-w-0 flex-col gap-1 @4xl:col-span-1">
          <div className="flex flex-wrap items-center gap-1.5">
            <Link
              href={`/pool/${network.id}/${pool.id}`}
              prefetch={false}
              className="py-0.5 text-sm font-semibold hover:underline"
            >
              <bdi>{pool.base.symbol}</bdi>-<bdi>{pool.quote.symbol}</bdi>
            </Link>
            <Badge>V{pool.version}</Badge>
            <Badge>{feeText(pool.fee)}</Badge>
            {pool.hooks !== zeroAddress && <Badge title={pool.hooks}>Hook</Badge>}
            <UnlistedBadge token={pool.base} />
            <UnlistedBadge token={pool.quote} />
          </div>
          <div className="flex flex-wrap items-center gap-1.5 text-2xs text-muted">
            <span>#{String(id)}</span>
            <Status position={position} />
          </div>
          {hookPermissions(pool.hooks).includes('change amounts when removing') && (
            <p className="text-2xs text-caution">Its hook may change what is paid out.</p>
          )}
        </div>
        <div className="col-span-2 @4xl:col-span-1">
          <RangeBar pool={pool} range={position} empty={liquidity === 0n} />
        </div>
        <Sum label="Value" position={position} amounts={position.amounts} value={position.value} />
        <Sum
          label="Unclaimed fees"
          position={position}
          amounts={position.fees}
          value={position.feesValue}
          className="text-right"
        />
        <div className="col-span-2 flex gap-1.5 empty:hidden @4xl:col-span-1 @4xl:justify-end">{children}</div>
      </div>
    </div>
  );
}
