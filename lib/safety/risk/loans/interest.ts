/** Room for interest between building and mining: 0.01%, which is an hour's at 87% a year, and for rounding. */
export const interestMargin = (amount: bigint): bigint => amount / 10_000n + 2n;

export const withInterest = (amount: bigint): bigint => amount + interestMargin(amount);

/** What `amount` still covers once interest has been added. */
export const beforeInterest = (amount: bigint): bigint => amount - interestMargin(amount);

export const INTEREST_NOTE =
  'Interest runs until it is mined, so it allows for 0.01% more than is owed now. Only what is owed is taken.';
