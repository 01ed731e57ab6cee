import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { isAddress, type Address } from 'viem';
import { usePositions } from '@/components/liquidity/use-positions';
import { useSources } from '@/components/network/context';
import { NumberField } from '@/components/ticket/number-field';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import { describeError } from '@/lib/errors';
import { rangeText } from '@/lib/pools/positions/range';
import { formatHealth } from '@/lib/safety/risk/health';
import { readLoans } from '@/lib/safety/risk/loans/read';
import { tokenText } from '@/lib/transactions/text';
import { Choice, marketOptions, type FieldsProps } from './choice';
import type { Form } from './form';

type LoansQuery = UseQueryResult<Awaited<ReturnType<typeof readLoans>>>;

function accountOf(form: Form): Address | undefined {
  const text = form.account.trim();
  return isAddress(text, { strict: false }) ? text : undefined;
}

export function useLoansOf(form: Form): LoansQuery {
  const sources = useSources();
  const account = form.kind === 'health' ? accountOf(form) : undefined;
  return useQuery({
    queryKey: ['alert-loans', sources.network, account],
    queryFn: account ? () => readLoans(sources, account) : skipToken,
  });
}

function AccountField({ form, change, problemAt }: FieldsProps): ReactNode {
  return (
    <Field
      label="Account"
      placeholder="0x…"
      value={form.account}
      onChange={({ target }) => change({ account: target.value, loan: '' })}
      error={problemAt('account')?.error}
    />
  );
}

function LoanChoice({ form, change, loans: query }: FieldsProps & { loans: LoansQuery }): ReactNode {
  const { data, error, isFetching, refetch } = query;
  if (!data && error && !isFetching) {
    return (
      <Notice tone="caution">
        The loans could not be read. {describeError(error)}
        <Button size="sm" className="mt-1.5 flex!" onClick={() => void refetch()}>
          Try again
        </Button>
      </Notice>
    );
  }
  if (!data) return isFetching && <Notice>Looking for the account’s loans…</Notice>;
  const options = data.loans.map(({ id, name, health }) => ({ value: id, label: `${name}: ${formatHealth(health)}` }));
  return (
    <>
      {options.length > 0 && (
        <Choice label="Loan" value={form.loan} options={options} onChange={(loan) => change({ loan })} />
      )}
      {data.gaps.length > 0 && <Notice tone="caution">{data.gaps.join(' ')}</Notice>}
      {options.length + data.gaps.length === 0 && <Notice>This account has no loan on this network.</Notice>}
    </>
  );
}

export function HealthFields(props: FieldsProps & { loans: LoansQuery }): ReactNode {
  const { form, change, problemAt } = props;
  return (
    <>
      <AccountField {...props} />
      <LoanChoice {...props} />
      <NumberField
        label="Health factor below"
        value={form.below}
        onChange={(below) => change({ below })}
        reading={problemAt('below')}
        hint="Below 1 a loan can be liquidated."
      />
    </>
  );
}

export function FillFields(props: FieldsProps): ReactNode {
  const { form, change, problemAt, markets } = props;
  const options = [{ value: '', label: 'Any book' }, ...marketOptions(markets.filter(({ kind }) => kind === 'book'))];
  return (
    <>
      <AccountField {...props} />
      <Choice
        label="Market"
        value={form.fillMarket}
        options={options}
        onChange={(fillMarket) => change({ fillMarket })}
      />
      <Field
        label="Order’s id"
        inputMode="numeric"
        placeholder="Any order"
        value={form.order}
        onChange={({ target }) => change({ order: target.value })}
        error={problemAt('order')?.error}
        hint="It fires at each fill of a resting order, whole or in part."
      />
    </>
  );
}

/** A shortcut only: any position can be named by its id, so a failed read just leaves it out. */
function PositionChoice({ form, change, owner }: FieldsProps & { owner: Address }): ReactNode {
  const rows = usePositions(owner, undefined).reading.data?.rows.filter(({ liquidity }) => liquidity > 0n) ?? [];
  if (rows.length === 0) return null;
  const options = rows.map((position) => {
    const { id, pool } = position;
    const label = `V${pool.version} #${id}: ${tokenText(pool.base)}-${tokenText(pool.quote)}, ${rangeText(pool, position)}`;
    return { value: `${pool.version} ${id}`, label };
  });
  function choose(value: string): void {
    const [version, position = ''] = value.split(' ');
    change({ version: version === '4' ? '4' : '3', position });
  }
  const chosen = options.find(({ value }) => value === `${form.version} ${form.position.trim()}`)?.value ?? '';
  return (
    <Choice
      label="Your positions"
      value={chosen}
      options={[{ value: '', label: 'Choose one' }, ...options]}
      onChange={choose}
    />
  );
}

export function RangeFields(props: FieldsProps): ReactNode {
  const { form, change, problemAt } = props;
  const owner = accountOf(form);
  return (
    <>
      {owner && <PositionChoice {...props} owner={owner} />}
      <Segmented
        label="Version of Uniswap"
        value={form.version}
        onChange={(version) => change({ version })}
        options={[
          { value: '3', label: 'Uniswap V3' },
          { value: '4', label: 'Uniswap V4' },
        ]}
      />
      <Field
        label="Position’s id"
        inputMode="numeric"
        value={form.position}
        onChange={({ target }) => change({ position: target.value })}
        error={problemAt('position')?.error}
        hint="It fires when the pool’s price leaves the position’s range."
      />
    </>
  );
}
