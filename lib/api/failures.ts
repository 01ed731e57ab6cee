import type { ErrorCode } from '@/lib/errors';

/** Whose problem a failure is. HTTP statuses and exit codes both follow from it. */
export type FailureKind = 'invalid' | 'unknown' | 'refused' | 'upstream' | 'internal';

/** By the code's ending, so that a new code needs no entry here. */
export function kindOfFailure(code: ErrorCode): FailureKind {
  if (code === 'INTERNAL_ERROR') return 'internal';
  if (/^INVALID_|_INVALID$/.test(code)) return 'invalid';
  if (/_NOT_(FOUND|SUPPORTED|AVAILABLE)$/.test(code)) return 'unknown';
  return code === 'RPC_ERROR' || code.endsWith('_UNAVAILABLE') ? 'upstream' : 'refused';
}
