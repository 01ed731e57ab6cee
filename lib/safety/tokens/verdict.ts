import { formatNumber, formatPercent } from '@/lib/amounts/format';
import type { Behaviour, Hints, Reason, Sale, TokenCheck, TokenMarket, TradeTest, Venue } from './types';

/** A tax above this is dangerous. */
export const HIGHEST_TAX = 0.05;
/** If less than this can be sold, none can. */
const DUST_SHARE = 0.01;
const THIN_DOLLARS = 10_000;

export const VENUE_NAMES: Record<Venue, string> = {
  'uniswap-v2': 'Uniswap V2',
  'uniswap-v3': 'Uniswap V3',
  'uniswap-v4': 'Uniswap V4',
  book: 'Rubicon',
};

export function tradeOn(trades: TradeTest[], { id, quote }: TokenMarket): TradeTest | undefined {
  return trades.find(({ market }) => market.id === id && market.quote.address === quote.address);
}

const marketText = ({ venue, quote }: TokenMarket): string => `${VENUE_NAMES[venue]} against ${quote.symbol}`;

/** Every digit that was measured, so that a tax just above the limit never reads as the limit. */
export function percentText(fraction: number): string {
  return formatPercent(fraction, { decimals: 4 }).replace(/\.?0+%$/, '%');
}

export type Findings = Pick<TokenCheck, 'listed' | 'markets' | 'trades' | 'behaviour' | 'hints'> & {
  /** The symbol of a listed token that it has taken. */
  copies?: string;
  /** What could not be tested. */
  gaps: string[];
};

type Judgement = Pick<
  TokenCheck,
  'verdict' | 'reasons' | 'complete' | 'liquidity' | 'buyTax' | 'sellTax' | 'sellableShare' | 'honeypot'
>;
type Tested = TradeTest & Required<Pick<TradeTest, 'soon' | 'later'>>;

const reason = (severity: Reason['severity'], code: string, text: string): Reason => ({ code, severity, text });
const known = (values: (number | undefined)[]): number[] => values.filter((value) => value !== undefined);
const highest = (values: (number | undefined)[]): number | undefined =>
  known(values).length > 0 ? Math.max(...known(values)) : undefined;
const sells = ({ share }: Sale): boolean => share >= DUST_SHARE;
/** The market refuses it for its tax, which another may not. */
const taxBound = ({ later }: Tested): boolean => later.share === 0 && later.tax !== undefined;

export const sellTaxOf = ({ soon, later }: TradeTest): number | undefined => highest([soon?.tax, later?.tax]);

/** Having to wait is no limit on the share. */
export function sellableShareOf({ soon, later }: TradeTest): number | undefined {
  return soon && later && Math.min(later.share, sells(soon) ? soon.share : 1);
}

function taxReason(code: string, what: string, tax: number | undefined): Reason[] {
  if (!tax) return [];
  return [reason(tax > HIGHEST_TAX ? 'dangerous' : 'caution', code, `${what} loses ${percentText(tax)} to a tax.`)];
}

function saleReasons(trade: Tested, soldElsewhere: boolean): Reason[] {
  const { market, soon, later } = trade;
  const where = marketText(market);
  if (taxBound(trade) && soldElsewhere)
    return [reason('caution', 'market-refuses', `It cannot be sold on ${where}. ${later.failure}`)];
  if (!sells(later)) {
    const when = sells(soon) ? 'It can be sold at first, but not a week after buying,' : 'It cannot be sold';
    return [reason('dangerous', 'honeypot', `${when} on ${where}. ${later.failure}`)];
  }
  const share = sellableShareOf(trade) ?? 0;
  const limit = `One sale on ${where} can dispose of only ${percentText(share)} of what was bought.`;
  return [
    ...(sells(soon) ? [] : [reason('caution', 'sale-delayed', `A buyer on ${where} must wait before selling.`)]),
    ...(share < 1 ? [reason('caution', 'sale-limited', limit)] : []),
  ];
}

function behaviourReasons(behaviour: Behaviour, listed: boolean, sold: boolean, taxed: boolean): Reason[] {
  const {
    transferFailure,
    spendFailure,
    transferTax,
    returnsNothing,
    logsNothing,
    approves,
    needsReset,
    anyoneCanTake,
  } = behaviour;
  const quirk = listed ? 'info' : 'caution';
  return [
    anyoneCanTake && reason('dangerous', 'no-allowance-needed', 'Anyone can take it from a holder, with no allowance.'),
    transferFailure !== undefined &&
      reason(sold ? 'caution' : 'dangerous', 'transfer-refused', `A holder cannot transfer it. ${transferFailure}`),
    spendFailure !== undefined &&
      reason(sold ? 'caution' : 'dangerous', 'transfer-refused', `An approved spender cannot move it. ${spendFailure}`),
    !approves && reason('caution', 'approval-ignored', 'An approval does not set the allowance that was asked for.'),
    logsNothing && reason(quirk, 'no-transfer-log', 'It moves without logging a Transfer, so its history is hidden.'),
    returnsNothing &&
      reason('info', 'no-return-value', 'Like USDT, its transfer returns nothing. Tidemark allows for that.'),
    needsReset &&
      reason('info', 'approval-reset', 'An allowance must be set to zero before it is changed. Tidemark does that.'),
    ...(taxed ? [] : taxReason('transfer-tax', 'A transfer', transferTax)),
  ].filter((each) => each !== false);
}

/** The issuers of listed tokens have these powers too, and are known, so there they do not move the verdict. */
function hintReasons({ pausable, paused, blocklist, upgradeable }: Hints, listed: boolean): Reason[] {
  const severity = listed ? 'info' : 'caution';
  return [
    paused && reason('caution', 'paused', 'It shows signs of being paused now.'),
    pausable && !paused && reason(severity, 'pausable', 'It shows signs of a switch that stops all transfers.'),
    blocklist && reason(severity, 'blocklist', 'It shows signs of a list that can block an address.'),
    upgradeable &&
      reason(severity, 'upgradeable', 'It runs code kept elsewhere, which its owner may be able to replace.'),
  ].filter((each) => each !== false);
}

function marketReasons({ listed, markets, trades }: Findings, liquidity: number | undefined): Reason[] {
  const refusedBuys = trades.flatMap(({ market, buyFailure }) =>
    buyFailure ? reason('caution', 'buy-refused', `It cannot be bought on ${marketText(market)}. ${buyFailure}`) : [],
  );
  if (markets.length === 0)
    return [
      reason(
        'caution',
        'no-market',
        'No pool or book trades it against a listed token, so buying and selling are untested.',
      ),
    ];
  if (markets.every((market) => market.venue === 'book' && market.liquidity === 0))
    return [reason('dangerous', 'no-buyers', 'It is on offer, but no pool or bid would buy it back.'), ...refusedBuys];
  if (liquidity !== undefined && liquidity >= THIN_DOLLARS) return refusedBuys;
  const depth =
    liquidity === undefined
      ? 'What its markets hold for sellers has no known price.'
      : `Its markets hold only $${formatNumber(liquidity, 2)} for sellers.`;
  return [reason(listed ? 'info' : 'caution', 'thin-liquidity', depth), ...refusedBuys];
}

const SEVERITIES: Reason['severity'][] = ['dangerous', 'caution', 'info'];

/** The worst of its markets counts, since a trap can keep one small pool open to pass a test. */
export function judge(findings: Findings): Judgement {
  const { listed, copies, markets, trades, behaviour, hints } = findings;
  const tested = trades.filter((trade): trade is Tested => trade.soon !== undefined && trade.later !== undefined);
  const sold = tested.some(({ later }) => sells(later));
  const counted = tested.filter((trade) => !sold || !taxBound(trade));
  const shares = known(counted.map(sellableShareOf));
  const buyTax = highest(trades.map((trade) => trade.buyTax));
  const sellTax = highest(tested.map(sellTaxOf));
  const depths = known(markets.map((market) => market.liquidity));
  const liquidity = depths.length > 0 || markets.length === 0 ? depths.reduce((a, b) => a + b, 0) : undefined;

  const untested = trades
    .filter(({ soon, buyTax: tax }) => !soon && tax !== 1)
    .map(({ market }) => `A sale on ${marketText(market)} could not be tested.`);
  const unbought = tested.length > 0 && trades.every((trade) => trade.buyTax === undefined && !trade.buyFailure);
  const standIns = tested.length > 0 && tested.every(({ swapped }) => !swapped);
  const gaps = [
    ...findings.gaps,
    ...(standIns ? ['No real sale could be simulated on its markets, so transfers stood in for one.'] : []),
    ...untested,
    ...(unbought ? ['A buy could not be tested, so its tax is unknown.'] : []),
  ];
  const taxed = (behaviour?.transferTax ?? 0) <= Math.max(buyTax ?? 0, sellTax ?? 0);
  const found = [
    ...tested.flatMap((trade) => saleReasons(trade, sold)),
    ...taxReason('buy-tax', 'A buy', buyTax),
    ...taxReason('sell-tax', 'A sale', sellTax),
    ...(behaviour ? behaviourReasons(behaviour, listed, sold, taxed) : []),
    ...(copies
      ? [reason('caution', 'copied-symbol', `It uses the symbol of the listed ${copies}, and is another token.`)]
      : []),
    ...gaps.map((gap) => reason('caution', 'untested', gap)),
    ...marketReasons(findings, liquidity),
    ...hintReasons(hints, listed),
    listed
      ? reason('info', 'listed', 'It is on this network’s token list.')
      : reason('info', 'unlisted', 'It is not on this network’s token list. Anyone can create a token, with any name.'),
  ];
  const reasons = [...new Map(found.map((each) => [each.text, each])).values()].sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const worst = reasons[0]?.severity ?? 'caution';
  return {
    verdict: worst === 'info' ? 'safe' : worst,
    reasons,
    complete: gaps.length === 0 && tested.length > 0,
    liquidity,
    buyTax,
    sellTax,
    sellableShare: shares.length > 0 ? Math.min(...shares) : undefined,
    honeypot: tested.length > 0 ? reasons.some(({ code }) => code === 'honeypot') : undefined,
  };
}
