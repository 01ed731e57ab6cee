import { Component, Suspense, type ReactNode } from 'react';
import { describeError } from '@/lib/errors';
import { Button } from './button';
import { Failed, Loading } from './panel-state';

interface BoundaryProps {
  /** Completes "Loading …" and "Could not load …". */
  what: string;
  children: ReactNode;
}

/** Keeps a panel's loading, and its crash, from reaching the rest of the page. */
export class Boundary extends Component<BoundaryProps, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: describeError(error) };
  }

  override render(): ReactNode {
    const { what, children } = this.props;
    if (this.state.reason === undefined) return <Suspense fallback={<Loading what={what} />}>{children}</Suspense>;
    return (
      <Failed what={what} reason={this.state.reason}>
        <Button size="sm" onClick={() => this.setState({ reason: undefined })}>
          Try again
        </Button>
      </Failed>
    );
  }
}
