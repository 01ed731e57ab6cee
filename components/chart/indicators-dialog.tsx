import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Button, IconButton } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Segmented } from '@/components/ui/segmented';
import { formatAge } from '@/components/ui/time';
import type { Parameter } from '@/lib/analytics/indicators/kind';
import { INDICATORS, type IndicatorName } from '@/lib/analytics/indicators/kinds';
import type { AverageSpec } from '@/lib/analytics/moving-average';
import { LIMITS, type ChartView } from '@/lib/links/chart-view';
import { FieldError, readNumber, WINDOW } from '@/lib/links/link-fields';
import type { ChangeView } from './use-chart-link';

const MODES = [
  { value: 'blocks', label: 'Blocks' },
  { value: 'entries', label: 'Entries' },
] as const;
const NAMES = Object.keys(INDICATORS) as IndicatorName[];

/** One line of the form, as typed. */
interface Row {
  id: number;
  kind: IndicatorName | AverageSpec['mode'];
  texts: string[];
}

const isAverage = (kind: Row['kind']): kind is AverageSpec['mode'] => kind === 'blocks' || kind === 'entries';
const parametersOf = (kind: Row['kind']): readonly Omit<Parameter, 'initial'>[] =>
  isAverage(kind) ? [WINDOW] : INDICATORS[kind].parameters;

function problemOf(text: string, parameter: Omit<Parameter, 'initial'>): string | undefined {
  try {
    readNumber(text, parameter);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return `The ${error.message}.`;
  }
}

function toRows({ averages, indicators }: ChartView): Row[] {
  return [
    ...averages.map(({ window, mode }) => ({ kind: mode, texts: [String(window)] })),
    ...indicators.map(({ name, parameters }) => ({ kind: name, texts: parameters.map(String) })),
  ].map((row, id) => ({ id, ...row }));
}

function fromRows(rows: Row[]): Pick<ChartView, 'averages' | 'indicators'> {
  return {
    averages: rows.flatMap(({ kind, texts }) => (isAverage(kind) ? { window: Number(texts[0]), mode: kind } : [])),
    indicators: rows.flatMap(({ kind, texts }) =>
      isAverage(kind) ? [] : { name: kind, parameters: texts.map(Number) },
    ),
  };
}

function RowFields({
  row,
  onChange,
  onRemove,
}: {
  row: Row;
  onChange: (row: Row) => void;
  onRemove: () => void;
}): ReactNode {
  const { blockTime } = useNetwork();
  const { kind, texts } = row;
  const title = isAverage(kind) ? 'Block average' : INDICATORS[kind].title;
  const hint =
    kind === 'blocks'
      ? `About ${formatAge(Number(texts[0]) * blockTime * 1000)}`
      : kind === 'entries' && 'Blocks that have a trade';
  return (
    <div role="group" aria-label={title} className="border-b px-4 pt-1.5 pb-3">
      <div className="flex items-center justify-between font-medium">
        {title}
        <IconButton icon={Trash2} label={`Remove ${title.toLowerCase()} ${texts.join(' ')}`} onClick={onRemove} />
      </div>
      <div className="flex items-start gap-2 *:min-w-0 *:flex-1">
        {parametersOf(kind).map((parameter, index) => (
          <Field
            key={parameter.label}
            label={parameter.label}
            inputMode={parameter.fractional ? 'decimal' : 'numeric'}
            value={texts[index]}
            hint={hint}
            error={problemOf(texts[index] ?? '', parameter)}
            onChange={({ target }) => onChange({ ...row, texts: texts.with(index, target.value) })}
          />
        ))}
        {isAverage(kind) && (
          <div className="pt-5">
            <Segmented
              label="Counted in"
              value={kind}
              options={MODES}
              onChange={(mode) => onChange({ ...row, kind: mode })}
            />
          </div>
        )}
      </div>
    </div>
  );
}

export default function IndicatorsDialog(props: {
  view: ChartView;
  change: ChangeView;
  onClose: () => void;
}): ReactNode {
  const { view, change, onClose } = props;
  const [rows, setRows] = useState(() => toRows(view));
  const valid = rows.every(({ kind, texts }) =>
    parametersOf(kind).every((p, index) => !problemOf(texts[index] ?? '', p)),
  );
  const counts = fromRows(rows);
  const full = {
    averages: counts.averages.length >= LIMITS.averages,
    indicators: counts.indicators.length >= LIMITS.indicators,
  };

  const adder = (kind: Row['kind'], label: string, texts: string[], title: string): ReactNode => {
    const list = isAverage(kind) ? 'averages' : 'indicators';
    const id = Math.max(-1, ...rows.map((row) => row.id)) + 1;
    return (
      <Button
        key={kind}
        size="sm"
        aria-label={`Add ${label}`}
        title={full[list] ? `A chart holds at most ${LIMITS[list]} ${list}` : title}
        disabled={full[list]}
        onClick={() => setRows([{ id, kind, texts }, ...rows])}
      >
        <Plus aria-hidden size={13} />
        {label}
      </Button>
    );
  };
  const apply = (
    <Button type="submit" form="indicators" variant="primary" disabled={!valid}>
      {valid ? 'Apply' : 'Correct the marked fields'}
    </Button>
  );

  return (
    <Dialog
      title="Averages and indicators"
      description="A block average counts blocks whatever the interval. The others count the chart’s bars."
      onClose={onClose}
      footer={apply}
      flush
    >
      <form
        id="indicators"
        onSubmit={(event) => {
          event.preventDefault();
          change(fromRows(rows.toSorted((a, b) => a.id - b.id)));
          onClose();
        }}
      >
        <div className="flex flex-wrap gap-1.5 border-b p-4">
          {adder('blocks', 'Block average', ['1000'], 'The mean price of the last blocks')}
          {NAMES.map((name) => {
            const { label, parameters, title } = INDICATORS[name];
            return adder(
              name,
              label,
              parameters.map(({ initial }) => String(initial)),
              title,
            );
          })}
        </div>
        <div className="-mb-px">
          {rows.map((row, index) => (
            <RowFields
              key={row.id}
              row={row}
              onChange={(next) => setRows(rows.with(index, next))}
              onRemove={() => setRows(rows.toSpliced(index, 1))}
            />
          ))}
        </div>
      </form>
    </Dialog>
  );
}
