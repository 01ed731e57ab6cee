import { keccak256, maxUint256, slice, toHex, zeroAddress, type Address } from 'viem';
import { ADMIN, FEE_ACCOUNT } from '../chain/accounts';
import type { Rpc } from '../chain/rpc';
import { Sender, type Contract } from '../chain/sender';
import { artifact, type Artifact } from '../contracts/artifacts';
import { MULTICALL } from '../deploy/deploy';
import { Names } from './names';
import type { Recording, Scenario } from './recording';

/** The contracts and accounts that a scenario plays on. */
export interface Stage {
  names: Names;
  market: Contract;
  router: Contract;
  tokens: Map<string, Contract>;
  /** Everyone whose balances are compared. */
  holders: string[];
  /** Both sides of every pair of tokens. */
  sides: [pay: string, buy: string][];
}

/** Deploys a fresh market as the scenario describes it. */
export async function setStage(rpc: Rpc, { about }: Recording, { setup }: Scenario, build: Artifact): Promise<Stage> {
  await rpc('anvil_setCode', MULTICALL, artifact('Multicall').deployedBytecode);
  const admin = await Sender.open(rpc, ADMIN);
  const market = await admin.deploy(build);
  const router = await admin.deploy(artifact('StandInRouter'), [market.address]);
  await admin.call(market, 'initialize', [FEE_ACCOUNT]);
  await admin.call(market, 'setFeeBPS', [BigInt(setup.feeBPS)]);
  await admin.call(market, 'setMakerFee', [BigInt(setup.makerFee)]);

  const names = new Names();
  const fixed = { zero: zeroAddress, admin: ADMIN, feeTo: FEE_ACCOUNT, market: market.address, router: router.address };
  for (const [name, address] of Object.entries(fixed)) names.add(name, address);
  for (const trader of about.traders) names.add(trader, slice(keccak256(toHex(trader)), 12));

  const tokens = new Map<string, Contract>();
  for (const [symbol, { decimals, startBalance }] of Object.entries(about.tokens)) {
    const token = await admin.deploy(artifact('DemoToken'), [symbol, symbol, decimals]);
    tokens.set(symbol, token);
    names.add(symbol, token.address);
    await admin.call(market, 'setMinSell', [token.address, BigInt(setup.minSell[symbol] ?? 0)]);
    for (const trader of about.traders) await admin.call(token, 'mint', [names.address(trader), BigInt(startBalance)]);
  }

  const senders = [admin];
  for (const trader of about.traders) senders.push(await approveAll(rpc, names.address(trader), tokens, market));
  await rpc('evm_mine');
  for (const sender of senders) await sender.confirm();

  const symbols = [...tokens.keys()];
  const sides = symbols.flatMap((pay) =>
    symbols.filter((buy) => buy !== pay).map<[string, string]>((buy) => [pay, buy]),
  );
  for (const side of sides) names.addPair(...side);
  return { names, market, router, tokens, sides, holders: [...about.traders, 'admin', 'feeTo', 'market', 'router'] };
}

async function approveAll(rpc: Rpc, trader: Address, tokens: Map<string, Contract>, market: Contract): Promise<Sender> {
  await rpc('anvil_impersonateAccount', trader);
  await rpc('anvil_setBalance', trader, toHex(10n ** 24n));
  const sender = await Sender.open(rpc, trader);
  for (const token of tokens.values()) await sender.call(token, 'approve', [market.address, maxUint256]);
  return sender;
}
