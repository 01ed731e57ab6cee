import { erc721Abi, maxUint128, maxUint256, parseEventLogs, zeroAddress, type Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import type { Both } from '@/lib/pools/liquidity';
import type { Transaction } from '../chain/sender';
import type { PoolPlan } from '../pools/moves';
import { approveManagers, decreaseV4, mintPosition, onV3Manager } from '../pools/position-calls';
import type { ChainDriver } from './driver';

/** Works positions through the real managers, without the product's plans. The admin pays for new ones. */
export function drivePositions(chain: ChainDriver) {
  const { client, admin, sendTransaction } = chain;

  const balanceOf = (token: Token, address: Address) =>
    token.address === zeroAddress ? client.getBalance({ address }) : chain.balanceOf(token, address);

  /** What `transactions` pay to an address that sends nothing, and so spends no gas. */
  async function payout(
    pool: PoolPlan,
    owner: Address,
    transactions: (to: Address) => Transaction[],
  ): Promise<Both<bigint>> {
    const payee = '0x00000000000000000000000000000000000fee01';
    const read = () => Promise.all([balanceOf(pool.token0, payee), balanceOf(pool.token1, payee)]);
    const before = await read();
    for (const transaction of transactions(payee)) await sendTransaction(owner, transaction);
    const after = await read();
    return [after[0] - before[0], after[1] - before[1]];
  }

  const decreaseV3 = (id: bigint, liquidity: bigint) =>
    onV3Manager('decreaseLiquidity', [id, liquidity, 0n, 0n, maxUint256]);

  /** Removes `liquidity`, collects everything, and returns what was paid. */
  const withdraw = (pool: PoolPlan, id: bigint, owner: Address, liquidity: bigint) =>
    payout(pool, owner, (to) =>
      pool.version === 4
        ? [decreaseV4(pool, id, liquidity, to)]
        : [
            ...(liquidity > 0n ? [decreaseV3(id, liquidity)] : []),
            onV3Manager('collect', [id, to, maxUint128, maxUint128]),
          ],
    );

  return {
    withdraw,
    decreaseV3,

    /** A new token that is token0 in a pool with `other`. */
    async tokenBelow(other: Token): Promise<Token> {
      for (;;) {
        const token = await chain.deployToken({ symbol: 'LOW' });
        if (BigInt(token.address) < BigInt(other.address)) return token;
      }
    },

    /** Lets the admin pay for positions in these tokens. */
    async fund(...tokens: Token[]) {
      for (const token of tokens) {
        await chain.mint(token, admin, 10n ** 30n);
        for (const approval of approveManagers(token)) await sendTransaction(admin, approval);
      }
    },

    /** A position between two prices, of about `worth` quote tokens at `price`. Returns its id. */
    async open(pool: PoolPlan, prices: Both<number>, owner: Address, size: { price: number; worth: number }) {
      const { logs } = await sendTransaction(admin, mintPosition(pool, prices, size, owner));
      const [minted] = parseEventLogs({ abi: erc721Abi, eventName: 'Transfer', logs });
      if (!minted) throw new Error('No position was minted.');
      return minted.args.tokenId;
    },
  };
}
