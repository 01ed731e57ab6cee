'use client';

import { Search } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { useEffect, useState, type ReactNode } from 'react';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { NewPools } from './new-pools';
import { PoolList } from './pool-list';
import { useRememberedSources } from './use-reads';

const TYPING_PAUSE_MS = 350;

function showSearch(text: string): void {
  const query = text.trim() ? `?${new URLSearchParams({ q: text.trim() })}` : '';
  if (query !== location.search) history.replaceState(null, '', location.pathname + query);
}

export function PoolsPage(): ReactNode {
  const sources = useRememberedSources();
  const { network } = sources;
  const search = useSearchParams().get('q') ?? '';
  const [typed, setTyped] = useState(search);
  const [followed, setFollowed] = useState(search);
  // A link may change the address too.
  if (search !== followed) {
    setFollowed(search);
    if (search !== typed.trim()) setTyped(search);
  }
  useEffect(() => {
    const timer = setTimeout(() => showSearch(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  function choose(text: string): void {
    setTyped(text);
    showSearch(text);
  }

  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto bg-page">
      <div className="mx-auto flex min-h-full max-w-7xl flex-col bg-panel xl:border-x">
        <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3 border-b p-3">
          <div className="self-center">
            <h1 className="text-lg font-semibold">Pools</h1>
            <p className="text-xs text-muted">Uniswap V2, V3 and V4 on {network.name}</p>
          </div>
          <form
            role="search"
            className="flex flex-wrap items-end gap-x-3 gap-y-2 max-md:w-full"
            onSubmit={(event) => {
              event.preventDefault();
              showSearch(typed);
            }}
          >
            <Field
              label="Token, pair or pool"
              type="search"
              placeholder="WETH/USDC, a symbol or an address"
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
              suffix={<Search aria-hidden size={14} />}
              className="w-full md:w-94"
            />
            <div role="group" aria-label="Listed tokens" className="flex flex-wrap gap-0.5 pb-1 md:order-first">
              {['', ...network.tokens.map(({ symbol }) => symbol)].map((symbol) => (
                <Button
                  key={symbol}
                  size="sm"
                  variant="ghost"
                  aria-pressed={symbol.toLowerCase() === search.toLowerCase()}
                  onClick={() => choose(symbol)}
                >
                  {symbol || 'All'}
                </Button>
              ))}
            </div>
          </form>
        </div>
        <div className="grid flex-1 grid-cols-1 max-lg:content-start lg:grid-cols-[minmax(0,1fr)_25rem]">
          <section aria-label="Pools by value locked" className="flex min-w-0 flex-col">
            <Boundary what="the pools">
              <PoolList sources={sources} search={search} />
            </Boundary>
          </section>
          <section aria-label="New pools" className="flex min-w-0 flex-col max-lg:border-t lg:border-l">
            <Boundary what="the new pools">
              <NewPools sources={sources} />
            </Boundary>
          </section>
        </div>
      </div>
    </div>
  );
}
