import {
  encodeFunctionData,
  maxUint160,
  maxUint256,
  maxUint48,
  parseAbi,
  toEventSelector,
  toFunctionSelector,
  type Address,
  type Hex,
} from 'viem';
import { divide } from '@/lib/amounts/price';
import { larger, smaller } from '@/lib/amounts/search';
import { FEE_UNIT } from '@/lib/book/matching';
import type { Pool, Token } from '@/lib/networks/types';
import { swapRouterAbi } from '@/lib/pools/swap-step';
import { sideOf } from '@/lib/pools/tokens';
import { word } from '@/lib/sources/logs';
import { matchesEvent } from '@/lib/transactions/plan';
import { permit2Abi } from '../approvals/permit2';
import { wordOf, type Call, type CallResult } from '../simulation/run-blocks';
import { approve, transfer, write, type Subject } from './calls';
import { bookAbi, findDonor, LEAST_PROCEEDS, type FoundMarket } from './markets';

/** How one trader buys on a market and sells there again. */
export interface Route {
  /** Absent where nothing is on offer, or the quote token cannot be come by. */
  buy?: { prepare: Call[]; call: Call; spent: bigint; sent: (result: CallResult) => bigint | undefined };
  /** False where transfers with the market's contract stand in for a trade. */
  swaps: boolean;
  /** What a seller must do first. */
  approvals: Call[];
  sell: (amount: bigint) => Call;
  /** Those whose balances a sale should raise. */
  payees: Address[];
  /** What a sale brought the market, where its log tells better than its balance. */
  arrived?: (result: CallResult) => bigint | undefined;
}

const v2RouterAbi = parseAbi([
  'function swapExactTokensForTokensSupportingFeeOnTransferTokens(uint256 amount, uint256 least, address[] path, address to, uint256 deadline)',
]);
const V2_SWAP = toEventSelector('Swap(address,uint256,uint256,uint256,uint256,address)');

const TEST_DOLLARS = { least: 10, most: 1_000 };

/** In the quote token: a hundredth of the market's, within the bounds of an ordinary trade. */
function testSize({ quote, quoteHeld, quotePrice }: FoundMarket, share = 100n): bigint {
  if (!quotePrice) return quoteHeld / share;
  const units = (dollars: number): bigint => BigInt(Math.ceil((dollars / quotePrice) * 10 ** quote.decimals));
  return larger(units(TEST_DOLLARS.least), smaller(quoteHeld / share, units(TEST_DOLLARS.most)));
}

type Funding = (amount: bigint, spender: Address) => Call[];

async function findFunding(subject: Subject, market: FoundMarket, trader: Address): Promise<Funding | undefined> {
  const { quote } = market;
  if (quote.address === subject.network.weth) {
    const wrap = write(trader, quote.address, toFunctionSelector('deposit()'));
    return (value, spender) => [{ ...wrap, value }, approve(quote, trader, spender)];
  }
  const donor = await findDonor(subject, market);
  return donor && ((amount, spender) => [transfer(quote, donor, trader, amount), approve(quote, trader, spender)]);
}

/**
 * The market's contract sends the tokens, and Permit2 brings them back from an allowance, as it does in a V4 swap. The
 * token sees much what it would in a trade.
 */
function byTransfer(
  { token, network }: Subject,
  { custodian, held, quoteHeld }: FoundMarket,
  trader: Address,
  spent: bigint,
): Route {
  const amount = held / larger(100n, spent > 0n ? quoteHeld / spent : 0n);
  const buy = { prepare: [], call: transfer(token, custodian, trader, amount), spent, sent: () => amount };
  const onPermit2 = (data: Hex): Call => write(trader, network.permit2, data);
  const terms = [token.address, trader, maxUint160, Number(maxUint48)] as const;
  return {
    buy: amount > 0n ? buy : undefined,
    swaps: false,
    approvals: [
      approve(token, trader, network.permit2),
      onPermit2(encodeFunctionData({ abi: permit2Abi, functionName: 'approve', args: terms })),
    ],
    sell(sold) {
      const args = [trader, custodian, smaller(sold, maxUint160), token.address] as const;
      return onPermit2(encodeFunctionData({ abi: permit2Abi, functionName: 'transferFrom', args }));
    },
    payees: [custodian],
  };
}

function onPool(subject: Subject, pool: Pool, quote: Token, trader: Address, spent: bigint, fund?: Funding): Route {
  const { network, token } = subject;
  const router = pool.version === 2 ? network.uniswapV2.router : network.uniswapV3.swapRouter;
  function swap({ address: tokenIn }: Token, { address: tokenOut }: Token, amount: bigint): Call {
    const terms = { tokenIn, tokenOut, fee: pool.fee, recipient: trader, amount, limit: 0n, sqrtPriceLimitX96: 0n };
    const data =
      pool.version === 2
        ? encodeFunctionData({ abi: v2RouterAbi, args: [amount, 0n, [tokenIn, tokenOut], trader, maxUint256] })
        : encodeFunctionData({ abi: swapRouterAbi, functionName: 'exactInputSingle', args: [terms] });
    return write(trader, router, data);
  }
  // A token may sell its own taxes to the same pair on the way, so the last swap is ours.
  const logged = (firstWord: number) => (result: CallResult) => {
    const log = result.logs.findLast((each) => matchesEvent(each, { address: pool.id, topics: [V2_SWAP] }));
    return log && BigInt(word(log, firstWord + sideOf(network, pool, token)));
  };
  const sent = pool.version === 2 ? logged(2) : wordOf;
  return {
    buy:
      fund && spent > 0n ? { prepare: fund(spent, router), call: swap(quote, token, spent), spent, sent } : undefined,
    swaps: true,
    approvals: [approve(token, trader, router)],
    sell: (amount) => swap(token, quote, amount),
    payees: [pool.id],
    arrived: pool.version === 2 ? logged(0) : undefined,
  };
}

function onBook(
  subject: Subject,
  market: FoundMarket & { pool?: undefined },
  trader: Address,
  budget: bigint,
  fund?: Funding,
): Route {
  const { asks, bid, custodian } = market;
  const take = (id: bigint, amount: bigint): Call =>
    write(trader, custodian, encodeFunctionData({ abi: bookAbi, functionName: 'buy', args: [id, amount] }));
  // No more is bought than the best bid would take back, so a sale that fails is the token's doing.
  const sizes = asks.map((ask) => ({
    ask,
    amount: [ask.baseAmount, bid?.baseAmount ?? ask.baseAmount, (budget * ask.baseAmount) / ask.quoteAmount].reduce(
      smaller,
    ),
  }));
  const priced = bid ?? asks[0];
  const chosen = sizes.find(
    ({ amount }) => priced && (amount * priced.quoteAmount) / priced.baseAmount >= LEAST_PROCEEDS,
  );
  const spent = chosen ? divide(chosen.amount * chosen.ask.quoteAmount, chosen.ask.baseAmount, 'up') : 0n;
  const buy = chosen &&
    fund && {
      prepare: fund(spent * 2n, custodian),
      call: take(chosen.ask.id, chosen.amount),
      spent,
      sent: () => chosen.amount,
    };
  if (!bid) return { ...byTransfer(subject, market, trader, 0n), buy };
  return {
    buy,
    swaps: true,
    approvals: [approve(subject.token, trader, custodian)],
    // The fees come on top, in the token sold.
    sell: (amount) => take(bid.id, (((amount * FEE_UNIT) / (FEE_UNIT + bid.fees)) * bid.quoteAmount) / bid.baseAmount),
    payees: bid.payees,
  };
}

/** Routes for a trade of the ordinary size, and then for a hundredth of it, since some tokens limit a buy. */
export async function findRoutes(subject: Subject, market: FoundMarket, trader: Address): Promise<[Route, Route]> {
  const { pool, quote } = market;
  // V4 trades only through a contract, and the network's configuration names none.
  const fund = pool?.version === 4 ? undefined : await findFunding(subject, market, trader);
  function routeFor(spent: bigint): Route {
    if (!market.pool) return onBook(subject, market, trader, spent, fund);
    if (market.pool.version === 4) return byTransfer(subject, market, trader, spent);
    return onPool(subject, market.pool, quote, trader, spent, fund);
  }
  const size = testSize(market, pool ? 100n : 1n);
  return [routeFor(size), routeFor(size / 100n)];
}

/** How much of the token to sell where none could be bought: about what the test would have bought. */
export function stakeFor(market: FoundMarket): bigint {
  if (market.pool) return market.held / larger(100n, market.quoteHeld / larger(1n, testSize(market)));
  const { bid, held } = market;
  return bid ? (bid.baseAmount * smaller(testSize(market, 1n), bid.quoteAmount)) / bid.quoteAmount : held / 100n;
}
