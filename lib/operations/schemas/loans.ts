import { z } from 'zod';
import { healthToDecimal, isLiquidatable } from '@/lib/safety/risk/health';
import { checkLoanId } from '@/lib/safety/risk/loans/read';
import type { Health, Loan, LoanAsset } from '@/lib/safety/risk/loans/types';
import { liquidationPrices, loanToValue, type LiquidationPrice } from '@/lib/safety/risk/loans/what-if';
import type { Protocol } from '../envelope';
import { inField } from '../failure';
import * as out from './outputs';

export const loanId = z
  .string()
  .regex(/^[\w:-]{1,100}$/, 'Give the id of a loan, as get-loans lists it.')
  .describe("A loan's id: `aave-v3`, or `morpho-blue:` and a market's id.");

export const loanIdOf = (text: string, field = 'loan'): Promise<string> => inField(field, () => checkLoanId(text));

export const knownLoans = z
  .array(loanId)
  .max(50)
  .optional()
  .describe('Ids of loans to read whether or not the search of the logs reaches them.');

export const knownLoansOf = (ids: string[] = []): Promise<string[]> =>
  Promise.all(ids.map((id) => loanIdOf(id, 'loans')));

/** From a loan's id, which begins with its protocol's name and version. */
export function lenderOf(id: string): Protocol {
  const [name = '', version = ''] = id.split(/[-:]/);
  return { name, version };
}

export const health = {
  healthFactor: out.decimal.nullable().describe("The protocol's own, unrounded. Null with no debt, or if unknown."),
  healthState: z.enum(['healthy', 'liquidatable', 'no-debt', 'unknown']),
};

export function toHealth(value: Health): z.input<z.ZodObject<typeof health>> {
  if (typeof value !== 'bigint') return { healthFactor: null, healthState: value };
  return { healthFactor: healthToDecimal(value), healthState: isLiquidatable(value) ? 'liquidatable' : 'healthy' };
}

const liquidationPrice = z.object({
  token: out.token,
  price: out.decimal.describe('The last at which the loan is safe, all other prices unchanged. In `priceUnit`.'),
  currentPrice: out.decimal,
  direction: z.enum(['below', 'above']).describe('On which side of `price` it can be liquidated.'),
  change: z.number().describe('From the current price to that one, as a fraction.'),
});

function toLiquidationPrice({
  token,
  price,
  now,
  direction,
  change,
}: LiquidationPrice): z.input<typeof liquidationPrice> {
  const rounded = out.toPrice(price, direction === 'below' ? 'up' : 'down');
  return { token: out.toToken(token), price: rounded, currentPrice: out.toPrice(now), direction, change };
}

const asset = z.object({ token: out.token, amount: out.decimal, price: out.decimal.nullable() });

const toAsset = ({ token, amount, price }: LoanAsset): z.input<typeof asset> => ({
  token: out.toToken(token),
  amount: out.toAmount(amount, token),
  price: price.numerator > 0n ? out.toPrice(price) : null,
});

export const loan = z.object({
  id: z.string(),
  protocol: z.string(),
  name: z.string(),
  ...health,
  ltv: out.figure,
  liquidationLtv: out.figure,
  priceUnit: z.string().describe("What its oracle's prices are in: `USD`, or the symbol of the token owed."),
  collateral: z.array(asset),
  deposits: z.array(asset).describe('Lent out, and backing no debt.'),
  debt: z.array(asset),
  liquidationPrices: z.array(liquidationPrice),
  exact: z.boolean().describe("Whether Tidemark's arithmetic gives the protocol's health factor to the last digit."),
});

export function toLoan(found: Loan, prices = liquidationPrices(found)): z.input<typeof loan> {
  const { id, protocol, name, unit } = found;
  const ratios = loanToValue(found);
  return {
    id,
    protocol,
    name,
    ...toHealth(found.health),
    ltv: out.toFigure(ratios?.ltv),
    liquidationLtv: out.toFigure(ratios?.limit),
    priceUnit: unit === 'USD' ? unit : unit.symbol,
    collateral: found.collateral.map(toAsset),
    deposits: found.deposits.map(toAsset),
    debt: found.debt.map(toAsset),
    liquidationPrices: prices.map(toLiquidationPrice),
    exact: !found.approximate,
  };
}
