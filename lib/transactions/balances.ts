import { erc20Abi, parseAbi, zeroAddress, type Address, type Client, type ContractFunctionParameters } from 'viem';
import { multicall } from 'viem/actions';
import { TidemarkError } from '@/lib/errors';
import type { Network, Token } from '@/lib/networks/types';
import { amountText, tokenText } from './text';

/** The chain's own coin, wherever a token is expected. */
export const ETHER: Token = { symbol: 'ETH', name: 'Ether', address: zeroAddress, decimals: 18 };

const etherAbi = parseAbi(['function getEthBalance(address) view returns (uint256)']);

export function balanceCall(network: Network, account: Address, token: Token): ContractFunctionParameters {
  return token.address === zeroAddress
    ? { address: network.multicall, abi: etherAbi, functionName: 'getEthBalance', args: [account] }
    : { address: token.address, abi: erc20Abi, functionName: 'balanceOf', args: [account] };
}

/** One multicall, in the order of `tokens`, which may hold `ETHER`. A token that does not answer has no balance. */
export async function readBalances(
  client: Client,
  network: Network,
  account: Address,
  tokens: readonly Token[],
  block?: number,
): Promise<(bigint | undefined)[]> {
  const replies = await multicall(client, {
    contracts: tokens.map((token) => balanceCall(network, account, token)),
    multicallAddress: network.multicall,
    blockNumber: block === undefined ? undefined : BigInt(block),
    batchSize: 0,
  });
  // viem reports a failed request as a failure of every call in it.
  const [first] = replies;
  if (first?.error && replies.every(({ error }) => error === first.error)) throw first.error;
  return replies.map(({ result }) => (typeof result === 'bigint' ? result : undefined));
}

export async function checkBalance(
  client: Client,
  { network, account, block }: { network: Network; account: Address; block: number },
  token: Token,
  needed: bigint,
): Promise<void> {
  const [balance] = await readBalances(client, network, account, [token], block);
  if (balance === undefined) throw new TidemarkError('RPC_ERROR', `${tokenText(token)} did not report a balance.`);
  if (balance >= needed) return;
  const message = `This needs ${amountText(needed, token)}, and the account holds ${amountText(balance, token)}.`;
  throw new TidemarkError('INSUFFICIENT_BALANCE', message);
}
