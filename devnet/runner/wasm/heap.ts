import { checkedDecimal, type Decimal } from '../store/decimal';
import type { ResettableInstance } from './instance';

/** The numbers by which graph-ts and Graph Node name classes to each other. */
export const TypeId = {
  String: 0,
  ArrayBuffer: 1,
  Uint8Array: 6,
  BigDecimal: 12,
  ArrayEthereumValue: 15,
  ArrayStoreValue: 16,
  ArrayEventParam: 19,
  ArrayEntityEntry: 21,
  EventParam: 23,
  EthereumTransaction: 24,
  EthereumBlock: 25,
  EthereumValue: 30,
  StoreValue: 31,
  EthereumEvent: 33,
  EntityEntry: 34,
  Entity: 36,
} as const;

const HEADER_BYTES = 20;
const ARENA_BYTES = 16_384;

/** AssemblyScript's objects in a mapping's memory. `new…` makes one and returns its pointer; `read…` takes a pointer. */
export class Heap {
  private bytes = Buffer.alloc(0);
  private words = new Uint32Array();
  private next = 0;
  private end = 0;
  private readonly classIds: number[] = [];
  private readonly pointersByName = new Map<string, number>();
  private readonly namesByPointer = new Map<number, string>();
  private readonly allocate: (size: number) => number;

  constructor(private readonly instance: ResettableInstance) {
    this.allocate = instance.function('allocate');
    for (const type of Object.values(TypeId)) this.classIds[type] = instance.function('id_of_type')(type);
  }

  /** Writes names once for all events, which spares coding them for every field. Call before the instance is saved. */
  keepNames(names: Iterable<string>): void {
    for (const name of new Set(names)) {
      const pointer = this.newString(name);
      this.pointersByName.set(name, pointer);
      this.namesByPointer.set(pointer, name);
    }
  }

  nameOf(name: string): number {
    return this.pointersByName.get(name) ?? this.newString(name);
  }

  /** Call when the instance has been reset. */
  forget(): void {
    this.next = this.end = 0;
  }

  /** Call whenever the mapping has run: growing its memory detaches our views. */
  refresh(): void {
    if (this.words.length > 0) return;
    this.bytes = Buffer.from(this.instance.memory.buffer);
    this.words = new Uint32Array(this.instance.memory.buffer);
  }

  /** The 32-bit field at `index` of an object. */
  readField(pointer: number, index: number): number {
    const word = this.words[(pointer >>> 2) + index];
    if (pointer === 0 || word === undefined) throw new Error(`The mapping passed the bad pointer ${pointer}.`);
    return word;
  }

  newObject(type: number, fields: number[]): number {
    const pointer = this.reserve(type, fields.length * 4);
    const { words } = this;
    for (let index = 0; index < fields.length; index++) words[(pointer >>> 2) + index] = fields[index] ?? 0;
    return pointer;
  }

  readArray(pointer: number): number[] {
    const start = this.readField(pointer, 1);
    const length = this.readField(pointer, 3);
    const items: number[] = [];
    for (let index = 0; index < length; index++) items.push(this.readField(start, index));
    return items;
  }

  newArray(type: number, items: number[]): number {
    const buffer = this.newObject(TypeId.ArrayBuffer, items);
    return this.newObject(type, [buffer, buffer, items.length * 4, items.length]);
  }

  /** Without NUL characters, which Postgres could not store. */
  readString(pointer: number): string {
    const name = this.namesByPointer.get(pointer);
    if (name !== undefined) return name;
    const text = this.bytes.toString('utf16le', pointer, pointer + this.readField(pointer, -1));
    return text.includes('\0') ? text.replaceAll('\0', '') : text;
  }

  newString(text: string): number {
    const pointer = this.reserve(TypeId.String, text.length * 2);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      bytes[pointer + 2 * index] = unit;
      bytes[pointer + 2 * index + 1] = unit >>> 8;
    }
    return pointer;
  }

  readHex(pointer: number): `0x${string}` {
    const start = this.readField(pointer, 1);
    return `0x${this.bytes.toString('hex', start, start + this.readField(pointer, 2))}`;
  }

  newBytes(hex: string): number {
    const length = hex.length / 2 - 1;
    const buffer = this.reserve(TypeId.ArrayBuffer, length);
    const { bytes } = this;
    for (let index = 0; index < length; index++) bytes[buffer + index] = byteAt(hex, 2 + 2 * index);
    return this.newObject(TypeId.Uint8Array, [buffer, buffer, length]);
  }

  /** A BigInt is bytes in little-endian two's complement. */
  readBigInt(pointer: number): bigint {
    const start = this.readField(pointer, 1);
    const length = this.readField(pointer, 2);
    if (length <= 6) return length === 0 ? 0n : BigInt(this.bytes.readIntLE(start, length));
    let value = 0n;
    let rest = length;
    for (; rest > 6; rest -= 6) value = (value << 48n) | BigInt(this.bytes.readUIntLE(start + rest - 6, 6));
    value = (value << BigInt(8 * rest)) | BigInt(this.bytes.readUIntLE(start, rest));
    return BigInt.asIntN(8 * length, value);
  }

  newBigInt(value: bigint): number {
    const negative = value < 0n;
    let hex = (negative ? ~value : value).toString(16);
    // Whole bytes, with room for the sign in the highest.
    if (hex.length % 2) hex = `0${hex}`;
    else if (hex.charAt(0) >= '8') hex = `00${hex}`;
    const length = hex.length / 2;
    const buffer = this.reserve(TypeId.ArrayBuffer, length);
    const { bytes } = this;
    for (let index = 0; index < length; index++) {
      bytes[buffer + index] = byteAt(hex, hex.length - 2 - 2 * index) ^ (negative ? 255 : 0);
    }
    return this.newObject(TypeId.Uint8Array, [buffer, buffer, length]);
  }

  readDecimal(pointer: number): Decimal {
    return checkedDecimal(
      this.readBigInt(this.readField(pointer, 0)),
      Number(this.readBigInt(this.readField(pointer, 1))),
    );
  }

  newDecimal({ digits, exp }: Decimal): number {
    return this.newObject(TypeId.BigDecimal, [this.newBigInt(digits), this.newBigInt(BigInt(exp))]);
  }

  /** Objects are cut from large allocations, each after its header and aligned to 16 bytes. */
  private reserve(type: number, length: number): number {
    const size = (HEADER_BYTES + length + 15) & ~15;
    if (this.next + size > this.end) {
      const arena = Math.max(size, ARENA_BYTES);
      this.next = this.allocate(arena + 12) + 12;
      this.end = this.next + arena;
      this.refresh();
    }
    const header = this.next >>> 2;
    this.words[header] = size - 4;
    this.words[header + 3] = this.classIds[type] ?? 0;
    this.words[header + 4] = length;
    this.next += size;
    return header * 4 + HEADER_BYTES;
  }
}

/** Two hex digits of either case. Buffer's own decoder costs more to call than this does to run. */
function byteAt(hex: string, index: number): number {
  const high = hex.charCodeAt(index);
  const low = hex.charCodeAt(index + 1);
  return (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
}
