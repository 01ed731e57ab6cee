import type { ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { Notice } from '@/components/ui/notice';
import { sameHex } from '@/lib/hex';
import { findListedToken } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import { savedTokens } from '@/lib/storage/tokens';
import { useMarket } from './context';

function UnlistedNotice({ network, token }: { network: Network; token: Token }): ReactNode {
  const saved = useStore(savedTokens);
  const mine = saved[network.id] ?? [];
  const others = mine.filter(({ address }) => !sameHex(address, token.address));
  const kept = others.length < mine.length;
  const { unlisted, ...details } = token;
  const copied = findListedToken(network, token.symbol);
  return (
    <Notice tone={copied ? 'danger' : 'caution'} data-testid="unlisted-notice" className="border-b">
      {token.address} is not a listed token: anyone can create one, with any name.{' '}
      {copied && <strong>It is not the listed {copied.symbol}. </strong>}
      <button
        type="button"
        className="underline"
        onClick={() => savedTokens.set({ ...saved, [network.id]: kept ? others : [...others, details] })}
      >
        {kept ? 'Remove from my tokens' : 'Add to my tokens'}
      </button>
    </Notice>
  );
}

export function MarketNotices(): ReactNode {
  const { network, base, quote } = useMarket();
  return [base, quote].map(
    (token) => token.unlisted && <UnlistedNotice key={token.address} network={network} token={token} />,
  );
}
