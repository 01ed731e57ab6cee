import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { x402Facilitator } from '@x402/core/facilitator';
import { toFacilitatorEvmSigner } from '@x402/evm';
import { ExactEvmScheme } from '@x402/evm/exact/facilitator';
import { Hono } from 'hono';
import { createWalletClient, http, publicActions } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { MNEMONIC } from '../chain/accounts';
import type { ChainDriver } from './driver';

type Step = 'supported' | 'verify' | 'settle';

/** x402's own facilitator on a demo chain, behind the three routes of its HTTP interface. Account 6 pays its gas. */
export async function startFacilitator({ client, rpcUrl, network }: ChainDriver) {
  const account = mnemonicToAccount(MNEMONIC, { addressIndex: 6 });
  const wallet = createWalletClient({ account, chain: client.chain, transport: http(rpcUrl), pollingInterval: 20 });
  const signer = toFacilitatorEvmSigner({ ...wallet.extend(publicActions), address: account.address });
  const facilitator = new x402Facilitator().register(`eip155:${network.chainId}`, new ExactEvmScheme(signer));

  /** Run before a step. One that returns a response answers in the facilitator's place. */
  const before: Partial<Record<Step, (request: Request) => unknown>> = {};
  const app = new Hono()
    .use('/:step', async (context, next) => {
      const answer = await before[context.req.param('step') as Step]?.(context.req.raw);
      return answer instanceof Response ? answer : next();
    })
    .get('/supported', (context) => context.json(facilitator.getSupported()))
    .post('/:step{verify|settle}', async (context) => {
      const { paymentPayload, paymentRequirements } = await context.req.json();
      const step = context.req.param('step') as 'verify' | 'settle';
      return context.json(await facilitator[step](paymentPayload, paymentRequirements));
    });

  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, before, close: () => server.close() };
}
