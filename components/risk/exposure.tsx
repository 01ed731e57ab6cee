import type { ReactNode } from 'react';
import { Heading } from '@/components/pools/cells';
import { Badge } from '@/components/ui/badge';
import { formatCompact, formatPercent } from '@/lib/amounts/format';
import { CONCENTRATION_LIMIT, exposureOf, type Slice } from '@/lib/safety/risk/exposure';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { totalOf } from '@/lib/safety/risk/positions';
import { NothingFound, usd } from './cells';

/** Amber is kept for what is flagged. */
const COLOURS = ['--accent', '--series-2', '--series-3', '--series-4', '--series-5', '--muted'];
const LIMIT = formatPercent(CONCENTRATION_LIMIT, { decimals: 0 });
/** Between two slices of the ring, in hundredths of it. */
const GAP = 0.4;

const colourOf = ({ flagged }: Slice, index: number): string =>
  `var(${flagged ? '--caution' : COLOURS[index % COLOURS.length]})`;
const shareText = (share: number): string =>
  share > 0 && share < 0.001 ? '<0.1%' : formatPercent(share, { decimals: 1 });

function Ring({ slices, total }: { slices: Slice[]; total: number }): ReactNode {
  return (
    <div aria-hidden className="relative mx-auto my-2 size-40">
      <svg viewBox="-50 -50 100 100" className="-rotate-90" fill="none" strokeWidth={11}>
        {slices.map((slice, index) => (
          <circle
            key={slice.id}
            r={44}
            pathLength={100}
            stroke={colourOf(slice, index)}
            strokeDasharray={slices.length === 1 ? undefined : `${Math.max(0, 100 * slice.share - GAP)} 100`}
            strokeDashoffset={-100 * totalOf(slices.slice(0, index), ({ share }) => share)}
          />
        ))}
      </svg>
      <div className="absolute inset-0 flex flex-col items-center justify-center">
        <span className="text-lg font-semibold">${formatCompact(total)}</span>
        <span className="text-2xs text-muted">in assets</span>
      </div>
    </div>
  );
}

function Breakdown({ title, slices, total }: { title: string; slices: Slice[]; total: number }): ReactNode {
  return (
    <section className="min-w-0 bg-panel pb-3">
      <Heading>{title}</Heading>
      <Ring slices={slices} total={total} />
      <ul aria-label={title} className="flex flex-col gap-3 px-3 pt-3 text-xs">
        {slices.map((slice, index) => (
          <li key={slice.id} className="flex flex-col gap-1">
            <p className="flex items-center gap-2">
              <span
                aria-hidden
                className="size-2 shrink-0 rounded-full"
                style={{ background: colourOf(slice, index) }}
              />
              <span className="font-medium">{slice.name}</span>
              {slice.flagged && <Badge tone="caution">Over {LIMIT}</Badge>}
              <span className="ml-auto text-muted">{usd(slice.value)}</span>
              <span className="w-12 text-right font-semibold">{shareText(slice.share)}</span>
            </p>
            <span aria-hidden className="block h-1 overflow-hidden rounded-full bg-line">
              <span
                className="block h-full"
                style={{ width: `${100 * slice.share}%`, background: colourOf(slice, index) }}
              />
            </span>
            {slice.debt > 0 && <p className="text-right text-2xs text-muted">{usd(slice.debt)} owed</p>}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Exposure({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const { total, byProtocol, byNetwork, byKind } = exposureOf(portfolio);
  if (total === 0) {
    return (
      <NothingFound portfolio={portfolio} title="No exposure">
        This account holds nothing that has a price.
      </NothingFound>
    );
  }
  return (
    <>
      <div className="grid gap-px bg-line md:grid-cols-3">
        <Breakdown title="By protocol" slices={byProtocol} total={total} />
        <Breakdown title="By kind of asset" slices={byKind} total={total} />
        <Breakdown title="By network" slices={byNetwork} total={total} />
      </div>
      <p className="border-t px-3 py-2 text-2xs text-muted">
        Shares are of all assets, before debt. A protocol that holds over {LIMIT} is flagged. The wallet never is, since
        no contract holds it.
      </p>
    </>
  );
}
