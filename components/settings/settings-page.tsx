'use client';

import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useNetwork } from '@/components/network/context';
import { servedConfig } from '@/components/network/load-config';
import { Button } from '@/components/ui/button';
import { Select } from '@/components/ui/select';
import { describeError } from '@/lib/errors';
import { findNetwork } from '@/lib/networks/markets';
import { savedEndpoints } from '@/lib/storage/endpoints';
import { clearHistoryCache } from '@/lib/storage/history-cache';
import { AddedTokens } from './added-tokens';
import { Appearance } from './appearance';
import { Endpoints } from './endpoints';
import { Section } from './section';

function HistoryCache(): ReactNode {
  const { mutate, isSuccess, error } = useMutation({ mutationFn: clearHistoryCache });
  return (
    <div className="flex flex-wrap items-center gap-3">
      <Button onClick={() => mutate()}>Clear the history cache</Button>
      <p role="status" className="text-xs text-muted">
        {isSuccess && 'Cleared. Charts will read their history again.'}
        {error && <span className="text-danger">It could not be cleared. {describeError(error)}</span>}
      </p>
    </div>
  );
}

function About(): ReactNode {
  return (
    <div className="flex flex-col gap-2 text-xs text-muted">
      <p>
        Tidemark is a trading terminal for Rubicon’s order book and Uniswap’s pools. It holds no keys and no funds: your
        own wallet signs every transaction. It is free software, under the MIT licence.
      </p>
      <p>
        Charts are drawn with TradingView Lightweight Charts™. Copyright (c) 2025 TradingView, Inc.{' '}
        <a href="https://www.tradingview.com/" target="_blank" rel="noreferrer" className="text-accent underline">
          https://www.tradingview.com/
        </a>
      </p>
    </div>
  );
}

export function SettingsPage(): ReactNode {
  const [config, custom] = [useStore(servedConfig).data, useStore(savedEndpoints)];
  // Choosing a network here does not connect to it, as the header's menu would.
  const [networkId, setNetworkId] = useState(useNetwork().id);
  if (!config) return null;
  const served = findNetwork(config, networkId);
  const networks = Object.values(config.networks).map(({ id, name }) => ({
    value: id,
    label: custom[id] ? `${name} (customised)` : name,
  }));
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto bg-page">
      <div className="mx-auto min-h-full max-w-4xl bg-panel lg:border-x">
        <div className="px-3 py-3 sm:px-5">
          <h1 className="text-lg font-semibold">Settings</h1>
          <p className="text-xs text-muted">Kept in this browser alone.</p>
        </div>
        <Section
          title="Endpoints"
          about="Yours replace the defaults, and are tried in order. None is contacted until you test or save it."
        >
          <div className="flex items-center gap-3 border-b pb-4">
            <Select
              label="Network to configure"
              value={networkId}
              options={networks}
              onChange={setNetworkId}
              className="min-w-44 rounded border border-line-strong"
            />
            <span className="text-xs text-muted">Chain {served.chainId}</span>
          </div>
          <Endpoints key={served.id} served={served} />
        </Section>
        <Section
          title="Your tokens"
          about={`Tokens that you added on ${served.name}. They are always marked as unlisted.`}
        >
          <AddedTokens network={served} />
        </Section>
        <Section title="Appearance" about="For the pages and the charts.">
          <Appearance />
        </Section>
        <Section
          title="History cache"
          about="Past trades are kept so that charts open quickly. Clearing them loses nothing else."
        >
          <HistoryCache />
        </Section>
        <Section title="About" about="Licences and credits.">
          <About />
        </Section>
      </div>
    </div>
  );
}
