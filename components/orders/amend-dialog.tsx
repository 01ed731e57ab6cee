import { useState, type ReactNode } from 'react';
import { NumberField } from '@/components/ticket/number-field';
import { amountToInput, parseAmount, parsePrice, priceToInput } from '@/lib/amounts/parse';
import { limitOf } from '@/lib/book/limit-order';
import type { OpenOrder } from '@/lib/book/types';
import type { BookMarket } from '@/lib/networks/types';
import { SIDE_NAMES, tokenText } from '@/lib/transactions/text';
import { FormDialog } from './form-dialog';
import { useOrderActions } from './use-order-actions';

interface AmendDialogProps {
  market: BookMarket;
  order: OpenOrder;
  onClose: () => void;
}

export default function AmendDialog({ market, order, onClose }: AmendDialogProps): ReactNode {
  const { amend } = useOrderActions();
  const [oldPrice, oldAmount] = [
    priceToInput(limitOf(market, order), 'down'),
    amountToInput(order.baseAmount, market.base),
  ];
  const [priceText, setPriceText] = useState(oldPrice);
  const [amountText, setAmountText] = useState(oldAmount);
  const [price, amount] = [parsePrice(priceText), parseAmount(amountText, market.base)];

  function chooseSubmit(): (() => void) | string {
    if (!price.value) return 'Check the price';
    if (!amount.value) return 'Check the amount';
    if (priceText === oldPrice && amountText === oldAmount) return 'Change the price or the amount';
    // An amount left alone means what is left of the order, which may have filled further meanwhile.
    return () =>
      amend(
        { market, id: order.id },
        price.value,
        amount.value === order.baseAmount ? undefined : amount.value,
        onClose,
      );
  }

  return (
    <FormDialog
      title={`Amend order ${order.id}`}
      description={`${SIDE_NAMES[order.side]} ${tokenText(market.base)}`}
      submit={chooseSubmit()}
      onClose={onClose}
    >
      <NumberField label="Price" unit={market.quote.symbol} value={priceText} reading={price} onChange={setPriceText} />
      <NumberField
        label="Amount"
        unit={market.base.symbol}
        value={amountText}
        reading={amount}
        onChange={setAmountText}
      />
    </FormDialog>
  );
}
