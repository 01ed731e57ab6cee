import { BaseError } from 'viem';
import { describeError, TidemarkError, type ErrorCode } from '@/lib/errors';
import { findOutage } from '@/lib/sources/viem-client';

export interface Failure {
  error: { code: ErrorCode; message: string; field?: string };
}

/** A failure that one field of the input is to blame for. */
export class FieldError extends TidemarkError {
  constructor(
    readonly field: string,
    readonly problem: string,
    code: ErrorCode = 'INVALID_INPUT',
  ) {
    super(code, `${field}: ${problem}`);
  }
}

/** Blames `field` if `read` finds its value invalid or unknown. An outage is nobody's input. */
export async function inField<T>(field: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const blames = error instanceof TidemarkError && /INVALID|_NOT_(FOUND|SUPPORTED|AVAILABLE)$/.test(error.code);
    throw blames && !(error instanceof FieldError) ? new FieldError(field, error.message, error.code) : error;
  }
}

/** Anything thrown, as a coded error. The words of an unexpected one could hold anything, so they stay in its `cause`. */
export function toCodedError(error: unknown): TidemarkError {
  if (error instanceof TidemarkError) return error;
  const outage = findOutage(error);
  if (outage) return outage;
  if (error instanceof BaseError) return new TidemarkError('RPC_ERROR', describeError(error), { cause: error });
  return new TidemarkError('INTERNAL_ERROR', 'Tidemark failed unexpectedly. This is a bug.', { cause: error });
}

export const withoutUrls = (text: string): string => text.replace(/\b(https?|wss?):\/\/\S+/gi, '…');

/** The body of a failed call, the same on every surface. */
export function toFailure(thrown: unknown): Failure {
  const error = toCodedError(thrown);
  const field = error instanceof FieldError ? { field: error.field } : {};
  return { error: { code: error.code, message: withoutUrls(error.message), ...field } };
}
