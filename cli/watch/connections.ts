import { findNetwork } from '@/lib/networks/markets';
import type { Config } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { openConfig } from '../networks';

export interface Connection {
  config: Config;
  sources: Sources;
}

export interface Connections {
  /** One for each network. A failure, as of a demo that is not up yet, is not remembered. */
  open: (network: string) => Promise<Connection>;
  close: () => Promise<void>;
}

/** Endpoints come from the environment and from the demo on `port`, never from a file. */
export function openConnections(port: number): Connections {
  const opened = new Map<string, Promise<Connection>>();

  async function connect(network: string): Promise<Connection> {
    try {
      const config = await openConfig({ network, port });
      return { config, sources: createSources(findNetwork(config, network), { probesSubgraphs: false }) };
    } catch (error) {
      opened.delete(network);
      throw error;
    }
  }

  return {
    open(network) {
      const connection = opened.get(network) ?? connect(network);
      opened.set(network, connection);
      return connection;
    },
    async close() {
      const settled = await Promise.allSettled(opened.values());
      for (const each of settled) if (each.status === 'fulfilled') each.value.sources.close();
    },
  };
}
