import { Component, Suspense, type ReactNode } from 'react';
import { describeError } from '@/lib/errors';
import { Button } from './button';
import { Failed, Loading } from './panel-state';

interface BoundaryProps {
  /** Completes "Loading …" and "Could not load …". */
  what: string;
  /** A crash is forgotten when this changes. */
  resetOn?: string;
  children: ReactNode;
}

interface BoundaryState {
  crash?: { reason: string; needsReload: boolean };
}

/** Keeps a panel's loading, and its crash, from reaching the rest of the page. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    // React never asks again for code that failed to load.
    const needsReload = error instanceof Error && error.name === 'ChunkLoadError';
    return { crash: { reason: describeError(error), needsReload } };
  }

  override componentDidUpdate({ resetOn }: BoundaryProps, { crash }: BoundaryState): void {
    if (crash && resetOn !== this.props.resetOn) this.setState({ crash: undefined });
  }

  override render(): ReactNode {
    const [{ what, children }, { crash }] = [this.props, this.state];
    if (!crash) return <Suspense fallback={<Loading what={what} />}>{children}</Suspense>;
    return (
      <Failed what={what} reason={crash.reason}>
        <Button size="sm" onClick={() => (crash.needsReload ? location.reload() : this.setState({ crash: undefined }))}>
          {crash.needsReload ? 'Reload' : 'Try again'}
        </Button>
      </Failed>
    );
  }
}
