import { redirect } from 'next/navigation';
import { publicConfig } from '@/lib/networks/config';
import { defaultMarketPath, findNetwork } from '@/lib/networks/markets';

export const dynamic = 'force-dynamic';

export default async function Home({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}): Promise<never> {
  const config = publicConfig(process.env);
  const query = String(new URLSearchParams(await searchParams));
  redirect(defaultMarketPath(findNetwork(config, config.defaultNetwork)) + (query && `?${query}`));
}
