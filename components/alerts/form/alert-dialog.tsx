import { useMutation } from '@tanstack/react-query';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { FormDialog } from '@/components/orders/form-dialog';
import { useSafetyField } from '@/components/safety/use-safety-view';
import { Field } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import { toast } from '@/components/ui/toast';
import { useAccount } from '@/components/wallet/use-account';
import { blocksIn } from '@/lib/analytics/moving-average';
import { describeError } from '@/lib/errors';
import { listedMarkets } from '@/lib/networks/markets';
import type { Market } from '@/lib/networks/types';
import { setAlert } from '@/lib/safety/alerts/alert-list';
import { describeCondition } from '@/lib/safety/alerts/describe';
import { LONGEST_NOTE } from '@/lib/safety/alerts/read-alert';
import { changeAlerts } from '@/lib/safety/alerts/stored';
import { ALERT_KINDS, type Alert, type AlertKind } from '@/lib/safety/alerts/types';
import { verifyAlert } from '@/lib/safety/alerts/verify';
import { HOUR } from '@/lib/time';
import { reportIfUnsaved, toastKey } from '../change';
import { askPermission } from '../notifications';
import { PermissionNotice } from '../permission-notice';
import { FillFields, HealthFields, RangeFields, useLoansOf } from './account-fields';
import { ActionFields } from './action-fields';
import type { FieldsProps } from './choice';
import { directionOf, emptyForm, readForm, type Form } from './form';
import { AverageFields, PriceFields, useMarketPrice } from './market-fields';

const KIND_LABELS: Record<AlertKind, string> = {
  price: 'Price',
  average: 'Average',
  health: 'Health',
  fill: 'Fill',
  range: 'Range',
};

/** On a phone the form is longer than the screen. */
const scrollTo = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

export default function AlertDialog({ market, onClose }: { market?: Market; onClose: () => void }): ReactNode {
  const sources = useSources();
  const { network } = sources;
  const markets = useMemo(() => {
    const listed = listedMarkets(network);
    return !market || listed.some(({ id }) => id === market.id) ? listed : [market, ...listed];
  }, [network, market]);
  const [viewed, connected] = [useSafetyField('account'), useAccount()];
  const [typed, setTyped] = useState(() =>
    emptyForm({
      market: (market ?? markets[0])?.id ?? '',
      account: viewed ?? connected ?? '',
      window: String(blocksIn(HOUR, network.blockTime)),
    }),
  );
  const lastPrice = useMarketPrice(markets.find(({ id }) => typed.kind === 'price' && id === typed.market));
  const loans = useLoansOf(typed);
  const form: Form = {
    ...typed,
    direction: directionOf(typed, lastPrice),
    loan: typed.loan || (loans.data?.loans[0]?.id ?? ''),
  };
  const reading = readForm(form, network.id);

  // Once, as it opens: arrow keys that pass over the kinds must keep the focus.
  const priceInput = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const frame = requestAnimationFrame(() => market && priceInput.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, [market]);

  const saving = useMutation({
    async mutationFn(given: Alert) {
      const alert = await verifyAlert(sources, given);
      reportIfUnsaved(changeAlerts((list) => setAlert(list, alert)));
      toast({
        key: toastKey(alert.id),
        title: 'Alert set',
        detail: describeCondition(alert, network),
        tone: 'success',
      });
    },
  });
  function submit(alert: Alert): void {
    askPermission();
    saving.mutate(alert, { onSuccess: onClose });
  }

  const props: FieldsProps = {
    form,
    markets,
    problemAt: (path) => reading.problems.find((problem) => problem.path === path),
    change(fields) {
      if (saving.isError) saving.reset();
      setTyped((before) => ({ ...before, ...fields }));
    },
  };
  const kinds = ALERT_KINDS.filter((kind) => kind !== 'fill' || network.book);
  return (
    <FormDialog
      title="New alert"
      description={`On ${network.name}. It fires once for each crossing.`}
      label="Set alert"
      submit={saving.isPending ? 'Checking…' : reading.alert ? () => submit(reading.alert) : reading.blocked}
      onClose={onClose}
    >
      <Segmented
        label="Kind of alert"
        value={form.kind}
        onChange={(kind) => props.change({ kind })}
        options={kinds.map((value) => ({ value, label: KIND_LABELS[value] }))}
      />
      {form.kind === 'price' && <PriceFields {...props} lastPrice={lastPrice} inputRef={priceInput} />}
      {form.kind === 'average' && <AverageFields {...props} />}
      {form.kind === 'health' && <HealthFields {...props} loans={loans} />}
      {form.kind === 'fill' && <FillFields {...props} />}
      {form.kind === 'range' && <RangeFields {...props} />}
      <ActionFields {...props} />
      <Field
        label="Note"
        placeholder="Optional"
        maxLength={LONGEST_NOTE}
        value={form.note}
        onChange={({ target }) => props.change({ note: target.value })}
      />
      {saving.error && (
        <Notice tone="danger" role="alert" ref={scrollTo}>
          {describeError(saving.error)}
        </Notice>
      )}
      <PermissionNotice className="rounded" />
    </FormDialog>
  );
}
