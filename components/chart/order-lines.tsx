import { clsx } from 'clsx';
import { X } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import { useStore } from '@/components/hooks/use-store';
import { useWatchStore } from '@/components/hooks/use-watch';
import { useOpenOrders } from '@/components/market/context';
import { useSources } from '@/components/network/context';
import { useOrderActions } from '@/components/orders/use-order-actions';
import { formatAmount, formatPrice, priceDecimals, sizeDecimals } from '@/lib/amounts/format';
import { priceOf, priceToNumber, type Price } from '@/lib/amounts/price';
import { roughPrice, stepPrice } from '@/lib/book/levels';
import { watchRecentFills } from '@/lib/markets/account-fills';
import type { BookMarket } from '@/lib/networks/types';
import { SIDE_NAMES } from '@/lib/transactions/text';
import { CHIP, GRIP, Handle, PLACED, REMOVE } from './handle';
import type { Mark, MarkPainter } from './marks';
import { useMarks } from './use-marks';

/** More than this would hide the prices. The rest are in the orders panel. */
const MOST_LINES = 40;

/** The nearest price on the book's finest step. From here on it is exact, and the review shows it. */
function snap(price: number): Price {
  const decimals = priceDecimals(price);
  return stepPrice(BigInt(Math.max(1, Math.round(price * 10 ** decimals))), -decimals);
}

/** The account's open orders as lines to drag or cancel, and its fills as triangles. */
export function OrderLines(props: { painter: MarkPainter; market: BookMarket; account: Address }): ReactNode {
  const { painter, market, account } = props;
  const sources = useSources();
  const { amend, cancel } = useOrderActions();
  const orders = (useOpenOrders()?.data ?? []).toSorted((a, b) => Number(b.id - a.id)).slice(0, MOST_LINES);
  const fills = useStore(
    useWatchStore(useCallback(() => watchRecentFills(sources, market, account), [sources, market, account])),
  );
  const [moving, setMoving] = useState<{ id: bigint; price: number }>();
  const lines = orders.map((order) => ({
    order,
    price: order.id === moving?.id ? moving.price : roughPrice(market, order),
  }));

  useMarks(painter, 'orders', [
    ...lines.map(({ order, price }): Mark => ({ kind: 'level', price, side: order.side })),
    ...(fills.data ?? []).map(({ time, side, baseAmount, quoteAmount }): Mark => {
      return { kind: 'fill', side, at: { time, price: priceToNumber(priceOf(market, baseAmount, quoteAmount)) } };
    }),
  ]);

  return (
    <div data-testid="order-marks" data-fills={fills.data?.length}>
      {lines.map(({ order, price }) => {
        const size = formatAmount(order.baseAmount, market.base.decimals, sizeDecimals(price, market.base.decimals));
        const text = `${SIDE_NAMES[order.side]} ${size}`;
        const label = `${text} at ${formatPrice(price)}`;
        const remove = (): void => void cancel([{ ...order, market }]);
        return (
          <div key={order.id} data-price={price} data-testid="order-line" className={`${PLACED} justify-end pr-[22%]`}>
            <div className={clsx(CHIP, order.side === 'buy' ? 'border-up text-up' : 'border-down text-down')}>
              <Handle
                aria-label={`${label}: move to amend`}
                className={GRIP}
                painter={painter}
                onMove={(to) => setMoving(to && { id: order.id, price: priceToNumber(snap(to.price)) })}
                onDrop={(to) => void amend({ ...order, market }, snap(to.price))}
                onRemove={remove}
              >
                {text}
              </Handle>
              <button type="button" aria-label={`Cancel: ${label}`} onClick={remove} className={REMOVE}>
                <X aria-hidden size={12} />
              </button>
            </div>
          </div>
        );
      })}
    </div>
  );
}
