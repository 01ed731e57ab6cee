// Written by scripts/operation-index.js from the files in ../catalog. `npm run build` refreshes it.
import bookGetOrderBook from '../catalog/book/get-order-book';
import ordersBuildLimitOrder from '../catalog/orders/build-limit-order';
import type { Operation } from '../operation';

export const CATALOG: Record<string, Operation> = {
  'book/get-order-book': bookGetOrderBook,
  'orders/build-limit-order': ordersBuildLimitOrder,
};
