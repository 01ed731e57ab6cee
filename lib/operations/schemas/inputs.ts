import { getAddress, isAddress } from 'viem';
import { z } from 'zod';
import { DEFAULT_SLIPPAGE_BPS, MAX_SLIPPAGE_BPS } from '@/lib/transactions/trade';

/** Anvil's account 1, for examples. */
export const DEMO_ACCOUNT = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';

export const address = z
  .string()
  .regex(/^0x[\da-fA-F]{40}$/, { error: 'Give an address: 0x and 40 hexadecimal digits.', abort: true })
  .refine(
    (text) => isAddress(text) || text.slice(2) === text.slice(2).toUpperCase(),
    'The capitals in this address do not match its checksum, so it may be mistyped.',
  )
  .transform((text) => getAddress(text));

export const account = address.describe("The account's address.");

export const token = z
  .string()
  .regex(/^[\w.]{1,42}$/, "Give a listed token's symbol, or any token's address.")
  .describe("A listed token's symbol, or any token's address.");

export const market = z
  .string()
  .regex(/^[\w.-]{1,85}$/, "Give BASE-QUOTE, or a pool's address.")
  .describe("`BASE-QUOTE` for a book, each a listed symbol or an address; or a pool's address or V4 id.");

export const bookMarket = market.describe('A book, as `BASE-QUOTE`. Each is a listed symbol or an address.');

export const pool = z
  .string()
  .regex(
    /^(0x[\da-fA-F]{40}|0x[\da-fA-F]{64}|[\w.]{1,20}-[\w.]{1,20})$/,
    "Give a pool's address, or a V4 pool's 32-byte id.",
  )
  .describe("A Uniswap pool's address, or its id in V4. `BASE-QUOTE` means the listed pool of that pair.");

/** Kept as text until its token is known: see `amountOf` and `priceOf` in `resolve.ts`. */
export const decimal = z
  .string()
  .max(100)
  .regex(
    /^(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,3})?$/,
    'Give a decimal number with no sign or separators, such as 1234.56.',
  );

export const amount = decimal.describe('In whole tokens, as a decimal string.');
export const baseAmount = decimal.describe('Of the base token, in whole tokens.');
export const price = decimal.describe('Quote per base, in whole tokens.');
export const side = z.enum(['buy', 'sell']).describe('What the account does with the base token.');

/** Of an order or a liquidity position. */
export const id = z
  .string()
  .regex(/^\d{1,77}$/, 'Give an id, which is a whole number.')
  .transform((text) => BigInt(text));

export const block = z.int().min(0).optional().describe('Answer as of this block. By default, the newest.');

/** Up to the year 2286, so that milliseconds are refused. */
export const time = z.int().min(0).max(9_999_999_999, 'Give a time in Unix seconds, not milliseconds.');

export const limit = (usual: number, most: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).max(most).default(usual).describe('The most rows to give.');

export const slippageBps = z
  .int()
  .min(0)
  .max(MAX_SLIPPAGE_BPS)
  .default(DEFAULT_SLIPPAGE_BPS)
  .describe('How much worse than quoted the result may be, in basis points: 50 is 0.5%.');

const approval = z.enum(['exact', 'unlimited']).default('exact').describe('The size of any approval that is needed.');

/** The fields of a `Signer`. */
export const signer = { account: address.describe('The account that will sign.'), approval };

/** The fields of a `MarketOrder`. */
export const marketOrder = {
  side,
  amount: decimal.describe('In whole tokens, of the token that `unit` names. This side of the trade is exact.'),
  unit: z.enum(['base', 'quote']).default('base').describe('The token that `amount` is in.'),
  slippageBps,
};

export const route = z
  .enum(['best', 'book', 'pool'])
  .default('best')
  .describe("For a book's market: the book, its Uniswap pool, or the better of the two with fees counted.");

export const onlyBook = bookMarket.optional().describe('Only this book, as `BASE-QUOTE`.');

export const cursor = (form: RegExp): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(form, 'This is not a cursor that this list gave.')
    .optional()
    .describe('The `next` of the page before.');
