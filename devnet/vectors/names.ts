import { encodePacked, isAddress, keccak256, type AbiParameter, type Address } from 'viem';
import type { Value } from './recording';

/** Translates between a recording's names and this chain's addresses. */
export class Names {
  readonly #addresses = new Map<string, Address>();
  readonly #names = new Map<string, string>();

  add(name: string, address: Address): void {
    this.#addresses.set(name, address);
    this.#names.set(address.toLowerCase(), name);
  }

  addPair(pay: string, buy: string): void {
    const hash = keccak256(encodePacked(['address', 'address'], [this.address(pay), this.address(buy)]));
    this.#names.set(hash, `${pay}/${buy}`);
  }

  address(name: string): Address {
    const address = this.#addresses.get(name);
    if (!address) throw new Error(`The recording uses the unknown name "${name}".`);
    return address;
  }

  /** A recorded argument, as viem takes it. */
  toArgument(value: Value | undefined, { type }: Pick<AbiParameter, 'type'>): unknown {
    if (Array.isArray(value)) return value.map((item) => this.toArgument(item, { type: type.replace(/\[\d*\]$/, '') }));
    if (typeof value !== 'string') return value;
    return type === 'address' ? this.address(value) : BigInt(value);
  }

  /** A decoded value, as a recording writes it. */
  toRecorded(value: unknown): Value {
    if (value === undefined) return null;
    if (typeof value === 'boolean') return value;
    if (Array.isArray(value)) return value.map((item) => this.toRecorded(item));
    const text = String(value);
    return this.#names.get(text.toLowerCase()) ?? (isAddress(text) ? text : BigInt(text).toString());
  }
}
