import type { Address } from 'viem';
import type { Network } from '@/lib/networks/types';
import { USERS } from '../chain/accounts';
import { CHAIN_ID, KEPT_STATES } from '../chain/anvil';
import type { Sender } from '../chain/sender';
import { artifact, type Artifact } from '../contracts/artifacts';
import { deployBook, type Book } from './book';
import { deployTokens, fund, type DemoTokens } from './tokens';
import { deployUniswap, UNISWAP } from './uniswap';
import { deployUniswapV3, POOL_FEE, type PoolStart, type UniswapV3 } from './uniswap-v3';

/** The spacing of seeded and recorded blocks, which makes an hour 300 of them. */
export const SECONDS_PER_BLOCK = 12;

/** Where Multicall3 is on real chains. */
export const MULTICALL: Address = '0xcA11bde05977b3631167028862bE2a173976CA11';

const TRADERS_PER_ROLE = 3;
const TRADER_WEALTH = 10_000n;

export interface Deployment {
  tokens: DemoTokens;
  book: Book;
  uniswapV3: UniswapV3;
  /** Addresses of Trader contracts. */
  traders: { makers: Address[]; takers: Address[]; arbitrageur: Address };
  startBlock: number;
}

export interface DeployOptions {
  pool: PoolStart;
  /** A build of the market to use instead of the stand-in. */
  bookArtifact?: Artifact;
  /** Without it, nothing is at the addresses of V2, V4, the position managers and Permit2. */
  allOfUniswap?: boolean;
}

/** Queues the whole deployment. It takes one block, which the caller mines: a replay may have no more to spare. */
export async function deploy(admin: Sender, options: DeployOptions): Promise<Deployment> {
  const { pool, bookArtifact, allOfUniswap } = options;
  const startBlock = Number(await admin.rpc('eth_blockNumber')) + 1;
  await admin.rpc('anvil_setCode', MULTICALL, artifact('Multicall').deployedBytecode);

  const tokens = await deployTokens(admin);
  for (const user of USERS) await fund(admin, tokens, user);
  const book = await deployBook(admin, tokens, bookArtifact);

  const deployTrader = (traded: Address[]) => admin.deploy(artifact('Trader'), [book.market.address, traded]);
  const deployBookTraders = async () => {
    const addresses: Address[] = [];
    while (addresses.length < TRADERS_PER_ROLE) {
      const { address } = await deployTrader(Object.values(tokens).map((token) => token.address));
      await fund(admin, tokens, address, TRADER_WEALTH);
      addresses.push(address);
    }
    return addresses;
  };
  const [makers, takers, arbitrageur] = [await deployBookTraders(), await deployBookTraders(), await deployTrader([])];

  const uniswapV3 = await deployUniswapV3(admin, tokens, arbitrageur, pool);
  if (allOfUniswap) await deployUniswap(admin, tokens.WETH.address, uniswapV3.factory);
  return { tokens, book, uniswapV3, traders: { makers, takers, arbitrageur: arbitrageur.address }, startBlock };
}

/** The deployment as the app sees any network. */
export function describeNetwork(
  { tokens, book, uniswapV3: { pool, ...uniswapV3 }, startBlock }: Deployment,
  { rpcUrl, subgraphUrl, mode }: { rpcUrl: string; subgraphUrl?: string; mode: 'simulation' | 'replay' },
): Network {
  const subgraphUrls = subgraphUrl ? [subgraphUrl] : [];
  return {
    id: 'demo',
    name: 'Demo',
    chainId: CHAIN_ID,
    blockTime: SECONDS_PER_BLOCK,
    finalityDepth: KEPT_STATES,
    rpcUrls: [rpcUrl],
    wsUrls: [rpcUrl.replace(/^http/, 'ws')],
    bookSubgraphUrls: subgraphUrls,
    poolSubgraphUrls: subgraphUrls,
    v2SubgraphUrls: subgraphUrls.map((url) => `${url}-v2`),
    v4SubgraphUrls: subgraphUrls.map((url) => `${url}-v4`),
    multicall: MULTICALL,
    weth: tokens.WETH.address,
    book: book.market.address,
    bookRouter: book.router.address,
    bookStartBlock: startBlock,
    uniswapV2: { factory: UNISWAP.v2Factory, router: UNISWAP.v2Router },
    uniswapV3: { ...uniswapV3, positionManager: UNISWAP.v3PositionManager },
    uniswapV4: {
      poolManager: UNISWAP.poolManager,
      stateView: UNISWAP.stateView,
      positionManager: UNISWAP.v4PositionManager,
    },
    permit2: UNISWAP.permit2,
    tokens: Object.values(tokens).map(({ symbol, name, address, decimals }) => ({ symbol, name, address, decimals })),
    bookMarkets: ['WETH', 'WBTC', 'KRILL'].map((base) => ({ base, quote: 'USDC' })),
    pools: [{ address: pool, base: 'WETH', quote: 'USDC', fee: POOL_FEE }],
    demo: { mode, wallet: USERS[0] },
  };
}
