import { clsx } from 'clsx';
import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

export interface Tab<Id extends string> {
  id: Id;
  label: ReactNode;
  content: ReactNode;
}

interface TabsProps<Id extends string> {
  label: string;
  tabs: Tab<Id>[];
  /** Leave both out to let the tabs keep their own state. */
  value?: Id;
  onChange?: (id: Id) => void;
  /** Controls at the right of the tab row. */
  actions?: ReactNode;
  className?: string;
}

/** A panel's header and body. Only the chosen tab is mounted. */
export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  actions,
  className,
}: TabsProps<Id>): ReactNode {
  return (
    <Radix.Root
      value={value}
      defaultValue={tabs[0]?.id}
      onValueChange={(id) => onChange?.(id as Id)}
      className={clsx('flex min-h-0 min-w-0 flex-col', className)}
    >
      <div className="flex h-9 shrink-0 items-center border-b pointer-coarse:h-11">
        <Radix.List aria-label={label} className="flex h-full min-w-0 flex-1 scroll-row">
          {tabs.map((tab) => (
            <Radix.Trigger
              key={tab.id}
              value={tab.id}
              // Radix focuses by script, for which a browser would draw the keyboard's ring.
              onMouseDown={({ currentTarget }) => currentTarget.focus({ focusVisible: false })}
              className="flex items-center gap-1.5 border-y-2 border-transparent px-3 text-xs font-medium whitespace-nowrap text-muted hover:text-ink aria-selected:border-b-accent aria-selected:text-ink max-sm:px-2.5"
            >
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        <div className="flex items-center gap-2 px-2 empty:hidden">{actions}</div>
      </div>
      {tabs.map((tab) => (
        <Radix.Content key={tab.id} value={tab.id} className="flex min-h-0 flex-1 flex-col">
          {tab.content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
