import { requiredContext } from '@/components/hooks/required-context';
import type { Sources } from '@/lib/sources/sources';
import { createStore } from '@/lib/store';
import type { Plan, Signer } from '@/lib/transactions/plan';

export interface ReviewRequest {
  /** Called when the review opens, and again whenever it needs a newer block. Import the builder inside it. */
  build: (sources: Sources, signer: Signer) => Promise<Plan>;
  /** Called once every step has happened. */
  onDone?: () => void;
  /** Called as each step other than an approval is mined, even if a later one never is. */
  onFundsMoved?: () => void;
  /** Called as any step is mined. */
  onMined?: (block: number) => void;
}

/** Opens the review. Nothing reaches the wallet until the trader confirms there. */
export const [ReviewContext, useReview] = requiredContext<(request: ReviewRequest) => void>('review');

/** The form for wrapping ETH can be opened from any page, so the review's provider shows it. */
export const wrapDialogOpen = createStore(false);
