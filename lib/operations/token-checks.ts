import type { Market } from '@/lib/networks/types';
import { checkToken } from '@/lib/safety/tokens/check-token';
import type { TokenCheck } from '@/lib/safety/tokens/types';
import type { Context } from './operation';

/** By the signal, of which each call has its own. */
const checks = new WeakMap<AbortSignal, Map<string, Promise<TokenCheck>>>();

/** A check that includes the market being traded. It takes dozens of requests, so a workflow's steps share it. */
export function checkTokenOnce({ sources, signal }: Context, token: string, market?: Market): Promise<TokenCheck> {
  const [made, key] = [checks.get(signal) ?? new Map<string, Promise<TokenCheck>>(), `${token} ${market?.id}`];
  const check = made.get(key) ?? checkToken(sources, { token, market });
  checks.set(signal, made.set(key, check));
  return check;
}
