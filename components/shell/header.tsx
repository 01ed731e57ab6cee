import { Menu, Moon, Search, Sun } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AlertsHost } from '@/components/alerts/alerts-host';
import { useConfig, useNetwork } from '@/components/network/context';
import { useNavigate } from '@/components/network/use-navigate';
import { usePath } from '@/components/network/use-path';
import { openPalette } from '@/components/palette/commands';
import { Button, IconButton } from '@/components/ui/button';
import { Select } from '@/components/ui/select';
import { WalletButton } from '@/components/wallet/wallet-button';
import { defaultMarketPath, findNetwork } from '@/lib/networks/markets';
import { pathOnNetwork, SECTIONS } from './sections';
import { toggleTheme, useAppearance } from './use-appearance';

function Logo(): ReactNode {
  return (
    <svg aria-hidden viewBox="3 3 18 18" width={20} fill="none" strokeWidth={2.2} strokeLinecap="round">
      <path d="M5 7.5h14" className="stroke-ink" />
      <path d="M5 15c2.3-3.5 4.7-3.5 7 0s4.7 3.5 7 0" className="stroke-accent" />
    </svg>
  );
}

export function Header(): ReactNode {
  const config = useConfig();
  const network = useNetwork();
  const { section } = usePath();
  const navigate = useNavigate();
  const dark = useAppearance().theme === 'dark';
  return (
    <header className="flex h-11 shrink-0 items-center gap-1 border-b bg-page px-2 pointer-coarse:h-13">
      <a href="#main" className="sr-only bg-raised focus:not-sr-only focus:px-2">
        Skip to content
      </a>
      <IconButton
        icon={Menu}
        label="Pages, markets and actions"
        onClick={() => openPalette('all')}
        className="md:hidden"
      />
      <Link
        href={defaultMarketPath(network)}
        prefetch={false}
        className="flex h-full items-center gap-2 px-1.5 md:mr-3"
      >
        <Logo />
        <span className="text-[15px] font-semibold tracking-tight max-sm:sr-only">Tidemark</span>
      </Link>
      <nav aria-label="Pages" className="flex h-full max-md:hidden">
        {SECTIONS.map(({ label, prefixes, path }) => (
          <Link
            key={label}
            href={path(network)}
            prefetch={false}
            aria-current={prefixes.includes(section ?? '') ? 'page' : undefined}
            className="flex items-center px-3 font-medium text-muted hover:text-ink aria-[current]:text-ink"
          >
            {label}
          </Link>
        ))}
      </nav>
      <span className="flex-1" />
      <Button
        variant="ghost"
        size="sm"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => openPalette('all')}
        className="max-md:hidden"
      >
        <Search aria-hidden size={14} />
        Search
        <kbd className="rounded-sm border px-1 font-sans text-2xs">
          {navigator.userAgent.includes('Mac') ? '⌘K' : 'Ctrl K'}
        </kbd>
      </Button>
      <AlertsHost />
      <IconButton
        icon={dark ? Sun : Moon}
        label={`Switch to the ${dark ? 'light' : 'dark'} theme`}
        onClick={toggleTheme}
        className="max-sm:hidden"
      />
      <Select
        label="Network"
        value={network.id}
        options={Object.values(config.networks).map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(id) => navigate(pathOnNetwork(section, findNetwork(config, id)))}
        className="mr-1 min-w-0"
      />
      <WalletButton />
    </header>
  );
}
