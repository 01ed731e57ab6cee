import type { PlannedBlock } from './chain/timeline';
import type { Deployment } from './deploy/deploy';
import type { PoolStart } from './deploy/uniswap-v3';

/** The past that a demo chain is given: a simulated one, or a recorded one. */
export interface Scenario {
  mode: 'simulation' | 'replay';
  /** What to show while its blocks are mined. */
  label: string;
  /** The first block that `plan` returns. */
  firstBlock: { number: number; timestamp: number };
  pool: PoolStart;
  /** The first pool's last price, in dollars, unless it is one that no market could be built around. */
  etherPrice?: number;
  plan(deployment: Deployment): PlannedBlock[];
}
