import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import { requiredContext } from '@/components/hooks/required-context';
import { useNetwork } from '@/components/network/context';
import { Button, buttonClass } from '@/components/ui/button';
import { useAccount } from '@/components/wallet/use-account';
import type { Network } from '@/lib/networks/types';
import type { Loan } from '@/lib/safety/risk/loans/types';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { CloseDialog } from './close-dialog';
import { RepayDialog } from './repay-dialog';

interface Opened {
  form: 'repay' | 'close';
  loan: Loan;
}

const [OpenContext, useOpen] = requiredContext<(opened: Opened) => void>('loan dialogs');

/** The forms live above the rows, so that one stays open while its row moves or goes. */
export function LoanDialogs({ portfolio, children }: { portfolio?: Portfolio; children: ReactNode }): ReactNode {
  const [opened, setOpened] = useState<Opened>();
  const connected = useAccount();
  const newest = portfolio?.positions.find(
    ({ id, network }) => id === opened?.loan.id && network.id === opened.loan.network.id,
  );
  const loan = opened && opened.loan.account === connected ? (newest?.loan ?? opened.loan) : undefined;
  const Form = opened?.form === 'repay' ? RepayDialog : CloseDialog;
  return (
    <OpenContext value={setOpened}>
      {children}
      {loan && <Form loan={loan} onClose={() => setOpened(undefined)} />}
    </OpenContext>
  );
}

/** Its children, for the account's owner on the page's network. On another network, a link to that one's page. */
export function ForOwner(props: { account: Address; network: Network; tab: string; children: ReactNode }): ReactNode {
  const { account, network, tab, children } = props;
  const [connected, here] = [useAccount(), useNetwork()];
  if (connected !== account) return null;
  if (network.id === here.id) return children;
  return (
    <Link href={`/safety/${network.id}?tab=${tab}`} prefetch={false} className={buttonClass({ size: 'sm' })}>
      Go to {network.name}
    </Link>
  );
}

export function LoanActions({ loan, repayOnly }: { loan: Loan | undefined; repayOnly?: boolean }): ReactNode {
  const open = useOpen();
  if (!loan || loan.debt.length + loan.collateral.length === 0) return null;
  const button = (form: Opened['form'], label: string): ReactNode => (
    <Button size="sm" aria-haspopup="dialog" aria-label={`${label} ${loan.name}`} onClick={() => open({ form, loan })}>
      {label}
    </Button>
  );
  return (
    <ForOwner account={loan.account} network={loan.network} tab="liquidations">
      <span className="inline-flex gap-1.5">
        {loan.debt.length > 0 && button('repay', 'Repay')}
        {!repayOnly && button('close', 'Close')}
      </span>
    </ForOwner>
  );
}
