import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import type { Address } from 'viem';
import { useNetwork } from '@/components/network/context';
import { Tile, Tiles } from '@/components/ui/tiles';
import { formatNumber, shortAddress } from '@/lib/amounts/format';

/** A name that we know it by, or else its address. It leads to the explorer, where the network has one. */
export function Party({ address, name, full }: { address: Address; name?: string; full?: boolean }): ReactNode {
  const { explorerUrl } = useNetwork();
  const text = name ?? (full ? address : shortAddress(address));
  const className = clsx(full && !name && 'max-md:break-all');
  if (!explorerUrl)
    return (
      <span title={address} className={className}>
        {text}
      </span>
    );
  return (
    <a
      href={`${explorerUrl}/address/${address}`}
      target="_blank"
      rel="noreferrer"
      title={address}
      className={clsx(className, 'py-1 underline')}
    >
      {text}
    </a>
  );
}

export interface Fact {
  label: string;
  value: ReactNode;
  note: string;
  tone?: 'caution' | 'danger';
}

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <Tiles>
      {facts.map(({ label, value, note, tone }) => (
        <Tile key={label} label={label} note={note}>
          <span className={clsx(tone === 'danger' && 'text-danger', tone === 'caution' && 'text-caution')}>
            {value}
          </span>
        </Tile>
      ))}
    </Tiles>
  );
}

export function Heading({ children }: { children: ReactNode }): ReactNode {
  return <h3 className="px-3 pt-3 pb-1 text-xs font-semibold">{children}</h3>;
}

export function Footnote({ block, children }: { block: number; children: ReactNode }): ReactNode {
  return (
    <p className="border-t px-3 py-2 text-2xs text-muted">
      From the node, as of block {formatNumber(block, 0)}. {children}
    </p>
  );
}
