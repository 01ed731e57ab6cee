import { clsx } from 'clsx';
import type { ReactNode } from 'react';

interface TileProps {
  label: string;
  note: string;
  doubtful?: boolean;
  children: ReactNode;
}

export function Tile({ label, note, doubtful, children }: TileProps): ReactNode {
  return (
    <div data-testid={label} className="min-w-0 bg-panel px-3 py-2.5">
      <dt className="text-2xs text-muted">{label}</dt>
      <dd className="text-[15px] font-semibold wrap-anywhere sm:text-xl">{children}</dd>
      <dd className={clsx('text-2xs', doubtful ? 'text-caution' : 'text-muted')}>{note}</dd>
    </div>
  );
}

/** Four headline figures across the top of a page. */
export function Tiles({ children }: { children: ReactNode }): ReactNode {
  return <dl className="grid grid-cols-2 gap-px border-b bg-line md:grid-cols-4">{children}</dl>;
}
