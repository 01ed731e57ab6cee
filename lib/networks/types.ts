import type { Address, Hex } from 'viem';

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

export type PoolVersion = 2 | 3 | 4;

/** A Uniswap pool of any version: what never changes about it. */
export interface Pool {
  version: PoolVersion;
  /** In lower case: its address, or in V4 the 32-byte hash of its key. */
  id: Hex;
  /** In V4 it may be native ether, which has the zero address. */
  token0: Token;
  token1: Token;
  /** In millionths. In V4 it is the key's, and may be `DYNAMIC_FEE`. */
  fee: number;
  /** Zero in V2, which has no ticks. */
  tickSpacing: number;
  /** The zero address, except in a V4 pool that has hooks. */
  hooks: Address;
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
  /** In Uniswap's v3 schema. The other two versions have subgraphs of their own. */
  poolSubgraphUrls: string[];
  v2SubgraphUrls?: string[];
  v4SubgraphUrls?: string[];
  /** Uniswap's published subgraphs, which a key for The Graph's gateway opens. */
  poolSubgraphId?: string;
  v2SubgraphId?: string;
  v4SubgraphId?: string;
  explorerUrl?: string;
  multicall: Address;
  weth: Address;
  /** Rubicon's market, its router, and the block before which it has no events. Absent where Rubicon is not. */
  book?: Address;
  bookRouter?: Address;
  bookStartBlock?: number;
  uniswapV2: { factory: Address; router: Address };
  uniswapV3: { factory: Address; quoter: Address; swapRouter: Address; positionManager: Address };
  uniswapV4: { poolManager: Address; stateView: Address; positionManager: Address };
  permit2: Address;
  /** Versions 1.2 and 2.0. Tidemark never calls them, and only names them in approvals. */
  universalRouters?: Address[];
  /** Aave V3's main market. */
  aave?: { pool: Address };
  /** Morpho Blue, the block before which it has no events, and large markets to look in before any log is searched. */
  morpho?: { address: Address; startBlock: number; markets?: Hex[] };
  tokens: Token[];
  bookMarkets: { base: string; quote: string }[];
  pools: PoolListing[];
  /** Present on the local demo alone. */
  demo?: {
    /** `replay`: the first pool holds recorded swaps, and the chain moves only when the user transacts. */
    mode: 'simulation' | 'replay';
    /** A funded account that the demo's node signs for, so that no key reaches the browser. */
    wallet: Address;
    /** Unlisted tokens to try the token check on. */
    testTokens?: { symbol: string; address: Address; trait: string }[];
    /** The price of ether that its Aave and Morpho read, which anyone may set. */
    etherFeed?: Address;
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
  /** Its name in addresses of pages: `BASE-QUOTE` (an unlisted token by address), or a pool's id. */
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
  version: PoolVersion;
  /** The contract that logs its swaps: the pool itself, or V4's PoolManager. */
  address: Address;
  fee: number;
  baseIsToken0: boolean;
}

export type Market = BookMarket | PoolMarket;
