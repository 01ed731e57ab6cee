import type { ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { Segmented } from '@/components/ui/segmented';
import { appearance, COLOR_PAIRS, THEMES, type Appearance as Choice } from '@/lib/storage/appearance';

const THEME_NAMES: Record<Choice['theme'], string> = { dark: 'Dark', light: 'Light', system: 'System' };
const PAIR_NAMES: Record<Choice['colors'], string> = {
  'green-red': 'Green and red',
  'red-green': 'Red and green',
  'blue-orange': 'Blue and orange',
};

export function Appearance(): ReactNode {
  const chosen = useStore(appearance);
  return (
    <div className="flex max-w-md flex-col gap-1.5">
      <p className="font-medium">Theme</p>
      <Segmented
        label="Theme"
        value={chosen.theme}
        options={THEMES.map((value) => ({ value, label: THEME_NAMES[value] }))}
        onChange={(theme) => appearance.set({ ...chosen, theme })}
      />
      <p className="mt-3 flex items-baseline gap-3 text-xs">
        <span className="mr-auto text-sm font-medium">Up and down</span>
        <span className="text-up">Buy +1.25%</span>
        <span className="text-down">Sell −1.25%</span>
      </p>
      <Segmented
        label="Colours of up and down"
        value={chosen.colors}
        options={COLOR_PAIRS.map((value) => ({ value, label: PAIR_NAMES[value] }))}
        onChange={(colors) => appearance.set({ ...chosen, colors })}
      />
      <p className="text-xs text-muted">Blue and orange stay apart for people with red-green colour blindness.</p>
    </div>
  );
}
