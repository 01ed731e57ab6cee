import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { formatNumber, shortAddress } from '@/lib/amounts/format';
import { formatChartLink, parseChartLink } from '@/lib/links/chart-link';
import { chartTitle } from '@/lib/links/chart-title';
import { publicConfig } from '@/lib/networks/config';
import { findListedMarket } from '@/lib/networks/markets';
import { PICTURE_SIZE } from './size';

interface PageProps {
  params: Promise<{ network: string; market?: string; pool?: string }>;
  searchParams: Promise<Record<string, string>>;
}

async function origin(): Promise<string> {
  const request = await headers();
  const scheme = request.get('x-forwarded-proto')?.startsWith('https') ? 'https' : 'http';
  return process.env.PUBLIC_ORIGIN?.replace(/\/$/, '') || `${scheme}://${request.get('host')}`;
}

/** The title and picture that a chart's link unfurls to. It reads no chain, so it never delays the page. */
export async function chartMetadata({ params, searchParams }: PageProps): Promise<Metadata> {
  const { network: id, market, pool } = await params;
  const network = Object.values(publicConfig(process.env).networks).find((candidate) => candidate.id === id);
  if (!network) return {};
  const name = market ?? pool ?? '';
  const { view } = parseChartLink(String(new URLSearchParams(await searchParams)), network.blockTime);
  const listed = findListedMarket(network, name);
  // Anyone can write an address, so of a market that is not listed only its addresses are repeated.
  const addresses =
    name
      .match(/0x[0-9a-f]{40}/gi)
      ?.slice(0, 2)
      .map(shortAddress) ?? [];
  const title = listed
    ? chartTitle(listed, view)
    : [pool ? 'Pool' : 'Unlisted market', ...addresses, network.name].join(' · ');
  const description = view.pin
    ? `The chart as it was at block ${formatNumber(view.pin.block, 0)}.`
    : 'A live chart, block by block, from the chain.';
  const url = `${await origin()}/api/picture/${network.id}/${encodeURIComponent(name)}${formatChartLink(view)}`;
  return {
    title,
    description,
    openGraph: {
      title,
      description,
      siteName: 'Tidemark',
      type: 'website',
      images: [{ url, alt: title, ...PICTURE_SIZE }],
    },
    twitter: { card: 'summary_large_image' },
  };
}
