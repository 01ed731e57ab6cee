import { useMemo } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { toast } from '@/components/ui/toast';
import { sameHex } from '@/lib/hex';
import { findListedToken } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import { savedTokens, type SavedToken } from '@/lib/storage/tokens';

interface AddedTokens {
  tokens: Token[];
  has: (token: Token) => boolean;
  add: (token: Token) => void;
  remove: (token: Token) => void;
}

/** The tokens that the user added on a network, less any that its list has taken in since. */
export function addedTokensOn(network: Network, saved: ReturnType<typeof savedTokens.get>): Token[] {
  return (saved[network.id] ?? [])
    .filter(({ address }) => !findListedToken(network, address))
    .map((token) => ({ ...token, unlisted: true }));
}

export function useAddedTokens(network: Network): AddedTokens {
  const saved = useStore(savedTokens);
  return useMemo(() => {
    const mine = saved[network.id] ?? [];
    const without = (token: Token): SavedToken[] => mine.filter(({ address }) => !sameHex(address, token.address));
    function save(list: SavedToken[]): void {
      if (savedTokens.set({ ...saved, [network.id]: list })) return;
      toast({ title: 'This browser refused to store it', detail: 'It lasts until the page closes.', tone: 'caution' });
    }
    return {
      tokens: addedTokensOn(network, saved),
      has: (token) => without(token).length < mine.length,
      add: ({ unlisted, ...token }) => save([...without(token), token]),
      remove: (token) => save(without(token)),
    };
  }, [saved, network]);
}
