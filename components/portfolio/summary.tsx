import type { ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { Tile, Tiles } from '@/components/ui/tiles';
import { formatNumber, UNKNOWN } from '@/lib/amounts/format';
import { sum } from '@/lib/amounts/search';
import { listedBookMarkets } from '@/lib/networks/markets';
import { countText } from '@/lib/transactions/text';
import { Amount } from './cells';
import { usePortfolio } from './context';
import { useLagWarning } from './read-state';
import type { Reading } from './reading';

const whyUnknown = ({ error }: Reading<unknown>): string => (error ? 'Could not be read' : 'Loading…');
const blockText = (block: number): string => `block\u00a0${formatNumber(block, 0)}`;

/** Profits in different tokens cannot be added, so these cover the markets of the network's main quote token. */
export function Summary(): ReactNode {
  const { network, bookSubgraph } = useSources();
  const { positions, openOrders } = usePortfolio();
  const lagging = useLagWarning(positions.data?.block) !== undefined;
  const quote = listedBookMarkets(network)[0]?.quote;
  if (!quote) return null;

  // Anyone can set an unlisted token's last price, and with it a profit of any size.
  const counted = positions.data?.rows.filter(
    ({ market }) => market.quote.address === quote.address && !market.base.unlisted,
  );
  const note = positions.data
    ? `Listed ${quote.symbol} markets, ${blockText(positions.data.block)}`
    : bookSubgraph
      ? whyUnknown(positions)
      : 'Needs a subgraph';
  const total = (label: string, field: 'unrealisedProfit' | 'realisedProfit' | 'quoteVolume'): ReactNode => (
    <Tile label={label} note={note} doubtful={lagging || Boolean(positions.error)}>
      <Amount
        signed={field !== 'quoteVolume'}
        places={2}
        amount={counted && sum(counted.map((row) => row[field]))}
        token={quote}
      />
    </Tile>
  );
  const orders = openOrders.data?.rows;
  const markets = new Set(orders?.map(({ market }) => market.id)).size;
  return (
    <Tiles>
      {total('Unrealised profit', 'unrealisedProfit')}
      {total('Realised profit', 'realisedProfit')}
      {total('Volume traded', 'quoteVolume')}
      <Tile
        label="Open orders"
        note={
          openOrders.data
            ? `${markets ? `In ${countText(markets, 'market')},` : 'At'} ${blockText(openOrders.data.block)}`
            : whyUnknown(openOrders)
        }
        doubtful={Boolean(openOrders.error)}
      >
        {orders ? formatNumber(orders.length, 0) : <span className="text-muted">{UNKNOWN}</span>}
      </Tile>
    </Tiles>
  );
}
