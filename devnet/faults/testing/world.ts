import { encodeFunctionData, multicall3Abi, numberToHex } from 'viem';
import { artifact } from '@/devnet/contracts/artifacts';
import { sqrtPriceAt } from '@/devnet/deploy/uniswap-v3';
import { startTestRunner } from '@/devnet/runner/testing/runner';
import { Random } from '@/devnet/simulation/random';
import { startTestChain } from '@/devnet/testing/chain';
import { marketTestAbi } from '@/devnet/testing/driver';
import { marketAbi } from '@/lib/book/abi';
import { listedBookMarkets, listedPools } from '@/lib/networks/markets';

export const ETHER = 10n ** 18n;
export const DOLLAR = 10n ** 6n;

/** A test chain with its subgraph, two traders, and blocks `spacing` seconds apart. `me` is the account on screen. */
export async function startWorld({ seed = 1, spacing = 12, genesis = { number: 0, timestamp: 1_750_000_000 } } = {}) {
  const chain = await startTestChain({ genesis });
  const runner = await startTestRunner(chain).catch((error) => chain.close().then(() => Promise.reject(error)));
  const network = { ...chain.network, bookSubgraphUrls: [runner.url], poolSubgraphUrls: [runner.url] };
  const [me, other] = chain.users;
  const { WETH, USDC } = chain.tokens;
  const random = new Random(seed);
  await chain.rpc('anvil_setBlockTimestampInterval', spacing);
  for (const account of [me, other]) for (const token of [WETH, USDC]) await chain.approve(account, token);

  // A fixed gas limit, so that a transaction which has come to revert is mined all the same.
  const transaction = (from, to, abi, functionName, args) => {
    return { from, to, data: encodeFunctionData({ abi, functionName, args }), gas: numberToHex(5_000_000) };
  };
  const onMarket = (from, name, ...args) => transaction(from, chain.book, [...marketAbi, ...marketTestAbi], name, args);
  const { traders, uniswapV3 } = chain.deployment;
  const traderAbi = artifact('Trader').abi;

  const build = {
    onMarket,
    /** One transaction that makes the calls of many, which must not depend on their sender. */
    bundle(calls) {
      const args = [calls.map(({ to, data }) => ({ target: to, allowFailure: false, callData: data }))];
      return {
        ...transaction(chain.admin, network.multicall, multicall3Abi, 'aggregate3', args),
        gas: numberToHex(9e8),
      };
    },
    order(from, side, price, size) {
      const base = [BigInt(Math.round(size * 1e6)) * 10n ** 12n, WETH.address];
      const quote = [BigInt(Math.round(size * price * 1e6)), USDC.address];
      return onMarket(from, 'offer', ...(side === 'sell' ? [...base, ...quote] : [...quote, ...base]), 0n, false);
    },
    swap: (price) =>
      transaction(chain.admin, traders.arbitrageur, traderAbi, 'swapTo', [uniswapV3.pool, sqrtPriceAt(price)]),
  };

  const lastOfferId = () =>
    chain.client.readContract({ address: chain.book, abi: marketTestAbi, functionName: 'last_offer_id' });

  async function anyTransaction() {
    const [kind, account] = [random.uniform(), random.pick([me, other])];
    if (kind < 0.3) return build.swap(1990 + random.uniform() * 20);
    if (kind < 0.85)
      return build.order(
        account,
        random.pick(['buy', 'sell']),
        1996 + random.integer(0, 9),
        0.01 + random.uniform() / 10,
      );
    const id = BigInt(Math.max(1, Number(await lastOfferId()) - random.integer(0, 6)));
    return kind < 0.96 ? onMarket(account, 'cancel', id) : onMarket(chain.admin, 'cancelBlacklistedOffer', id);
  }

  const height = async () => Number(await chain.rpc('eth_blockNumber'));
  await chain.rpc('evm_setAutomine', false);

  /** One block with these transactions. Returns its number. */
  async function block(...transactions) {
    for (const each of transactions) await chain.rpc('eth_sendTransaction', each);
    await chain.rpc('evm_mine');
    return height();
  }

  return {
    chain,
    runner,
    network,
    me,
    other,
    build,
    block,
    height,
    lastOfferId,
    book: listedBookMarkets(network)[0],
    pool: listedPools(network)[0],
    mine: (blocks) => chain.rpc('anvil_mine', blocks),
    /** Blocks of up to three random orders, cancellations, silent removals and swaps. */
    async trade(blocks) {
      for (let count = 0; count < blocks; count++) {
        const transactions = [];
        for (let left = random.integer(0, 4); left > 0; left--) transactions.push(await anyTransaction());
        await block(...transactions);
      }
    },
    /** Replaces the last blocks. Each entry is a transaction and its block, counted from 0; by default they are random. */
    async reorg(depth, entries?) {
      const chosen = entries ?? [];
      for (let offset = 0; !entries && offset < depth; offset++) {
        if (random.chance(0.7)) chosen.push([await anyTransaction(), offset]);
      }
      await chain.rpc('anvil_reorg', depth, chosen);
    },
    close: () => runner.close().finally(chain.close),
  };
}
