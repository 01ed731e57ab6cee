import { lazy, useEffect, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { DialogBoundary } from '@/components/ui/dialog-boundary';
import { openPalette, paletteScope } from './commands';

const Palette = lazy(() => import('./palette'));
const close = (): void => paletteScope.set(undefined);

function openOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'k' || !(event.metaKey || event.ctrlKey)) return;
  event.preventDefault();
  // Over a review it could change the market under the order being signed.
  if (!document.querySelector('[role=dialog]')) openPalette('all');
}

export function PaletteHost(): ReactNode {
  const scope = useStore(paletteScope);
  useEffect(() => {
    addEventListener('keydown', openOnShortcut);
    return () => removeEventListener('keydown', openOnShortcut);
  }, []);
  return (
    scope && (
      <DialogBoundary what="the search" onClose={close}>
        <Palette scope={scope} onClose={close} />
      </DialogBoundary>
    )
  );
}
