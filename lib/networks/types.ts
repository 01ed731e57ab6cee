import type { Address } from 'viem';

export interface Token {
  symbol: string;
  name?: string;
  address: Address;
  decimals: number;
  /** Set on a token that is not on the network's list. Its symbol is whatever its contract claims. */
  unlisted?: true;
}

/** A Uniswap V3 pool. `base` and `quote` are symbols of listed tokens; `fee` is in millionths. */
export interface PoolListing {
  address: Address;
  base: string;
  quote: string;
  fee: number;
}

/** One entry of `GET /config.json`. */
export interface Network {
  /** The network's name in addresses of pages, and its key in the configuration. */
  id: string;
  name: string;
  chainId: number;
  /** Seconds per block. It turns "1h" and "24h" into windows of blocks. */
  blockTime: number;
  /** Blocks this far behind the head are taken never to be reorganised. */
  finalityDepth: number;
  rpcUrls: string[];
  wsUrls: string[];
  bookSubgraphUrls: string[];
  poolSubgraphUrls: string[];
  /** Uniswap's published v3 subgraph, which a key for The Graph's gateway opens. */
  poolSubgraphId?: string;
  explorerUrl?: string;
  multicall: Address;
  weth: Address;
  /** Rubicon's market, its router, and the block before which it has no events. Absent where Rubicon is not. */
  book?: Address;
  bookRouter?: Address;
  bookStartBlock?: number;
  uniswapV3: { factory: Address; quoter: Address; swapRouter: Address };
  tokens: Token[];
  bookMarkets: { base: string; quote: string }[];
  pools: PoolListing[];
  /** Present on the local demo alone. */
  demo?: {
    /** `replay`: the first pool holds recorded swaps, and the chain moves only when the user transacts. */
    mode: 'simulation' | 'replay';
    /** A funded account that the demo's node signs for, so that no key reaches the browser. */
    wallet: Address;
  };
}

/** The body of `GET /config.json`. */
export interface Config {
  version: 1;
  defaultNetwork: string;
  networks: Record<string, Network>;
  walletConnectProjectId?: string;
}

interface MarketBase {
  network: Network;
  /** Its name in addresses of pages: `BASE-QUOTE` (an unlisted token by address), or a pool's lower-case address. */
  id: string;
  base: Token;
  quote: Token;
}

export interface BookMarket extends MarketBase {
  kind: 'book';
  /** Rubicon's market contract. */
  address: Address;
}

export interface PoolMarket extends MarketBase {
  kind: 'pool';
  address: Address;
  fee: number;
  baseIsToken0: boolean;
}

export type Market = BookMarket | PoolMarket;
