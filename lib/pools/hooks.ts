import type { Address } from 'viem';

/** What V4 lets a hook do, from the highest of the 14 lowest bits of its address to the lowest. */
const PERMISSIONS = [
  'before initialize',
  'after initialize',
  'before adding liquidity',
  'after adding liquidity',
  'before removing liquidity',
  'after removing liquidity',
  'before swap',
  'after swap',
  'before donate',
  'after donate',
  'change amounts before swap',
  'change amounts after swap',
  'change amounts when adding',
  'change amounts when removing',
] as const;

export type HookPermission = (typeof PERMISSIONS)[number];

export function hookPermissions(hooks: Address): HookPermission[] {
  const bits = Number(BigInt(hooks) & 0x3fffn);
  return PERMISSIONS.filter((_, index) => bits & (1 << (PERMISSIONS.length - 1 - index)));
}

/** Such a hook can take a cut or trade on its own terms, so the pool's liquidity does not tell what a swap gives. */
export const changesAmounts = (hooks: Address): boolean => (BigInt(hooks) & 0xfn) > 0n;
