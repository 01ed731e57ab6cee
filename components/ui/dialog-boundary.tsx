import { Component, Suspense, type ReactNode } from 'react';
import { describeError } from '@/lib/errors';
import { toast } from './toast';

interface DialogBoundaryProps {
  /** Completes "Could not show …". */
  what: string;
  onClose: () => void;
  children: ReactNode;
}

/** Closes a dialog that fails to load or crashes, and leaves the page under it alone. Render it only while it is open. */
export class DialogBoundary extends Component<DialogBoundaryProps, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: unknown): void {
    const { what, onClose } = this.props;
    const detail = `${describeError(error)} Reloading the page may help.`;
    toast({ key: what, tone: 'danger', title: `Could not show ${what}`, detail });
    onClose();
  }

  override render(): ReactNode {
    return !this.state.failed && <Suspense>{this.props.children}</Suspense>;
  }
}
