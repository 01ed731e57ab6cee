import { useState, type ReactNode } from 'react';
import { AddLiquidityButton } from '@/components/liquidity/add-button';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { PricePlot } from '@/components/ui/price-plot';
import { Segmented } from '@/components/ui/segmented';
import { formatCompact, formatNumber, formatPercent, formatPrice } from '@/lib/amounts/format';
import { amountToNumber, priceToNumber } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import type { Pool, PoolMarket, Token } from '@/lib/networks/types';
import { getLiquidityProfile, type LiquidityProfile } from '@/lib/pools/liquidity-profile';
import type { Sources } from '@/lib/sources/sources';
import { Heading } from './cells';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 6;
/** In ticks each side. */
const REACHES = [
  { value: '300', label: '±3%' },
  { value: '1000', label: '±10%' },
  { value: '4000', label: 'Wide' },
];
const TICK = Math.log(1.0001);

const amountText = (amount: bigint, { decimals, symbol }: Token): string =>
  `${formatCompact(amountToNumber(amount, decimals))} ${symbol}`;

function Chart({ profile, reach }: { profile: LiquidityProfile; reach: number }): ReactNode {
  const { base, quote, baseIsToken0, bands, buy, sell } = profile;
  const [pointer, setPointer] = useState<number>();
  const price = priceToNumber(profile.price);

  // Positions run from 0 to 100 across the chart, evenly in ticks, with the price at 50 and rising to the right.
  const scale = (baseIsToken0 ? 50 : -50) / reach;
  const xOfTick = (tick: number): number => Math.min(100, Math.max(0, 50 + (tick - profile.tick - 0.5) * scale));
  const ratioAt = (x: number): number => Math.exp((TICK * reach * (x - 50)) / 50);
  const xOfRatio = (ratio: number): number => 50 + (50 * Math.log(ratio)) / TICK / reach;
  const steps = bands
    .map(({ tickLower, tickUpper, liquidity }) => {
      const ends = [xOfTick(tickLower), xOfTick(tickUpper)];
      return { from: Math.min(...ends), to: Math.max(...ends), liquidity: Number(liquidity) };
    })
    .sort((a, b) => a.from - b.from);
  const top = 1.12 * Math.max(...steps.map(({ liquidity }) => liquidity));
  if (top === 0) return <Empty>There is no liquidity near the price.</Empty>;

  const outline = (left: number, right: number): string =>
    steps
      .filter(({ from, to }) => to > left && from < right)
      .map(
        ({ from, to, liquidity }) =>
          `${Math.max(from, left)},${100 - (100 * liquidity) / top} ${Math.min(to, right)},${100 - (100 * liquidity) / top}`,
      )
      .join(' ');
  const moves = {
    sell: `Selling ${amountText(sell.paid, base)} moves the price −2%`,
    buy: `Buying with ${amountText(buy.paid, quote)} moves it +2%`,
  };
  const pointed = pointer === undefined ? undefined : steps.find(({ to }) => to >= pointer);

  return (
    <div className="flex min-h-52 flex-1 flex-col gap-1.5 px-3 pb-2 text-xs">
      <dl data-testid="depth" className="flex justify-between gap-3">
        <div>
          <dt className="text-2xs text-muted">To move it −2%, sell</dt>
          <dd className="text-up">{amountText(sell.paid, base)}</dd>
        </div>
        <div className="text-right">
          <dt className="text-2xs text-muted">To move it +2%, pay</dt>
          <dd className="text-down">{amountText(buy.paid, quote)}</dd>
        </div>
      </dl>
      {!profile.swapFee && <p className="text-2xs text-caution">The hook sets the fee, which these sizes leave out.</p>}
      <PricePlot
        label={`Liquidity from ${formatPrice(price * ratioAt(0))} to ${formatPrice(price * ratioAt(100))}. ${moves.sell}. ${moves.buy}.`}
        pointer={pointer}
        onPointer={setPointer}
      >
        <polygon points={`0,100 ${outline(0, 50)} 50,100`} className="fill-up/12" />
        <polygon points={`50,100 ${outline(50, 100)} 100,100`} className="fill-down/12" />
        <polygon points={`${xOfRatio(0.98)},100 ${outline(xOfRatio(0.98), 50)} 50,100`} className="fill-up/25" />
        <polygon points={`50,100 ${outline(50, xOfRatio(1.02))} ${xOfRatio(1.02)},100`} className="fill-down/25" />
        <polyline points={outline(0, 50)} className="stroke-up" />
        <polyline points={outline(50, 100)} className="stroke-down" />
      </PricePlot>
      {pointer !== undefined && pointed ? (
        <p className="truncate text-center text-2xs">
          {formatPrice(price * ratioAt(pointer))}
          <span className="text-muted">
            {' '}
            {formatPercent(ratioAt(pointer) - 1, { signed: true })} · tick{' '}
            {formatNumber(Math.round(profile.tick + (pointer - 50) / scale), 0)} · liquidity{' '}
          </span>
          {pointed.liquidity.toExponential(3)}
        </p>
      ) : (
        <p className="flex justify-between text-2xs text-muted">
          {[0, 50, 100].map((x) => (
            <span key={x} className={x === 50 ? 'text-ink' : undefined}>
              {formatPrice(price * ratioAt(x))}
            </span>
          ))}
        </p>
      )}
    </div>
  );
}

export function LiquidityPanel({
  sources,
  pool,
  market,
}: {
  sources: Sources;
  pool: Pool;
  market: PoolMarket;
}): ReactNode {
  const [reach, setReach] = useState('1000');
  const { live, error } = useReading(['liquidity', pool.id, reach], REFRESH_SECONDS, () =>
    getLiquidityProfile(sources, pool, Number(reach)),
  );
  const controls = (
    <div className="flex items-center gap-2 py-1">
      <Segmented label="Price range" look="quiet" value={reach} options={REACHES} onChange={setReach} />
      <AddLiquidityButton pool={market} />
    </div>
  );
  return (
    <>
      <Heading aside={controls}>Liquidity by price</Heading>
      {error instanceof TidemarkError && error.code === 'INSUFFICIENT_LIQUIDITY' ? (
        <Empty>{error.message}</Empty>
      ) : (
        <LivePanel live={live} what="the pool’s liquidity">
          {(profile) => <Chart profile={profile} reach={Number(reach)} />}
        </LivePanel>
      )}
    </>
  );
}
