import { parseArgs } from 'node:util';
import { withGraphCli } from './graph-cli.js';
import { manifestFor } from './manifest.js';

const USAGE = `Builds the subgraph for a network and deploys it.

  npm run subgraph:deploy -- --network NAME [options]

  --network NAME     optimism, arbitrum or base
  --name NAME        the subgraph's name, or its slug in Studio (default: tidemark-<network>)
  --label LABEL      the version's label (default: the time now)
  --start-block N    index from this block instead of the one in networks.json
  --node URL         a Graph Node's admin endpoint, instead of Subgraph Studio
  --ipfs URL         the IPFS API that this node reads; needed with --node

Subgraph Studio needs its deploy key in GRAPH_DEPLOY_KEY. A --node that asks for a key takes it from GRAPH_NODE_KEY.`;

/** @param {string[]} args */
async function deploy(args) {
  const text = /** @type {const} */ ({ type: 'string' });
  const { values } = parseArgs({
    args,
    options: {
      network: text,
      name: text,
      label: text,
      'start-block': text,
      node: text,
      ipfs: text,
      help: { type: 'boolean' },
    },
  });
  if (values.help) return USAGE;

  const { network, node, ipfs, 'start-block': startBlock, name = `tidemark-${network}` } = values;
  const { label = new Date().toISOString().replace(/\D/g, '').slice(0, 14) } = values;
  // Studio's key is never sent to another node.
  const key = node === undefined ? process.env.GRAPH_DEPLOY_KEY : process.env.GRAPH_NODE_KEY;
  if (!network) throw new Error(`Name a network with --network.\n\n${USAGE}`);
  if (network === 'demo') throw new Error('The demo runs its own subgraph: use `npm start`.');
  if (startBlock !== undefined && !/^\d{1,10}$/.test(startBlock)) {
    throw new Error(`--start-block must be a block number, not "${startBlock}".`);
  }
  const manifest = manifestFor(network, startBlock === undefined ? {} : { startBlock: Number(startBlock) });
  if (node !== undefined && ipfs === undefined)
    throw new Error('--node needs --ipfs: the IPFS API that this node reads.');
  if (node === undefined && !key)
    throw new Error('Set GRAPH_DEPLOY_KEY for Subgraph Studio, or name a node with --node.');
  const nodeFlags = urlFlag('node', node);
  const flags = [
    ...nodeFlags,
    ...urlFlag('ipfs', ipfs),
    '--version-label',
    label,
    ...(key ? ['--deploy-key', key] : []),
  ];

  console.error(`Building ${name} for ${network}`);
  return withGraphCli(manifest, async (graph) => {
    // A service that hands out keys has the name made on its website. A bare node must be told of it.
    if (!key) await graph('create', name, ...nodeFlags);
    const output = await graph('deploy', name, ...flags, '--skip-migrations');
    return `Deployed ${name} ${label}. Queries: ${/Queries \(HTTP\):\s*(\S+)/.exec(output)?.[1] ?? output}`;
  });
}

/**
 * @param {string} name
 * @param {string | undefined} url
 */
function urlFlag(name, url) {
  if (url === undefined) return [];
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) throw new Error(`--${name} must be an http or https URL.`);
  return [`--${name}`, url];
}

try {
  console.log(await deploy(process.argv.slice(2)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
