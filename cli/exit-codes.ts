import { kindOfFailure, type FailureKind } from '@/lib/api/failures';
import type { ErrorCode } from '@/lib/errors';

export const EXIT_CODES: Record<FailureKind, { code: number; meaning: string }> = {
  internal: { code: 1, meaning: 'An unexpected failure' },
  invalid: { code: 2, meaning: 'A flag or a value is wrong' },
  unknown: { code: 3, meaning: 'No such operation, network, market, token, pool, order or block' },
  refused: { code: 4, meaning: 'Understood, but it cannot be done, as with too small a balance' },
  upstream: { code: 5, meaning: 'The node, the subgraph or the demo did not answer: try again' },
};

export const exitCodeOf = (code: ErrorCode): number => EXIT_CODES[kindOfFailure(code)].code;
