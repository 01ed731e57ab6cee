import { maxUint160, maxUint256, maxUint48, parseUnits, type Address } from 'viem';
import { permit2Abi } from '@/lib/safety/approvals/permit2';
import { TOKEN_ISSUER, USERS } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import type { Deployment } from '../deploy/deploy';
import { UNISWAP } from '../deploy/uniswap';
import { testToken } from './test-tokens';

const DAY = 24 * 3600;

/**
 * Queues an approval of every level of risk for the demo wallet, and two that are over. None lets the book or the swap
 * router spend a listed token, so a first order still shows its approval.
 */
export async function seedApprovals(admin: Sender, { tokens, book, traders }: Deployment): Promise<void> {
  const { USDC, WETH, WBTC, KRILL } = tokens;
  const wallet = await admin.alongside(USERS[0]);
  const approve = ({ contract }: { contract: Contract }, spender: Address, amount: bigint): Promise<void> =>
    wallet.call(contract, 'approve', [spender, amount]);
  const permit2 = { name: 'Permit2', address: UNISWAP.permit2, abi: permit2Abi };
  const { timestamp } = await admin.rpc<{ timestamp: string }>('eth_getBlockByNumber', 'latest', false);
  const unknownContract = traders.arbitrageur;

  await approve(USDC, TOKEN_ISSUER, maxUint256);
  await approve(WETH, unknownContract, parseUnits('25', WETH.decimals));
  await approve(testToken('ROPE'), book.market.address, maxUint256);
  await approve(KRILL, UNISWAP.v2Router, 1n);
  await approve(WBTC, UNISWAP.permit2, maxUint256);
  await wallet.call(permit2, 'approve', [WBTC.address, unknownContract, maxUint160, maxUint48]);

  await wallet.call(permit2, 'approve', [
    WBTC.address,
    UNISWAP.v4PositionManager,
    maxUint160,
    Math.max(1, Number(timestamp) - DAY),
  ]);
  for (const amount of [maxUint256, 0n]) await approve(USDC, unknownContract, amount);
}
