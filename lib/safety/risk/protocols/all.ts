import { TidemarkError } from '@/lib/errors';
import { aave } from './aave';
import { book } from './book';
import { liquidity } from './liquidity';
import { morpho } from './morpho';
import type { Protocol } from './protocol';
import { wallet } from './wallet';

export const PROTOCOLS: readonly Protocol[] = [wallet, book, liquidity, aave, morpho];

export function findProtocol(id: string): Protocol {
  const protocol = PROTOCOLS.find((each) => each.id === id);
  if (protocol) return protocol;
  const known = PROTOCOLS.map((each) => each.id).join(', ');
  throw new TidemarkError('PROTOCOL_NOT_SUPPORTED', `There is no protocol "${id}" here. Choose from: ${known}.`);
}
