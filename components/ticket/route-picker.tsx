import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Figures } from '@/components/ui/figures';
import { Segmented } from '@/components/ui/segmented';
import { UNKNOWN } from '@/lib/amounts/format';
import { VENUE_NAMES, type RouteChoice } from '@/lib/markets/route';
import { priceText } from '@/lib/transactions/text';
import type { TokenPair } from '@/lib/transactions/trade';
import type { RoutedPreview } from './use-preview';

const ROUTES = [
  { value: 'best', label: 'Best price' },
  { value: 'book', label: 'Book only' },
  { value: 'pool', label: 'Pool only' },
] as const;

interface RoutePickerProps {
  pair: TokenPair;
  route: RouteChoice;
  preview: RoutedPreview;
  onChange: (route: RouteChoice) => void;
}

export function RoutePicker({ pair, route, preview: { attempts, chosen }, onChange }: RoutePickerProps): ReactNode {
  const figures = (['book', 'pool'] as const).map((venue) => {
    const { quote, error } = attempts?.find((attempt) => attempt.venue === venue) ?? {};
    const value = (
      <span className="inline-flex items-center gap-1.5" title={error?.message}>
        {chosen?.venue === venue && (
          <Badge tone="accent" className="-my-px">
            Chosen
          </Badge>
        )}
        {quote ? priceText(quote.netPrice, pair) : error ? 'No quote' : UNKNOWN}
      </span>
    );
    return { label: `${VENUE_NAMES[venue]}, with fees`, value };
  });
  return (
    <div className="flex flex-col gap-2">
      <Segmented label="Route" value={route} options={ROUTES} onChange={onChange} />
      <Figures figures={figures} />
    </div>
  );
}
