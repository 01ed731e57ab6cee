import { useState, type ReactNode } from 'react';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview } from '@/components/review/context';
import { NumberField } from '@/components/ticket/number-field';
import { Figures } from '@/components/ui/figures';
import { Segmented } from '@/components/ui/segmented';
import { UNKNOWN } from '@/lib/amounts/format';
import { SAFE_TARGET } from '@/lib/safety/risk/dashboard';
import { formatHealth, healthToDecimal, WAD } from '@/lib/safety/risk/health';
import type { Loan, Repayment } from '@/lib/safety/risk/loans/types';
import { afterPayments, paidOf } from '@/lib/safety/risk/loans/what-if';
import { tokenText } from '@/lib/transactions/text';
import { assetLines } from './close-dialog';
import { readRepayForm, type RepayMode } from './repay-form';

const MODES = [
  { value: 'target', label: 'To a health factor' },
  { value: 'amount', label: 'An amount' },
  { value: 'all', label: 'All' },
] as const;

/** For a loan that is safe already, the next whole number. */
const firstTarget = ({ health }: Loan): string =>
  healthToDecimal(typeof health === 'bigint' && health >= SAFE_TARGET ? (health / WAD + 1n) * WAD : SAFE_TARGET);

export function RepayDialog({ loan, onClose }: { loan: Loan; onClose: () => void }): ReactNode {
  const review = useReview();
  const [mode, setMode] = useState<RepayMode>(loan.health === 'unknown' ? 'amount' : 'target');
  const [[target, setTarget], [amount, setAmount]] = [useState(() => firstTarget(loan)), useState('')];
  const [chosen, setChosen] = useState<string>();
  const debt = loan.debt.find(({ token }) => token.address === chosen) ?? loan.debt[0];
  const reading = readRepayForm(loan, debt, mode, mode === 'target' ? target : amount);
  const { repayment, payments } = reading.value ?? {};

  const submit = (wanted: Repayment) => (): void =>
    review({
      build: async (sources, signer) =>
        (await import('@/lib/safety/risk/loans/build-repay')).buildRepay(sources, signer, loan.id, wanted),
      onDone: onClose,
    });
  const whyNot = !debt ? 'Nothing is owed' : mode === 'target' ? 'Check the health factor' : 'Enter an amount';
  const after = payments ? formatHealth(loan.rules.healthOf(afterPayments(loan, payments))) : UNKNOWN;
  return (
    <FormDialog
      title={`Repay ${loan.name}`}
      description="From the wallet. The collateral stays where it is."
      submit={repayment ? submit(repayment) : whyNot}
      onClose={onClose}
    >
      <Segmented label="How much" value={mode} options={MODES} onChange={setMode} />
      {mode === 'target' && (
        <NumberField label="Health factor to reach" value={target} reading={reading} onChange={setTarget} />
      )}
      {mode === 'amount' && loan.debt.length > 1 && (
        <Segmented
          label="Token to repay"
          value={debt?.token.address}
          options={loan.debt.map(({ token }) => ({ value: token.address, label: token.symbol }))}
          onChange={setChosen}
        />
      )}
      {mode === 'amount' && (
        <NumberField
          label="Amount to repay"
          unit={debt && tokenText(debt.token)}
          value={amount}
          reading={amount ? reading : undefined}
          onChange={setAmount}
        />
      )}
      <Figures
        figures={[
          { label: 'Owed', value: assetLines(loan.debt) },
          { label: 'To pay', value: payments ? assetLines(payments.map(paidOf)) : UNKNOWN },
          { label: 'Health factor', value: `${formatHealth(loan.health)} → ${after}` },
        ]}
      />
    </FormDialog>
  );
}
