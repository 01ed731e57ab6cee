import { formatAmount, formatPercent } from '@/lib/amounts/format';
import { pow10 } from '@/lib/amounts/price';
import { tokenText } from '@/lib/transactions/text';
import { CONCENTRATION_LIMIT, exposureOf } from './exposure';
import { formatHealth, healthToDecimal, isLiquidatable, WAD, worstLevel, type RiskLevel } from './health';
import type { Health } from './loans/types';
import { paidOf, paymentsToReach } from './loans/what-if';
import { describeDoubt, isComplete, isDoubtful, type Portfolio } from './portfolio';
import { totalOf, type Position } from './positions';

/** Safe on both scales, with room for the price to move. */
export const SAFE_TARGET = (WAD * 16n) / 10n;

export interface Action {
  kind: 'repay' | 'check' | 'spread' | 'review';
  level: Exclude<RiskLevel, 'safe'> | 'advice';
  text: string;
  position?: Position;
}

export interface Dashboard {
  /** In dollars. Unless `complete`, only of what could be read and priced. */
  assets: number;
  debt: number;
  netWorth: number;
  complete: boolean;
  /** Never safe while anything went unread. */
  level: RiskLevel;
  lowestHealth: Health;
  /** False if a loan that was missed, or whose health is unknown, may be lower. */
  lowestIsSure: boolean;
  /** Most pressing first. */
  actions: Action[];
}

const MOST_PRESSING_FIRST: readonly Action['level'][] = ['danger', 'unknown', 'warning', 'advice'];

function loanAction(position: Position): Action[] {
  const { loan, level, name } = position;
  if (!loan || level === 'safe') return [];
  if (level === 'unknown') {
    return [
      { kind: 'check', level, position, text: `Check ${name}: its oracle does not answer, so its health is unknown.` },
    ];
  }
  const amounts = (paymentsToReach(loan, SAFE_TARGET) ?? []).map(paidOf).map(({ token, amount }) => {
    const places = amount >= pow10(token.decimals + 3) ? 0 : 4;
    return `${formatAmount(amount, token.decimals, places)} ${tokenText(token)}`;
  });
  const lift = `lift its health from ${formatHealth(loan.health)} to ${healthToDecimal(SAFE_TARGET)}`;
  const alarm = isLiquidatable(loan.health) ? 'It can be liquidated now. ' : '';
  const text = `Repay about ${amounts.join(' and ')} to ${name}, to ${lift}. ${alarm}`.trim();
  return [{ kind: 'repay', level, position, text }];
}

function nextActions(portfolio: Portfolio): Action[] {
  const { positions, checks } = portfolio;
  const limit = formatPercent(CONCENTRATION_LIMIT, { decimals: 0 });
  const whole = isComplete(portfolio) ? 'them' : 'what could be read and priced';
  const actions: Action[] = [
    ...positions.flatMap(loanAction),
    ...checks
      .filter(isDoubtful)
      .map((check): Action => ({ kind: 'check', level: 'unknown', text: describeDoubt(check) })),
    ...exposureOf(portfolio)
      .byProtocol.filter(({ flagged }) => flagged)
      .map(({ name, share }): Action => {
        const text = `Spread your funds: ${name} holds ${formatPercent(share, { decimals: 1 })} of ${whole}, which is over ${limit}.`;
        return { kind: 'spread', level: 'advice', text };
      }),
    ...positions.flatMap((position): Action[] =>
      position.advice ? [{ kind: 'review', level: 'advice', position, text: position.advice }] : [],
    ),
  ];
  return MOST_PRESSING_FIRST.flatMap((level) => actions.filter((action) => action.level === level));
}

export function dashboardOf(portfolio: Portfolio): Dashboard {
  const { positions, checks } = portfolio;
  const [assets, debt] = [totalOf(positions, ({ value }) => value), totalOf(positions, (position) => position.debt)];
  const doubts = checks.filter(isDoubtful);
  const lowest = positions[0]?.loan?.health ?? 'no-debt';
  const lowestIsSure =
    !doubts.some(({ protocol }) => protocol.lender) && positions.every(({ level }) => level !== 'unknown');
  return {
    assets,
    debt,
    netWorth: assets - debt,
    complete: isComplete(portfolio),
    level: worstLevel([...positions.map(({ level }) => level), ...doubts.map((): RiskLevel => 'unknown')]),
    lowestHealth: lowest === 'no-debt' && !lowestIsSure ? 'unknown' : lowest,
    lowestIsSure,
    actions: nextActions(portfolio),
  };
}
