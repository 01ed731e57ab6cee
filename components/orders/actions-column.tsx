import { Pencil, X } from 'lucide-react';
import { IconButton } from '@/components/ui/button';
import type { Column } from '@/components/ui/table';

/** The last column of a table of open orders. */
export function actionsColumn<Order extends { id: bigint }>(
  amend: (order: Order) => void,
  cancel: (order: Order) => void,
): Column<Order> {
  return {
    header: 'Actions',
    end: true,
    hideHeader: true,
    className: 'w-0 pl-0!',
    cell: (order) => (
      <span className="flex justify-end">
        <IconButton icon={Pencil} label={`Amend order ${order.id}`} onClick={() => amend(order)} />
        <IconButton icon={X} label={`Cancel order ${order.id}`} onClick={() => cancel(order)} />
      </span>
    ),
  };
}
