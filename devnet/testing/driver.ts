import {
  createTestClient,
  defineChain,
  encodeFunctionData,
  erc20Abi,
  getAddress,
  http,
  maxUint256,
  parseAbi,
  parseEventLogs,
  publicActions,
  walletActions,
  type Abi,
  type Address,
  type Hash,
  type Hex,
} from 'viem';
import { marketAbi, marketEvents, routerAbi } from '@/lib/book/abi';
import { listedToken } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import { ADMIN, USERS } from '../chain/accounts';
import { connectRpc } from '../chain/rpc';
import { artifact } from '../contracts/artifacts';

/** What tests call on the market besides lib/book's ABI. The last four are for ADMIN only. */
export const marketTestAbi = parseAbi([
  'function buy(uint256 id, uint256 amount) returns (bool)',
  'function last_offer_id() view returns (uint256)',
  'function getBetterOffer(uint256 id) view returns (uint256)',
  'function setFeeBPS(uint256 rate) returns (bool)',
  'function setMakerFee(uint256 rate) returns (bool)',
  'function setMinSell(address pay_gem, uint256 dust) returns (bool)',
  'function cancelBlacklistedOffer(uint256 id) returns (bool)',
]);

const tokenAbi = parseAbi(['function mint(address to, uint256 amount)', 'function deposit() payable']);

export interface Call {
  address: Address;
  abi: Abi;
  functionName: string;
  args?: readonly unknown[];
  value?: bigint;
}

/** Acts on a demo chain, whether a test started it alone or as part of the whole demo. */
export function driveChain(network: Network) {
  const [rpcUrl = ''] = network.rpcUrls;
  const book = network.book as Address;
  const chain = defineChain({
    id: network.chainId,
    name: network.name,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: network.rpcUrls, webSocket: network.wsUrls } },
    contracts: { multicall3: { address: network.multicall } },
  });
  const client = createTestClient({ mode: 'anvil', chain, transport: http(rpcUrl, { timeout: 60_000 }), cacheTime: 0 })
    .extend(publicActions)
    .extend(walletActions);
  const rpc = connectRpc(rpcUrl);

  /** The receipt, whether the transaction succeeded or not. */
  async function mined(hash: Hash) {
    for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
      if (await rpc('eth_getTransactionReceipt', hash)) {
        return client.getTransactionReceipt({ hash });
      }
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    throw new Error(`Transaction ${hash} was not mined.`);
  }

  /** Sends calldata from one of anvil's accounts and waits. Throws, with the reason, if it would revert or does. */
  async function sendTransaction(account: Address, { to, data, value }: { to?: Address; data?: Hex; value?: bigint }) {
    const gas = await client.estimateGas({ account, to, data, value, prepare: false });
    // The margin is for a book that the simulation changes before the block.
    const receipt = await mined(await client.sendTransaction({ account, to, data, value, gas: gas + 500_000n }));
    if (receipt.status !== 'success') throw new Error(`Transaction ${receipt.transactionHash} reverted.`);
    return receipt;
  }

  const send = (account: Address, call: Call) =>
    sendTransaction(account, { to: call.address, data: encodeFunctionData(call), value: call.value });

  const onMarket = (account: Address, functionName: string, args: readonly unknown[]) =>
    send(account, { address: book, abi: [...marketAbi, ...marketTestAbi], functionName, args });

  const approve = (owner: Address, { address }: Token, amount = maxUint256, spender = book) =>
    send(owner, { address, abi: erc20Abi, functionName: 'approve', args: [spender, amount] });

  async function mint({ address }: Token, to: Address, amount: bigint) {
    if (address !== network.weth)
      return send(ADMIN, { address, abi: tokenAbi, functionName: 'mint', args: [to, amount] });
    await send(ADMIN, { address, abi: tokenAbi, functionName: 'deposit', value: amount });
    return send(ADMIN, { address, abi: erc20Abi, functionName: 'transfer', args: [to, amount] });
  }

  return {
    network,
    rpcUrl,
    book,
    /** viem's public, wallet and test actions in one. The node signs: pass `account` as an address. */
    client,
    /** Any JSON-RPC method, such as `rpc('anvil_reorg', 3, [])`. */
    rpc,
    admin: ADMIN,
    users: USERS,
    tokens: {
      WETH: listedToken(network, 'WETH'),
      USDC: listedToken(network, 'USDC'),
      WBTC: listedToken(network, 'WBTC'),
      KRILL: listedToken(network, 'KRILL'),
    },
    mined,
    sendTransaction,
    send,
    /** Calls a function of the market by name. */
    onMarket,
    /** By default an unlimited allowance for the market. Nobody has one to begin with. */
    approve,
    mint,

    async approveAll(owner: Address) {
      for (const token of network.tokens) await approve(owner, token);
    },

    balanceOf: ({ address }: Token, owner: Address) =>
      client.readContract({ address, abi: erc20Abi, functionName: 'balanceOf', args: [owner] }),

    /** The book of `base` against USDC, best first. `price` is a float in whole tokens. */
    async readBook(base: Token) {
      const quote = listedToken(network, 'USDC');
      const [asks, bids] = await client.readContract({
        address: network.bookRouter as Address,
        abi: routerAbi,
        functionName: 'getBookFromPair',
        args: [base.address, quote.address],
      });
      const row = (id: bigint, baseAmount: bigint, quoteAmount: bigint) => {
        const price = (Number(quoteAmount) / Number(baseAmount)) * 10 ** (base.decimals - quote.decimals);
        return { id, baseAmount, quoteAmount, price };
      };
      return {
        asks: asks.map(([pay, buy, id]) => row(id, pay, buy)),
        bids: bids.map(([pay, buy, id]) => row(id, buy, pay)),
      };
    },

    /** Needs an allowance. `id` is that of the resting offer, or 0 if nothing rests. */
    async offer(owner: Address, payAmount: bigint, payToken: Token, buyAmount: bigint, buyToken: Token, hint = 0n) {
      const receipt = await onMarket(owner, 'offer', [
        payAmount,
        payToken.address,
        buyAmount,
        buyToken.address,
        hint,
        false,
      ]);
      const [rested] = parseEventLogs({ abi: marketEvents, eventName: 'emitOffer', logs: receipt.logs });
      return { id: BigInt(rested?.args.id ?? 0), receipt };
    },

    /** An unlisted token that nobody holds yet: see `mint`. */
    async deployToken({ symbol, name = symbol, decimals = 18, usdtLike = false }: NewToken): Promise<Token> {
      const build = artifact(usdtLike ? 'UsdtLikeToken' : 'DemoToken');
      const receipt = await mined(
        await client.deployContract({ ...build, account: ADMIN, args: [name, symbol, decimals] }),
      );
      if (!receipt.contractAddress) throw new Error(`${symbol} was not deployed.`);
      return { symbol, name, decimals, address: getAddress(receipt.contractAddress), unlisted: true };
    },
  };
}

interface NewToken {
  symbol: string;
  name?: string;
  decimals?: number;
  /** It returns no values, and refuses to change one non-zero allowance to another. */
  usdtLike?: boolean;
}

export type ChainDriver = ReturnType<typeof driveChain>;
