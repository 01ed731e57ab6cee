import { Wallet } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useWallet } from '@/components/wallet/context';

interface AccountPageProps {
  header: ReactNode;
  /** What was wrong with the page's address. */
  problems: string[];
  /** Changes whenever the row of tabs may have been drawn anew. */
  viewKey: string;
  children: ReactNode;
}

/** The frame of a page of tabs about one account. */
export function AccountPage({ header, problems, viewKey, children }: AccountPageProps): ReactNode {
  // On a phone the row of tabs is wider than the screen.
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    page.current
      ?.querySelector('[role=tab][aria-selected=true]')
      ?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [viewKey]);

  return (
    <div ref={page} className="relative min-h-0 flex-1 overflow-y-auto bg-page">
      <div className="mx-auto min-h-full max-w-7xl bg-panel xl:border-x">
        {header}
        {problems.map((problem) => (
          <Notice key={problem} tone="caution" role="status" data-testid="link-notice" className="border-b">
            {problem}
          </Notice>
        ))}
        {children}
      </div>
    </div>
  );
}

export function NoAccount({ title, onLookUp }: { title: string; onLookUp: () => void }): ReactNode {
  const { openDialog } = useWallet();
  return (
    <div className="flex min-h-80 flex-col items-center justify-center gap-2 p-6 text-center">
      <Wallet aria-hidden size={24} className="text-muted" />
      <h2 className="text-[15px] font-semibold">{title}</h2>
      <p className="text-muted">Connect a wallet to see yours, or view any account by its address.</p>
      <div className="mt-2 flex gap-2">
        <Button variant="primary" onClick={openDialog}>
          Choose a wallet
        </Button>
        <Button onClick={onLookUp}>Enter an address</Button>
      </div>
    </div>
  );
}
