import { setTimeout as sleep } from 'node:timers/promises';
import { decodeFunctionResult, encodeFunctionData, type Hash, type Hex } from 'viem';
import { describeError } from '@/lib/errors';
import { OPERATOR } from '../chain/accounts';
import type { Rpc } from '../chain/rpc';
import { Sender } from '../chain/sender';
import { SECONDS_PER_BLOCK, type Deployment } from '../deploy/deploy';
import { Crowd, type ReadSide } from './crowd';
import { together, traderAbi } from './moves';
import type { Random } from './random';

const POLL_MS = 100;

/** Anvil's timer counts whole seconds. For other block times it is set to this, to read as "on", and we mine. */
const IDLE_INTERVAL = 86_400;

/** Going back to a snapshot turns the chain's clock back too. It is put right once it is this far behind. */
const CLOCK_SLACK_SECONDS = 30;

export interface SimulationOptions {
  /** Seconds between blocks. */
  blockTime: number;
  random: Random;
  warn: (message: string) => void;
}

/**
 * Mines a block every `blockTime`, with a turn of the simulated traders in each. It holds still for as long as the
 * chain's interval mining is off, as after `evm_setIntervalMining(0)` or `evm_setAutomine(true)`.
 */
export async function startSimulation(
  rpc: Rpc,
  deployment: Deployment,
  { blockTime, random, warn }: SimulationOptions,
): Promise<{ stop(): Promise<void> }> {
  const crowd = new Crowd(deployment, random);
  const readSide = sideReader(rpc, deployment);
  const isRunning = async () => Boolean(await rpc('anvil_getIntervalMining'));
  let lastHead: Hash | undefined;
  let lastSent: Hash | undefined;
  let blockDue = 0;

  async function playIfNewBlock(): Promise<void> {
    const head = await rpc<{ hash: Hash; timestamp: Hex }>('eth_getBlockByNumber', 'latest', false);
    if (head.hash === lastHead) return;
    lastHead = head.hash;
    const now = Math.floor(Date.now() / 1000);
    if (Number(head.timestamp) < now - CLOCK_SLACK_SECONDS) await rpc('evm_setTime', now);

    // A turn that is still waiting was planned for books that have since changed.
    if (lastSent) await rpc('anvil_dropTransaction', lastSent);
    const moves = await crowd.turn(Math.min(blockTime, SECONDS_PER_BLOCK), readSide);
    const operator = await Sender.open(rpc, OPERATOR);
    if (moves.length === 0 || !(await isRunning())) return;
    lastSent = await operator.send('A simulated turn', together(moves, { allowFailure: true }));
  }

  async function step(): Promise<void> {
    const interval = await rpc<number | null>('anvil_getIntervalMining');
    if (!interval) return;
    if (interval === IDLE_INTERVAL && Date.now() >= blockDue) {
      blockDue = Math.max(blockDue + blockTime * 1000, Date.now() + blockTime * 500);
      await rpc('evm_mine');
    }
    await playIfNewBlock();
  }

  let stopped = false;
  async function run(): Promise<void> {
    let lastProblem = '';
    while (!stopped) {
      await step().catch(async (error: unknown) => {
        const problem = describeError(error);
        // A chain that has been paused or has gone is not the simulation's to report.
        if (problem === lastProblem || stopped || !(await isRunning().catch(() => false))) return;
        warn(`The simulated traders missed a turn. ${(lastProblem = problem)}`);
      });
      await sleep(Math.min(POLL_MS, blockTime * 100));
    }
  }

  await rpc('evm_setIntervalMining', Number.isInteger(blockTime) ? blockTime : IDLE_INTERVAL);
  const running = run();
  return {
    stop() {
      stopped = true;
      return running;
    },
  };
}

function sideReader(rpc: Rpc, { traders }: Deployment): ReadSide {
  return async (market, side) => {
    const call = { abi: traderAbi, functionName: 'survey', args: market.tokensOf(side) } as const;
    const data = await rpc<Hex>('eth_call', { to: traders.arbitrageur, data: encodeFunctionData(call) }, 'latest');
    return decodeFunctionResult({ ...call, data }).map((row) => ({
      ...row,
      ticks: market.ticksOf(side, row.payAmount, row.buyAmount),
      simulated: traders.makers.includes(row.owner),
    }));
  };
}
