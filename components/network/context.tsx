import { requiredContext } from '@/components/hooks/required-context';
import type { Config, Network } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';

/** `/config.json`, with the endpoints from Settings applied. */
export const [ConfigContext, useConfig] = requiredContext<Config>('configuration');
export const [SourcesContext, useSources] = requiredContext<Sources>('network');

export function useNetwork(): Network {
  return useSources().network;
}
