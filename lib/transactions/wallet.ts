import { isHash, toHex, type Address, type Hash } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { Network } from '@/lib/networks/types';
import { isRecord } from '@/lib/storage/versioned';
import { plainText } from '@/lib/text';
import type { UnsignedTransaction } from './plan';
import { causesOf } from './revert';

/** An EIP-1193 provider. Its answers are checked before they are believed. */
export interface Wallet {
  request: (call: { method: string; params?: unknown[] }) => Promise<unknown>;
}

export interface BatchStatus {
  /** EIP-5792's code: 100 pending, 200 confirmed, 400 never included, 500 reverted, 600 partly reverted. */
  status: number;
  hashes: Hash[];
}

const hasCode = (error: unknown, codes: number[]): boolean =>
  causesOf(error).some(({ code }) => typeof code === 'number' && codes.includes(code));

export const isRejection = (error: unknown): boolean => hasCode(error, [4001, 5000]);

/** The wallet took nothing, and the same transactions can be sent one by one. */
export const isBatchDeclined = (error: unknown): boolean =>
  hasCode(error, [4200, 5700, 5710, 5740, 5750, 5760, -32601, -32004]);

/** False where the wallet may have sent it all the same, as after a timeout or a lost reply. */
export function provesNotSent(error: unknown): boolean {
  if (error instanceof TidemarkError || hasCode(error, [4100, 4200, 4901, -32002, -32003, -32600, -32601, -32602]))
    return true;
  return /insufficient funds|revert|intrinsic gas|gas required|underpriced|denied|rejected/i.test(
    describeWalletError(error),
  );
}

export function describeWalletError(error: unknown): string {
  if (hasCode(error, [-32002])) return 'The wallet already has a request open. Answer that one first.';
  if (hasCode(error, [4100, 4900, 4901])) return 'The wallet is locked or disconnected.';
  const cause = causesOf(error).findLast(({ message }) => typeof message === 'string');
  if (!cause) return 'The wallet gave no reason.';
  // It may be passing on a contract's words.
  return plainText(String(cause.details ?? cause.shortMessage ?? cause.message), 1000);
}

export async function readWalletChain(wallet: Wallet): Promise<number> {
  return Number(await wallet.request({ method: 'eth_chainId' }));
}

/** Asks the wallet itself, since not every wallet announces a change of chain or account. */
async function checkWallet(wallet: Wallet, network: Network, account: Address): Promise<void> {
  const [accounts, chainId] = await Promise.all([
    wallet.request({ method: 'eth_accounts' }),
    readWalletChain(wallet),
  ]).catch((cause: unknown) => {
    throw new TidemarkError('WALLET_MISMATCH', describeWalletError(cause), { cause });
  });
  if (!Array.isArray(accounts) || !sameHex(String(accounts[0]), account)) {
    throw new TidemarkError('WALLET_MISMATCH', 'The wallet is no longer on the account that this was built for.');
  }
  if (chainId !== network.chainId) {
    throw new TidemarkError('WALLET_MISMATCH', `The wallet is not on ${network.name}.`);
  }
}

export async function sendTransaction(
  wallet: Wallet,
  network: Network,
  from: Address,
  { to, data, value, estimatedGas, chainId }: UnsignedTransaction,
): Promise<Hash> {
  await checkWallet(wallet, network, from);
  const params = [{ from, to, data, value: toHex(value), gas: toHex(estimatedGas), chainId: toHex(chainId) }];
  const hash = await wallet.request({ method: 'eth_sendTransaction', params });
  if (typeof hash === 'string' && isHash(hash)) return hash;
  throw new Error('The wallet gave no transaction hash.');
}

/** Whether the wallet can send several calls all or nothing (EIP-5792). */
export async function canBatch(wallet: Wallet, { chainId }: Network, account: Address): Promise<boolean> {
  const params = [account, [toHex(chainId)]];
  const reply = await wallet.request({ method: 'wallet_getCapabilities', params }).catch(() => undefined);
  return Object.entries(isRecord(reply) ? reply : {}).some(
    ([chain, able]) =>
      [chainId, 0].includes(Number(chain)) &&
      isRecord(able) &&
      isRecord(able.atomic) &&
      (able.atomic.status === 'supported' || able.atomic.status === 'ready'),
  );
}

/** Returns the batch's id. */
export async function sendBatch(
  wallet: Wallet,
  network: Network,
  from: Address,
  transactions: UnsignedTransaction[],
): Promise<string> {
  await checkWallet(wallet, network, from);
  const calls = transactions.map(({ to, data, value }) => ({ to, data, value: toHex(value) }));
  const params = [{ version: '2.0.0', from, chainId: toHex(network.chainId), atomicRequired: true, calls }];
  const reply = await wallet.request({ method: 'wallet_sendCalls', params });
  const id = isRecord(reply) ? reply.id : reply;
  if (typeof id === 'string') return id;
  throw new Error('The wallet gave no id for the batch.');
}

/** Undefined when the wallet does not say. */
export async function readBatchStatus(wallet: Wallet, id: string): Promise<BatchStatus | undefined> {
  const reply = await wallet.request({ method: 'wallet_getCallsStatus', params: [id] }).catch(() => undefined);
  if (!isRecord(reply) || typeof reply.status !== 'number') return undefined;
  const receipts: unknown[] = Array.isArray(reply.receipts) ? reply.receipts : [];
  const hashes = receipts.map((receipt) => String(isRecord(receipt) && receipt.transactionHash)).filter(isHash);
  return { status: reply.status, hashes };
}
