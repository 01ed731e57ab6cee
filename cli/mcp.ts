import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { registerTools, SERVER_INFO, SERVER_OPTIONS } from '@/lib/api/mcp-tools';
import { describeError } from '@/lib/errors';
import { spoilInexactNumbers } from '@/lib/operations/read-input';
import { OPERATIONS } from '@/lib/operations/registry';
import { runLocally } from './call/run';
import { MCP_USAGE } from './mcp-usage';
import { defaultNetwork, openConfig, parsePort } from './networks';
import { printable } from './printable';
import { readFlags } from './read-flags';
import { DEMO } from './start-options';
import { stopRequested } from './stop-request';

async function* readMessages(): AsyncGenerator<Buffer> {
  for await (const line of createInterface(process.stdin)) yield Buffer.from(`${spoilInexactNumbers(line)}\n`);
}

/** Serves MCP on stdin and stdout until the client hangs up. Nothing else may be written to stdout. */
export async function mcp(args: string[]): Promise<void> {
  const { network = defaultNetwork(), ...flags } = readFlags(args, ['network', 'port'], MCP_USAGE);
  const port = parsePort(flags.port);
  // A wrong name or setting is refused now. The demo is looked for at each call, so it may start later, or again.
  if (network !== DEMO) await openConfig({ network });

  const messages = Readable.from(readMessages());
  const connection = serveStdio(
    () => {
      const server = new McpServer(SERVER_INFO, SERVER_OPTIONS);
      registerTools(server, OPERATIONS, (operation, input, { mcpReq }) =>
        runLocally(operation, input, { network, port, signal: mcpReq.signal }),
      );
      return server;
    },
    {
      transport: new StdioServerTransport(messages),
      onerror: (error) => console.error(printable(describeError(error))),
    },
  );
  const hungUp = new Promise((resolve) => messages.once('close', resolve));
  await Promise.race([hungUp, stopRequested()]);
  await connection.close();
}
