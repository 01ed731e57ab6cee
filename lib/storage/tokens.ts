import { isAddress, type Address } from 'viem';
import { defineStored, isRecord } from './versioned';

export interface SavedToken {
  address: Address;
  symbol: string;
  name?: string;
  decimals: number;
}

function isToken(value: unknown): value is SavedToken {
  return (
    isRecord(value) &&
    typeof value.address === 'string' &&
    isAddress(value.address, { strict: false }) &&
    typeof value.symbol === 'string' &&
    typeof (value.name ?? '') === 'string' &&
    Number.isInteger(value.decimals)
  );
}

/** Tokens that the user added by address, by network. */
export const savedTokens = defineStored<Record<string, SavedToken[]>>({
  key: 'tokens',
  version: 1,
  fallback: {},
  parse(data) {
    const valid = isRecord(data) && Object.values(data).every((list) => Array.isArray(list) && list.every(isToken));
    if (!valid) throw new Error('These are not tokens.');
    return data as Record<string, SavedToken[]>;
  },
});
