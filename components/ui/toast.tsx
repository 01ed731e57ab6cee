import { clsx } from 'clsx';
import { CircleCheck, Info, TriangleAlert, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { createStore } from '@/lib/store';
import { IconButton } from './button';

const TONES = {
  info: { icon: Info, className: 'text-muted' },
  success: { icon: CircleCheck, className: 'text-accent' },
  caution: { icon: TriangleAlert, className: 'text-caution' },
  danger: { icon: TriangleAlert, className: 'text-danger' },
};
const MOST_SHOWN = 4;
const LIFETIME_MS = 7000;

export interface Toast {
  title: string;
  detail?: ReactNode;
  /** `danger` stays until it is dismissed. */
  tone?: keyof typeof TONES;
  /** A later toast with the same key takes this one's place. */
  key?: string;
}

const shown = createStore<(Toast & { key: string })[]>([]);
let count = 0;

export function dismissToast(key: string): void {
  shown.set(shown.get().filter((other) => other.key !== key));
}

/** Shows a message, and announces it to screen readers. */
export function toast({ key = `toast-${count++}`, ...message }: Toast): void {
  dismissToast(key);
  shown.set([...shown.get(), { ...message, key }].slice(-MOST_SHOWN));
}

function ToastCard({ message }: { message: Toast & { key: string } }): ReactNode {
  const [held, setHeld] = useState(false);
  const { icon: Icon, className } = TONES[message.tone ?? 'info'];
  useEffect(() => {
    if (held || message.tone === 'danger') return;
    const timer = setTimeout(() => dismissToast(message.key), LIFETIME_MS);
    return () => clearTimeout(timer);
  }, [held, message]);
  return (
    <div
      data-testid="toast"
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
      className="pointer-events-auto flex items-start gap-2.5 rounded-md border border-line-strong bg-raised py-1.5 pr-1.5 pl-3 shadow-lg"
    >
      <Icon aria-hidden size={16} className={clsx('mt-1.5 shrink-0', className)} />
      <div className="min-w-0 flex-1 py-1 wrap-anywhere">
        <p className="font-medium">{message.title}</p>
        {message.detail && <div className="text-xs text-balance text-muted">{message.detail}</div>}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(message.key)} />
    </div>
  );
}

export function Toasts(): ReactNode {
  return (
    <section
      aria-label="Notifications"
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 top-14 z-50 flex flex-col gap-2 lg:top-auto lg:bottom-10 lg:left-auto lg:w-[19rem]"
    >
      {useStore(shown).map((message) => (
        <ToastCard key={message.key} message={message} />
      ))}
    </section>
  );
}
