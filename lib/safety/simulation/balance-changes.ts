import { encodeFunctionData, getAddress, toEventSelector, zeroAddress, type Address, type Hex } from 'viem';
import { amountToNumber } from '@/lib/amounts/price';
import { sameHex } from '@/lib/hex';
import type { Node } from '@/lib/pools/batch';
import { readDollarPrices, type DollarPrices } from '@/lib/pools/dollars';
import { balanceCall, ETHER } from '@/lib/transactions/balances';
import type { EventLog } from '@/lib/transactions/plan';
import { contractName } from '../contract-names';
import { describeTokens } from '../describe-tokens';
import { ETHER_LOGS, runBlocks, wordOf, type Call } from './run-blocks';
import type { ValuedChange } from './types';

interface Holding {
  account: Address;
  token: Address;
}

const MOVEMENTS: (Hex | undefined)[] = [
  'Transfer(address,address,uint256)',
  'Deposit(address,uint256)',
  'Withdrawal(address,uint256)',
].map((event) => toEventSelector(event));

/** These keep the reads within a node's cap on gas, even for a token that burns all it is given. */
const MOST_HOLDINGS = 80;
const READ_GAS = 200_000n;

/** An ERC-721's transfer has a fourth topic. */
const isMovement = ({ topics }: EventLog): boolean => MOVEMENTS.includes(topics[0]) && topics.length < 4;

const tokenOf = ({ address }: EventLog): Address => (sameHex(address, ETHER_LOGS) ? zeroAddress : address);

/** Logs only say where to look, since a token can move without one, or log what it did not do. */
function holdingsToRead(node: Node, account: Address, calls: Call[], logs: EventLog[]): Holding[] {
  const called = calls.flatMap(({ to }) => to ?? []);
  const own = [zeroAddress, ...node.network.tokens.map(({ address }) => address), ...called, ...logs.map(tokenOf)];
  const paid = calls.flatMap(({ from, to, value }) => (value ? [from ?? [], to ?? []].flat() : []));
  const logged = logs
    .filter(isMovement)
    .flatMap((log) =>
      log.topics.slice(1).map((topic): Holding => ({ account: `0x${topic.slice(-40)}`, token: tokenOf(log) })),
    );
  const all = [
    ...own.map((token) => ({ account, token })),
    ...paid.map((party) => ({ account: party, token: zeroAddress })),
    ...logged.filter((holding) => holding.account !== zeroAddress),
  ];
  return [...new Map(all.map((holding) => [(holding.account + holding.token).toLowerCase(), holding])).values()];
}

export interface MeasuredChanges {
  changes: ValuedChange[];
  prices: DollarPrices;
  gaps: string[];
}

/** Runs the calls again between two readings of every balance that they may have touched. */
export async function measureChanges(
  node: Node,
  block: number,
  account: Address,
  calls: Call[],
  logs: EventLog[],
): Promise<MeasuredChanges> {
  const { client, network } = node;
  const wanted = holdingsToRead(node, account, calls, logs);
  const holdings = wanted.slice(0, MOST_HOLDINGS);
  const reads = holdings.map((holding): Call => {
    const read = balanceCall(network, holding.account, { ...ETHER, address: holding.token });
    return { to: read.address, data: encodeFunctionData(read), gas: READ_GAS };
  });
  const [results = []] = await runBlocks(client, block, [{ calls: [...reads, ...calls, ...reads] }]);
  const readings = holdings.map((holding, index) => {
    const [before, after] = [wordOf(results[index]), wordOf(results[reads.length + calls.length + index])];
    return { ...holding, amount: before === undefined || after === undefined ? undefined : after - before };
  });

  const loggedTokens = new Set(logs.filter(isMovement).map((log) => tokenOf(log).toLowerCase()));
  const mayHaveMoved = readings.filter(({ token, amount }) => amount ?? loggedTokens.has(token.toLowerCase()));
  const tokenAt = await describeTokens(node, mayHaveMoved, block);
  const priced = [ETHER, ...new Set(mayHaveMoved.map(({ token }) => tokenAt(token)))];
  const prices: DollarPrices = await readDollarPrices(node, priced, block).catch(() => () => undefined);

  const gaps = new Set<string>();
  if (wanted.length > holdings.length) gaps.add(`Only the first ${MOST_HOLDINGS} balances were compared.`);
  const changes = mayHaveMoved.flatMap(({ account: holder, token: address, amount }): ValuedChange[] => {
    const token = tokenAt(address);
    if (amount === undefined) {
      gaps.add(`Balances of ${getAddress(address)} may have changed, but it would not report them.`);
      return [];
    }
    const price = prices(token);
    const dollars = price === undefined ? undefined : price * amountToNumber(amount, token.decimals);
    return [{ account: getAddress(holder), contract: contractName(network, holder), token, amount, dollars }];
  });
  return { changes, prices, gaps: [...gaps] };
}
