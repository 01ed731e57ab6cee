import { useCallback, useState, type ComponentProps, type ReactNode } from 'react';
import { useMarket } from '@/components/market/context';
import { useAccount } from '@/components/wallet/use-account';
import type { ChartController } from './chart-controller';
import { Drawings } from './drawings';
import { MarkPainter } from './marks';
import { OrderLines } from './order-lines';

type MarkLayerProps = Omit<ComponentProps<typeof Drawings>, 'painter'> & { controller: ChartController };

/** Everything of the user's that lies over the prices. */
export default function MarkLayer({ controller, ...drawings }: MarkLayerProps): ReactNode {
  const market = useMarket();
  const account = useAccount();
  const [painter, setPainter] = useState<MarkPainter>();
  const mount = useCallback(
    (layer: HTMLDivElement) => {
      const created = new MarkPainter(controller, layer);
      setPainter(created);
      return controller.attach(created);
    },
    [controller],
  );
  // Today's orders say nothing about a chart pinned to the past.
  const showsOrders = market.kind === 'book' && account && !drawings.view.pin;
  return (
    <div ref={mount} className="pointer-events-none absolute inset-0 z-2">
      {painter && showsOrders && <OrderLines painter={painter} market={market} account={account} />}
      {painter && <Drawings painter={painter} {...drawings} />}
    </div>
  );
}
