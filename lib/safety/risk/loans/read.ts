import type { Address } from 'viem';
import { describeError, TidemarkError } from '@/lib/errors';
import { readBlock, type AsOf } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { compareHealth } from '../health';
import { PROTOCOLS } from '../protocols/all';
import type { Lender, Scope } from '../protocols/protocol';
import type { Health, Loan } from './types';

const findLender = (id: string): Lender | undefined => PROTOCOLS.find(({ lender }) => lender?.isLoanId(id))?.lender;

export const isLoanId = (text: string): boolean => findLender(text.toLowerCase()) !== undefined;

function lenderOf(id: string): Lender {
  const lender = findLender(id);
  if (lender) return lender;
  const forms = 'A loan is "aave-v3", or "morpho-blue:" and the 32-byte id of a market.';
  const isOurs = PROTOCOLS.some((protocol) => protocol.lender && id.split(':')[0] === protocol.id);
  throw isOurs
    ? new TidemarkError('INVALID_INPUT', forms)
    : new TidemarkError('PROTOCOL_NOT_SUPPORTED', `No protocol here has such a loan. ${forms}`);
}

/** The id as it is spelt here, or an error that says what an id looks like. */
export function checkLoanId(text: string): string {
  lenderOf(text.toLowerCase());
  return text.toLowerCase();
}

/** One loan, with no search. A market in which the account has nothing gives an empty one. */
export async function readLoan(sources: Sources, account: Address, id: string, { block }: AsOf = {}): Promise<Loan> {
  const lender = lenderOf(id.toLowerCase());
  return lender.readLoan({ sources, account, at: await readBlock(sources, block) }, id.toLowerCase());
}

/** Cheap enough for every block. It rejects if the node fails, and is 'unknown' if the protocol's oracle does. */
export async function readLoanHealth(
  sources: Sources,
  account: Address,
  id: string,
  { block }: AsOf = {},
): Promise<{ block: number; health: Health }> {
  const lender = lenderOf(id.toLowerCase());
  const at = await readBlock(sources, block);
  return { block: at.number, health: await lender.readHealth({ sources, account, at }, id.toLowerCase()) };
}

/** Whatever the account has in lending markets, least healthy first. The list is complete only if `gaps` is empty. */
export async function readLoans(
  sources: Sources,
  account: Address,
  { block, loans }: AsOf & Pick<Scope, 'loans'> = {},
): Promise<{ block: number; loans: Loan[]; gaps: string[]; unread: string[] }> {
  const at = await readBlock(sources, block);
  const unread: string[] = [];
  const found = await Promise.all(
    PROTOCOLS.filter(({ isOn }) => isOn(sources.network)).flatMap(
      ({ name, lender }) =>
        lender?.findLoans({ sources, account, at, loans }).catch((error: unknown) => {
          unread.push(name);
          return { loans: [], gaps: [`${name} could not be read. ${describeError(error)}`] };
        }) ?? [],
    ),
  );
  return {
    block: at.number,
    loans: found.flatMap((each): Loan[] => each.loans).sort((a, b) => compareHealth(a.health, b.health)),
    gaps: found.flatMap(({ gaps }) => gaps),
    unread,
  };
}
