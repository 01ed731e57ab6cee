import { clsx } from 'clsx';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { IconButton } from './button';

interface DialogProps {
  title: string;
  description?: ReactNode;
  onClose: () => void;
  children: ReactNode;
  /** Stays in view while the body scrolls. */
  footer?: ReactNode;
  wide?: boolean;
  /** The body reaches the edges, for a list. */
  flush?: boolean;
}

/** Open while it is rendered; a sheet on phones. Load its users with `lazy`, to keep it out of the first paint. */
export function Dialog({ title, description, onClose, children, footer, wide, flush }: DialogProps): ReactNode {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={(open) => open || onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex items-end justify-center bg-scrim sm:items-start sm:p-4 sm:pt-[10vh]">
          <Radix.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            onCloseAutoFocus={(event) => {
              // Radix returns focus to its own trigger, and these dialogs have none.
              event.preventDefault();
              if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
            }}
            className={clsx(
              'relative flex max-h-[90dvh] w-full flex-col rounded-t-lg border border-line-strong bg-panel shadow-2xl outline-none sm:max-h-full sm:rounded-lg',
              wide ? 'sm:max-w-2xl' : 'sm:max-w-md',
            )}
          >
            <div className="border-b py-3 pr-14 pl-4">
              <Radix.Title className="text-[15px] font-semibold wrap-anywhere">{title}</Radix.Title>
              {description && (
                <Radix.Description className="mt-0.5 text-xs text-muted">{description}</Radix.Description>
              )}
            </div>
            <div className={clsx('min-h-0 overflow-y-auto', !flush && 'p-4')}>{children}</div>
            {footer && <div className="flex justify-end gap-2 border-t px-4 py-3">{footer}</div>}
            <Radix.Close asChild>
              <IconButton icon={X} label="Close" className="absolute top-2 right-2 pointer-coarse:top-0" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
