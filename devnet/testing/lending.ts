import { parseUnits, type Address } from 'viem';
import type { Token } from '@/lib/networks/types';
import { LENDING_DEPLOYER } from '../chain/accounts';
import type { Contract } from '../chain/sender';
import { aaveConfigurator, aavePool } from '../lending/aave';
import { feedOf, morpho, morphoMarket, type CollateralSymbol } from '../lending/deploy';
import type { ChainDriver } from './driver';

type Amounts = Partial<Record<CollateralSymbol | 'USDC', string>>;

/** Works Aave and Morpho through their own ABIs, without the product's plans. Amounts are whole tokens. */
export function driveLending(chain: ChainDriver) {
  const { tokens } = chain;
  const on =
    (contract: () => Contract) =>
    (account: Address, functionName: string, ...args: unknown[]) =>
      chain.send(account, { ...contract(), functionName, args });
  const [onAave, onMorpho] = [on(aavePool), on(morpho)];
  const market = (collateral: CollateralSymbol) => morphoMarket(tokens, collateral);
  const entries = (amounts: Amounts) =>
    Object.entries(amounts).map(([symbol, amount]): [Token, bigint] => {
      const token = tokens[symbol as keyof Amounts];
      return [token, parseUnits(amount, token.decimals)];
    });

  return {
    onAave,
    onMorpho,
    market,
    configureAave: (functionName: string, ...args: unknown[]) =>
      on(aaveConfigurator)(LENDING_DEPLOYER, functionName, ...args),

    /** In dollars, or as the feed's own integer with 8 decimals. Zero makes it follow the pools again. */
    setPrice: (symbol: CollateralSymbol, price: number | bigint) =>
      on(() => feedOf(symbol))(chain.admin, 'setPrice', typeof price === 'bigint' ? price : parseUnits(`${price}`, 8)),

    /** Returns the loan's id. */
    async openAave(account: Address, collateral: Amounts, debt: Amounts) {
      for (const [token, amount] of entries(collateral)) {
        await chain.approve(account, token, amount, aavePool().address);
        await onAave(account, 'supply', token.address, amount, account, 0);
      }
      for (const [token, amount] of entries(debt))
        await onAave(account, 'borrow', token.address, amount, 2, 0, account);
      return 'aave-v3';
    },

    /** Borrows USDC. Returns the loan's id. */
    async openMorpho(account: Address, symbol: CollateralSymbol, collateral: string, debt: string) {
      const { id, params } = market(symbol);
      const amount = parseUnits(collateral, tokens[symbol].decimals);
      await chain.approve(account, tokens[symbol], amount, morpho().address);
      await onMorpho(account, 'supplyCollateral', params, amount, account, '0x');
      if (debt !== '0') await onMorpho(account, 'borrow', params, parseUnits(debt, 6), 0n, account, account);
      return `morpho-blue:${id}`;
    },

    /** Aave's own figures. */
    async aaveAccount(account: Address) {
      const call = { ...aavePool(), functionName: 'getUserAccountData', args: [account] };
      const [collateral, debt, , , , health] = (await chain.client.readContract(call)) as bigint[];
      return { collateral, debt, health };
    },

    /** Morpho's own figures. */
    async morphoPosition(account: Address, symbol: CollateralSymbol) {
      const call = { ...morpho(), functionName: 'position', args: [market(symbol).id, account] };
      const [supplyShares, borrowShares, collateral] = (await chain.client.readContract(call)) as bigint[];
      return { supplyShares, borrowShares, collateral };
    },
  };
}
