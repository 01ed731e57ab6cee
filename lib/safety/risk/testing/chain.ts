import { erc20Abi, parseUnits, type Address } from 'viem';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { checkPlan } from '@/lib/safety/check-plan';
import { createSources, type Sources } from '@/lib/sources/sources';
import { readBalances } from '@/lib/transactions/balances';
import { isProven, type Plan } from '@/lib/transactions/plan';

/** One chain with Aave and Morpho for the file, put back before each test to where `prepare` left it. */
export function setUpLending(prepare?: (chain: TestChain) => Promise<void>) {
  const stage = {} as { chain: TestChain; sources: Sources };
  let rewind: () => Promise<void>;
  beforeAll(async () => {
    stage.chain = await startTestChain({ lending: true, genesis: { number: 5000, timestamp: 1_800_000_000 } });
    stage.sources = createSources(stage.chain.network);
    await prepare?.(stage.chain);
    rewind = await stage.chain.checkpoint();
  });
  beforeEach(() => rewind());
  afterAll(async () => {
    stage.sources.close();
    await stage.chain.close();
  });

  async function passTime(seconds: number) {
    await stage.chain.rpc('evm_increaseTime', seconds);
    await stage.chain.rpc('evm_mine');
  }

  /** Reviews a plan, sends it with its own gas limits, and checks each step's event and the wallet's changes. */
  async function execute(plan: Plan, between?: () => Promise<unknown>) {
    const { chain, sources } = stage;
    const { account, steps, changes } = plan;
    const { objection, simulated, warnings } = await checkPlan(sources.client, plan);
    expect({ objection, simulated, warnings }).toEqual({
      objection: undefined,
      simulated: true,
      warnings: plan.warnings,
    });
    const tokens = changes.map(({ token }) => token).filter(({ symbol }) => symbol !== 'ETH');
    const before = await readBalances(sources.client, chain.network, account, tokens);
    let gasUsed = 0n;
    for (const { transaction, proof } of steps) {
      const { to, data, value, estimatedGas: gas, description } = transaction;
      const receipt = await chain.mined(await chain.client.sendTransaction({ account, to, data, value, gas }));
      expect(receipt.status === 'success' && isProven(receipt.logs, proof), description).toBe(true);
      gasUsed += receipt.gasUsed;
      await between?.();
    }
    const after = await readBalances(sources.client, chain.network, account, tokens);
    const moved = Object.fromEntries(
      tokens.map(({ symbol }, index) => [symbol, (after[index] ?? 0n) - (before[index] ?? 0n)]),
    );
    return { gasUsed, moved };
  }

  return Object.assign(stage, { passTime, execute });
}

/** Gives away all but these whole tokens. */
export async function keepOnly(
  chain: TestChain,
  account: Address,
  kept: Partial<Record<keyof TestChain['tokens'], string>>,
) {
  for (const [symbol, amount] of Object.entries(kept)) {
    const token = chain.tokens[symbol as keyof typeof kept];
    const args = [chain.admin, (await chain.balanceOf(token, account)) - parseUnits(amount, token.decimals)];
    await chain.send(account, { address: token.address, abi: erc20Abi, functionName: 'transfer', args });
  }
}

/** The same sources, but `onLogs` is told how many blocks each request for logs spans, and may throw to refuse it. */
export function watchingLogs(sources: Sources, onLogs: (blocks: number) => void): Sources {
  const { client } = sources;
  const request = async (call: Parameters<typeof client.request>[0]) => {
    const [range] = call.method === 'eth_getLogs' ? (call.params as { fromBlock: string; toBlock: string }[]) : [];
    if (range) onLogs(Number(range.toBlock) - Number(range.fromBlock) + 1);
    return client.request(call);
  };
  return { ...sources, client: { ...client, request: request as typeof client.request } };
}
