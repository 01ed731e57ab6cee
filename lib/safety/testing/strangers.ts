import { getAddress, type Address } from 'viem';
import { onTestFinished } from 'vitest';
import { ADMIN } from '@/devnet/chain/accounts';
import { Sender } from '@/devnet/chain/sender';
import { artifact } from '@/devnet/contracts/artifacts';
import { seedTestTokens } from '@/devnet/safety/test-tokens';
import { seedApprovals } from '@/devnet/safety/wallet-approvals';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import type { Token } from '@/lib/networks/types';
import { createSources } from '@/lib/sources/sources';
import { serve } from '@/lib/sources/testing/server';

/** In the order of `Stranger.Quirk`. */
const QUIRKS = [
  'None',
  'SaleAnswersFalse',
  'SaleBurnsGas',
  'SaleFailsIfGasIsPaid',
  'SaleFailsAtVenue',
  'SaleExpires',
  'SaleWaits',
  'SaleCapped',
  'BuyCapped',
  'Skims',
  'SkimsOnTop',
  'Latch',
  'Guarded',
  'Shares',
  'Unlocked',
  'Quiet',
  'IgnoresZero',
  'RefusesZero',
  'ZeroBurnsGas',
  'SaleClamped',
  'SaleFrontRun',
  'SaleClosesByBlock',
  'SaleOpensByBlock',
  'NoSpenders',
] as const;
export type Quirk = (typeof QUIRKS)[number];

/** A test chain with the demo's test tokens and its wallet's approvals. */
export async function startSeededChain() {
  const chain = await startTestChain({ allOfUniswap: true });
  await chain.rpc('evm_setAutomine', false);
  const admin = await Sender.open(chain.rpc, ADMIN);
  await seedTestTokens(admin, chain.deployment.tokens);
  await seedApprovals(admin, chain.deployment);
  await chain.rpc('evm_mine');
  await admin.confirm();
  await chain.rpc('evm_setAutomine', true);
  return chain;
}

async function deploy({ client, mined }: TestChain, name: string, args: unknown[]): Promise<Token> {
  const { contractAddress } = await mined(await client.deployContract({ ...artifact(name), account: ADMIN, args }));
  return { address: getAddress(contractAddress as Address), symbol: 'ZZ', decimals: 9, unlisted: true };
}

export const deployStranger = (chain: TestChain, quirk: Quirk, x = 0n, y = 0n) =>
  deploy(chain, 'Stranger', [QUIRKS.indexOf(quirk), x, y]);

export const deployMask = (chain: TestChain, { address }: Token) => deploy(chain, 'Mask', [address]);

/** Throws its latch, and names the market that it will not be sold to. */
export const poke = ({ send }: TestChain, { address }: Token, who: Address = ADMIN) =>
  send(ADMIN, { address, abi: artifact('Stranger').abi, functionName: 'poke', args: [who] });

/** Sources whose node passes every request on to the chain, unless `refusal` gives words to refuse it with. */
export async function limitedNode(chain: TestChain, refusal: (method: string, params) => string | false | undefined) {
  const node = await serve(async (request) => {
    const message = refusal(request.method, request.params);
    if (message) return { body: { error: { code: -32601, message } } };
    const options = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(request) };
    return { body: await (await fetch(chain.rpcUrl, options)).json() };
  });
  const sources = createSources({ ...chain.network, rpcUrls: [node.url], wsUrls: [] });
  onTestFinished(sources.close);
  return sources;
}

export const lacking = (chain: TestChain, ...methods: string[]) =>
  limitedNode(chain, (method) => methods.includes(method) && `the method ${method} does not exist`);
