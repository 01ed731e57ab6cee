import assert from 'node:assert/strict';
import { parseUnits, zeroAddress } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { MNEMONIC } from '@/devnet/chain/accounts';
import type { ChainDriver } from '@/devnet/testing/driver';
import type { PlanData } from '../schemas/plan';

/**
 * Signs a builder's transactions with the key of one of anvil's accounts, using nothing but their own fields. Every
 * token must then have moved by what `changes` said, and no other listed token at all.
 */
export async function carryOut(chain: ChainDriver, addressIndex: number, plan: PlanData, slack = 0) {
  const account = mnemonicToAccount(MNEMONIC, { addressIndex });
  assert.equal(plan.account, account.address);
  assert.ok(plan.transactions.length > 0, plan.title);
  const ether = { symbol: 'ETH', address: zeroAddress, decimals: 18 };
  const tokens = [ether, ...chain.network.tokens, ...plan.changes.map(({ token }) => token)];
  const balances = () =>
    Promise.all(
      tokens.map((token) =>
        token.address === zeroAddress ? chain.client.getBalance(account) : chain.balanceOf(token, account.address),
      ),
    );

  const before = await balances();
  const receipts = [];
  for (const { to, data, value, estimatedGas, chainId, description } of plan.transactions) {
    const nonce = await chain.client.getTransactionCount(account);
    const fees = { maxFeePerGas: 10n ** 10n, maxPriorityFeePerGas: 1n };
    const unsigned = { to, data, value: BigInt(value), gas: BigInt(estimatedGas), chainId, nonce, ...fees };
    const serializedTransaction = await account.signTransaction(unsigned);
    receipts.push(await chain.mined(await chain.client.sendRawTransaction({ serializedTransaction })));
    assert.equal(receipts.at(-1).status, 'success', description);
  }
  const gas = receipts.reduce((total, { gasUsed, effectiveGasPrice }) => total + gasUsed * effectiveGasPrice, 0n);
  (await balances()).forEach((after, index) => {
    const { address, decimals, symbol } = tokens[index];
    const said = plan.changes.find(({ token }) => token.address.toLowerCase() === address.toLowerCase());
    const expected = parseUnits(said?.amount ?? '0', decimals);
    const moved = after - before[index] + (address === zeroAddress ? gas : 0n);
    const close = moved === expected || Math.abs(Number(moved - expected)) < slack * Math.abs(Number(expected));
    assert.ok(close, `${plan.title}: ${symbol} moved by ${moved}, not ${expected}`);
  });
  return receipts;
}
