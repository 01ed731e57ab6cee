import { isIPv4, isIPv6 } from 'node:net';
import { peerOf } from './peer';

/** The eight groups of an IPv6 address. The URL parser has put them in one spelling, but for the run of zeros. */
function groupsOf(address: string): number[] {
  const [head = [], tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((side) => (side ? side.split(':').map((group) => parseInt(group, 16)) : []));
  return [...head, ...Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

/** One name for each subscriber: an IPv4 address, or an IPv6 /64, since anyone with one address of it has them all. */
function subscriber(text = ''): string | undefined {
  // Some proxies add the port, and a link-local address has a zone.
  const address = text
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
    .replace(/%.*/, '');
  if (isIPv4(address)) return address;
  if (!isIPv6(address)) return undefined;
  const groups = groupsOf(address);
  const isMappedIPv4 = groups.slice(0, 6).join() === '0,0,0,0,0,65535';
  if (!isMappedIPv4)
    return `${groups
      .slice(0, 4)
      .map((group) => group.toString(16))
      .join(':')}::/64`;
  return groups
    .slice(6)
    .flatMap((group) => [group >> 8, group & 0xff])
    .join('.');
}

/**
 * Who is counted for this request. Each proxy appends the address that it heard from, so the last `trustedProxies`
 * entries are the operator's and anything before them is the client's own word.
 */
export function clientOf(request: Request, trustedProxies: number): string {
  const forwarded = trustedProxies > 0 ? request.headers.get('x-forwarded-for')?.split(',').at(-trustedProxies) : '';
  return subscriber(forwarded) ?? subscriber(peerOf(request)) ?? 'unknown';
}
