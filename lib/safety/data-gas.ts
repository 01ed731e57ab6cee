import { parseAbi, type Client } from 'viem';
import { readContract } from 'viem/actions';
import type { Network } from '@/lib/networks/types';
import { findOutage } from '@/lib/sources/viem-client';
import type { UnsignedTransaction } from '@/lib/transactions/plan';

/** Arbitrum One, Nova and Sepolia. */
const ARBITRUM_CHAINS = [42161, 42170, 421614];
/** No contract is there: Arbitrum's nodes answer for it. */
const NODE_INTERFACE = '0x00000000000000000000000000000000000000C8';
const nodeInterfaceAbi = parseAbi([
  'function gasEstimateL1Component(address to, bool contractCreation, bytes data) view returns (uint64, uint256, uint256)',
]);

/**
 * Arbitrum pays for posting a transaction to Ethereum out of its gas limit, and a simulation leaves that gas out.
 * Other rollups charge it beside the gas. Zero on a fork, which has no such charge and nothing to answer.
 */
export async function readDataGas(
  client: Client,
  network: Network,
  { to, data }: UnsignedTransaction,
): Promise<bigint> {
  if (!ARBITRUM_CHAINS.includes(network.chainId)) return 0n;
  try {
    const [gas] = await readContract(client, {
      address: NODE_INTERFACE,
      abi: nodeInterfaceAbi,
      functionName: 'gasEstimateL1Component',
      args: [to, false, data],
    });
    return gas;
  } catch (error) {
    if (findOutage(error)) throw error;
    return 0n;
  }
}
