import { distinct } from '@/lib/portfolio/pairs';
import { ETHER, readBalances } from '@/lib/transactions/balances';
import { tokenText } from '@/lib/transactions/text';
import type { Protocol } from './protocol';

export const wallet: Protocol = {
  id: 'wallet',
  name: 'Wallet',
  covers: 'ETH, listed tokens and added ones.',
  selfCustody: true,
  isOn: () => true,
  async read({ sources: { client, network }, account, at, tokens: added = [] }) {
    const tokens = distinct([ETHER, ...network.tokens, ...added], ({ address }) => address.toLowerCase());
    const amounts = await readBalances(client, network, account, tokens, at.number);
    const assets = tokens
      .map((token, index) => ({ token, amount: amounts[index] ?? 0n }))
      .filter(({ amount }) => amount);
    const silent = tokens.filter((_, index) => amounts[index] === undefined);
    return {
      positions: assets.length > 0 ? [{ id: 'wallet', name: 'Wallet', assets, debts: [] }] : [],
      gaps: silent.map((token) => `${tokenText(token)} did not report a balance.`),
    };
  },
};
