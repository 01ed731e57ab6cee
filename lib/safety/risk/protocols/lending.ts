import type { Address, Hex } from 'viem';
import type { Network, Token } from '@/lib/networks/types';
import type { EventFilter, Step } from '@/lib/transactions/plan';
import { amountText, tokenText } from '@/lib/transactions/text';
import type { Loan, LoanAsset } from '../loans/types';
import type { Found, Holding, Lender, Protocol } from './protocol';

export const isEmpty = ({ collateral, deposits, debt }: Loan): boolean =>
  collateral.length + deposits.length + debt.length === 0;

export function toPosition(loan: Loan): Found {
  const { id, name, unit } = loan;
  // Anyone can open a market with a false oracle and deposit there in an account's name, but not borrow in it.
  const trusted = unit === 'USD' || typeof loan.health === 'bigint';
  const toHolding = ({ token, amount, price }: LoanAsset): Holding => ({
    token,
    amount,
    quote: trusted && price.numerator > 0n ? { price, unit } : undefined,
  });
  const assets = [...loan.collateral, ...loan.deposits].map(toHolding);
  return { id, name, loan, assets, debts: loan.debt.map(toHolding) };
}

/** A protocol whose every position is a loan. */
export function lendingProtocol(about: Omit<Protocol, 'read' | 'lender'>, lender: Lender): Protocol {
  return {
    ...about,
    lender,
    async read(query) {
      const { loans, gaps } = await lender.findLoans(query);
      return { positions: loans.map(toPosition), gaps };
    },
  };
}

interface LoanCall {
  verb: 'Repay' | 'Withdraw';
  amount: bigint | 'all';
  token: Token;
  data: Hex;
  proof: EventFilter;
}

/** Makes the steps of one loan, all of which call one contract. */
export function stepMaker(network: Network, name: string, to: Address, estimatedGas: bigint): (call: LoanCall) => Step {
  return ({ verb, amount, token, data, proof }) => {
    const what = amount === 'all' ? `all ${tokenText(token)}` : amountText(amount, token);
    const description = `${verb} ${what} ${verb === 'Repay' ? 'to' : 'from'} ${name}`;
    return {
      transaction: { to, data, value: 0n, estimatedGas, chainId: network.chainId, description },
      proof: [proof],
    };
  };
}
