import type { Sender } from './chain/sender';
import type { Deployment } from './deploy/deploy';
import { seedLending } from './lending/wallet-loans';
import { seedTestTokens } from './safety/test-tokens';
import { seedApprovals } from './safety/wallet-approvals';
import type { Scenario } from './scenario';

/**
 * Queues what joins the chain in the last block of its history. Every slot of storage makes each later block dearer
 * to mine, so whatever needs no past comes here. Transactions are mined in the order they are sent, whoever sends them.
 */
export async function seedLate(admin: Sender, deployment: Deployment, scenario: Scenario): Promise<void> {
  await seedLending(admin, deployment, scenario.etherPrice);
  await seedTestTokens(admin, deployment.tokens);
  await seedApprovals(admin, deployment);
}
