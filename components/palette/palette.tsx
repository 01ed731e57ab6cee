import { Command as Menu } from 'cmdk';
import { Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isAddress } from 'viem';
import { alertsPath, newAlert } from '@/components/alerts/new-alert';
import { useStore } from '@/components/hooks/use-store';
import { MarketName } from '@/components/market/market-name';
import { useConfig, useNetwork } from '@/components/network/context';
import { useNavigate } from '@/components/network/use-navigate';
import { usePath } from '@/components/network/use-path';
import { pathOnNetwork, SECTIONS } from '@/components/shell/sections';
import { toggleTheme } from '@/components/shell/use-appearance';
import { Dialog } from '@/components/ui/dialog';
import { shortAddress } from '@/lib/amounts/format';
import { venueOf } from '@/lib/links/chart-title';
import { defaultView } from '@/lib/links/chart-view';
import { formatChartLink, parseChartLink } from '@/lib/links/chart-link';
import { bookMarket, listedMarkets, listedToken, marketPath } from '@/lib/networks/markets';
import type { Market, Network } from '@/lib/networks/types';
import { savedTokens } from '@/lib/storage/tokens';
import { offeredCommands, type Command, type PaletteScope } from './commands';

interface Entry extends Command {
  /** Shown in place of the label, which is still what is searched. */
  content?: ReactNode;
}

/** How the chart is set up carries over to another market. What belongs to this market's prices does not. */
function carriedQuery({ blockTime }: Network): string {
  const { view } = parseChartLink(location.search, blockTime);
  const query = formatChartLink({ ...view, levels: [], trends: [], range: undefined, pin: undefined, inverted: false });
  return query === formatChartLink(defaultView(blockTime)) ? '' : query;
}

function useGroups(scope: PaletteScope, search: string): [string, Entry[]][] {
  const config = useConfig();
  const network = useNetwork();
  const { section } = usePath();
  const navigate = useNavigate();
  const added = useStore(savedTokens)[network.id] ?? [];
  const go = (label: string, path: string): Entry => ({ label, run: () => navigate(path) });
  const open = (market: Market): Entry => ({
    label: `${market.base.symbol}-${market.quote.symbol} ${venueOf(market)} ${market.base.name ?? ''} ${market.id}`,
    content: (
      <>
        <MarketName market={market} />
        <span className="ml-auto shrink-0 text-xs text-muted">{venueOf(market)}</span>
      </>
    ),
    run: () => navigate(marketPath(market) + carriedQuery(network)),
  });
  const quote = network.book && network.bookMarkets[0] && listedToken(network, network.bookMarkets[0].quote);
  const own = quote ? added.map((token) => bookMarket(network, { ...token, unlisted: true }, quote)) : [];
  const markets = [...listedMarkets(network), ...own].map(open);

  if (isAddress(search, { strict: false })) {
    const short = shortAddress(search);
    const byAddress = [
      ...(quote
        ? [go(`Open token ${short} against ${quote.symbol}`, `/trade/${network.id}/${search}-${quote.symbol}`)]
        : []),
      go(`Open pool ${short}`, `/pool/${network.id}/${search}`),
      go(`View account ${short}`, `/portfolio/${network.id}?account=${search}`),
    ];
    return [['Address', byAddress]];
  }
  if (/^0x[\da-f]{64}$/i.test(search)) {
    return [['V4 pool id', [go(`Open pool ${shortAddress(search)}`, `/pool/${network.id}/${search}`)]]];
  }
  const others = Object.values(config.networks).filter(({ id }) => id !== network.id);
  const groups: [string, Entry[]][] = [
    ['Pages', SECTIONS.map(({ label, path }) => go(label, path(network)))],
    ['Markets', markets],
    ...offeredCommands,
    ['Alerts', [{ label: 'New alert', run: () => newAlert.set({}) }, go('Show alerts', alertsPath(network.id))]],
    ['Networks', others.map((other) => go(`Switch to ${other.name}`, pathOnNetwork(section, other)))],
    ['Appearance', [{ label: 'Switch between the dark and light themes', run: toggleTheme }]],
  ];
  const words = search.toLowerCase().split(/[\s/-]+/);
  const matches = ({ label }: Entry): boolean => words.every((word) => label.toLowerCase().includes(word));
  return groups
    .filter(([heading]) => scope === 'all' || heading === 'Markets')
    .map(([heading, entries]): [string, Entry[]] => [heading, entries.filter(matches)])
    .filter(([, entries]) => entries.length > 0);
}

export default function Palette({ scope, onClose }: { scope: PaletteScope; onClose: () => void }): ReactNode {
  const [search, setSearch] = useState('');
  const groups = useGroups(scope, search.trim());
  const title = scope === 'all' ? 'Go to or do anything' : 'Choose a market';
  return (
    <Dialog title={title} onClose={onClose} flush>
      <Menu label={title} shouldFilter={false} vimBindings={false} loop>
        <div className="flex items-center gap-2 border-b px-4">
          <Search aria-hidden size={15} className="text-muted" />
          <Menu.Input
            value={search}
            onValueChange={setSearch}
            placeholder="Search, or paste a token's or pool's address"
            className="h-11 flex-1 outline-none placeholder:text-muted pointer-coarse:text-base"
          />
        </div>
        {groups.length === 0 && (
          <p role="status" className="p-6 text-center text-muted">
            Nothing matches. A token that is not listed opens by its address.
          </p>
        )}
        <Menu.List hidden={groups.length === 0} className="max-h-[min(26rem,60dvh)] overflow-y-auto p-1.5">
          {groups.map(([heading, entries]) => (
            <Menu.Group
              key={heading}
              heading={<span className="block px-2.5 pt-2 pb-1 text-2xs text-muted">{heading}</span>}
            >
              {entries.map(({ label, content, run }) => (
                <Menu.Item
                  key={label}
                  value={label}
                  onSelect={() => {
                    onClose();
                    run();
                  }}
                  className="flex h-9 cursor-pointer items-center gap-2 rounded px-2.5 aria-selected:bg-raised pointer-coarse:h-11"
                >
                  {content ?? label}
                </Menu.Item>
              ))}
            </Menu.Group>
          ))}
        </Menu.List>
      </Menu>
    </Dialog>
  );
}
