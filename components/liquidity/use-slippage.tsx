import { useState, type ReactNode } from 'react';
import { NumberField } from '@/components/ticket/number-field';
import { parseBasisPoints } from '@/lib/amounts/parse';
import { DEFAULT_SLIPPAGE_BPS, MAX_SLIPPAGE_BPS } from '@/lib/transactions/trade';

/** The field, and its value unless it cannot be read. */
export function useSlippage(): { slippageBps?: number; field: ReactNode } {
  const [text, setText] = useState(String(DEFAULT_SLIPPAGE_BPS / 100));
  const reading = parseBasisPoints(text, MAX_SLIPPAGE_BPS);
  const field = <NumberField label="Slippage limit" unit="%" value={text} reading={reading} onChange={setText} />;
  return { slippageBps: reading.value, field };
}
