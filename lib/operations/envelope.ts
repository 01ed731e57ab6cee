import { z } from 'zod';
import type { Market, PoolVersion } from '@/lib/networks/types';

const protocolSchema = z.object({ name: z.string(), version: z.string() });
const sourceSchema = z.enum(['rpc', 'subgraph', 'rpc+subgraph']);

export const metaSchema = z.object({
  protocol: protocolSchema.describe('The contracts that the data is about, or `tidemark` when it spans several.'),
  network: z.string(),
  blockNumber: z.int().nullable().describe('The block that the data describes. Null if no chain was read.'),
  source: sourceSchema.nullable().describe('Who answered: the node, a subgraph, or both. Null if no chain was read.'),
  warnings: z.array(z.string()).optional().describe('Present when the data is incomplete or stale, and says how.'),
});

export const failureSchema = z.object({
  error: z.object({
    code: z.string().describe('What a program can branch on.'),
    message: z.string().describe('For people. It may change.'),
    field: z.string().optional().describe('The input at fault, such as `amount` or `approvals.0.token`.'),
  }),
});

export type Protocol = z.infer<typeof protocolSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type Meta = z.infer<typeof metaSchema>;

export interface Reply<Data = unknown> {
  data: Data;
  meta: Meta;
}

export const TIDEMARK: Protocol = { name: 'tidemark', version: 'v1' };
export const RUBICON: Protocol = { name: 'rubicon', version: 'v2' };
export const uniswap = (version: PoolVersion): Protocol => ({ name: 'uniswap', version: `v${version}` });
export const protocolOf = (market: Market): Protocol => (market.kind === 'book' ? RUBICON : uniswap(market.version));
export const ALL_OF_UNISWAP: Protocol = { name: 'uniswap', version: 'v2+v3+v4' };
