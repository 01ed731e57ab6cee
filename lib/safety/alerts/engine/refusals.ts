import { EndpointError } from '@/lib/sources/endpoints';
import { LINKED_BLOCKS } from '@/lib/sources/headers';
import { check, type Chain, type Checked, type CheckRequest } from './check';

const NARROWER = [5_000, 500, 50, 5, 1];
/** More than is read by hash, so that the node has to serve a range. */
const TRIAL_BLOCKS = 2 * LINKED_BLOCKS;

/** The node answers, and its answer is no, as it is for logs that it has pruned. */
export const isRefusal = (error: unknown): boolean => error instanceof EndpointError && error.kind === 'refused';

/**
 * For old blocks that are refused again and again, which must not keep the present unchecked for good. It goes as far
 * as it can, and then skips as little as it must, as a gap. A node that refuses later blocks too is just failing.
 */
export async function checkPastRefusals(chain: Chain, request: CheckRequest): Promise<Checked> {
  let refusal: unknown;
  const attempt = (limits: Partial<CheckRequest>): Promise<Checked | undefined> =>
    check(chain, { ...request, ...limits }).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusal = error;
      return undefined;
    });

  for (const atOnce of NARROWER) {
    const checked = await attempt({ atOnce });
    if (checked) return checked;
  }
  let refused = request.progress?.trail.at(-1)?.number ?? Infinity;
  let served = request.head.number - Math.max(chain.network.finalityDepth, TRIAL_BLOCKS);
  let best = served > refused ? await attempt({ skipTo: served, atOnce: TRIAL_BLOCKS }) : undefined;
  if (!best) throw refusal;
  while (served - refused > 1) {
    const skipTo = Math.floor((served + refused) / 2);
    const checked = await attempt({ skipTo, atOnce: TRIAL_BLOCKS });
    if (checked) [best, served] = [checked, skipTo];
    else refused = skipTo;
  }
  return best;
}
