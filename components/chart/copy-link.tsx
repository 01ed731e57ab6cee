import { isExport } from '@/components/export/is-export';
import { toast } from '@/components/ui/toast';
import { formatChartLink } from '@/lib/links/chart-link';
import type { ChartView } from '@/lib/links/chart-view';
import { marketPath } from '@/lib/networks/markets';
import type { Market } from '@/lib/networks/types';

/** Built from the view alone, so that nothing else in the address bar travels with it. */
export function linkTo(market: Market, view: ChartView): string {
  // We cannot know whether an export's host has a page at every address, but each has one at `/`.
  return location.origin + (isExport() ? '/#' : '') + marketPath(market) + formatChartLink(view);
}

export async function copyLink(link: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(link);
    toast({ key: 'link', tone: 'success', title: 'Link copied' });
  } catch {
    // Browsers keep the clipboard from pages that are not served securely.
    toast({
      key: 'link',
      tone: 'caution',
      title: 'Copy the link from here',
      detail: <span className="select-all">{link}</span>,
    });
  }
}
