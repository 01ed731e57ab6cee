import { pad, parseUnits } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { TOKEN_ISSUER } from '@/devnet/chain/accounts';
import { testToken } from '@/devnet/safety/test-tokens';
import type { TestChain } from '@/devnet/testing/chain';
import { poolMarket } from '@/lib/networks/markets';
import type { PoolVersion, Token } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { ETHER } from '@/lib/transactions/balances';
import { deployMask, deployStranger, lacking, poke, startSeededChain, type Quirk } from '../testing/strangers';
import { checkToken } from './check-token';
import type { TokenCheck } from './types';

let chain: TestChain;
let sources: Sources;
let rewind: () => Promise<void>;
beforeAll(async () => {
  chain = await startSeededChain();
  sources = createSources(chain.network);
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterAll(async () => {
  sources.close();
  await chain.close();
});

const NO_HINTS = { pausable: false, paused: false, blocklist: false, upgradeable: false };
const whole = (amount: string) => parseUnits(amount, 9);
const check = ({ address }: Pick<Token, 'address'>, node = sources) => checkToken(node, { token: address });
const concerns = ({ reasons }: TokenCheck) =>
  reasons.flatMap(({ severity, code }) => (severity === 'info' ? [] : code));

/** At one dollar, with 100,000 on each side. */
const openPool = (base: Token, version: PoolVersion, dollars = 100_000) =>
  chain.pools.open({ version, base, quote: chain.tokens.USDC }, 1, dollars);

/** 20,000 on offer at 1.01, and as many wanted at 0.99. */
async function openBook(token: Token, sides = ['ask', 'bid']) {
  const [, maker] = chain.users;
  const { USDC } = chain.tokens;
  await chain.mint(token, maker, whole('20000'));
  for (const each of [token, USDC]) await chain.approve(maker, each);
  if (sides.includes('ask')) await chain.offer(maker, whole('20000'), token, 20_200_000_000n, USDC);
  if (sides.includes('bid')) await chain.offer(maker, 19_800_000_000n, USDC, whole('20000'), token);
}

async function checkStranger(venue: PoolVersion | 'book', quirk: Quirk, x?: bigint, y?: bigint) {
  const token = await deployStranger(chain, quirk, x, y);
  await (venue === 'book' ? openBook(token) : openPool(token, venue));
  return check(token);
}

describe("the demo's tokens", () => {
  it.each([
    ['POT', { verdict: 'dangerous', honeypot: true, buyTax: 0, sellableShare: 0, sellTax: undefined }, ['honeypot']],
    [
      'TOLL',
      { verdict: 'dangerous', honeypot: false, buyTax: 0.03, sellTax: 0.08, sellableShare: 1 },
      ['sell-tax', 'market-refuses', 'buy-tax'],
    ],
    ['DRIP', { verdict: 'caution', honeypot: false, sellTax: 0, sellableShare: 0.25 }, ['sale-limited']],
    ['SLACK', { verdict: 'caution', hints: { ...NO_HINTS, pausable: true } }, ['pausable']],
    ['NET', { verdict: 'caution', hints: { ...NO_HINTS, blocklist: true } }, ['blocklist']],
    ['ROPE', { verdict: 'safe', behaviour: { returnsNothing: true, needsReset: true }, hints: NO_HINTS }, []],
  ] as const)('%s', async (symbol, expected, codes) => {
    const result = await check(testToken(symbol));
    expect(result).toMatchObject({ ...expected, complete: true, listed: false, erc20: true });
    expect(concerns(result)).toEqual(codes);
    expect(result.liquidity).toBeCloseTo(symbol === 'TOLL' ? 200_000 : 100_000, 0);
  });

  it('once paused, has no way to sell', async () => {
    const token = testToken('SLACK');
    await chain.send(TOKEN_ISSUER, { ...token.contract, functionName: 'setPaused', args: [true] });
    expect(await check(token)).toMatchObject({ verdict: 'dangerous', sellableShare: 0, hints: { paused: true } });
  });

  it.each(['WETH', 'usdc'])('%s is listed and safe', async (token) => {
    const safe = { verdict: 'safe', listed: true, complete: true, buyTax: 0, sellTax: 0, sellableShare: 1 };
    expect(await checkToken(sources, { token })).toMatchObject({ ...safe, hints: NO_HINTS });
  });
});

describe('tokens never seen before', () => {
  it.each([2, 3, 4, 'book'] as const)(
    'an honest one passes on %s, and is safe where a real sale ran',
    async (venue) => {
      const result = await checkStranger(venue, 'None');
      expect(result).toMatchObject({ buyTax: 0, sellTax: 0, sellableShare: 1, honeypot: false });
      expect([result.verdict, ...concerns(result)]).toEqual(venue === 4 ? ['caution', 'untested'] : ['safe']);
      expect(result.trades).toMatchObject([{ swapped: venue !== 4 }]);
    },
  );

  it.each([
    [2, 'SaleAnswersFalse', 0n],
    [4, 'SaleAnswersFalse', 0n],
    [3, 'SaleFailsIfGasIsPaid', 0n],
    [2, 'SaleBurnsGas', 0n],
    [3, 'SaleExpires', 86_400n],
    [2, 'SaleCapped', whole('2')],
    [2, 'SaleClamped', whole('0.5')],
    [2, 'SaleClosesByBlock', 10n],
    [4, 'NoSpenders', 0n],
  ] as const)('on %s, %s is a honeypot', async (venue, quirk, x) => {
    expect(await checkStranger(venue, quirk, x)).toMatchObject({ verdict: 'dangerous', honeypot: true, buyTax: 0 });
  });

  it('finds a trap on the book, and in the deep pool when a small one is left open', async () => {
    const [, maker] = chain.users;
    const onBook = await deployStranger(chain, 'SaleFailsAtVenue');
    await openBook(onBook);
    await poke(chain, onBook, maker);
    expect(await check(onBook)).toMatchObject({ honeypot: true, trades: [{ market: { venue: 'book' } }] });

    const token = await deployStranger(chain, 'SaleFailsAtVenue');
    await openPool(token, 3, 500);
    await poke(chain, token, (await openPool(token, 2)).id);
    const { honeypot, trades } = await check(token);
    expect([honeypot, ...trades.map(({ later }) => later?.share)]).toEqual([true, 0, 1]);
  });

  it.each([
    [2, 500n, 500n, 'caution'],
    [2, 0n, 501n, 'dangerous'],
    [2, 501n, 0n, 'dangerous'],
    [4, 125n, 250n, 'caution'],
  ] as const)('on %s, taxes of %s and %s bps that its logs hide are %s', async (venue, buy, sell, verdict) => {
    const taxes = { buyTax: Number(buy) / 1e4, sellTax: Number(sell) / 1e4 };
    expect(await checkStranger(venue, 'Skims', buy, sell)).toMatchObject({ ...taxes, verdict, honeypot: false });
  });

  it('measures taxes on the book, and knows that V3 alone leaves a taxed token no way out', async () => {
    const onBook = await checkStranger('book', 'Skims', 100n, 200n);
    expect(onBook).toMatchObject({ buyTax: 0.01, sellTax: 0.02, verdict: 'caution' });
    expect(await checkStranger(3, 'Skims', 0n, 200n)).toMatchObject({ sellTax: 0.02, honeypot: true });
  });

  it('counts a tax that comes on top of the sale', async () => {
    // With a quarter on top, 80% can be sold, and a fifth of what leaves is lost.
    const { sellableShare, sellTax } = await checkStranger(2, 'SkimsOnTop', 0n, 2500n);
    expect(sellTax).toBe(0.2);
    expect([0.799, 0.8]).toContain(sellableShare);
  });

  it('finds the largest share under a fixed cap, to a thousandth', async () => {
    const { sellableShare, trades, verdict } = await checkStranger(3, 'SaleCapped', whole('333'));
    expect(verdict).toBe('caution');
    expect(sellableShare).toBe(Number((whole('333') * 1000n) / (trades[0]?.bought ?? 1n)) / 1000);
  });

  it('goes by what a sale moves and pays, not by its success', async () => {
    const { sellableShare, trades } = await checkStranger(2, 'SaleClamped', whole('333'));
    expect(sellableShare).toBe(Number((whole('333') * 1000n) / (trades[0]?.bought ?? 1n)) / 1000);
    // It quadruples the pair's tokens just before each sale, so the seller gets about a quarter.
    expect(await checkStranger(2, 'SaleFrontRun')).toMatchObject({
      verdict: 'dangerous',
      sellTax: expect.closeTo(0.75, 1),
    });
  });

  it('is not misled by dust on top of the book, or by a V4 pool of native ether', async () => {
    const token = await deployStranger(chain, 'None');
    await openBook(token, ['bid']);
    await chain.onMarket(chain.admin, 'setMinSell', [chain.tokens.USDC.address, 0n]);
    await chain.offer(chain.users[1], 1n, chain.tokens.USDC, 1000n, token);
    expect(await check(token)).toMatchObject({ honeypot: false, sellableShare: 1 });
    await chain.pools.open({ version: 4, base: ETHER, quote: chain.tokens.USDC }, 2000, 1e6);
    expect(await check(chain.tokens.WETH)).toMatchObject({ verdict: 'safe' });
  });

  it('takes neither a wait, a limit on buys nor balances kept as shares for a trap', async () => {
    expect(concerns(await checkStranger(2, 'SaleWaits', 3600n))).toEqual(['sale-delayed']);
    expect(concerns(await checkStranger(2, 'SaleOpensByBlock', 4n))).toEqual(['sale-delayed']);
    const sound = { honeypot: false, buyTax: 0, sellTax: 0, complete: true };
    expect(await checkStranger(2, 'BuyCapped', whole('50'))).toMatchObject(sound);
    expect(await checkStranger(3, 'Shares')).toMatchObject({ ...sound, verdict: 'safe' });
  });

  it('blames the token for no pool that holds only fees, or only the token', async () => {
    const token = await deployStranger(chain, 'None');
    const deserted = await openPool(token, 3, 0);
    for (const each of [token, chain.tokens.USDC]) await chain.mint(each, deserted.id, whole('5'));
    await openPool(token, 2);
    expect(await check(token)).toMatchObject({ verdict: 'safe', markets: [{ venue: 'uniswap-v2' }] });

    const launched = await deployStranger(chain, 'None');
    await chain.pools.provide(await openPool(launched, 3, 0), [1.1, 2], 10n ** 13n);
    expect(await check(launched)).toMatchObject({
      honeypot: false,
      sellableShare: 1,
      liquidity: 0,
      verdict: 'caution',
    });
  });

  it('finds a nameless pause behind a proxy, and a blocklist kept in another contract', async () => {
    const masked = await deployMask(chain, await deployStranger(chain, 'Latch'));
    await openPool(masked, 2);
    await poke(chain, masked);
    expect(await check(masked)).toMatchObject({ verdict: 'dangerous', hints: { paused: true } });
    await poke(chain, masked);
    expect((await check(masked)).hints).toEqual({ ...NO_HINTS, pausable: true, upgradeable: true });

    const guarded = await deployStranger(chain, 'Guarded');
    await openPool(guarded, 3);
    for (const node of [sources, await lacking(chain, 'debug_traceCall')])
      expect((await check(guarded, node)).hints).toEqual({ ...NO_HINTS, blocklist: true });
  });

  it('reads well-known names behind a clone and a standard proxy, even with no simulation', async () => {
    const node = await lacking(chain, 'eth_simulateV1');
    const clone = { address: '0x00000000000000000000000000000000000c104e' } as const;
    const code = `0x363d3d373d3d3d363d73${testToken('SLACK').address.slice(2)}5af43d82803e903d91602b57fd5bf3`;
    await chain.rpc('anvil_setCode', clone.address, code);
    const proxy = await deployMask(chain, testToken('NET'));
    const eip1967 = '0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc';
    await chain.rpc('anvil_setStorageAt', proxy.address, eip1967, pad(testToken('NET').address));
    await chain.rpc('evm_mine');
    expect((await check(clone, node)).hints).toEqual({ ...NO_HINTS, pausable: true });
    expect((await check(proxy, node)).hints).toEqual({ ...NO_HINTS, blocklist: true, upgradeable: true });
  });

  it('reports one that needs no allowance, and one that logs nothing', async () => {
    expect(concerns(await checkStranger(2, 'Unlocked'))).toEqual(['no-allowance-needed']);
    expect(concerns(await checkStranger(2, 'Quiet'))).toEqual(['no-transfer-log']);
  });
});

describe('what is unknown is never safe', () => {
  it('an account, a contract that is no token, and an unknown symbol', async () => {
    expect(await check({ address: chain.users[0] })).toMatchObject({ verdict: 'dangerous', hasCode: false });
    expect(await check({ address: chain.book })).toMatchObject({ verdict: 'dangerous', hasCode: true, erc20: false });
    await expect(checkToken(sources, { token: 'NOPE' })).rejects.toMatchObject({ code: 'TOKEN_NOT_FOUND' });
  });

  it('a copy of a listed symbol with no market', async () => {
    const result = await check(await chain.deployToken({ symbol: 'usdc' }));
    expect(result).toMatchObject({ verdict: 'caution', complete: false, honeypot: undefined, sellTax: undefined });
    expect(concerns(result)).toEqual(['copied-symbol', 'no-market']);
  });

  it('a book with one side, and a thin pool', async () => {
    const [offered, wanted, thin] = [
      await deployStranger(chain, 'None'),
      await deployStranger(chain, 'None'),
      await deployStranger(chain, 'None'),
    ];
    await openBook(offered, ['ask']);
    await openBook(wanted, ['bid']);
    await openPool(thin, 2, 900);
    expect(concerns(await check(offered))).toEqual(['no-buyers', 'untested']);
    expect(await check(wanted)).toMatchObject({ verdict: 'caution', buyTax: undefined, sellTax: 0, complete: false });
    expect(concerns(await check(thin))).toEqual(['thin-liquidity']);
  });

  it('the market being traded, if it cannot be tested', async () => {
    const [token, other] = [testToken('ROPE'), await deployStranger(chain, 'None')];
    const inPool = async (quote: Token) => {
      const { id, fee } = await chain.pools.find({ version: 3, base: token, quote });
      const market = poolMarket(chain.network, { address: id, fee, base: token, quote });
      return concerns(await checkToken(sources, { token: token.address, market }));
    };
    await chain.pools.open({ version: 3, base: token, quote: other }, 1, 1000);
    expect([await inPool(chain.tokens.USDC), await inPool(other)]).toEqual([[], ['untested']]);
  });

  it('a node that will not simulate, even for a listed token', async () => {
    const node = await lacking(chain, 'eth_simulateV1');
    for (const token of [testToken('POT'), chain.tokens.WETH]) {
      const result = await check(token, node);
      expect(result).toMatchObject({ verdict: 'caution', complete: false, honeypot: undefined, trades: [] });
      expect(result.reasons[0]?.text).toContain('the method eth_simulateV1 does not exist');
    }
  });

  it('a node that will not say what a transfer reads', async () => {
    const node = await lacking(chain, 'debug_traceCall', 'eth_createAccessList');
    expect(await check(testToken('ROPE'), node)).toMatchObject({ verdict: 'caution', complete: false, sellTax: 0 });
    expect(await check(testToken('NET'), node)).toMatchObject({ hints: { blocklist: true } });
  });
});
