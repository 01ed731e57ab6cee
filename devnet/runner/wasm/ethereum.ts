import { decodeAbiParameters, zeroAddress, type AbiEvent, type AbiParameter, type Hex } from 'viem';
import type { FullBlock, Log } from '../chain';
import { TypeId, type Heap } from './heap';

/** graph-ts's `ethereum.ValueKind`. */
const Kind = {
  Address: 0,
  FixedBytes: 1,
  Bytes: 2,
  Int: 3,
  Uint: 4,
  Bool: 5,
  String: 6,
  FixedArray: 7,
  Array: 8,
  Tuple: 9,
} as const;

export interface Parameter {
  type: AbiParameter;
  value: unknown;
}

/** Undefined if the log is of another event with the same signature, such as one that indexes other parameters. */
export function decodeLog({ inputs }: AbiEvent, log: Log): Parameter[] | undefined {
  const topics = log.topics.slice(1);
  const inData = inputs.filter(({ indexed }) => !indexed);
  if (topics.length !== inputs.length - inData.length) return undefined;
  try {
    const values = inData.length > 0 ? [...decodeAbiParameters(inData, log.data)] : [];
    return inputs.map((input) => {
      const topic = input.indexed ? topics.shift() : undefined;
      if (!topic) return { type: input, value: values.shift() };
      // A topic holds only the hash of a value that is not a single word.
      const type = /^(string|bytes|tuple|.*\])$/.test(input.type) ? { name: input.name, type: 'bytes32' } : input;
      return { type, value: decodeAbiParameters([type], topic)[0] };
    });
  } catch {
    return undefined;
  }
}

export function newEvent(heap: Heap, block: FullBlock, log: Log, parameters: Parameter[]): number {
  const transaction = block.transactions[Number(log.transactionIndex)];
  if (!transaction) throw new Error(`Block ${block.hash} lacks the transaction of a log.`);
  const bytes = (hex: Hex | null): number => (hex ? heap.newBytes(hex) : 0);
  const number = (hex: Hex | null | undefined): number => (hex ? heap.newBigInt(BigInt(hex)) : 0);

  const entries = parameters.map(({ type, value }) =>
    heap.newObject(TypeId.EventParam, [heap.newString(type.name ?? ''), newValue(heap, type, value)]),
  );
  const { hash, parentHash, sha3Uncles, miner = zeroAddress, stateRoot, transactionsRoot, receiptsRoot } = block;
  const { gasUsed, gasLimit, timestamp, difficulty, totalDifficulty, size, baseFeePerGas } = block;
  return heap.newObject(TypeId.EthereumEvent, [
    bytes(log.address),
    number(log.logIndex),
    number(log.logIndex),
    0, // logType
    heap.newObject(TypeId.EthereumBlock, [
      ...[hash, parentHash, sha3Uncles, miner, stateRoot, transactionsRoot, receiptsRoot].map(bytes),
      ...[block.number, gasUsed, gasLimit, timestamp, difficulty, totalDifficulty ?? '0x0', size, baseFeePerGas].map(
        number,
      ),
    ]),
    heap.newObject(TypeId.EthereumTransaction, [
      bytes(transaction.hash),
      number(log.transactionIndex),
      bytes(transaction.from),
      bytes(transaction.to),
      number(transaction.value),
      number(transaction.gas),
      number(transaction.gasPrice ?? '0x0'),
      bytes(transaction.input),
      number(transaction.nonce),
    ]),
    heap.newArray(TypeId.ArrayEventParam, entries),
    0, // receipt
  ]);
}

/** An array of `ethereum.Value`, from what viem decoded. */
export function newValues(heap: Heap, types: readonly AbiParameter[], values: readonly unknown[]): number {
  return heap.newArray(
    TypeId.ArrayEthereumValue,
    types.map((type, index) => newValue(heap, type, values[index])),
  );
}

function newValue(heap: Heap, parameter: AbiParameter, value: unknown): number {
  const make = (kind: number, payload: number): number => heap.newObject(TypeId.EthereumValue, [kind, 0, payload, 0]);
  const { type } = parameter;
  if (type.endsWith(']')) {
    const items = value as unknown[];
    const item = { ...parameter, type: type.slice(0, type.lastIndexOf('[')) };
    return make(
      type.endsWith('[]') ? Kind.Array : Kind.FixedArray,
      newValues(
        heap,
        items.map(() => item),
        items,
      ),
    );
  }
  if ('components' in parameter)
    return make(Kind.Tuple, newValues(heap, parameter.components, Object.values(value as object)));
  if (type === 'bool') return make(Kind.Bool, Number(value));
  if (type === 'string') return make(Kind.String, heap.newString(value as string));
  if (type === 'address') return make(Kind.Address, heap.newBytes(value as Hex));
  if (type.startsWith('bytes'))
    return make(type === 'bytes' ? Kind.Bytes : Kind.FixedBytes, heap.newBytes(value as Hex));
  return make(type.startsWith('uint') ? Kind.Uint : Kind.Int, heap.newBigInt(BigInt(value as number | bigint)));
}

/** An array of `ethereum.Value`, as viem encodes them. */
export function readValues(heap: Heap, pointer: number): unknown[] {
  return heap.readArray(pointer).map((value) => {
    const kind = heap.readField(value, 0);
    const payload = heap.readField(value, 2);
    if (kind <= Kind.Bytes) return heap.readHex(payload);
    if (kind <= Kind.Uint) return heap.readBigInt(payload);
    if (kind === Kind.Bool) return payload !== 0;
    return kind === Kind.String ? heap.readString(payload) : readValues(heap, payload);
  });
}
