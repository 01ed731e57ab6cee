import { useState, type ReactNode } from 'react';
import { NumberField } from '@/components/ticket/number-field';
import { useAccount } from '@/components/wallet/use-account';
import { useBalances } from '@/components/wallet/use-balances';
import { formatAmount, UNKNOWN } from '@/lib/amounts/format';
import { amountToInput, parseAmount, type Parsed } from '@/lib/amounts/parse';
import { describeError } from '@/lib/errors';
import type { TickRange } from '@/lib/pools/liquidity';
import { withTokens, type PositionPool } from '@/lib/pools/positions/position';
import {
  indexOf,
  largestDeposit,
  quoteDeposit,
  takesTokens,
  type Deposit,
  type DepositQuote,
  type Unit,
} from '@/lib/pools/positions/quotes';
import { tokenText } from '@/lib/transactions/text';
import { useSlippage } from './use-slippage';

const UNITS = ['base', 'quote'] as const;

function readDeposit(
  pool: PositionPool,
  range: TickRange,
  unit: Unit,
  text: string,
): Parsed<DepositQuote & { amount: bigint }> {
  const parsed = parseAmount(text, pool[unit]);
  if (parsed.value === undefined) return parsed;
  try {
    return {
      value: { amount: parsed.value, ...quoteDeposit(pool, range, { amount: parsed.value, unit, slippageBps: 0 }) },
    };
  } catch (error) {
    return { error: describeError(error) };
  }
}

/** Two amounts that are views of one deposit: the one that was typed decides the other. A string says what is amiss. */
export function useDeposit(
  pool: PositionPool,
  range: TickRange | undefined,
): { deposit: Deposit | string; fields: ReactNode } {
  const [typed, setTyped] = useState<{ unit: Unit; text: string }>({ unit: 'base', text: '' });
  const { slippageBps, field: slippageField } = useSlippage();
  const account = useAccount();
  const balances = useBalances([pool.token0, pool.token1]).data ?? [];
  const takes = range ? takesTokens(pool, range) : [true, true];
  const isTaken = (unit: Unit): boolean => Boolean(takes[indexOf(pool, unit)]);
  const reading =
    range && typed.text.trim() && isTaken(typed.unit) ? readDeposit(pool, range, typed.unit, typed.text) : undefined;
  const quote = reading?.value;

  function choose(): Deposit | string {
    if (!range) return 'Check the range';
    if (!quote) return reading ? 'Check the amount' : 'Enter an amount';
    if (slippageBps === undefined) return 'Check the slippage limit';
    const [spare0, spare1] = quote.most.map((amount, index) => (balances[index] ?? amount) - amount);
    const short = withTokens(pool, [spare0 ?? 0n, spare1 ?? 0n]).find(({ amount }) => amount < 0n);
    return short ? `Not enough ${short.token.symbol}` : { amount: quote.amount, unit: typed.unit, slippageBps };
  }

  const [balance0, balance1] = balances;
  const most =
    range && balance0 !== undefined && balance1 !== undefined && largestDeposit(pool, range, [balance0, balance1]);
  const max =
    most && most.amount > 0n
      ? { label: 'Max', run: () => setTyped({ unit: most.unit, text: amountToInput(most.amount, pool[most.unit]) }) }
      : undefined;

  function field(unit: Unit): ReactNode {
    const [token, index] = [pool[unit], indexOf(pool, unit)];
    const balance = balances[index];
    const derived = quote ? amountToInput(quote.most[index], token) : '';
    const held = balance === undefined ? UNKNOWN : formatAmount(balance, token.decimals, Math.min(4, token.decimals));
    return (
      <NumberField
        key={unit}
        label={`${tokenText(token)} to deposit`}
        unit={token.symbol}
        disabled={!isTaken(unit)}
        value={!isTaken(unit) ? '' : unit === typed.unit ? typed.text : derived}
        reading={unit === typed.unit ? reading : undefined}
        onChange={(text) => setTyped({ unit, text })}
        shortcut={isTaken(unit) ? max : undefined}
        hint={
          isTaken(unit)
            ? account && `Balance ${held}`
            : `None: the price is ${unit === 'base' ? 'above' : 'below'} this range.`
        }
      />
    );
  }
  const fields = (
    <>
      {UNITS.map(field)}
      {slippageField}
    </>
  );
  return { deposit: choose(), fields };
}
