import Link from 'next/link';
import type { ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { TokenName } from '@/components/portfolio/cells';
import { Rows } from '@/components/portfolio/rows';
import { usd } from '@/components/risk/cells';
import { Badge } from '@/components/ui/badge';
import { Figures, type Figure } from '@/components/ui/figures';
import type { Column } from '@/components/ui/table';
import { UNKNOWN, shortAddress } from '@/lib/amounts/format';
import { bookMarket, marketPath } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import type { TokenCheck, TokenMarket, TradeTest } from '@/lib/safety/tokens/types';
import {
  HIGHEST_TAX,
  percentText,
  sellableShareOf,
  sellTaxOf,
  tradeOn,
  VENUE_NAMES,
} from '@/lib/safety/tokens/verdict';
import { countText } from '@/lib/transactions/text';
import { Facts, Footnote, Heading, Party, type Fact } from '../parts';
import { Reasons, VerdictLabel } from './verdict';

const percentOrUnknown = (fraction?: number): string => (fraction === undefined ? UNKNOWN : percentText(fraction));

function factsOf({ buyTax, sellTax, sellableShare, honeypot, liquidity, markets }: TokenCheck): Fact[] {
  const tax = (label: string, value?: number): Fact => ({
    label,
    value: percentOrUnknown(value),
    note: value === undefined ? 'Not measured' : 'The worst of its markets',
    tone: !value ? undefined : value > HIGHEST_TAX ? 'danger' : 'caution',
  });
  return [
    {
      label: 'Largest share sold',
      value: percentOrUnknown(sellableShare),
      note: honeypot === undefined ? 'It may be a honeypot' : honeypot ? 'It is a honeypot' : 'Not a honeypot',
      tone: honeypot ? 'danger' : (sellableShare ?? 1) < 1 ? 'caution' : undefined,
    },
    tax('Buy tax', buyTax),
    tax('Sell tax', sellTax),
    { label: 'Liquidity', value: usd(liquidity), note: `For sellers, in ${countText(markets.length, 'market')}` },
  ];
}

function checksOf({ hasCode, erc20, listed, hints, behaviour }: TokenCheck): Figure[] {
  const basics = [
    { label: 'Code', value: hasCode ? 'Present' : 'None', caution: !hasCode },
    { label: 'ERC-20 reads', value: erc20 ? 'Answered' : 'Not answered', caution: !erc20 },
    { label: 'Token list', value: listed ? 'Listed' : 'Not listed' },
  ];
  if (!erc20) return basics;
  const sign = (label: string, seen: boolean): Figure => ({
    label,
    value: seen ? 'Signs found' : 'No sign',
    caution: seen,
  });
  const { transferFailure, transferTax } = behaviour ?? {};
  const transfer = transferFailure ? 'Refused' : transferTax ? `Loses ${percentText(transferTax)}` : 'Arrives whole';
  return [
    ...basics,
    { label: 'Plain transfer', value: behaviour ? transfer : 'Untested', caution: transferTax !== 0 },
    sign('Pausing', hints.pausable),
    sign('Blocklist', hints.blocklist),
    sign('Replaceable code', hints.upgradeable),
  ];
}

function marketColumns(network: Network, token: Token, trades: TradeTest[]): Column<TokenMarket>[] {
  const measured = (header: string, figure: (trade: TradeTest) => number | undefined): Column<TokenMarket> => ({
    header,
    end: true,
    cell(market) {
      const trade = tradeOn(trades, market);
      return percentOrUnknown(trade && figure(trade));
    },
  });
  function method(market: TokenMarket): string {
    const trade = tradeOn(trades, market);
    if (!trade?.later) return 'Not tested';
    if (!trade.swapped) return 'Transfers only';
    return trade.bought === undefined ? 'Sale only' : 'Buy and sale';
  }
  const pathOf = ({ venue, id, quote }: TokenMarket): string =>
    venue === 'book' ? marketPath(bookMarket(network, token, quote)) : `/pool/${network.id}/${id}`;
  return [
    {
      header: 'Market',
      cell: (market) => (
        <>
          <Link href={pathOf(market)} prefetch={false} className="py-1.5 font-medium underline hover:text-accent">
            {VENUE_NAMES[market.venue]} · {market.quote.symbol}
          </Link>
          {market.venue !== 'book' && <span className="ml-2 text-2xs text-muted">{shortAddress(market.id)}</span>}
        </>
      ),
    },
    { header: 'Liquidity', end: true, cell: ({ liquidity }) => usd(liquidity) },
    measured('Buy tax', ({ buyTax }) => buyTax),
    measured('Sell tax', sellTaxOf),
    measured('Largest share sold', sellableShareOf),
    { header: 'Simulated', end: true, cell: (market) => <span className="text-muted">{method(market)}</span> },
  ];
}

export function TokenReport({ check }: { check: TokenCheck }): ReactNode {
  const network = useNetwork();
  const { address, token, verdict, complete, reasons, markets, trades, block } = check;
  return (
    <section aria-label="Token check">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 border-b p-3">
        <div className="min-w-0">
          <h2 className="text-[15px]">{token ? <TokenName token={token} /> : 'Not a token'}</h2>
          <p className="text-xs text-muted select-all">
            <Party address={address} full />
          </p>
        </div>
        <p role="status" className="flex items-center gap-2 text-lg">
          <VerdictLabel verdict={verdict} size={20} />
          {!complete && <Badge tone="caution">Incomplete</Badge>}
        </p>
      </div>
      {token && <Facts facts={factsOf(check)} />}
      <div className="grid md:grid-cols-[1fr_20rem]">
        <div className="min-w-0 max-md:border-b md:border-r">
          <Heading>Reasons</Heading>
          <Reasons reasons={reasons} />
        </div>
        <div>
          <Heading>Checks</Heading>
          <Figures figures={checksOf(check)} className="px-3 pb-3" />
        </div>
      </div>
      {token && markets.length > 0 && (
        <div className="border-t">
          <Rows
            label="Markets"
            columns={marketColumns(network, token, trades)}
            rows={markets}
            rowKey={({ id, quote }) => id + quote.address}
          />
        </div>
      )}
      <Footnote block={block}>
        A dash is not measured. Safe means that these tests found nothing: an owner can still change the rules later, or
        take the liquidity away.
      </Footnote>
    </section>
  );
}
