/** In the order in which they are unwound, unless a loop is less healthy than a loan. */
export const CATEGORIES = {
  orders: 'Open orders',
  liquidity: 'Liquidity',
  lending: 'Loans and deposits',
  loops: 'Loops',
} as const;

export type Category = keyof typeof CATEGORIES;

export const CATEGORY_IDS = Object.keys(CATEGORIES) as [Category, ...Category[]];
