import { encodeFunctionData, formatUnits, zeroAddress, type Address, type Hex } from 'viem';
import { pow10 } from '@/lib/amounts/price';
import { larger } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import type { Network } from '@/lib/networks/types';
import { read, tryRead } from '@/lib/pools/batch';
import { readCurrency } from '@/lib/pools/tokens';
import { eventFilter } from '@/lib/transactions/events';
import type { Step } from '@/lib/transactions/plan';
import { tokenText } from '@/lib/transactions/text';
import { WAD } from '@/lib/safety/risk/health';
import { beforeInterest } from '@/lib/safety/risk/loans/interest';
import type { Debt, Health, Loan, LoanBalances, LoanRules } from '@/lib/safety/risk/loans/types';
import { stepMaker } from '../lending';
import type { Query } from '../protocol';
import {
  accrue,
  MORPHO,
  morphoAbi as abi,
  ORACLE_SCALE,
  penaltyOf,
  toAssets,
  toShares,
  type MarketParams,
  type Totals,
} from './market';

const GAS = 400_000n;
const REPAID = 'Repay(bytes32,address,address,uint256,uint256)';
const WITHDRAWN = 'Withdraw(bytes32,address,address,address,uint256,uint256)';
const RELEASED = 'WithdrawCollateral(bytes32,address,address,address,uint256)';

interface Market {
  id: Hex;
  name: string;
  params: MarketParams;
  totals: Totals;
}

export function morphoOn(network: Network): NonNullable<Network['morpho']> {
  if (network.morpho) return network.morpho;
  throw new TidemarkError('PROTOCOL_NOT_SUPPORTED', `${network.name} has no Morpho Blue.`);
}

/** The most that may be owed over what is. The contract compares those very two, so this is below 1 when it would liquidate. */
function morphoHealth({ collateral: [pledged], debt: [owed] }: LoanBalances): Health {
  if (!owed || owed.amount === 0n) return 'no-debt';
  if (!pledged) return 0n;
  const worth = (pledged.amount * pledged.price.numerator) / owed.price.numerator;
  return (((worth * pledged.threshold) / WAD) * WAD) / owed.amount;
}

function rulesOf({ sources: { network }, account }: Query, market: Market, supplyShares: bigint): LoanRules {
  const [{ address }, { id, params, totals }] = [morphoOn(network), market];
  const step = stepMaker(network, market.name, address, GAS);

  /** The contract takes either an amount or shares. */
  function repayment({ token }: Debt, amount: bigint | 'all', shares: bigint): Step {
    const assets = shares === 0n && amount !== 'all' ? amount : 0n;
    const data = encodeFunctionData({ abi, functionName: 'repay', args: [params, assets, shares, account, '0x'] });
    return step({ verb: 'Repay', amount, token, data, proof: eventFilter(address, REPAID, id, null, account) });
  }

  return {
    spender: address,
    spenderName: 'Morpho Blue',
    healthOf: morphoHealth,
    repay: (debt, amount) => repayment(debt, amount, amount === 'all' ? (debt.shares ?? 0n) : 0n),
    // By shares, since those that an amount would buy depend on when it is mined.
    repayPart(debt, most) {
      const paid = toShares(beforeInterest(most), totals.borrowAssets, totals.borrowShares);
      const shares = (debt.shares ?? 0n) - paid;
      const amount = toAssets(shares, totals.borrowAssets, totals.borrowShares, 'up');
      return { step: repayment(debt, debt.amount - amount, paid), left: { ...debt, amount, shares } };
    },
    withdraw(asset, amount) {
      const isCollateral = 'threshold' in asset;
      const lent = amount === 'all' ? ([0n, supplyShares] as const) : ([amount, 0n] as const);
      const pledged = amount === 'all' ? asset.amount : amount;
      const data = isCollateral
        ? encodeFunctionData({ abi, functionName: 'withdrawCollateral', args: [params, pledged, account, account] })
        : encodeFunctionData({ abi, functionName: 'withdraw', args: [params, ...lent, account, account] });
      const proof = eventFilter(address, isCollateral ? RELEASED : WITHDRAWN, id, account);
      return step({ verb: 'Withdraw', amount, token: asset.token, data, proof });
    },
  };
}

/** Stored totals are only as new as the market's last transaction. */
async function readAccrued({ sources, at }: Query, params: MarketParams, stored: Totals): Promise<Totals> {
  if (params.irm === zeroAddress) return stored;
  const call = { address: params.irm, abi, functionName: 'borrowRateView', args: [params, stored] } as const;
  return accrue(stored, await read(sources, at.number, call), larger(BigInt(at.time), stored.lastUpdate));
}

export function readShares({ sources, account, at }: Query, id: Hex): Promise<readonly [bigint, bigint, bigint]> {
  const { address } = morphoOn(sources.network);
  return read(sources, at.number, { address, abi, functionName: 'position', args: [id, account] });
}

export async function readMorphoLoan(query: Query, id: Hex): Promise<Loan> {
  const { sources, account } = query;
  const [{ network }, block] = [sources, query.at.number];
  const ofMarket = { address: morphoOn(network).address, abi, args: [id] } as const;
  const [params, stored, [supplyShares, shares, pledged]] = await Promise.all([
    read(sources, block, { ...ofMarket, functionName: 'idToMarketParams' }),
    read(sources, block, { ...ofMarket, functionName: 'market' }),
    readShares(query, id),
  ]);
  if (stored.lastUpdate === 0n) {
    throw new TidemarkError('POSITION_NOT_FOUND', `Morpho Blue has no market ${id} on ${network.name}.`);
  }
  // A market that only holds idle deposits has no collateral.
  const tokenAt = (address: Address) =>
    readCurrency(sources, address === zeroAddress ? params.loanToken : address, block);
  const [token, collateralToken, totals, answer] = await Promise.all([
    tokenAt(params.loanToken),
    tokenAt(params.collateralToken),
    readAccrued(query, params, stored),
    tryRead(sources, block, { address: params.oracle, abi, functionName: 'price' }),
  ]);

  const par = { numerator: ORACLE_SCALE, denominator: ORACLE_SCALE };
  const price = { numerator: answer ?? 0n, denominator: pow10(36 + token.decimals - collateralToken.decimals) };
  const owed = toAssets(shares, totals.borrowAssets, totals.borrowShares, 'up');
  const lent = toAssets(supplyShares, totals.supplyAssets, totals.supplyShares, 'down');
  const terms = { threshold: params.lltv, penalty: penaltyOf(params.lltv) };
  const balances = {
    collateral: pledged > 0n ? [{ token: collateralToken, amount: pledged, price, ...terms }] : [],
    debt: shares > 0n ? [{ token, amount: owed, price: par, shares }] : [],
  };
  const available = larger(0n, totals.supplyAssets - totals.borrowAssets);
  const name = `Morpho ${tokenText(collateralToken)}/${tokenText(token)} ${formatUnits(params.lltv, 16)}%`;
  const rules = rulesOf(query, { id, name, params, totals }, supplyShares);
  const healthOf: LoanRules['healthOf'] = (some) =>
    answer === undefined && some.debt.length > 0 ? 'unknown' : morphoHealth(some);
  return {
    ...balances,
    id: `${MORPHO}:${id}`,
    protocol: MORPHO,
    name,
    network,
    account,
    block,
    deposits: lent > 0n ? [{ token, amount: lent, price: par, available }] : [],
    health: healthOf(balances),
    unit: token,
    scale: 'ltv',
    rules: { ...rules, healthOf },
  };
}
