import { encodeFunctionData, maxUint256, type Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { tryRead } from '@/lib/pools/batch';
import { eventFilter } from '@/lib/transactions/events';
import type { Health, Loan, LoanRules } from '../loans/types';
import { aaveAbi as abi } from './aave/abi';
import { matchArithmetic } from './aave/health';
import { readReserves } from './aave/reserves';
import { isEmpty, lendingProtocol, stepMaker } from './lending';
import type { Protocol, Query } from './protocol';

/** An account has one loan on Aave, whatever it pledges and owes, so this is that loan's id too. */
const AAVE = 'aave-v3';
const NAME = 'Aave V3';
const VARIABLE_RATE = 2n;
/** A withdrawal prices every asset of the account. */
const GAS = 800_000n;

function poolOf({ sources: { network } }: Query): Address {
  if (network.aave) return network.aave.pool;
  throw new TidemarkError('PROTOCOL_NOT_SUPPORTED', `${network.name} has no ${NAME}.`);
}

/** The pool's own figure. It has none while one of its price feeds fails. */
async function readHealth(query: Query): Promise<Health> {
  const call = { address: poolOf(query), abi, functionName: 'getUserAccountData', args: [query.account] } as const;
  const health = (await tryRead(query.sources, query.at.number, call))?.[5];
  return health === maxUint256 ? 'no-debt' : (health ?? 'unknown');
}

function rulesOf(query: Query, healthOf: LoanRules['healthOf']): LoanRules {
  const [{ account, sources }, pool] = [query, poolOf(query)];
  const step = stepMaker(sources.network, NAME, pool, GAS);
  const exact = (amount: bigint | 'all'): bigint => (amount === 'all' ? maxUint256 : amount);
  const repay: LoanRules['repay'] = ({ token }, amount) => {
    const args = [token.address, exact(amount), VARIABLE_RATE, account] as const;
    const proof = eventFilter(pool, 'Repay(address,address,address,uint256,bool)', token.address, account);
    return step({
      verb: 'Repay',
      amount,
      token,
      proof,
      data: encodeFunctionData({ abi, functionName: 'repay', args }),
    });
  };
  return {
    spender: pool,
    spenderName: NAME,
    healthOf,
    repay,
    repayPart: (debt, amount) => ({ step: repay(debt, amount), left: { ...debt, amount: debt.amount - amount } }),
    withdraw({ token }, amount) {
      const data = encodeFunctionData({ abi, functionName: 'withdraw', args: [token.address, exact(amount), account] });
      const proof = eventFilter(pool, 'Withdraw(address,address,address,uint256)', token.address, account);
      return step({ verb: 'Withdraw', amount, token, data, proof });
    },
  };
}

async function readLoan(query: Query): Promise<Loan> {
  const [{ sources, account, at }, pool] = [query, poolOf(query)];
  const [health, balances, revision] = await Promise.all([
    readHealth(query),
    readReserves(query, pool),
    tryRead(sources, at.number, { address: pool, abi, functionName: 'POOL_REVISION' }),
  ]);
  const { healthOf, approximate } = matchArithmetic(balances, health, revision);
  return {
    ...balances,
    id: AAVE,
    protocol: AAVE,
    name: NAME,
    network: sources.network,
    account,
    block: at.number,
    health,
    unit: 'USD',
    scale: 'health-factor',
    approximate: health === 'unknown' ? undefined : approximate,
    rules: rulesOf(query, health === 'unknown' ? () => health : healthOf),
  };
}

export const aave: Protocol = lendingProtocol(
  { id: AAVE, name: NAME, covers: 'Every reserve of the main market.', isOn: (network) => network.aave !== undefined },
  {
    isLoanId: (id) => id === AAVE,
    readLoan,
    readHealth,
    async findLoans(query) {
      const loan = await readLoan(query);
      return { loans: isEmpty(loan) ? [] : [loan], gaps: [] };
    },
  },
);
