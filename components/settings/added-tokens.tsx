import { X } from 'lucide-react';
import Link from 'next/link';
import { useRef, type ReactNode } from 'react';
import { TokenName } from '@/components/portfolio/cells';
import { useAddedTokens } from '@/components/portfolio/use-added-tokens';
import { IconButton } from '@/components/ui/button';
import type { Network } from '@/lib/networks/types';
import { tokenText } from '@/lib/transactions/text';

export function AddedTokens({ network }: { network: Network }): ReactNode {
  const { tokens, remove } = useAddedTokens(network);
  const link = useRef<HTMLAnchorElement>(null);
  return (
    <>
      {tokens.length > 0 && (
        <ul aria-label={`Your tokens on ${network.name}`} className="divide-y rounded border">
          {tokens.map((token) => (
            <li key={token.address} className="flex items-center gap-2 py-2 pr-1.5 pl-3">
              <div className="min-w-0 flex-1">
                <TokenName token={token} />
                <p className="text-xs break-all text-muted select-all">{token.address}</p>
              </div>
              <IconButton
                icon={X}
                label={`Remove ${tokenText(token)}`}
                onClick={() => {
                  link.current?.focus();
                  remove(token);
                }}
              />
            </li>
          ))}
        </ul>
      )}
      <p className="text-xs text-muted">
        {tokens.length === 0 && `You have added none on ${network.name}. `}
        Add one by its address in the{' '}
        <Link ref={link} href={`/portfolio/${network.id}`} prefetch={false} className="text-accent underline">
          portfolio
        </Link>
        .
      </p>
    </>
  );
}
