import { readFileSync } from 'node:fs';
import { parse, stringify } from 'yaml';

/**
 * @typedef {{ address?: string, startBlock?: number }} Source
 * @typedef {{ name: string, network: string, source: Source, mapping: { eventHandlers: { handler: string }[] } }} DataSource
 * @typedef {object} Network
 * @property {string} chain The Graph's name for the network.
 * @property {Record<string, Source>} sources The data sources that it has.
 * @property {string[]} [templates]
 * @property {boolean} [legacyEvents] Rubicon's v1 ran at the same address.
 */

/** @param {string} name */
const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

/**
 * The text of `subgraph.yaml` with only what one network has, at its addresses.
 * @param {string} name
 * @param {{ startBlock?: number }} [overrides]
 */
export function manifestFor(name, overrides) {
  /** @type {Map<string, Network>} */
  const networks = new Map(Object.entries(JSON.parse(read('networks.json'))));
  const network = networks.get(name);
  if (!network) {
    throw new Error(`There is no subgraph for the network "${name}". Choose from ${[...networks.keys()].join(', ')}.`);
  }

  /** @param {DataSource} dataSource */
  const onNetwork = ({ mapping, ...dataSource }) => ({
    ...dataSource,
    network: network.chain,
    mapping: {
      ...mapping,
      eventHandlers: mapping.eventHandlers.filter(
        ({ handler }) => network.legacyEvents || !handler.startsWith('handleLegacy'),
      ),
    },
  });

  /** @type {{ dataSources: DataSource[], templates: DataSource[] }} */
  const { dataSources, templates, ...rest } = parse(read('subgraph.yaml'));
  return stringify({
    ...rest,
    dataSources: dataSources
      .filter((each) => each.name in network.sources)
      .map((each) => onNetwork({ ...each, source: { ...each.source, ...network.sources[each.name], ...overrides } })),
    templates: network.templates && templates.filter((each) => network.templates?.includes(each.name)).map(onNetwork),
  });
}
