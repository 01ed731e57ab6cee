import type { ReactNode } from 'react';
import { NumberField } from '@/components/ticket/number-field';
import { Segmented } from '@/components/ui/segmented';
import { closeText } from '@/lib/safety/alerts/describe';
import { Choice, marketOptions, type FieldsProps } from './choice';
import { actionOf, offeredActions, orderMarketOf } from './form';

function OrderFields({ form, change, problemAt, markets }: FieldsProps): ReactNode {
  const name = orderMarketOf(form);
  const market = markets.find(({ id }) => id === name);
  return (
    <>
      <Choice
        label="Market of the order"
        value={name}
        options={marketOptions(markets)}
        onChange={(orderMarket) => change({ orderMarket })}
      />
      <Segmented
        label="Side"
        value={form.side}
        onChange={(side) => change({ side })}
        options={[
          { value: 'buy', label: 'Buy', className: 'has-checked:bg-raised has-checked:text-up' },
          { value: 'sell', label: 'Sell', className: 'has-checked:bg-raised has-checked:text-down' },
        ]}
      />
      <div className="flex gap-2 *:min-w-0 *:flex-1">
        <NumberField
          label="Amount"
          unit={market?.base.symbol}
          value={form.amount}
          onChange={(amount) => change({ amount })}
          reading={problemAt('action.amount')}
        />
        {market?.kind === 'book' && (
          <NumberField
            label="Limit price"
            unit={market.quote.symbol}
            value={form.limit}
            onChange={(limit) => change({ limit })}
            reading={problemAt('action.price')}
            hint="Empty for a market order."
          />
        )}
      </div>
    </>
  );
}

export function ActionFields(props: FieldsProps): ReactNode {
  const { form, change, problemAt } = props;
  const action = actionOf(form);
  const labels = { none: 'None', repay: 'Repay to a target', close: closeText(form.kind), order: 'Place an order' };
  return (
    <div className="flex flex-col gap-3 border-t pt-3">
      <Choice
        label="Prepared action"
        value={action}
        options={offeredActions(form).map((value) => ({ value, label: labels[value] }))}
        onChange={(chosen) => change({ action: chosen })}
      />
      {action === 'repay' && (
        <NumberField
          label="Target health factor"
          value={form.targetHealth}
          onChange={(targetHealth) => change({ targetHealth })}
          reading={problemAt('action.targetHealth')}
        />
      )}
      {action === 'order' && <OrderFields {...props} />}
      {action !== 'none' && (
        <p className="text-xs text-muted">
          Nothing is sent by itself. When the alert fires, a button opens this in the review.
        </p>
      )}
    </div>
  );
}
