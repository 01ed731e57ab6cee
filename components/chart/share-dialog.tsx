import { FileSpreadsheet, ImageDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useChartSession } from '@/components/market/context';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { download } from '@/components/ui/download';
import { Field } from '@/components/ui/field';
import { formatNumber } from '@/lib/amounts/format';
import { describeError } from '@/lib/errors';
import { chartCsv } from '@/lib/links/chart-csv';
import type { ChartView } from '@/lib/links/chart-view';
import type { ChartController } from './chart-controller';
import { copyLink, linkTo } from './copy-link';
import { snapshot } from './snapshot';
import { useBlock } from './use-block';

/** Enough of a block's hash to tell it from one that replaced it. */
const HASH_DIGITS = 8;

function LinkRow(props: { label: string; hint: string; link?: string; error?: string }): ReactNode {
  const { link, ...field } = props;
  return (
    <div className="flex items-start gap-2">
      <Field
        {...field}
        readOnly
        value={link ?? ''}
        onFocus={(event) => event.target.select()}
        className="min-w-0 flex-1"
      />
      <Button
        aria-label={`Copy ${props.label.toLowerCase()}`}
        disabled={!link}
        onClick={() => link && copyLink(link)}
        className="mt-5 h-9!"
      >
        Copy
      </Button>
    </div>
  );
}

export default function ShareDialog(props: {
  view: ChartView;
  controller: ChartController;
  onClose: () => void;
}): ReactNode {
  const { view, controller, onClose } = props;
  const { market, state } = useChartSession();
  // As it was seen when the dialog opened, however long it stays open.
  const [{ block, range }] = useState(() => ({ block: state.get()?.head.block, range: controller.fixedRange }));
  const header = useBlock(block);
  const pin = header.data && { block: Number(header.data.number), hash: header.data.hash.slice(2, 2 + HASH_DIGITS) };
  const name = `tidemark-${market.network.id}-${market.id}-${view.type === 'blocks' ? 'blocks' : view.interval}`;

  function saveCsv(): void {
    const spec = state.get()?.spec;
    if (spec) download(`${name}.csv`, new Blob([chartCsv(controller.visiblePoints, spec)], { type: 'text/csv' }));
  }

  function savePicture(): void {
    const chart = state.get();
    if (chart)
      snapshot(controller, market, view, chart).toBlob((picture) => picture && download(`${name}.png`, picture));
  }

  return (
    <Dialog
      title="Share this chart"
      description="A link holds the view alone: no account, order or endpoint."
      onClose={onClose}
    >
      <div className="flex flex-col gap-4">
        <LinkRow
          label="Live link"
          hint="Keeps following the market."
          link={linkTo(market, { ...view, pin: undefined })}
        />
        <LinkRow
          label="Pinned link"
          hint={`Ends at block ${formatNumber(block, 0)}, and shows the same numbers to everyone, later too.`}
          link={pin && linkTo(market, { ...view, pin: view.pin ?? pin, range: (view.pin && view.range) ?? range })}
          error={header.error ? describeError(header.error) : undefined}
        />
        <div className="flex gap-2 border-t pt-4 *:flex-1">
          <Button disabled={block === undefined} onClick={savePicture}>
            <ImageDown aria-hidden size={15} />
            Save as PNG
          </Button>
          <Button disabled={block === undefined} onClick={saveCsv}>
            <FileSpreadsheet aria-hidden size={15} />
            Save as CSV
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
