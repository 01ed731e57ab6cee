import { amountToNumber, BPS } from '@/lib/amounts/price';
import { largestThatFits } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import type { Token } from '@/lib/networks/types';
import { isLiquidatable } from './health';
import type { Health, Loan } from './loans/types';
import { repriced, worthOf } from './loans/what-if';
import { isComplete, isDoubtful, type Portfolio } from './portfolio';
import { arePriced, holdingOf, totalOf, type Position } from './positions';
import type { Holding, Move } from './protocols/protocol';

/** Moves in ETH's price, in percent. */
export const DEFAULT_MOVES: readonly number[] = [-20, -40, -60];
export const MOVE_RANGE = { least: -99, most: 500 } as const;
export const MOST_MOVES = 12;

export interface StressedPosition {
  position: Position;
  /** In dollars, just before any liquidation. */
  value: number;
  debt: number;
  health: Health;
  liquidated: boolean;
  /** What liquidators would take on top of the debt, if they repaid all of it. */
  penalty: number;
}

export interface Scenario {
  move: number;
  value: number;
  debt: number;
  penalty: number;
  /** Value less penalties and all debt, even what a loan's collateral no longer covers. */
  netWorth: number;
  positions: StressedPosition[];
}

/**
 * The largest move one way that liquidates nothing, in percent and to two decimals. `at-most`: a loan that was missed,
 * or cannot be judged, may go sooner. `all`: no allowed move liquidates anything. `none`: something can be already.
 */
export type Survival = { state: 'limited' | 'at-most'; percent: number } | { state: 'all' | 'none' | 'unknown' };

export interface StressTest {
  now: Scenario;
  scenarios: Scenario[];
  largestFall: Survival;
  largestRise: Survival;
  /** Whether every loan was found and could be judged. */
  allJudged: boolean;
  complete: boolean;
}

export function checkMoves(moves: readonly number[]): void {
  const refuse = (problem: string): TidemarkError => new TidemarkError('STRESS_SCENARIO_INVALID', problem);
  if (moves.length === 0 || moves.length > MOST_MOVES) throw refuse(`Give from 1 to ${MOST_MOVES} moves.`);
  for (const move of moves) {
    if (!(move >= MOVE_RANGE.least && move <= MOVE_RANGE.most)) {
      throw refuse(`A move must be from ${MOVE_RANGE.least}% to +${MOVE_RANGE.most}%, and ${move} is not.`);
    }
    if (Number(move.toFixed(2)) !== move) throw refuse(`A move has at most two decimals, and ${move} has more.`);
  }
}

/** From text such as "-20, -40, +12.5%". */
export function parseMoves(text: string): number[] {
  if (/\d,\d/.test(text)) {
    const problem = 'A comma between digits is ambiguous. Write decimals with a point, and put a space between moves.';
    throw new TidemarkError('STRESS_SCENARIO_INVALID', problem);
  }
  const words = text
    .replaceAll('−', '-')
    .split(/[\s,;%]+/)
    .filter(Boolean);
  const bad = words.find((word) => !/^[+-]?(\d+\.?\d*|\.\d+)$/.test(word));
  if (bad !== undefined)
    throw new TidemarkError('STRESS_SCENARIO_INVALID', `“${bad.slice(0, 20)}” is not a percentage.`);
  const moves = [...new Set(words.map(Number))];
  checkMoves(moves);
  return moves;
}

/** Ether and whatever follows it move. Everything else keeps its price in dollars. */
function moveOf(position: Position, bps: bigint): Move {
  return {
    dollarsOf: (token) => holdingOf(position, token)?.price,
    factorOf: (token: Token) => (holdingOf(position, token)?.kind === 'ether' ? BPS + bps : BPS),
  };
}

function healthAfter(loan: Loan | undefined, { factorOf }: Move): Health {
  if (typeof loan?.health !== 'bigint') return loan?.health ?? 'no-debt';
  if ([...loan.collateral, ...loan.debt].every(({ token }) => factorOf(token) === BPS)) return loan.health;
  return loan.rules.healthOf(repriced(loan, ({ token, price }) => (price.numerator * factorOf(token)) / BPS));
}

/** The penalties of a loan's collaterals, weighted by their value. */
function penaltyRate({ collateral }: Loan): number {
  return totalOf(collateral, (asset) => worthOf([asset]) * asset.penalty) / (worthOf(collateral) || 1);
}

function stressPosition(position: Position, bps: bigint): StressedPosition {
  const { loan } = position;
  const move = moveOf(position, bps);
  const worth = (holdings: readonly Holding[]): number =>
    totalOf(holdings, ({ token, amount }) => {
      const price = (move.dollarsOf(token) ?? 0) * (Number(move.factorOf(token)) / Number(BPS));
      return price * amountToNumber(amount, token.decimals);
    });
  const [value, debt] = [worth(position.afterMove?.(move) ?? position.assets), worth(position.debts)];
  const health = healthAfter(loan, move);
  const liquidated = isLiquidatable(health);
  // A liquidator cannot take more than is there.
  const penalty =
    loan && liquidated ? Math.max(0, Math.min(debt * penaltyRate(loan), worth(loan.collateral) - debt)) : 0;
  return { position, value, debt, health, liquidated, penalty };
}

/** The portfolio after ETH has moved by this many percent. */
export function scenarioOf(portfolio: Portfolio, move: number): Scenario {
  const positions = portfolio.positions.map((position) => stressPosition(position, BigInt(Math.round(move * 100))));
  const total = (figure: 'value' | 'debt' | 'penalty'): number => totalOf(positions, (each) => each[figure]);
  const [value, debt, penalty] = [total('value'), total('debt'), total('penalty')];
  return { move, value, debt, penalty, netWorth: value - debt - penalty, positions };
}

/** Without prices there is no telling which of a loan's tokens follow ether. */
function areAllJudged({ positions, checks, reads }: Portfolio): boolean {
  const isJudged = ({ loan, assets, debts, network }: Position): boolean =>
    loan?.health !== 'unknown' &&
    arePriced([...assets, ...debts]) &&
    reads.some((read) => read.network.id === network.id && read.etherPrice !== undefined);
  const allFound = !checks.some((check) => check.protocol.lender && isDoubtful(check));
  return allFound && positions.filter(({ debts }) => debts.length > 0).every(isJudged);
}

/** A health factor only falls, or only rises, as one price moves, so the edge can be found by halving. */
function survival({ positions }: Portfolio, limit: number, allJudged: boolean): Survival {
  const [most, sign] = [BigInt(Math.abs(limit) * 100), BigInt(Math.sign(limit))];
  const survives = (bps: bigint): boolean =>
    !positions.some((position) => isLiquidatable(healthAfter(position.loan, moveOf(position, sign * bps))));
  if (!survives(0n)) return { state: 'none' };
  const largest = largestThatFits(most, survives);
  if (largest === most) return { state: allJudged ? 'all' : 'unknown' };
  return { state: allJudged ? 'limited' : 'at-most', percent: Number(largest) / 100 };
}

export function stressTest(portfolio: Portfolio, moves: readonly number[] = DEFAULT_MOVES): StressTest {
  checkMoves(moves);
  const allJudged = areAllJudged(portfolio);
  return {
    now: scenarioOf(portfolio, 0),
    scenarios: moves.map((move) => scenarioOf(portfolio, move)),
    largestFall: survival(portfolio, MOVE_RANGE.least, allJudged),
    largestRise: survival(portfolio, MOVE_RANGE.most, allJudged),
    allJudged,
    complete: allJudged && isComplete(portfolio),
  };
}
