import { useState, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview } from '@/components/review/context';
import { NumberField } from '@/components/ticket/number-field';
import { Button } from '@/components/ui/button';
import { parseAmount } from '@/lib/amounts/parse';
import { buildSetFeed, FEED } from '@/lib/safety/risk/build-set-feed';

/** Lets a visitor to the demo see a liquidation coming. */
export function DemoFeed(): ReactNode {
  const [{ demo }, review] = [useNetwork(), useReview()];
  /** Absent while the form is closed. */
  const [text, setText] = useState<string>();
  if (!demo?.etherFeed) return null;
  const close = (): void => setText(undefined);
  const set = (price?: bigint): void =>
    review({ build: (sources, { account }) => buildSetFeed(sources, account, price), onDone: close });
  const reading = parseAmount(text ?? '', FEED);
  return (
    <div className="flex flex-wrap items-center gap-2 border-t bg-page px-3 py-2 text-xs">
      <p className="min-w-72 flex-1 text-muted">
        In the demo, Aave and Morpho read a feed that follows the pool until you move it.
      </p>
      <Button size="sm" aria-haspopup="dialog" onClick={() => setText('')}>
        Move the ETH feed
      </Button>
      <Button size="sm" onClick={() => set()}>
        Follow the pool
      </Button>
      {text !== undefined && (
        <FormDialog
          title="Move the ETH feed"
          description="It stays at this price, for everyone on this demo, until it is told to follow the pool."
          submit={reading.value === undefined ? 'Enter a price' : () => set(reading.value)}
          onClose={close}
        >
          <NumberField
            label="Price of ETH"
            unit="USD"
            value={text}
            reading={text ? reading : undefined}
            onChange={setText}
          />
        </FormDialog>
      )}
    </div>
  );
}
