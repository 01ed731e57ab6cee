import {
  encodeDeployData,
  encodeFunctionData,
  getContractAddress,
  toHex,
  type Address,
  type Hash,
  type Hex,
  type RpcTransactionReceipt,
} from 'viem';
import type { Artifact } from '../contracts/artifacts';
import type { Rpc } from './rpc';

/** Stated, because an estimate would run each transaction again, and cannot see those that are not yet mined. */
const GAS = toHex(500_000_000);
const FEES = { maxFeePerGas: toHex(10n ** 10n), maxPriorityFeePerGas: toHex(10n ** 9n) };

export interface Contract extends Omit<Artifact, 'bytecode'> {
  address: Address;
}

export interface Transaction {
  to?: Address;
  data: Hex;
  value?: bigint;
}

/** Queues one account's transactions without waiting for blocks, so that any number of them can share one. */
export class Sender {
  #unconfirmed: { hash: Hash; purpose: string }[] = [];

  private constructor(
    readonly rpc: Rpc,
    private readonly from: Address,
    private nonce: number,
  ) {}

  static async open(rpc: Rpc, from: Address): Promise<Sender> {
    return new Sender(rpc, from, Number(await rpc<Hex>('eth_getTransactionCount', from, 'pending')));
  }

  async send(purpose: string, { to, data, value = 0n }: Transaction): Promise<Hash> {
    const transaction = {
      from: this.from,
      to,
      data,
      value: toHex(value),
      nonce: toHex(this.nonce++),
      gas: GAS,
      ...FEES,
    };
    const hash = await this.rpc<Hash>('eth_sendTransaction', transaction);
    this.#unconfirmed.push({ purpose, hash });
    return hash;
  }

  async deploy(artifact: Artifact, args: unknown[] = []): Promise<Contract> {
    const address = getContractAddress({ from: this.from, nonce: BigInt(this.nonce) });
    await this.send(`Deploying ${artifact.name}`, { data: encodeDeployData({ ...artifact, args }) });
    return { ...artifact, address };
  }

  async call(
    { name, address, abi }: Contract,
    functionName: string,
    args: unknown[] = [],
    value?: bigint,
  ): Promise<void> {
    const data = encodeFunctionData({ abi, functionName, args });
    await this.send(`Calling ${functionName} on ${name}`, { to: address, data, value });
  }

  /** A sender for another account, whose transactions this one's `confirm` checks too. */
  async alongside(from: Address): Promise<Sender> {
    const other = await Sender.open(this.rpc, from);
    other.#unconfirmed = this.#unconfirmed;
    return other;
  }

  /** Throws unless everything sent so far has been mined and has succeeded. */
  async confirm(): Promise<void> {
    for (const { hash, purpose } of this.#unconfirmed.splice(0)) {
      const receipt = await this.rpc<RpcTransactionReceipt | null>('eth_getTransactionReceipt', hash);
      if (receipt?.status !== '0x1') throw new Error(`${purpose} ${receipt ? 'reverted' : 'was not mined'}.`);
    }
  }
}
