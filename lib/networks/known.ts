import type { Address } from 'viem';
import type { Network, PoolListing, Token } from './types';

const token = (symbol: string, name: string, decimals: number, address: Address): Token => ({
  symbol,
  name,
  address,
  decimals,
});
const weth = (address: Address): Token => token('WETH', 'Wrapped Ether', 18, address);
const usdc = (address: Address): Token => token('USDC', 'USD Coin', 6, address);
const usdt = (address: Address): Token => token('USDT', 'Tether USD', 6, address);
const wbtc = (address: Address): Token => token('WBTC', 'Wrapped BTC', 8, address);
const ethUsdc = (fee: number, address: Address): PoolListing => ({ address, base: 'WETH', quote: 'USDC', fee });
const againstUsdc = (...bases: string[]): Network['bookMarkets'] => bases.map((base) => ({ base, quote: 'USDC' }));

const ETHEREUM_WETH = '0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2';
const ARBITRUM_WETH = '0x82aF49447D8a07e3bd95BD0d56f35241523fBab1';
const OP_STACK_WETH = '0x4200000000000000000000000000000000000006';
const MORPHO = '0xBBBBBbbBBb9cC5e90e3b3Af64bdAF62C37EEFFCb';
const ROLLUP_AAVE = { pool: '0x794a61358D6845594F94dc1DB02A252b5b4814aD' } as const;

const common = {
  multicall: '0xcA11bde05977b3631167028862bE2a173976CA11',
  uniswapV3: {
    factory: '0x1F98431c8aD98523631AE4a59f267346ea31F984',
    quoter: '0x61fFE014bA17989E743c5F6cB21bF9697530B21e',
    swapRouter: '0x68b3465833fb72A70ecDF485E0e4C7bD8665Fc45',
    positionManager: '0xC36442b4a4522E871399CD717aBDD847Ab11FE88',
  },
  permit2: '0x000000000022D473030F116dDEE9F6B43aC78BA3',
  // Every hosted subgraph needs a key, so a network starts with its node alone.
  bookSubgraphUrls: [],
  poolSubgraphUrls: [],
} satisfies Partial<Network>;

/** The real networks, with endpoints that need no key. */
export const KNOWN_NETWORKS: readonly Network[] = [
  {
    ...common,
    id: 'ethereum',
    name: 'Ethereum',
    chainId: 1,
    blockTime: 12,
    finalityDepth: 64,
    rpcUrls: ['https://ethereum-rpc.publicnode.com', 'https://ethereum.reth.rs/rpc'],
    wsUrls: ['wss://ethereum-rpc.publicnode.com'],
    poolSubgraphId: '5zvR82QoaXYFyDEKLZ9t6v9adgnptxYpKpSbxtgVENFV',
    v2SubgraphId: 'A3Np3RQbaBA6oKJgiwDJeo5T3zrYfGHPWFYayMwtNDum',
    v4SubgraphId: 'DiYPVdygkfjDWhbxGSqAQxwBKmfKnkWQojqeM2rkLb3G',
    explorerUrl: 'https://etherscan.io',
    weth: ETHEREUM_WETH,
    aave: { pool: '0x87870Bca3F3fD6335C3F4ce8392D69350B4fA4E2' },
    morpho: {
      address: MORPHO,
      startBlock: 18_883_124,
      // cbBTC/USDC, WBTC/USDC, wstETH/USDC, wstETH/USDT and wstETH/WETH.
      markets: [
        '0x64d65c9a2d91c36d56fbc42d69e979335320169b3df63bf92789e2c8883fcc64',
        '0x3a85e619751152991742810df6ec69ce473daef99e28a64ab2340d7b7ccfee49',
        '0xb323495f7e4148be5643a4ea4a8221eef163e4bccfdedc2a6f4696baacbc86cc',
        '0xe7e9694b754c4d4f7e21faf7223f6fa71abaeb10296a4c43a54a7977149687d2',
        '0xb8fc70e82bc5bb53e773626fcc6a23f7eefa036918d7ef216ecfb1950a94a85e',
      ],
    },
    uniswapV2: {
      factory: '0x5C69bEe701ef814a2B6a3EDD4B1652CB9cc5aA6f',
      router: '0x7a250d5630B4cF539739dF2C5dAcb4c659F2488D',
    },
    uniswapV4: {
      poolManager: '0x000000000004444c5dc75cB358380D2e3dE08A90',
      stateView: '0x7ffe42c4a5deea5b0fec41c94c136cf115597227',
      positionManager: '0xbd216513d74c8cf14cf4747e6aaa6420ff64ee9e',
    },
    universalRouters: ['0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD', '0x66a9893cc07d91d95644aedd05d03f95e1dba8af'],
    tokens: [
      weth(ETHEREUM_WETH),
      usdc('0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48'),
      usdt('0xdAC17F958D2ee523a2206206994597C13D831ec7'),
      wbtc('0x2260FAC5E5542a773Aa44fBCfeDf7C193bc2C599'),
    ],
    bookMarkets: [],
    pools: [
      ethUsdc(500, '0x88e6a0c2ddd26feeb64f039a2c41296fcb3f5640'),
      ethUsdc(3000, '0x8ad599c3a0ff1de082011efddc58f1908eb6e6d8'),
    ],
  },
  {
    ...common,
    id: 'optimism',
    name: 'Optimism',
    chainId: 10,
    blockTime: 2,
    finalityDepth: 128,
    rpcUrls: ['https://mainnet.optimism.io', 'https://optimism-rpc.publicnode.com'],
    wsUrls: ['wss://optimism-rpc.publicnode.com'],
    poolSubgraphId: 'Cghf4LfVqPiFw6fp6Y5X5Ubc8UpmUhSfJL82zwiBFLaj',
    explorerUrl: 'https://optimistic.etherscan.io',
    weth: OP_STACK_WETH,
    aave: ROLLUP_AAVE,
    morpho: { address: '0xce95AfbB8EA029495c66020883F87aaE8864AF92', startBlock: 130_770_075 },
    book: '0x7a512d3609211e719737E82c7bb7271eC05Da70d',
    bookRouter: '0x7Af14ADc8Aea70f063c7eA3B2C1AD0D7A59C4bFf',
    bookStartBlock: 0,
    uniswapV2: {
      factory: '0x0c3c1c532F1e39EdF36BE9Fe0bE1410313E074Bf',
      router: '0x4A7b5Da61326A6379179b40d00F57E5bbDC962c2',
    },
    uniswapV4: {
      poolManager: '0x9a13f98cb987694c9f086b1f5eb990eea8264ec3',
      stateView: '0xc18a3169788f4f75a170290584eca6395c75ecdb',
      positionManager: '0x3c3ea4b57a46241e54610e5f022e5c45859a1017',
    },
    universalRouters: ['0xCb1355ff08Ab38bBCE60111F1bb2B784bE25D7e8', '0x851116d9223fabed8e56c0e6b8ad0c31d98b3507'],
    tokens: [
      weth(OP_STACK_WETH),
      usdc('0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85'),
      token('USDC.e', 'Bridged USD Coin', 6, '0x7f5c764cbc14f9669b88837ca1490cca17c31607'),
      usdt('0x94b008aA00579c1307B0EF2c499aD98a8ce58e58'),
      wbtc('0x68f180fcCe6836688e9084f035309E29Bf0A2095'),
      token('OP', 'Optimism', 18, '0x4200000000000000000000000000000000000042'),
    ],
    bookMarkets: [...againstUsdc('WETH', 'WBTC', 'OP'), { base: 'WETH', quote: 'USDC.e' }],
    pools: [
      ethUsdc(500, '0x1fb3cf6e48f1e7b10213e7b6d87d4c073c7fdb7b'),
      ethUsdc(3000, '0xc1738d90e2e26c35784a0d3e3d8a9f795074bca4'),
      { ...ethUsdc(500, '0x85149247691df622eaf1a8bd0cafd40bc45154a9'), quote: 'USDC.e' },
    ],
  },
  {
    ...common,
    id: 'arbitrum',
    name: 'Arbitrum One',
    chainId: 42161,
    blockTime: 0.25,
    finalityDepth: 256,
    rpcUrls: ['https://arb1.arbitrum.io/rpc', 'https://arbitrum-one-rpc.publicnode.com'],
    wsUrls: ['wss://arbitrum-one-rpc.publicnode.com'],
    poolSubgraphId: 'FbCGRftH4a3yZugY7TnbYgPJVEv2LvMT6oF1fxPe9aJM',
    explorerUrl: 'https://arbiscan.io',
    weth: ARBITRUM_WETH,
    aave: ROLLUP_AAVE,
    morpho: { address: '0x6c247b1F6182318877311737BaC0844bAa518F5e', startBlock: 296_446_593 },
    book: '0xC715a30FDe987637A082Cf5F19C74648b67f2db8',
    bookRouter: '0x7B24e6F4Dd84674696c2a5809c24154EC6AC7F03',
    bookStartBlock: 99_504_000,
    uniswapV2: {
      factory: '0xf1D7CC64Fb4452F05c498126312eBE29f30Fbcf9',
      router: '0x4752ba5dbc23f44d87826276bf6fd6b1c372ad24',
    },
    uniswapV4: {
      poolManager: '0x360e68faccca8ca495c1b759fd9eee466db9fb32',
      stateView: '0x76fd297e2d437cd7f76d50f01afe6160f86e9990',
      positionManager: '0xd88f38f930b7952f2db2432cb002e7abbf3dd869',
    },
    universalRouters: ['0x5E325eDA8064b456f4781070C0738d849c824258', '0xa51afafe0263b40edaef0df8781ea9aa03e381a3'],
    tokens: [
      weth(ARBITRUM_WETH),
      usdc('0xaf88d065e77c8cC2239327C5EDb3A432268e5831'),
      token('USDC.e', 'Bridged USD Coin', 6, '0xff970a61a04b1ca14834a43f5de4533ebddb5cc8'),
      usdt('0xFd086bC7CD5C481DCC9C85ebE478A1C0b69FCbb9'),
      wbtc('0x2f2a2543B76A4166549F7aaB2e75Bef0aefC5B0f'),
      token('ARB', 'Arbitrum', 18, '0x912CE59144191C1204E64559FE8253a0e49E6548'),
    ],
    bookMarkets: [...againstUsdc('WETH', 'WBTC', 'ARB'), { base: 'WETH', quote: 'USDC.e' }],
    pools: [
      ethUsdc(500, '0xc6962004f452be9203591991d15f6b388e09e8d0'),
      { ...ethUsdc(3000, '0x17c14d2c404d167802b16c450d3c99f88f2c4f4d'), quote: 'USDC.e' },
    ],
  },
  {
    ...common,
    id: 'base',
    name: 'Base',
    chainId: 8453,
    // Since the Denim upgrade of 5 November 2026. Older blocks are 2 s apart.
    blockTime: 0.2,
    finalityDepth: 256,
    rpcUrls: ['https://mainnet.base.org', 'https://base-rpc.publicnode.com'],
    wsUrls: ['wss://base-rpc.publicnode.com'],
    poolSubgraphId: '43Hwfi3dJSoGpyas9VwNoDAv55yjgGrPpNSmbQZArzMG',
    explorerUrl: 'https://basescan.org',
    weth: OP_STACK_WETH,
    aave: { pool: '0xA238Dd80C259a72e81d7e4664a9801593F98d1c5' },
    morpho: {
      address: MORPHO,
      startBlock: 13_977_148,
      // cbBTC/USDC and WETH/USDC.
      markets: [
        '0x9103c3b4e834476c9a62ea009ba2c884ee42e94e6e314a26f04d312434191836',
        '0x8793cf302b8ffd655ab97bd1c695dbd967807e8367a65cb2f4edaf1380ba1bda',
      ],
    },
    book: '0x9A5215E96E1185d4e6002C95C3Cc0aB6eEaD354F',
    bookRouter: '0x929675f6a6aC12D7cC3463BE1df7221ca35b8a00',
    bookStartBlock: 0,
    uniswapV2: {
      factory: '0x8909Dc15e40173Ff4699343b6eB8132c65e18eC6',
      router: '0x4752ba5dbc23f44d87826276bf6fd6b1c372ad24',
    },
    uniswapV4: {
      poolManager: '0x498581ff718922c3f8e6a244956af099b2652b2b',
      stateView: '0xa3c0c9b65bad0b08107aa264b0f3db444b867a71',
      positionManager: '0x7c5f5a4bbd8fd63184577525326123b519429bdc',
    },
    uniswapV3: {
      factory: '0x33128a8fC17869897dcE68Ed026d694621f6FDfD',
      quoter: '0x3d4e44Eb1374240CE5F1B871ab261CD16335B76a',
      swapRouter: '0x2626664c2603336E57B271c5C0b26F421741e481',
      positionManager: '0x03a520b32C04BF3bEEf7BEb72E919cf822Ed34f1',
    },
    universalRouters: ['0x3fC91A3afd70395Cd496C647d5a6CC9D4B2b7FAD', '0x6ff5693b99212da76ad316178a184ab56d299b43'],
    tokens: [
      weth(OP_STACK_WETH),
      usdc('0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'),
      token('cbBTC', 'Coinbase Wrapped BTC', 8, '0xcbB7C0000aB88B473b1f5aFd9ef808440eed33Bf'),
    ],
    bookMarkets: againstUsdc('WETH', 'cbBTC'),
    pools: [
      ethUsdc(500, '0xd0b53d9277642d899df5c87a3966a349a798f224'),
      ethUsdc(3000, '0x6c561b446416e1a00e8e93e221854d6ea4171372'),
    ],
  },
];
