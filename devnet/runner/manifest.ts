import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toEventSelector, type Abi, type AbiEvent, type AbiParameter, type Hex } from 'viem';
import { parse } from 'yaml';
import { readModel, type Model } from './store/model';

/** A data source, or a template for them. */
export interface Template {
  name: string;
  network: string;
  wasm: Buffer;
  abis: Map<string, Abi>;
  handlers: { name: string; event: AbiEvent; topic: Hex }[];
}

export interface DataSource {
  template: Template;
  /** Lower case. With none, the source hears every contract. */
  address: string | undefined;
  startBlock: number;
}

export interface Subgraph {
  deployment: string;
  model: Model;
  sources: DataSource[];
  templates: Template[];
}

/** Where each data source is, by name, in place of what the manifest says. */
export type SourceOverrides = Record<string, { address?: string; startBlock?: number }>;

interface Declaration {
  name: string;
  network: string;
  context?: unknown;
  source: { abi: string; address?: string; startBlock?: number; endBlock?: number };
  mapping: {
    file: string;
    abis: { name: string; file: string }[];
    eventHandlers?: { event: string; handler: string }[];
    blockHandlers?: unknown;
    callHandlers?: unknown;
  };
}

/** Reads the output of `graph build`. */
export function loadSubgraph(buildDir: string, overrides: SourceOverrides = {}): Subgraph {
  const read = (file: string): Buffer => readFileSync(join(buildDir, file));
  const text = read('subgraph.yaml').toString();
  const manifest: { schema: { file: string }; dataSources: Declaration[]; templates?: Declaration[] } = parse(text);
  const schema = read(manifest.schema.file).toString();

  const unknown = Object.keys(overrides).find((name) => !manifest.dataSources.some((source) => source.name === name));
  if (unknown) throw new Error(`The subgraph has no data source named ${unknown}.`);

  const sources = manifest.dataSources.map((declaration): DataSource => {
    const { address, startBlock = 0 } = { ...declaration.source, ...overrides[declaration.name] };
    return { template: loadTemplate(declaration, read), address: address?.toLowerCase(), startBlock };
  });
  // It only looks like the IPFS hash that names a real deployment.
  const deployment = `Qm${createHash('sha256').update(text).update(schema).digest('hex').slice(0, 44)}`;
  const templates = (manifest.templates ?? []).map((declaration) => loadTemplate(declaration, read));
  return { deployment, model: readModel(schema), sources, templates };
}

function loadTemplate(
  { name, network, context, source, mapping }: Declaration,
  read: (file: string) => Buffer,
): Template {
  const { eventHandlers = [], blockHandlers, callHandlers } = mapping;
  const options = eventHandlers.flatMap(({ event, handler, ...rest }) => Object.keys(rest));
  const unsupported = Object.entries({ blockHandlers, callHandlers, context, endBlock: source.endBlock })
    .flatMap(([feature, used]) => (used ? [feature] : []))
    .concat(options);
  if (unsupported.length > 0)
    throw new Error(`${name} uses ${unsupported.join(', ')}, which the runner does not have.`);

  const abis = new Map<string, Abi>(mapping.abis.map((abi) => [abi.name, JSON.parse(read(abi.file).toString())]));
  const events = abis.get(source.abi)?.filter((item) => item.type === 'event') ?? [];
  const handlers = eventHandlers.map(({ event: signature, handler }) => {
    const event = events.find((each) => `${each.name}(${typesOf(each.inputs)})` === signature);
    if (!event) throw new Error(`The ABI of ${name} has no event ${signature}.`);
    return { name: handler, event, topic: toEventSelector(event) };
  });
  return { name, network, wasm: read(mapping.file), abis, handlers };
}

/** Parameters as manifests and mappings spell them. */
export function typesOf(parameters: readonly (AbiParameter & { indexed?: boolean })[]): string {
  const types = parameters.map((parameter) => {
    const tuple = 'components' in parameter ? `(${typesOf(parameter.components)})` : '';
    return (parameter.indexed ? 'indexed ' : '') + parameter.type.replace('tuple', tuple);
  });
  return types.join(',');
}
