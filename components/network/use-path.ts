import { usePathname } from 'next/navigation';

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The parts of `/<section>/<network>/<subject>`. They come from the address, so a static copy of a page serves any. */
export function usePath(): { section?: string; network?: string; subject?: string } {
  const [section, network, subject] = usePathname().split('/').filter(Boolean).map(decode);
  return { section, network, subject };
}
