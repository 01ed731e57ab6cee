import { useMemo } from 'react';
import { useReview, wrapDialogOpen } from '@/components/review/context';
import { useWallet } from '@/components/wallet/context';
import type { Price } from '@/lib/amounts/price';
import type { OrderReference } from '@/lib/book/build-cancel';

export interface OrderActions {
  /** Without `amount`, the new order is for whatever is left of the old. */
  amend: (order: OrderReference, price: Price, amount?: bigint, onDone?: () => void) => void;
  /** The orders may be in different markets. */
  cancel: (orders: OrderReference[]) => void;
  /** Opens the form for wrapping and unwrapping ETH. */
  wrap: () => void;
}

/** Each of these ends in the review. */
export function useOrderActions(): OrderActions {
  const review = useReview();
  const { connection, openDialog } = useWallet();
  return useMemo(
    () => ({
      amend: ({ market, id }, price, amount, onDone) =>
        review({
          build: async (sources, signer) =>
            (await import('@/lib/book/build-orders')).buildAmendment(sources, market, signer, { id, price, amount }),
          onDone,
        }),
      cancel: (orders) =>
        review({
          build: async (sources, { account }) =>
            (await import('@/lib/book/build-cancel')).buildCancel(sources, account, orders),
        }),
      wrap: () => (connection ? wrapDialogOpen.set(true) : openDialog()),
    }),
    [review, connection, openDialog],
  );
}
