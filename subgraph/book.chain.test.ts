import { parseAbi, parseEther, parseUnits, type Address } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { startTestRunner, type TestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { readMakerLog } from '@/lib/book/maker-events';
import { lower, marketId } from './testing/ids';

const weth = parseEther;
const usdc = (amount: string) => parseUnits(amount, 6);

let chain: TestChain;
let runner: TestRunner;
let rewind: () => Promise<void>;
let alice: Address, bob: Address, carol: Address;
let WETH: TestChain['tokens']['WETH'], USDC: typeof WETH;

beforeAll(async () => {
  chain = await startTestChain();
  [alice, bob, carol] = chain.users;
  ({ WETH, USDC } = chain.tokens);
  for (const user of [alice, bob, carol]) await chain.approveAll(user);
  rewind = await chain.checkpoint();
  runner = await startTestRunner(chain);
});
beforeEach(() => rewind());
afterAll(async () => {
  await runner?.close();
  await chain?.close();
});

const ask = (owner: Address, base: string, quote: string) => chain.offer(owner, weth(base), WETH, usdc(quote), USDC);
const bid = (owner: Address, base: string, quote: string) => chain.offer(owner, usdc(quote), USDC, weth(base), WETH);
const take = (taker: Address, id: bigint, amount: bigint) => chain.onMarket(taker, 'buy', [id, amount]);
const aliceBuys = async (base: string, quote: string) => take(alice, (await ask(bob, base, quote)).id, weth(base));
const aliceSells = async (base: string, quote: string) => take(alice, (await bid(bob, base, quote)).id, usdc(quote));

describe('offers and fills', () => {
  test('a fill carries its place, its amounts and both of its fees', async () => {
    const { id, receipt: placed } = await ask(bob, '2', '4000');
    const receipt = await take(alice, id, weth('0.5'));
    const { timestamp } = await chain.client.getBlock({ blockNumber: receipt.blockNumber });

    const { fills, offers } = await runner.query(`{
      fills { sequence block logIndex timestamp transaction market { id } offerNumber offer { number } maker taker
        takerBuysToken0 amount0 amount1 feeToken fee rebate closedOffer }
      offers { status payAmount buyAmount filledPayAmount filledBuyAmount remainingPayAmount remainingBuyAmount
        transaction createdBlock updatedBlock updatedAt }
    }`);
    const [{ logIndex }] = fills;
    expect(receipt.logs[logIndex]?.data).toContain(weth('0.5').toString(16));
    expect(fills).toEqual([
      {
        sequence: String(receipt.blockNumber * 2n ** 32n + BigInt(logIndex)),
        block: String(receipt.blockNumber),
        logIndex,
        timestamp: String(timestamp),
        transaction: receipt.transactionHash,
        market: { id: marketId(WETH, USDC) },
        offerNumber: String(id),
        offer: { number: String(id) },
        maker: lower(bob),
        taker: lower(alice),
        takerBuysToken0: false,
        amount0: '1000000000',
        amount1: '500000000000000000',
        feeToken: lower(USDC.address),
        fee: '20000',
        rebate: '80000',
        closedOffer: false,
      },
    ]);
    expect(offers).toEqual([
      {
        status: 'OPEN',
        payAmount: String(weth('2')),
        buyAmount: String(usdc('4000')),
        filledPayAmount: String(weth('0.5')),
        filledBuyAmount: String(usdc('1000')),
        remainingPayAmount: String(weth('1.5')),
        remainingBuyAmount: String(usdc('3000')),
        transaction: placed.transactionHash,
        createdBlock: String(placed.blockNumber),
        updatedBlock: String(receipt.blockNumber),
        updatedAt: String(timestamp),
      },
    ]);
  });

  test('an offer ends filled, cancelled, or refunded as dust', async () => {
    await take(alice, (await ask(bob, '1', '2000')).id, weth('1'));
    const { id } = await ask(bob, '1', '2000');
    await take(alice, id, weth('0.25'));
    await chain.onMarket(bob, 'cancel', [id]);
    await take(alice, (await ask(bob, '1', '2000')).id, weth('0.9999'));

    const { offers } = await runner.query(
      '{ offers(orderBy: number) { status dust remainingPayAmount fills { closedOffer } } }',
    );
    expect(offers).toEqual([
      { status: 'FILLED', dust: false, remainingPayAmount: '0', fills: [{ closedOffer: true }] },
      { status: 'CANCELLED', dust: false, remainingPayAmount: String(weth('0.75')), fills: [{ closedOffer: false }] },
      { status: 'CANCELLED', dust: true, remainingPayAmount: String(weth('0.0001')), fills: [{ closedOffer: true }] },
    ]);
  });

  test('an offer that its owner trades with and then cancels, in one batch, is not dust', async () => {
    const bid = await chain.offer(bob, usdc('190'), USDC, weth('0.1'), WETH);
    const { id } = await ask(bob, '1', '2000');
    const { logs } = await chain.onMarket(bob, 'batchRequote', [
      [bid.id, id],
      [usdc('200'), weth('1')],
      [USDC.address, WETH.address],
      [weth('0.1'), usdc('2100')],
      [WETH.address, USDC.address],
    ]);

    const { offers } = await runner.query(
      `{ offers(where: { number: "${id}" }) { status dust fills { closedOffer } } }`,
    );
    expect(offers).toEqual([{ status: 'CANCELLED', dust: false, fills: [{ closedOffer: true }] }]);
    const closings = logs.map((log) => readMakerLog(log, logs)).filter((read) => read.id === id && !read.fill);
    expect(closings.at(-1)).toEqual({ id, closing: 'cancelled' });
  });

  test('an offer made for someone else passes to its owner at its first fill or cancellation', async () => {
    const abi = parseAbi(['function offer(uint256, address, uint256, address, address, address)']);
    const args = [weth('1'), WETH.address, usdc('2000'), USDC.address, carol, carol];
    for (let count = 0; count < 3; count++)
      await chain.send(bob, { address: chain.book, abi, functionName: 'offer', args });
    await take(alice, 1n, weth('0.5'));
    await chain.onMarket(carol, 'cancel', [2n]);

    const { offers } = await runner.query('{ offers(orderBy: number) { caller owner } }');
    expect(offers).toEqual([carol, carol, bob].map((owner) => ({ caller: lower(bob), owner: lower(owner) })));
  });

  test('fee and rebate stay apart when the maker is the fee account, and when there is no rebate', async () => {
    const abi = parseAbi(['function setFeeTo(address)']);
    await chain.send(chain.admin, { address: chain.book, abi, functionName: 'setFeeTo', args: [bob] });
    const sweep = async () => {
      await ask(bob, '1', '1000');
      await ask(bob, '1', '3000');
      await bid(alice, '2', '6000');
    };
    await sweep();
    await chain.onMarket(chain.admin, 'setMakerFee', [0n]);
    await sweep();

    expect((await runner.query('{ fills(orderBy: sequence) { fee rebate } }')).fills).toEqual([
      { fee: '20000', rebate: '80000' },
      { fee: '60000', rebate: '240000' },
      { fee: '20000', rebate: '0' },
      { fee: '60000', rebate: '0' },
    ]);
  });

  test('a fill of an offer from before the start block is kept, without its offer', async () => {
    const { id } = await ask(bob, '1', '2000');
    const { blockNumber } = await take(alice, id, weth('1'));
    const late = await startTestRunner(chain, {
      sources: { RubiconMarket: { address: chain.book, startBlock: Number(blockNumber) } },
    });
    try {
      expect(await late.query('{ offers { id } fills { offerNumber offer { id } closedOffer } }')).toEqual({
        offers: [],
        fills: [{ offerNumber: String(id), offer: null, closedOffer: true }],
      });
    } finally {
      await late.close();
    }
  });
});

describe('positions', () => {
  async function position(account: Address, fields: string, base = WETH, block?: bigint) {
    const { positions } = await runner.query(
      `query ($where: Position_filter, $block: Block_height) { positions(where: $where, block: $block) { ${fields} } }`,
      { where: { account, baseToken: base.address }, block: block && { number: Number(block) } },
    );
    expect(positions).toHaveLength(1);
    return positions[0];
  }
  const HOLDING = 'netBase cost averageEntry realisedProfit';
  const holding = (netBase: string, cost: string, averageEntry: string | null, profit: string) => ({
    netBase: String(weth(netBase)),
    cost: String(usdc(cost)),
    averageEntry,
    realisedProfit: String(usdc(profit)),
  });

  test('go long, reduce, flip short and close, by average cost, and can be read at each block', async () => {
    await aliceBuys('1', '2000');
    const long = await aliceBuys('3', '7200');
    const reduced = await aliceSells('1', '2500');
    const short = await aliceSells('5', '10000');
    const flat = await aliceBuys('2', '3800');

    // 2,300 USDC per WETH is 0.0000000023 in base units.
    expect(await position(alice, HOLDING, WETH, long.blockNumber)).toEqual(holding('4', '9200', '0.0000000023', '0'));
    expect(await position(alice, HOLDING, WETH, reduced.blockNumber)).toEqual(
      holding('3', '6900', '0.0000000023', '200'),
    );
    expect(await position(alice, HOLDING, WETH, short.blockNumber)).toEqual(
      holding('-2', '-4000', '0.000000002', '-700'),
    );
    expect(await position(alice, HOLDING, WETH, flat.blockNumber)).toEqual(holding('0', '0', null, '-500'));
    expect(await position(bob, HOLDING, WETH, reduced.blockNumber)).toEqual(
      holding('-3', '-6900', '0.0000000023', '-200'),
    );
    expect(await position(bob, HOLDING)).toEqual(holding('0', '0', null, '500'));
  });

  test('the same fills give another position when the other token is the base', async () => {
    await aliceBuys('1', '2000');
    await aliceSells('0.4', '1000');

    expect(await position(alice, HOLDING)).toEqual(holding('0.6', '1200', '0.000000002', '200'));
    // She sold 2,000 USDC for 1 WETH, and bought half of it back for 0.4.
    expect(await position(alice, HOLDING, USDC)).toEqual({
      netBase: String(usdc('-1000')),
      cost: String(weth('-0.5')),
      averageEntry: '500000000',
      realisedProfit: String(weth('0.1')),
    });
  });

  test('a trade with oneself costs the fees and changes nothing else', async () => {
    await aliceBuys('1', '2000');
    await take(alice, (await ask(alice, '1', '3000')).id, weth('1'));

    expect(await position(alice, `${HOLDING} quoteFeesPaid quoteRebatesEarned fillCount`)).toEqual({
      ...holding('1', '2000', '0.000000002', '0'),
      quoteFeesPaid: String(usdc('0.5')),
      quoteRebatesEarned: String(usdc('0.24')),
      fillCount: 2,
    });
    const { account } = await runner.query(`{ account(id: "${alice}") { fillCount makerFillCount takerFillCount } }`);
    expect(account).toEqual({ fillCount: 2, makerFillCount: 1, takerFillCount: 2 });
  });

  test('can be searched across accounts by market and size', async () => {
    await aliceBuys('1', '2000');
    await take(carol, (await ask(bob, '3', '6000')).id, weth('3'));

    const { positions } = await runner.query(`{
      positions(where: { baseToken: "${WETH.address}", quoteToken: "${USDC.address}", size_gt: "${weth('1')}" },
        orderBy: size, orderDirection: desc) { account { id } netBase }
    }`);
    expect(positions).toEqual([
      { account: { id: lower(bob) }, netBase: String(weth('-4')) },
      { account: { id: lower(carol) }, netBase: String(weth('3')) },
    ]);
  });
});
