import { encodeFunctionData, parseAbi, type Address, type Client } from 'viem';
import { getBlockNumber, getGasPrice } from 'viem/actions';
import { larger } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import { listedToken } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';
import { checkBalance, ETHER } from './balances';
import { eventFilter } from './events';
import type { Plan, Step } from './plan';
import { amountText } from './text';

export type WrapDirection = 'wrap' | 'unwrap';

const wethAbi = parseAbi(['function deposit() payable', 'function withdraw(uint256 amount)']);
/** The gas limits of a wrap, an order and its cancellation, at four times today's price: wallets bid well above it. */
const RESERVED_GAS = 4n * 1_250_000n;
/** Rollups add a fee for data, which the gas price does not show. */
const LEAST_RESERVE = 10n ** 14n;

/** The ETH that Max leaves in the wallet for gas. */
export async function readGasReserve(client: Client): Promise<bigint> {
  return larger(LEAST_RESERVE, RESERVED_GAS * (await getGasPrice(client)));
}

export function wrapStep(network: Network, account: Address, direction: WrapDirection, amount: bigint): Step {
  const weth = listedToken(network, network.weth);
  const wraps = direction === 'wrap';
  const description = wraps ? `Wrap ${amountText(amount, ETHER)}` : `Unwrap ${amountText(amount, weth)}`;
  const data = wraps
    ? encodeFunctionData({ abi: wethAbi, functionName: 'deposit' })
    : encodeFunctionData({ abi: wethAbi, functionName: 'withdraw', args: [amount] });
  const value = wraps ? amount : 0n;
  // Arbitrum's WETH logs a mint or a burn where the others log a deposit or a withdrawal.
  const moved = wraps ? ([ETHER.address, account] as const) : ([account, ETHER.address] as const);
  return {
    transaction: { to: weth.address, data, value, estimatedGas: 90_000n, chainId: network.chainId, description },
    proof: [
      eventFilter(weth.address, `${wraps ? 'Deposit' : 'Withdrawal'}(address,uint256)`, account),
      eventFilter(weth.address, 'Transfer(address,address,uint256)', ...moved),
    ],
  };
}

export async function buildWrap(
  { client, network }: { client: Client; network: Network },
  account: Address,
  direction: WrapDirection,
  amount: bigint,
): Promise<Plan> {
  if (amount <= 0n) throw new TidemarkError('INVALID_INPUT', 'The amount must be more than zero.');
  const weth = listedToken(network, network.weth);
  const [paid, received] = direction === 'wrap' ? [ETHER, weth] : [weth, ETHER];
  const block = Number(await getBlockNumber(client, { cacheTime: 0 }));
  await checkBalance(client, { network, account, block }, paid, amount);
  const step = wrapStep(network, account, direction, amount);
  return {
    title: step.transaction.description,
    network,
    account,
    block,
    summary: [{ label: 'Rate', value: `1 ETH = 1 ${weth.symbol}` }],
    notes: [],
    warnings: [],
    steps: [step],
    changes: [
      { token: paid, amount: -amount },
      { token: received, amount },
    ],
    outcome: 'confirmed',
    addsRisk: false,
  };
}
