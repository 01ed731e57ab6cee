import { maxUint256, toFunctionSelector, toHex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { Plan, Step } from '@/lib/transactions/plan';
import { tripOn, type BreakerState } from './state';

const APPROVE = toFunctionSelector('approve(address,uint256)');

const isUnlimitedApproval = ({ transaction: { data } }: Step): boolean =>
  data.startsWith(APPROVE) && data.endsWith(toHex(maxUint256).slice(2));

/** Why the breaker stops this plan, if it does. What takes risk away goes through, with the approval that it needs. */
export function breakerObjection(
  state: BreakerState,
  plan: Pick<Plan, 'network' | 'addsRisk' | 'steps'>,
): string | undefined {
  const trip = tripOn(state, plan.network.id);
  if (!trip) return undefined;
  const stop = /[.!?]$/.test(trip.reason) ? '' : '.';
  const tripped = `The circuit breaker is tripped for ${trip.network ? plan.network.name : 'all networks'}: “${trip.reason}”${stop}`;
  if (plan.addsRisk) return `${tripped} It stops every new order and approval until it is reset.`;
  if (plan.steps.some(isUnlimitedApproval)) return `${tripped} Only an approval of the exact amount can be sent.`;
}

/** Throws `CIRCUIT_BREAKER_TRIPPED` if the breaker stops this plan. */
export function enforceBreaker(state: BreakerState, plan: Pick<Plan, 'network' | 'addsRisk' | 'steps'>): void {
  const objection = breakerObjection(state, plan);
  if (objection) throw new TidemarkError('CIRCUIT_BREAKER_TRIPPED', objection);
}
