import { plainText } from './text';

/** What a program can branch on. The message beside it is for people and may change. */
export type ErrorCode =
  | 'INVALID_INPUT'
  | 'CHAIN_NOT_SUPPORTED'
  | 'MARKET_NOT_FOUND'
  | 'TOKEN_NOT_FOUND'
  | 'POOL_NOT_FOUND'
  | 'POSITION_NOT_FOUND'
  | 'BLOCK_NOT_AVAILABLE'
  | 'ORDER_NOT_FOUND'
  | 'ORDER_REFUSED'
  | 'BELOW_MINIMUM'
  | 'WOULD_CROSS'
  | 'INSUFFICIENT_BALANCE'
  | 'INSUFFICIENT_LIQUIDITY'
  | 'WALLET_MISMATCH'
  | 'NOTHING_TO_DO'
  | 'WOULD_REVERT'
  | 'TOKEN_UNSAFE'
  | 'IMPACT_TOO_HIGH'
  | 'TIMED_OUT'
  | 'PROTOCOL_NOT_SUPPORTED'
  | 'STRESS_SCENARIO_INVALID'
  | 'ALERT_NOT_FOUND'
  | 'LOCAL_STATE_INVALID'
  | 'LOCAL_STATE_UNAVAILABLE'
  | 'OUTPUT_UNAVAILABLE'
  | 'APPROVAL_NOT_FOUND'
  | 'CIRCUIT_BREAKER_TRIPPED'
  | 'SIMULATION_UNAVAILABLE'
  | 'SUBGRAPH_UNAVAILABLE'
  | 'OPERATION_NOT_FOUND'
  | 'METHOD_NOT_ALLOWED'
  | 'ORIGIN_NOT_ALLOWED'
  | 'BODY_TOO_LARGE'
  | 'RATE_LIMITED'
  | 'PAYMENT_REQUIRED'
  | 'FACILITATOR_UNAVAILABLE'
  | 'DEMO_UNAVAILABLE'
  | 'INTERNAL_ERROR'
  | 'RPC_ERROR';

/** An expected failure, whose message names the cause and is fit to show. */
export class TidemarkError extends Error {
  override name = 'TidemarkError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** One line for a person. viem's full messages hold the endpoint's URL, which may hold a key. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A short message may quote a contract.
  return 'shortMessage' in error && typeof error.shortMessage === 'string'
    ? plainText(error.shortMessage, 400)
    : error.message;
}
