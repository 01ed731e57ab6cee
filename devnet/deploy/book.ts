import { parseUnits } from 'viem';
import { FEE_ACCOUNT } from '../chain/accounts';
import type { Contract, Sender } from '../chain/sender';
import { artifact, type Artifact } from '../contracts/artifacts';
import { TOKENS, type DemoTokens } from './tokens';

/** Rubicon's documented rates, in units of 1/100000. */
const PROTOCOL_FEE = 2n;
const MAKER_REBATE = 8n;

export interface Book {
  market: Contract;
  router: Contract;
}

export async function deployBook(
  admin: Sender,
  tokens: DemoTokens,
  build: Artifact = artifact('StandInMarket'),
): Promise<Book> {
  const market = await admin.deploy(build);
  await admin.call(market, 'initialize', [FEE_ACCOUNT]);
  await admin.call(market, 'setFeeBPS', [PROTOCOL_FEE]);
  await admin.call(market, 'setMakerFee', [MAKER_REBATE]);
  for (const { symbol, address, decimals } of Object.values(tokens)) {
    await admin.call(market, 'setMinSell', [address, parseUnits(TOKENS[symbol].minSell, decimals)]);
  }
  return { market, router: await admin.deploy(artifact('StandInRouter'), [market.address]) };
}
