import { publicConfig } from '@/lib/networks/config';

/** Read at run time, so that one build serves any deployment. */
export const dynamic = 'force-dynamic';

export function GET(): Response {
  return Response.json(publicConfig(process.env), { headers: { 'Cache-Control': 'no-store' } });
}
