import { useId, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';

interface FormDialogProps {
  title: string;
  description: string;
  /** What the button does, or why it cannot. */
  submit: (() => void) | string;
  /** Of the button, if it does not lead to the review. */
  label?: string;
  onClose: () => void;
  children: ReactNode;
}

/** A small form that leads to the review. It stays beneath that, so a rejection comes back to what was typed. */
export function FormDialog({ submit, label = 'Review', children, ...dialog }: FormDialogProps): ReactNode {
  const id = useId();
  const blocked = typeof submit === 'string';
  const footer = (
    <Button
      type="submit"
      form={id}
      size="lg"
      variant={blocked ? 'secondary' : 'primary'}
      aria-disabled={blocked}
      className="flex-1 aria-disabled:cursor-default! aria-disabled:text-muted"
    >
      {blocked ? submit : label}
    </Button>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      <form
        id={id}
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          if (!blocked) submit();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
