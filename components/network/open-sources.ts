import { withEndpoints } from '@/lib/networks/endpoints';
import type { Config, Network } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { savedEndpoints } from '@/lib/storage/endpoints';
import { createHistoryCache } from '@/lib/storage/history-cache';
import { splitPath } from './use-path';

/** By then the page follows the chain itself. */
const HANDOVER_MS = 3000;

let early: Sources | undefined;

export function openSources(network: Network): Sources {
  if (early && JSON.stringify(early.network) === JSON.stringify(network)) return early;
  return createSources(network, { historyCache: createHistoryCache() });
}

/** Asks for the head of the address's network at once, so that the answer comes while the page first renders. */
export function connectEarly({ networks }: Config): void {
  const { network: id = '' } = splitPath(location.pathname);
  const named = Object.hasOwn(networks, id) ? networks[id] : undefined;
  if (!named || document.hidden) return;
  early = openSources(withEndpoints(named, savedEndpoints.get()[id]));
  const stop = early.followHeads();
  setTimeout(() => {
    early = undefined;
    stop();
  }, HANDOVER_MS);
}
