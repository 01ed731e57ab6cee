import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/shell/dead-end';

export default function NotFound(): ReactNode {
  return <DeadEnd title="Page not found" reason="There is no page at this address." />;
}
