import { useQueryClient } from '@tanstack/react-query';
import { lazy, useEffect, type FormEvent, type ReactNode } from 'react';
import { useStoreSelector } from '@/components/hooks/use-store';
import { useMarket, useOrderBook } from '@/components/market/context';
import { useOrderActions } from '@/components/orders/use-order-actions';
import { useCommands } from '@/components/palette/commands';
import { useReview } from '@/components/review/context';
import { Boundary } from '@/components/ui/boundary';
import { Button, type ButtonProps } from '@/components/ui/button';
import { Figures } from '@/components/ui/figures';
import { Segmented } from '@/components/ui/segmented';
import { useBalances } from '@/components/wallet/use-balances';
import { useWallet } from '@/components/wallet/context';
import { UNKNOWN } from '@/lib/amounts/format';
import { companionPool } from '@/lib/networks/markets';
import type { BookMarket, Market } from '@/lib/networks/types';
import { tripOn } from '@/lib/safety/breaker/state';
import { storedBreaker } from '@/lib/safety/breaker/stored';
import { amountText, SIDE_NAMES, tokenText } from '@/lib/transactions/text';
import { paidToken } from '@/lib/transactions/trade';
import { focusTicket } from './fill';
import { changeForm, formFor, keptForm, marketKey, readForm, type Form } from './form';
import { NumberField } from './number-field';
import { briefAmount } from './preview';
import { PriceFields, suggestedPrice } from './price-fields';
import { readOrder } from './read-form';
import { RoutePicker } from './route-picker';
import { SizeFields } from './size-fields';
import { shareSizer } from './size-for-share';
import { useBookInput, usePreview, type BookInput } from './use-preview';

const TokenChecks = lazy(() => import('./token-checks'));

const KINDS = [
  { value: 'limit', label: 'Limit' },
  { value: 'market', label: 'Market' },
  { value: 'ladder', label: 'Ladder' },
] as const;
const SIDES = [
  {
    value: 'buy',
    label: 'Buy',
    className: 'has-checked:inset-ring-up has-checked:bg-up has-checked:font-semibold has-checked:text-on-solid',
  },
  {
    value: 'sell',
    label: 'Sell',
    className: 'has-checked:inset-ring-down has-checked:bg-down has-checked:font-semibold has-checked:text-on-solid',
  },
] as const;
const TIMES_IN_FORCE = [
  { value: 'good-till-cancelled', label: 'GTC', title: 'Good till cancelled: what does not fill rests on the book' },
  { value: 'maker-only', label: 'Maker only', title: 'Refused if it would fill at once' },
  { value: 'immediate-or-cancel', label: 'IOC', title: 'Immediate or cancel: what does not fill at once is dropped' },
] as const;

/** The button either does something, or its label says why it cannot. */
interface Action extends Pick<ButtonProps, 'variant'> {
  label: string;
  run?: () => void;
}

function OrderForm({ market, book }: { market: Market; book?: BookInput }): ReactNode {
  const form = useStoreSelector(keptForm, (kept) => formFor(kept, market));
  const change = (values: Partial<Form>): void => changeForm(market, values);
  const { kind, side } = form;
  const { connection, wrongChain, openDialog, switchChain } = useWallet();
  const [review, { wrap }, queries] = [useReview(), useOrderActions(), useQueryClient()];
  const stopped = useStoreSelector(storedBreaker, (breaker) => tripOn(breaker, market.network.id) !== undefined);

  const paid = paidToken(market, side);
  const balance = useBalances([market.base, market.quote]).data?.[side === 'sell' ? 0 : 1];
  const { fields, ticket, missing } = readOrder(form, market);
  const preview = usePreview(market, form, ticket, book);

  const suggestion = form.price === undefined ? suggestedPrice(market, form, book?.context?.book) : undefined;
  useEffect(() => {
    if (suggestion && readForm(market).price === undefined) changeForm(market, { price: suggestion });
  }, [market, suggestion]);

  function chooseAction(): Action {
    if (stopped) return { label: 'Stopped by the circuit breaker' };
    if (!connection) return { label: 'Connect wallet', variant: 'primary', run: openDialog };
    if (wrongChain)
      return { label: `Switch to ${market.network.name}`, variant: 'primary', run: () => void switchChain() };
    if (!ticket) return { label: missing };
    if (preview.refusal) return { label: preview.refusal.replace(/\.$/, '') };
    const short = balance === undefined ? 0n : (preview.spend ?? 0n) - balance;
    if (short > 0n)
      return { label: `Not enough ${paid.symbol}${short <= (preview.feesOnTop ?? 0n) ? ' for the fees' : ''}` };
    const run = (): void =>
      review({
        build: async (sources, signer) =>
          (await import('./build')).buildTicket({ sources, queries }, market, signer, ticket, form.route),
        onFundsMoved: () => readForm(market) === form && change({ size: '' }),
      });
    return { label: `Review ${SIDE_NAMES[side].toLowerCase()}`, variant: side, run };
  }
  const action = chooseAction();

  function submit(event: FormEvent): void {
    event.preventDefault();
    action.run?.();
  }

  return (
    <form onSubmit={submit} className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <div className="flex h-9 shrink-0 items-center border-b px-3 pointer-coarse:h-12">
        {book ? (
          <Segmented
            look="quiet"
            label="Order type"
            value={kind}
            options={KINDS}
            onChange={(next) => change({ kind: next })}
          />
        ) : (
          <h2 className="text-xs font-medium">Swap</h2>
        )}
      </div>
      {(market.base.unlisted || market.quote.unlisted) && (
        <Boundary what="the token check">
          <TokenChecks market={market} />
        </Boundary>
      )}
      <div className="flex flex-col gap-2.5 p-3">
        <Segmented label="Side" value={side} options={SIDES} onChange={(next) => change({ side: next })} />
        <p className="-my-1 flex min-h-6 items-center gap-1 text-xs">
          <span className="text-muted">Available</span>
          {connection && paid.address === market.network.weth && (
            <button
              type="button"
              onClick={wrap}
              className="h-6 rounded px-1.5 font-medium text-accent hover:bg-raised pointer-coarse:-my-2.5 pointer-coarse:h-11"
            >
              Wrap ETH
            </button>
          )}
          <span
            data-testid="available"
            title={balance === undefined ? undefined : amountText(balance, paid)}
            className="ml-auto truncate"
          >
            {balance === undefined ? UNKNOWN : briefAmount(balance, paid)}
          </span>
        </p>
        {kind !== 'market' && <PriceFields market={market} form={form} fields={fields} book={book?.context?.book} />}
        <SizeFields
          market={market}
          form={form}
          fields={fields}
          preview={preview}
          sizeForShare={shareSizer(form, fields, market, book?.context, balance)}
        />
        {kind === 'limit' && (
          <div>
            <Segmented
              label="Time in force"
              value={form.timeInForce}
              options={TIMES_IN_FORCE}
              onChange={(timeInForce) => change({ timeInForce })}
            />
            {/* A finger cannot hover for the options' titles. */}
            <p className="mt-1 hidden text-2xs text-muted pointer-coarse:block">
              {TIMES_IN_FORCE.find(({ value }) => value === form.timeInForce)?.title}
            </p>
          </div>
        )}
        {kind === 'market' && (
          <NumberField
            label="Slippage limit"
            unit="%"
            value={form.slippage}
            reading={fields.slippage}
            onChange={(slippage) => change({ slippage })}
          />
        )}
        {kind === 'market' && book && companionPool(market) && (
          <RoutePicker pair={market} route={form.route} preview={preview} onChange={(route) => change({ route })} />
        )}
      </div>
      <Figures figures={preview.figures} className="border-t p-3" />
      <div className="sticky bottom-0 flex bg-panel px-3 pt-1 pb-3">
        <Button
          type="submit"
          size="lg"
          variant={action.variant}
          aria-disabled={!action.run}
          data-testid="ticket-action"
          className="h-auto! min-h-11 w-full py-1 leading-tight wrap-anywhere whitespace-normal! aria-disabled:cursor-default! aria-disabled:text-muted"
        >
          {action.label}
        </Button>
      </div>
    </form>
  );
}

function BookTicket({ market }: { market: BookMarket }): ReactNode {
  return <OrderForm market={market} book={useBookInput(market, useOrderBook())} />;
}

export function Ticket(): ReactNode {
  const market = useMarket();
  const key = marketKey(market);
  useCommands(
    'Trade',
    SIDES.map(({ value, label }) => ({
      label: `${label} ${tokenText(market.base)}`,
      run: () => focusTicket(market, value),
    })),
  );
  return market.kind === 'book' ? <BookTicket key={key} market={market} /> : <OrderForm key={key} market={market} />;
}
