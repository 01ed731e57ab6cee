import { toHex, type Address, type Hash, type Hex } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { MNEMONIC } from '@/devnet/chain/accounts';
import type { ChainDriver } from '@/devnet/testing/driver';

/** A call as a page hands it to a wallet. */
export interface RequestedCall {
  to: Address;
  data?: Hex;
  value?: Hex;
  gas?: Hex;
}

export interface SentTransaction {
  hash: Hash;
  /** Which of anvil's accounts signed it. */
  accountIndex: number;
  from: Address;
  to: Address;
  data?: Hex;
  value: bigint;
  gas: bigint;
  nonce: number;
}

const GWEI = 10n ** 9n;

export const accountAt = (addressIndex: number) => mnemonicToAccount(MNEMONIC, { addressIndex });

/** The wallet's key: it signs here, and the node sees only raw transactions. */
export class Signer {
  readonly sent: SentTransaction[] = [];
  readonly #batches = new Map<string, Hash[]>();

  constructor(private readonly chain: ChainDriver) {}

  async send(accountIndex: number, { to, data, value: hexValue = '0x0', gas: hexGas }: RequestedCall) {
    const { client } = this.chain;
    const from = accountAt(accountIndex).address;
    const value = BigInt(hexValue);
    const gas = hexGas ? BigInt(hexGas) : ((await client.estimateGas({ account: from, to, data, value })) * 3n) / 2n;
    const nonce = await client.getTransactionCount({ address: from, blockTag: 'pending' });
    return this.#broadcast({ accountIndex, from, to, data, value, gas, nonce }, GWEI);
  }

  /** Sends a pending transaction again with a higher fee: the same call, or an empty transfer to oneself. */
  replace(hash: Hash, how: 'speed-up' | 'cancel') {
    const original = this.sent.find((transaction) => transaction.hash === hash);
    if (!original) throw new Error(`The wallet did not send ${hash}.`);
    const cancellation = { to: original.from, data: undefined, value: 0n };
    return this.#broadcast({ ...original, ...(how === 'cancel' && cancellation) }, 3n * GWEI);
  }

  /** EIP-5792. The calls are tried together first, and none is sent unless all would succeed. */
  async sendBatch(accountIndex: number, calls: RequestedCall[]) {
    const { results } = await this.chain.client.simulateCalls({
      account: accountAt(accountIndex).address,
      calls: calls.map(({ to, data, value = '0x0' }) => ({ to, data, value: BigInt(value) })),
    });
    const hashes: Hash[] = [];
    for (const [index, call] of results.every(({ status }) => status === 'success') ? calls.entries() : []) {
      hashes.push(await this.send(accountIndex, { ...call, gas: toHex(results[index].gasUsed * 2n) }));
    }
    const id = toHex(this.#batches.size + 1, { size: 32 });
    this.#batches.set(id, hashes);
    return id;
  }

  async batchStatus(id: string) {
    const hashes = this.#batches.get(id);
    if (!hashes) return undefined;
    const found = await Promise.all(
      hashes.map((hash) => this.chain.client.request({ method: 'eth_getTransactionReceipt', params: [hash] })),
    );
    const receipts = found.filter((receipt) => receipt !== null);
    const about = { version: '2.0.0', id, chainId: toHex(this.chain.network.chainId), atomic: true };
    if (receipts.length < hashes.length) return { ...about, status: 100 };
    const succeeded = receipts.filter(({ status }) => status === '0x1').length;
    return { ...about, status: succeeded === 0 ? 500 : succeeded < hashes.length ? 600 : 200, receipts };
  }

  async #broadcast(transaction: Omit<SentTransaction, 'hash'>, tip: bigint) {
    const { accountIndex, to, data, value, gas, nonce } = transaction;
    const fees = { maxPriorityFeePerGas: tip, maxFeePerGas: 3n * tip };
    const unsigned = { chainId: this.chain.network.chainId, to, data, value, gas, nonce, ...fees };
    const serializedTransaction = await accountAt(accountIndex).signTransaction(unsigned);
    const hash = await this.chain.client.sendRawTransaction({ serializedTransaction });
    this.sent.push({ ...transaction, hash });
    return hash;
  }
}
