import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { useReview } from '@/components/review/context';
import { NumberField } from '@/components/ticket/number-field';
import { Figures } from '@/components/ui/figures';
import { Segmented } from '@/components/ui/segmented';
import { useBalances } from '@/components/wallet/use-balances';
import { UNKNOWN } from '@/lib/amounts/format';
import { amountToInput, parseAmount } from '@/lib/amounts/parse';
import { larger } from '@/lib/amounts/search';
import { listedToken } from '@/lib/networks/markets';
import type { Token } from '@/lib/networks/types';
import { ETHER } from '@/lib/transactions/balances';
import { amountText } from '@/lib/transactions/text';
import { buildWrap, readGasReserve, type WrapDirection } from '@/lib/transactions/wrap';
import { FormDialog } from './form-dialog';

const DIRECTIONS = [
  { value: 'wrap', label: 'Wrap' },
  { value: 'unwrap', label: 'Unwrap' },
] as const;

const known = (amount: bigint | undefined, token: Token): string =>
  amount === undefined ? UNKNOWN : amountText(amount, token);

export default function WrapDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { client, network } = useSources();
  const review = useReview();
  const [direction, setDirection] = useState<WrapDirection>('wrap');
  const [text, setText] = useState('');
  const weth = listedToken(network, network.weth);
  const [ether, wrapped] = useBalances([ETHER, weth]).data ?? [];
  const reserve = useQuery({ queryKey: ['gas-reserve', network.id], queryFn: () => readGasReserve(client) }).data;

  const [token, balance, kept] = direction === 'wrap' ? [ETHER, ether, reserve] : [weth, wrapped, 0n];
  const most = balance === undefined || kept === undefined ? undefined : larger(0n, balance - kept);
  const reading = text.trim() ? parseAmount(text, token) : undefined;
  const amount = reading?.value;

  function chooseSubmit(): (() => void) | string {
    if (amount === undefined) return `${reading ? 'Check' : 'Enter'} the amount`;
    if (balance !== undefined && amount > balance) return `Not enough ${token.symbol}`;
    return () =>
      review({ build: (sources, { account }) => buildWrap(sources, account, direction, amount), onDone: onClose });
  }

  return (
    <FormDialog
      title="Wrap or unwrap ETH"
      description="Markets trade WETH, which is always worth one ETH."
      submit={chooseSubmit()}
      onClose={onClose}
    >
      <Segmented label="Direction" value={direction} options={DIRECTIONS} onChange={setDirection} />
      <NumberField
        label="Amount"
        unit={token.symbol}
        value={text}
        reading={reading}
        onChange={setText}
        shortcut={most === undefined ? undefined : { label: 'Max', run: () => setText(amountToInput(most, token)) }}
      />
      <Figures
        figures={[
          { label: 'ETH balance', value: known(ether, ETHER) },
          { label: `${weth.symbol} balance`, value: known(wrapped, weth) },
          ...(direction === 'wrap' ? [{ label: 'Max keeps for gas', value: known(reserve, ETHER) }] : []),
        ]}
      />
    </FormDialog>
  );
}
