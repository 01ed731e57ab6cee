import { usePathname } from 'next/navigation';

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

interface PathParts {
  section?: string;
  network?: string;
  subject?: string;
}

/** The parts of `/<section>/<network>/<subject>`. */
export function splitPath(pathname: string): PathParts {
  const [section, network, subject] = pathname.split('/').filter(Boolean).map(decode);
  return { section, network, subject };
}

/** They come from the address, so a static copy of a page serves any. */
export const usePath = (): PathParts => splitPath(usePathname());
