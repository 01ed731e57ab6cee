import { renderPicture } from '@/components/picture/render';
import { serverGate } from '@/lib/api/gate';
import { TidemarkError } from '@/lib/errors';
import { formatChartLink, parseChartLink } from '@/lib/links/chart-link';
import { serverConfig } from '@/lib/networks/config';
import { findNetwork } from '@/lib/networks/markets';

/** Anyone can ask for a picture, and each costs subgraph queries, so few are drawn at once and each is kept a while. */
const MOST_DRAWING = 4;
const MOST_KEPT = 64;
const KEEP_SECONDS = 60;

const kept = new Map<string, ReturnType<typeof renderPicture>>();
let drawing = 0;

interface Params {
  network: string;
  market: string;
}

/** Only the rate is limited: a picture is there for other sites to show. */
export function GET(request: Request, context: { params: Promise<Params> }): Promise<Response> {
  return serverGate().limit(request, async () => answer(request, await context.params));
}

async function answer(request: Request, params: Params): Promise<Response> {
  try {
    const network = findNetwork(serverConfig(process.env), params.network);
    const { view } = parseChartLink(new URL(request.url).search, network.blockTime);
    const key = `${network.id}/${params.market.toLowerCase()}${formatChartLink(view)}`;
    let picture = kept.get(key);
    if (!picture) {
      if (drawing >= MOST_DRAWING)
        return new Response('Busy drawing other charts.', { status: 429, headers: { 'Retry-After': '5' } });
      drawing++;
      picture = renderPicture(network, params.market, view).finally(() => drawing--);
      if (kept.size < MOST_KEPT) {
        kept.set(key, picture);
        setTimeout(() => kept.delete(key), KEEP_SECONDS * 1000).unref();
      }
    }
    const { png, drawn } = await picture;
    const caching = drawn ? `public, max-age=${KEEP_SECONDS}` : 'no-store';
    return new Response(png, { headers: { 'Content-Type': 'image/png', 'Cache-Control': caching } });
  } catch (error) {
    if (!(error instanceof TidemarkError)) throw error;
    return new Response(error.message, { status: error.code === 'RPC_ERROR' ? 502 : 404 });
  }
}
