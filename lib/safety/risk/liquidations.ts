import { isLiquidatable, urgencyOf, type Urgency } from './health';
import type { Loan } from './loans/types';
import { liquidationPrices, type LiquidationPrice } from './loans/what-if';
import type { Portfolio } from './portfolio';
import { holdingOf, type Position } from './positions';

export interface LiquidationRisk {
  position: Position;
  loan: Loan;
  /** `low` from a health factor of 1.5 up. */
  urgency: Urgency | 'unknown';
  liquidatable: boolean;
  /** Nearest first, but a stablecoin's after the others. */
  prices: LiquidationPrice[];
}

/** Every loan that owes something, the most urgent first. */
export function liquidationRisks({ positions }: Pick<Portfolio, 'positions'>): LiquidationRisk[] {
  return positions.flatMap((position): LiquidationRisk[] => {
    const { loan } = position;
    if (!loan || loan.health === 'no-debt') return [];
    const isStable = ({ token }: LiquidationPrice): number => Number(holdingOf(position, token)?.kind === 'stablecoin');
    const prices = liquidationPrices(loan).sort((a, b) => isStable(a) - isStable(b));
    const urgency = loan.health === 'unknown' ? 'unknown' : urgencyOf(loan.health);
    return [{ position, loan, urgency, liquidatable: isLiquidatable(loan.health), prices }];
  });
}
