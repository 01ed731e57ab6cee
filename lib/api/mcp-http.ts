import { createMcpHandler } from 'mcp-handler';
import { TidemarkError } from '@/lib/errors';
import { spoilInexactNumbers } from '@/lib/operations/read-input';
import { runOperation } from '@/lib/operations/run';
import { readBody, wrongMethod, type Handler } from './http';
import { registerTools, SERVER_INFO, SERVER_OPTIONS } from './mcp-tools';
import type { Service } from './service';
import { PRICE_USDC } from './settings';

/** Older revisions of MCP allow a list of calls in one request. A body that is not JSON is the protocol's to refuse. */
function countMessages(body: string): number {
  try {
    const messages: unknown = JSON.parse(body);
    return Array.isArray(messages) ? messages.length : 1;
  } catch {
    return 1;
  }
}

const howToPay = (name: string): string =>
  `On this server it costs ${PRICE_USDC} USDC, and is offered only as POST /api/v1/${name}, paid by x402.`;

/** MCP over streamable HTTP. It keeps no sessions and holds no stream open, so a client costs nothing between calls. */
export function createMcpHttpHandler({ gate, config, operations }: Service): Handler {
  const isSold = ({ kind }: { kind: string }): boolean => kind === 'build' && gate.settings.payments !== undefined;
  const tools = operations.map((operation) =>
    isSold(operation)
      ? { ...operation, description: `${operation.description} ${howToPay(operation.name)}` }
      : operation,
  );
  const handle = createMcpHandler(
    (server) =>
      registerTools(server, tools, async (operation, input, { http, mcpReq: { signal } }) => {
        if (isSold(operation)) throw new TidemarkError('PAYMENT_REQUIRED', howToPay(operation.name));
        if (!http?.req) throw new Error('A call over HTTP came without its request.');
        return gate.inTurn(http.req, () => runOperation(operation, input, { config, signal }));
      }),
    { ...SERVER_OPTIONS, serverInfo: SERVER_INFO, maxSubscriptions: 0, telemetry: false },
  );

  return (request) =>
    gate.admit(request, async ({ url, method, headers, signal }) => {
      if (method !== 'POST') return wrongMethod(request, ['POST']);
      const body = spoilInexactNumbers(await readBody(request));
      const forward = (): Promise<Response> => handle(new Request(url, { method, headers, signal, body }));
      const [calls, { requestsPerMinute }] = [countMessages(body), gate.settings];
      if (requestsPerMinute > 0 && calls > requestsPerMinute) {
        throw new TidemarkError('INVALID_INPUT', `A batch may hold at most ${requestsPerMinute} calls.`);
      }
      // The first was counted as the request.
      return calls > 1 ? gate.limit(request, forward, calls - 1) : forward();
    });
}
