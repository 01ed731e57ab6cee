import { useSearchParams } from 'next/navigation';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';

/** Queries under this key are read again by the page's Refresh, and after each of the user's transactions. */
export const SAFETY_QUERIES = [...ACCOUNT_QUERIES, 'safety'] as const;

/** Sets fields of the page's address, and removes those that are undefined. */
export function changeSafetyView(changes: Record<string, string | undefined>): void {
  // From the address itself, which is ahead of React when two changes come quickly.
  const next = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) next.searchParams.delete(name);
    else next.searchParams.set(name, value);
  }
  if (next.href !== location.href) history.pushState(null, '', next);
}

/** A field of the page's address. It is a stranger's text. */
export function useSafetyField(name: string): string | undefined {
  return useSearchParams().get(name)?.trim() || undefined;
}
