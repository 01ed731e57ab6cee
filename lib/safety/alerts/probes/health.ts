import { shortAddress } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import { formatHealth, healthToDecimal, isLiquidatable, parseHealth } from '@/lib/safety/risk/health';
import { readLoanHealth } from '@/lib/safety/risk/loans/read';
import type { Health } from '@/lib/safety/risk/loans/types';
import { mapFew } from '@/lib/sources/task';
import { loanText } from '../describe';
import { blocksOf, type Probe, type ProbeTools, type SideSample } from '../engine/probe';
import type { ConditionOf } from '../types';

/** A health factor leaves no log, so each block's state is read. An ordinary node keeps that of the last 128. */
const KEPT_STATES = 120;
/** A node that answers for the head, but fails this often for an older block, no longer has that block's state. */
const TRIES = 2;

export async function openHealthProbe(
  { sources, share }: ProbeTools,
  condition: ConditionOf<'health'>,
): Promise<Probe> {
  const { account, loan } = condition;
  const level = parseHealth(condition.below);
  const isMet = (health: Health): health is bigint => typeof health === 'bigint' && health < level;
  let tries = 0;

  function sample(block: number, health: Health): SideSample[] {
    if (health === 'unknown') return [];
    if (!isMet(health)) return [{ block, side: 'clear' }];
    const danger = isLiquidatable(health) ? ' Below 1 it can be liquidated.' : '';
    const news: SideSample['news'] = (already) => ({
      title: `Health factor ${already ? 'is' : 'fell'} below ${condition.below} on ${loanText(loan)}`,
      detail: `The loan of ${shortAddress(account)} ${already ? 'stands at' : 'reached'} ${formatHealth(health)}.${danger}`,
      value: healthToDecimal(health),
    });
    return [{ block, side: 'met', news }];
  }

  return {
    reach: Math.min(KEPT_STATES, sources.network.finalityDepth),
    async read(span) {
      const { to } = span;
      const healthAt = async (block: number): Promise<Health> =>
        (
          await share(['health', account, loan, to.hash, block], () =>
            readLoanHealth(sources, account, loan, { block }),
          )
        ).health;
      const now = await healthAt(to.number);
      if (now === 'unknown') {
        throw new TidemarkError(
          'RPC_ERROR',
          `${loanText(loan)} gives no health factor. Its price feed may have failed.`,
        );
      }

      // Newest first: once one block's state is gone, so is that of all before it.
      const blocks = blocksOf(span).reverse();
      let gone = false;
      tries++;
      const healths = await mapFew(blocks, async (block): Promise<[number, Health]> => {
        if (block === to.number) return [block, now];
        try {
          return [block, gone ? 'unknown' : await healthAt(block)];
        } catch (error) {
          if (tries <= TRIES) throw error;
          gone = true;
          return [block, 'unknown'];
        }
      });
      tries = 0;
      return {
        samples: healths.reverse().flatMap(([block, health]) => sample(block, health)),
        reading: {
          text: now === 'no-debt' ? formatHealth(now) : `Health factor ${formatHealth(now)}`,
          met: isMet(now),
        },
        unread: healths.flatMap(([block, health]) => (health === 'unknown' ? block : [])),
      };
    },
  };
}
