import type { ReactNode } from 'react';
import { useSlippage } from '@/components/liquidity/use-slippage';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview, type ReviewRequest } from '@/components/review/context';
import { Figures } from '@/components/ui/figures';
import type { Loan, LoanAsset } from '@/lib/safety/risk/loans/types';
import { amountText } from '@/lib/transactions/text';

export function assetLines(assets: readonly LoanAsset[]): ReactNode {
  return assets.length === 0
    ? 'Nothing'
    : assets.map(({ token, amount }) => <div key={token.address}>{amountText(amount, token)}</div>);
}

export function CloseDialog({ loan, onClose }: { loan: Loan; onClose: () => void }): ReactNode {
  const [review, { slippageBps, field }] = [useReview(), useSlippage()];
  const build: ReviewRequest['build'] = async (sources, signer) =>
    (await import('@/lib/safety/risk/unwind/build')).buildCloseLoan(sources, signer, loan.id, { slippageBps });
  return (
    <FormDialog
      title={`Close ${loan.name}`}
      description="Repays all of it and withdraws the collateral. Whatever the wallet lacks is raised by selling collateral."
      submit={slippageBps === undefined ? 'Check the slippage limit' : () => review({ build, onDone: onClose })}
      onClose={onClose}
    >
      <Figures
        figures={[
          { label: 'Owed', value: assetLines(loan.debt) },
          { label: 'Collateral', value: assetLines(loan.collateral) },
        ]}
      />
      {field}
    </FormDialog>
  );
}
