import { erc20Abi, getAddress, isAddress, type Address } from 'viem';
import { getCode } from 'viem/actions';
import { larger, smaller } from '@/lib/amounts/search';
import { sameHex } from '@/lib/hex';
import { findListedToken, listedToken } from '@/lib/networks/markets';
import type { Market } from '@/lib/networks/types';
import { tryRead } from '@/lib/pools/batch';
import { sameToken } from '@/lib/pools/pool';
import { readCurrencies } from '@/lib/pools/tokens';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { describeRefusal, toReadError } from '@/lib/sources/viem-client';
import { testBehaviour, type Source } from './behaviour';
import { balanceOf, experiment, stranger, type Subject } from './calls';
import { readCodeSigns } from './code-signs';
import { findMarkets, type FoundMarket } from './markets';
import { findSwitches } from './switches';
import { testTrade, toTokenMarket } from './trade-test';
import type { Hints, TokenCheck } from './types';
import { judge, type Findings } from './verdict';

export interface TokenQuery {
  /** A listed symbol, or any address. */
  token: string;
  /** The market being traded. It is tested even if it is not among the deepest, or else the check is incomplete. */
  market?: Market;
}

const MOST_TESTS = 4;
/** Next to a real market, one with less than this many dollars is abandoned, and a failure there means nothing. */
const ABANDONED_DOLLARS = 10;
const NO_HINTS: Hints = { pausable: false, paused: false, blocklist: false, upgradeable: false };

function isMarket({ id, quote }: FoundMarket, market: Market): boolean {
  const samePlace = sameHex(id, market.kind === 'book' ? market.address : market.id);
  return samePlace && (market.kind === 'pool' || [market.base, market.quote].some((each) => sameToken(each, quote)));
}

function chooseMarkets(markets: FoundMarket[], traded: FoundMarket | undefined): FoundMarket[] {
  const real = markets.filter(({ liquidity = Infinity }) => liquidity >= ABANDONED_DOLLARS);
  const deepest = (real.length > 0 ? real : markets).slice(0, MOST_TESTS);
  return markets.filter((market) => deepest.includes(market) || market === traded);
}

/** Small enough to pass a limit on transfers, and large enough to show a tax. */
function chooseSource(markets: FoundMarket[], supply: bigint, decimals: number): Source {
  const [fullest] = [...markets].sort((a, b) => Number(b.held - a.held));
  const modest = larger(supply / 1_000_000n, supply === 0n ? 10n ** BigInt(decimals) : 0n);
  if (fullest && fullest.held >= 8_000n)
    return { amount: larger(80n, smaller(modest, fullest.held / 100n)), custodian: fullest.custodian };
  return { amount: larger(80n, modest) };
}

type Experiments = Pick<Findings, 'trades' | 'behaviour' | 'gaps'> & { switches?: Partial<Hints> };

async function runExperiments(subject: Subject, markets: FoundMarket[], source: Source): Promise<Experiments> {
  const gaps = new Set<string>();
  const orGap = <T>(experimenting: Promise<T>): Promise<T | undefined> =>
    experimenting.catch((error: unknown) => {
      gaps.add(`The node would not simulate it, so a tax or a trap may be hidden. ${describeRefusal(error)}`);
      return undefined;
    });
  // One question first, so that a node without eth_simulateV1 is not asked dozens.
  if (!(await orGap(experiment(subject, [{ calls: [balanceOf(subject.token, stranger())] }]))))
    return { trades: [], gaps: [...gaps] };
  const [trades, behaviour, switches] = await Promise.all([
    Promise.all(markets.map((market) => orGap(testTrade(subject, market)))),
    orGap(testBehaviour(subject, source)),
    orGap(findSwitches(subject, source)),
  ]);
  if (gaps.size === 0 && !behaviour) gaps.add('No account could be given a balance, so plain transfers are untested.');
  if (gaps.size === 0 && !switches && subject.token.unlisted)
    gaps.add('Its storage could not be probed, so a pause or a blocklist would show only under a well-known name.');
  return { trades: trades.filter((trade) => trade !== undefined), behaviour, switches, gaps: [...gaps] };
}

function notAToken(address: Address, block: number, hasCode: boolean, text: string): TokenCheck {
  const reasons = [{ code: hasCode ? 'not-erc20' : 'no-code', severity: 'dangerous', text } as const];
  const nothing = { erc20: false, listed: false, markets: [], trades: [], hints: NO_HINTS };
  return { address, block, verdict: 'dangerous', reasons, complete: true, hasCode, ...nothing };
}

async function examine(sources: Sources, address: Address, wanted: Market | undefined): Promise<TokenCheck> {
  const { client, network } = sources;
  const { number: block, time } = await readBlock(sources);
  const contract = { address, abi: erc20Abi } as const;
  const [code, described, supply, balance, allowance] = await Promise.all([
    getCode(client, { address, blockNumber: BigInt(block) }),
    readCurrencies(sources, [address], block),
    tryRead(sources, block, { ...contract, functionName: 'totalSupply' }),
    tryRead(sources, block, { ...contract, functionName: 'balanceOf', args: [stranger()] }),
    tryRead(sources, block, { ...contract, functionName: 'allowance', args: [stranger(), stranger()] }),
  ]);
  if (!code) return notAToken(address, block, false, `There is no contract at this address on ${network.name}.`);
  const token = described.get(address.toLowerCase());
  const answers = { decimals: token, totalSupply: supply, balanceOf: balance, allowance };
  const missing = Object.entries(answers).flatMap(([name, answer]) => (answer === undefined ? `${name}()` : []));
  if (!token || supply === undefined || missing.length > 0)
    return notAToken(
      address,
      block,
      true,
      `It is not an ERC-20 token: it gives no usable answer to ${missing.join(', ')}.`,
    );

  const subject = { client, network, token, block, time };
  const [found, signs] = await Promise.all([findMarkets(subject), readCodeSigns(subject, code)]);
  const source = chooseSource(found, supply, token.decimals);
  const traded = wanted && found.find((market) => isMarket(market, wanted));
  const { switches, gaps, trades, behaviour } = await runExperiments(subject, chooseMarkets(found, traded), source);
  if (wanted && !traded && found.length > 0)
    gaps.push('This very market could not be tested: it is empty, or its other token is unlisted.');
  const either = (hint: keyof Hints): boolean => signs[hint] || Boolean(switches?.[hint]);
  const hints = { ...signs, pausable: either('pausable'), paused: either('paused'), blocklist: either('blocklist') };
  const facts = { listed: !token.unlisted, markets: found.map(toTokenMarket), trades, behaviour, hints };
  const copies = token.unlisted && findListedToken(network, token.symbol)?.symbol;
  return { address, block, token, hasCode: true, erc20: true, ...facts, ...judge({ ...facts, copies, gaps }) };
}

/**
 * Judges a token by what it does in simulated trades and transfers. A node that will not simulate leaves the check
 * incomplete, and never safe. It rejects only for an unknown symbol, or if the chain cannot be read.
 */
export async function checkToken(sources: Sources, { token, market }: TokenQuery): Promise<TokenCheck> {
  const address = isAddress(token, { strict: false }) ? token : listedToken(sources.network, token).address;
  return examine(sources, getAddress(address), market).catch((error: unknown) => {
    throw toReadError(error, 'The token');
  });
}
