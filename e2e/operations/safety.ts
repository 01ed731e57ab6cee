import { expect } from '@playwright/test';
import { encodeFunctionData, erc20Abi, formatUnits, parseUnits } from 'viem';
import { expectNear, type Story } from './story';

export async function checkSafety(story: Story) {
  const { chain, account } = story;
  const { USDC } = chain.tokens;
  const stranger = '0x00000000000000000000000000000000000d00d1';
  const allowance = () =>
    chain.client.readContract({
      address: USDC.address,
      abi: erc20Abi,
      functionName: 'allowance',
      args: [account, stranger],
    });
  await chain.approve(account, USDC, 1n, stranger);
  const trap = chain.network.demo.testTokens.find(({ symbol }) => symbol === 'POT').address;
  const held = await chain.balanceOf(USDC, account);
  const pay = (amount: bigint) => ({
    to: USDC.address,
    data: encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [stranger, amount] }),
  });

  const [{ approvals }, check, simulation] = await Promise.all([
    story.read('audit-approvals', { account }),
    story.read('check-token', { token: trap }),
    story.read('simulate-transactions', { account, transactions: [pay(held), pay(1n)] }),
  ]);
  const revoked = approvals.filter(({ spender }) => spender.toLowerCase() === stranger);
  expect(revoked).toMatchObject([{ token: USDC.address, allowance: '0.000001', unlimited: false }]);
  expect(check).toMatchObject({ verdict: 'dangerous', honeypot: true });
  expect(simulation).toMatchObject({ success: false, transactions: [{ status: 'success' }, { status: 'reverted' }] });
  expect(simulation.changes[0]).toMatchObject({ account, amount: formatUnits(-held, 6) });

  await story.sign('build-revoke', { approvals: revoked.map(({ token, spender }) => ({ token, spender })) });
  expect(await allowance()).toBe(0n);

  const swap = { market: 'WETH-USDC', side: 'buy', amount: '250', unit: 'quote', route: 'pool' };
  const { steps, changes } = await story.sign('execute-swap', swap);
  expect(steps).toMatchObject({ token: { verdict: 'safe' }, simulation: { success: true } });
  expect(changes.map(({ amount }) => amount)).toEqual(['-250', steps.quote.received]);
  expect(await chain.balanceOf(USDC, account)).toBe(held - parseUnits('250', 6));
  expectNear(steps.quote.netPrice, 250 / steps.quote.received, 1e-12);

  const trapped = { ...swap, account, market: `${trap}-USDC` };
  await story.refuse('execute-swap', trapped, { status: 400, code: 'TOKEN_UNSAFE' });
  const bid = await story.surfaces.rest('build-limit-order', {
    account,
    market: trapped.market,
    side: 'buy',
    price: '1',
    amount: '100',
  });
  expect(bid.body.data.confirmation).toMatch(/I may lose all that I pay/);
  const large = await story.surfaces.rest('execute-swap', { ...swap, account, amount: '50000', maxImpactBps: 0 });
  expect(large.body.error.code).toBe('IMPACT_TOO_HIGH');
}
