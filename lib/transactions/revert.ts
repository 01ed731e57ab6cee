import { decodeErrorResult, isHex, parseAbi, type Hex } from 'viem';
import { isRecord } from '@/lib/storage/versioned';
import { plainText } from '@/lib/text';

const tokenErrors = parseAbi([
  'error ERC20InsufficientBalance(address sender, uint256 balance, uint256 needed)',
  'error ERC20InsufficientAllowance(address spender, uint256 allowance, uint256 needed)',
]);
const LONGEST_REASON = 200;

const MOVED = 'The price moved past your limit.';
const PLAIN_WORDS: [RegExp, string][] = [
  [/^min_fill_amount|^fill_amt exceeds|^Too little received|^Too much requested|^Price slippage check/, MOVED],
  [/^0 offerId|^offerId == 0/, 'The book no longer has enough offers to fill it.'],
  [/^Offer was deleted or taken/, 'An order was filled or cancelled in the meantime.'],
  [/^Offer can not be cancelled/, 'An order belongs to another account.'],
  [/^Not approved$/, 'The position belongs to another account.'],
  [/^Transaction too old/, 'Its deadline has passed.'],
  [/^STF$/, 'The token refused the transfer: the balance or the allowance is too small.'],
  [/allowance/i, 'It needs more than the approved amount.'],
  [/balance|insufficient funds/i, 'The balance is too small.'],
  [/out ?of ?gas/i, 'It ran out of gas.'],
];

/** An error and its causes, outermost first. Wallets and nodes wrap errors in plain objects too. */
export function causesOf(error: unknown): Record<string, unknown>[] {
  const causes: Record<string, unknown>[] = [];
  for (let cause = error; isRecord(cause) && !causes.includes(cause); cause = cause.cause) causes.push(cause);
  return causes;
}

/** The contract's own words from revert data, or '' if it gave none. */
export function decodeRevert(data: Hex): string {
  if (data === '0x') return '';
  try {
    const { errorName, args } = decodeErrorResult({ abi: tokenErrors, data });
    const name: string = errorName;
    return name === 'Error' ? plainText(String(args[0]), LONGEST_REASON) : name === 'Panic' ? `panic ${args[0]}` : name;
  } catch {
    return `error ${data.slice(0, 10)}`;
  }
}

/** The reason, perhaps '', if a failed call was run and reverted. Undefined if the node could not run it. */
export function revertOf(error: unknown): string | undefined {
  const reply = causesOf(error).findLast(({ code }) => typeof code === 'number');
  if (!reply) return undefined;
  const message = String(reply.details ?? reply.message);
  if (reply.code !== 3 && !/revert|invalid (fe)?opcode|insufficient funds/i.test(message)) return undefined;
  const data = isRecord(reply.data) ? reply.data.data : reply.data;
  if (isHex(data)) return decodeRevert(data);
  const words = /reverted: (.*)/.exec(message)?.[1] ?? /insufficient funds/i.exec(message)?.[0] ?? '';
  return plainText(words, LONGEST_REASON);
}

export function explainRevert(reason: string): string {
  if (reason === '') return 'The contract refused it and gave no reason.';
  const plain = PLAIN_WORDS.find(([pattern]) => pattern.test(reason));
  // With our own quotation marks, a contract could end the quotation and go on in our voice.
  return plain?.[1] ?? `The contract refused it with “${plainText(reason.replace(/[“”"]/g, "'"), LONGEST_REASON)}”.`;
}
