import { useEffect } from 'react';
import { createStore } from '@/lib/store';

export interface Command {
  label: string;
  run: () => void;
}

export type PaletteScope = 'all' | 'markets';

export const paletteScope = createStore<PaletteScope | undefined>(undefined);
export const openPalette = (scope: PaletteScope): void => paletteScope.set(scope);

/** What the panels on screen can do, by heading. The palette reads it as it opens. */
export const offeredCommands = new Map<string, Command[]>();

/** Offers commands in the palette while the component is mounted. */
export function useCommands(heading: string, commands: Command[]): void {
  useEffect(() => {
    offeredCommands.set(heading, commands);
    return () => void offeredCommands.delete(heading);
  });
}
