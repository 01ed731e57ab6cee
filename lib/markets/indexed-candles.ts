import { bucketOf } from '@/lib/analytics/candles';
import type { Candle } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import type { Header } from '@/lib/sources/headers';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import type { TradeSource } from '@/lib/sources/trade-source';
import type { TradeFeed } from './types';

/** `TradeFeed.loadCandles`, for the buckets that had ended by the final block `base`. */
export async function readIndexedCandles(
  { headers }: Sources,
  source: TradeSource,
  base: Header,
  { seconds, before, count }: Parameters<TradeFeed['loadCandles']>[0],
): ReturnType<TradeFeed['loadCandles']> {
  const { subgraph } = source;
  if (!subgraph?.isWorthAsking()) {
    const advice = subgraph?.status.get().reason ?? 'Add one in Settings.';
    throw new TidemarkError('SUBGRAPH_UNAVAILABLE', `Older candles need a subgraph. ${advice}`);
  }
  const asked = Math.min(Math.ceil(before / seconds) * seconds, bucketOf(base.time, seconds));
  // One more shows whether there are more, and another makes up for a bucket that a lagging subgraph has not finished.
  let page = await source.readCandles(subgraph, { seconds, before: asked, count: Math.min(count + 2, PAGE_SIZE) });
  const indexed = page.block.number < base.number ? await headers.read(page.block.number) : base;
  const until = Math.min(asked, bucketOf(indexed.time, seconds));

  const candles: Candle[] = page.rows.filter(({ time }) => time < until);
  while (page.next && candles.length <= count) {
    page = await page.next();
    candles.push(...page.rows);
  }
  return { candles: candles.slice(0, count).reverse(), until, more: candles.length > count };
}
