import { numberToHex } from 'viem';
import type { Rpc } from '../chain/rpc';
import type { Faults, Snapshot, Strikes, WireLog } from './faults';

export interface RpcRequest {
  id?: unknown;
  method: string;
  params?: unknown[];
}

export interface RpcReply {
  result?: unknown;
  error?: { code: number; message: string };
}

interface LogQuery {
  address?: string;
  topics?: (string[] | string | null)[];
  blockHash?: string;
  fromBlock?: string;
  toBlock?: string;
}

export interface NodeContext {
  faults: Faults;
  strikes: Strikes;
  rpc: Rpc;
  forward: (request: RpcRequest) => Promise<RpcReply>;
}

const SNAPSHOT_BLOCKS = 64;
const refusal = (message: string, code = -32000): RpcReply => ({ error: { code, message } });
const heightOf = async (rpc: Rpc): Promise<number> => Number(await rpc('eth_blockNumber'));

export async function takeSnapshot(rpc: Rpc): Promise<Snapshot> {
  const to = await heightOf(rpc);
  const from = Math.max(0, to - SNAPSHOT_BLOCKS);
  const blocks = Array.from({ length: to - from + 1 }, (_, index) =>
    rpc<{ hash: string }>('eth_getBlockByNumber', numberToHex(from + index), false),
  );
  const logs = await rpc<WireLog[]>('eth_getLogs', { fromBlock: numberToHex(from), toBlock: numberToHex(to) });
  return { from, to, logs, hashes: new Set((await Promise.all(blocks)).map(({ hash }) => hash)) };
}

function matches({ address, topics = [] }: LogQuery, log: WireLog): boolean {
  const accepts = (choices: string[] | string | null, index: number): boolean =>
    choices === null || [choices].flat().includes(log.topics[index] ?? '');
  return (!address || address.toLowerCase() === log.address) && topics.every(accepts);
}

async function askReplica(
  { faults: { replica = {} }, rpc }: NodeContext,
  query: LogQuery,
  logs: WireLog[],
): Promise<RpcReply> {
  const { snapshot, blocks = 0, hidesLag } = replica;
  const height = snapshot?.to ?? (await heightOf(rpc)) - blocks;
  if (query.blockHash) {
    const block = await rpc<{ number: string } | null>('eth_getBlockByHash', query.blockHash, false);
    const number = Number(block?.number);
    const known = snapshot ? snapshot.hashes.has(query.blockHash) || number < snapshot.from : number <= height;
    if (block && known) return { result: logs };
    return hidesLag && block ? { result: [] } : refusal('unknown block');
  }
  const inRange = ({ blockNumber }: WireLog): boolean =>
    Number(blockNumber) >= Number(query.fromBlock) && Number(blockNumber) <= Number(query.toBlock);
  const remembered = snapshot?.logs.filter((log) => inRange(log) && matches(query, log)) ?? [];
  const below = snapshot?.from ?? height + 1;
  return { result: [...logs.filter(({ blockNumber }) => Number(blockNumber) < below), ...remembered] };
}

async function answerLogs(context: NodeContext, request: RpcRequest): Promise<RpcReply> {
  const { faults, strikes } = context;
  const query = request.params?.[0] as LogQuery;
  const [from, to] = [Number(query.fromBlock), Number(query.toBlock)];
  if (faults.maxRange && to - from >= faults.maxRange && strikes('maxRange')) {
    const range = [from, from + faults.maxRange - 1].map((number) => numberToHex(number)).join(', ');
    return refusal(faults.maxRange === 10 ? `this block range should work: [${range}]` : 'Block range is too large');
  }
  if (faults.badBlock && from <= faults.badBlock && faults.badBlock <= to && strikes('badBlock')) {
    return refusal('backend response too large');
  }
  let reply = await context.forward(request);
  if (faults.replica && Array.isArray(reply.result) && strikes('replica', faults.replica.share)) {
    reply = await askReplica(context, query, reply.result);
  }
  if (!Array.isArray(reply.result)) return reply;
  if (faults.maxLogs && to > from && reply.result.length > faults.maxLogs && strikes('maxLogs')) {
    return refusal(`logs matched by query exceeds limit of ${faults.maxLogs}`);
  }
  if (!faults.untimedLogs || !strikes('untimedLogs')) return reply;
  return { result: reply.result.map((log: WireLog) => ({ ...log, blockTimestamp: undefined })) };
}

/** The node's answer, as the faults of the moment leave it. */
export async function answerRpc(context: NodeContext, request: RpcRequest): Promise<RpcReply> {
  const { faults, strikes, rpc, forward } = context;
  const { headLag, gasCap } = faults;
  const [first, ...rest] = request.params ?? [];
  if (request.method === 'eth_getLogs') return answerLogs(context, request);
  if (request.method === 'eth_getBlockByNumber' && first === 'latest' && headLag && strikes('headLag', headLag.share)) {
    return forward({ ...request, params: [numberToHex(Math.max(0, (await heightOf(rpc)) - headLag.blocks)), ...rest] });
  }
  if (request.method === 'eth_call' && gasCap && strikes('gasCap')) {
    return forward({ ...request, params: [{ ...(first as object), gas: numberToHex(gasCap) }, ...rest] });
  }
  return forward(request);
}
