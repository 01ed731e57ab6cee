import type { ReactNode } from 'react';
import { zeroAddress } from 'viem';
import { Figures, type Figure } from '@/components/ui/figures';
import { Notice } from '@/components/ui/notice';
import { LivePanel } from '@/components/ui/panel-state';
import { formatCompact, formatNumber, formatPercent, formatPrice, shortAddress, UNKNOWN } from '@/lib/amounts/format';
import { amountToNumber, priceToNumber } from '@/lib/amounts/price';
import { feeText } from '@/lib/links/chart-title';
import type { Pool, Token } from '@/lib/networks/types';
import { changesAmounts, hookPermissions } from '@/lib/pools/hooks';
import { DYNAMIC_FEE } from '@/lib/pools/pool';
import { getPool, type PoolSummary } from '@/lib/pools/summary';
import type { Sources } from '@/lib/sources/sources';
import { formatDollars, Unavailable } from './cells';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 12;

const inToken = (text: string, { symbol }: Token): ReactNode => (
  <>
    {text} <bdi className="text-muted">{symbol}</bdi>
  </>
);

function feeOf({ pool, swapFee }: PoolSummary): string {
  if (!swapFee) return 'Set by the hook';
  const rates = [...new Set(swapFee)].map(feeText).join(' or ');
  return pool.fee === DYNAMIC_FEE ? `${rates} for now` : rates;
}

function figuresOf(summary: PoolSummary): Figure[] {
  const { pool, base, quote, holdings, baseIsToken0, liquidity, tick, day } = summary;
  const price = summary.price && priceToNumber(summary.price);
  const held = (token: Token, amount?: bigint): ReactNode =>
    inToken(formatCompact(amount === undefined ? amount : amountToNumber(amount, token.decimals)), token);
  const [heldBase, heldQuote] = baseIsToken0 ? holdings : [holdings[1], holdings[0]];
  const ofDay = (text: string): Omit<Figure, 'label'> =>
    day ? { value: text } : { value: 'Unavailable', caution: true };
  const ticks = pool.version === 2 ? 'None in V2' : `${formatNumber(tick, 0)}, spaced by ${pool.tickSpacing}`;
  return [
    { label: `1 ${base.symbol}`, value: inToken(formatPrice(price), quote) },
    { label: `1 ${quote.symbol}`, value: inToken(formatPrice(price && 1 / price), base) },
    { label: 'Fee', value: feeOf(summary) },
    { label: 'Tick', value: price ? ticks : UNKNOWN },
    {
      label: 'Liquidity in range',
      value: <span title={String(liquidity)}>{liquidity > 0n ? Number(liquidity).toExponential(3) : 0}</span>,
    },
    {
      label: 'Holds',
      value: (
        <>
          {held(base, heldBase)} + {held(quote, heldQuote)}
        </>
      ),
    },
    {
      label: base.unlisted ? 'Value locked, listed token only' : 'Value locked',
      value: formatDollars(summary.valueLocked),
    },
    { label: '24h volume', ...ofDay(formatDollars(day?.volume)) },
    { label: '24h fees to providers', ...ofDay(formatDollars(day?.fees)) },
    { label: 'Fee yield, yearly', ...ofDay(formatPercent(day?.feeYield)) },
  ];
}

function Hook({ pool: { hooks } }: { pool: Pool }): ReactNode {
  if (hooks === zeroAddress) return <Figures figures={[{ label: 'Hook', value: 'None' }]} />;
  return (
    <div data-testid="hook">
      <Figures figures={[{ label: 'Hook', value: <span title={hooks}>{shortAddress(hooks)}</span> }]} />
      <p className="text-right text-2xs text-muted">{hookPermissions(hooks).join(', ') || 'It only sets the fee.'}</p>
    </div>
  );
}

export function PoolFigures({ sources, pool }: { sources: Sources; pool: Pool }): ReactNode {
  const { live } = useReading(['figures', pool.id], REFRESH_SECONDS, () => getPool(sources, pool));
  return (
    <LivePanel live={live} what="the pool’s figures">
      {(summary) => (
        <>
          <div data-testid="pool-figures" data-block={summary.block} className="flex flex-col gap-1.5 px-3 py-2.5">
            <Figures figures={figuresOf(summary)} />
            {pool.version === 4 && <Hook pool={pool} />}
          </div>
          {changesAmounts(pool.hooks) && (
            <Notice tone="caution">
              Its hook can change what a swap or a withdrawal gives. These figures leave that out.
            </Notice>
          )}
          <Unavailable reasons={summary.unavailable} missing="No history." />
        </>
      )}
    </LivePanel>
  );
}
