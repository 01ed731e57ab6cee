import { useLayoutEffect } from 'react';
import { useMediaQuery } from '@/components/hooks/use-media-query';
import { useStore } from '@/components/hooks/use-store';
import { appearance, type Appearance } from '@/lib/storage/appearance';

/** The stored appearance, with "system" decided. */
export function useAppearance(): Appearance & { theme: 'dark' | 'light' } {
  const { theme, colors } = useStore(appearance);
  const system = useMediaQuery('(prefers-color-scheme: light)') ? 'light' : 'dark';
  return { theme: theme === 'system' ? system : theme, colors };
}

export function useAppliedAppearance(): void {
  const { theme, colors } = useAppearance();
  useLayoutEffect(() => void Object.assign(document.documentElement.dataset, { theme, colors }), [theme, colors]);
}

export function toggleTheme(): void {
  appearance.set({ ...appearance.get(), theme: document.documentElement.dataset.theme === 'light' ? 'dark' : 'light' });
}
