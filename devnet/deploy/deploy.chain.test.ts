import { erc20Abi, parseAbi, parseEther, parseUnits } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { marketAbi } from '@/lib/book/abi';
import { ADMIN, FEE_ACCOUNT, MNEMONIC, OPERATOR, USERS } from '../chain/accounts';
import { artifact } from '../contracts/artifacts';
import { startTestChain, type TestChain } from '../testing/chain';

let chain: TestChain;
beforeAll(async () => {
  chain = await startTestChain();
});
afterAll(() => chain.close());

test("the named accounts are anvil's", async () => {
  const derived = [0, 1, 2, 3, 4, 8, 9].map((addressIndex) => mnemonicToAccount(MNEMONIC, { addressIndex }).address);
  expect([ADMIN, ...USERS, FEE_ACCOUNT, OPERATOR]).toEqual(derived);
  expect(await chain.client.getAddresses()).toEqual(expect.arrayContaining(derived));
});

test('every user holds every token, as read through the multicall', async () => {
  const balances = await chain.client.multicall({
    allowFailure: false,
    contracts: chain.network.tokens.flatMap(({ address }) =>
      USERS.map((user) => ({ address, abi: erc20Abi, functionName: 'balanceOf', args: [user] })),
    ),
  });
  expect(balances.filter((balance) => BigInt(balance) > 0n)).toHaveLength(16);
});

test("the market has Rubicon's documented fees and minimums", async () => {
  const market = { address: chain.book, abi: marketAbi };
  const { WETH, USDC, WBTC } = chain.tokens;
  const values = await chain.client.multicall({
    allowFailure: false,
    contracts: [
      { ...market, functionName: 'getFeeBPS' },
      { ...market, functionName: 'makerFee' },
      ...[WETH, USDC, WBTC].map(({ address }) => ({ ...market, functionName: 'getMinSell', args: [address] })),
    ],
  });
  expect(values).toEqual([2n, 8n, 2_200_000_000_000_000n, 5_000_000n, 15_000n]);
});

test('the pool has USDC first, and the router pays what the quoter promised', async () => {
  const { WETH, USDC } = chain.tokens;
  const { quoter, swapRouter } = chain.network.uniswapV3;
  const [user] = USERS;
  const token0 = await chain.client.readContract({
    address: chain.network.pools[0].address,
    abi: parseAbi(['function token0() view returns (address)']),
    functionName: 'token0',
  });
  expect(token0).toBe(USDC.address);

  const swap = {
    tokenIn: WETH.address,
    tokenOut: USDC.address,
    fee: 500,
    amountIn: parseEther('1'),
    sqrtPriceLimitX96: 0n,
  };
  const { result } = await chain.client.simulateContract({
    address: quoter,
    abi: artifact('QuoterV2').abi,
    functionName: 'quoteExactInputSingle',
    args: [swap],
  });
  const [quoted] = result as [bigint];
  expect(Number(quoted) / 1e6).toBeCloseTo(2000 * 0.9995, 0);

  const before = await chain.balanceOf(USDC, user);
  await chain.approve(user, WETH, swap.amountIn, swapRouter);
  await chain.send(user, {
    address: swapRouter,
    abi: artifact('SwapRouter02').abi,
    functionName: 'exactInputSingle',
    args: [{ ...swap, recipient: user, amountOutMinimum: quoted }],
  });
  expect((await chain.balanceOf(USDC, user)) - before).toBe(quoted);
});

test('WETH unwraps to ether', async () => {
  const { WETH } = chain.tokens;
  const address = USERS[1];
  const before = await chain.client.getBalance({ address });
  const abi = parseAbi(['function withdraw(uint256)']);
  const receipt = await chain.send(address, { ...WETH, abi, functionName: 'withdraw', args: [parseEther('1000')] });
  const gasCost = receipt.gasUsed * receipt.effectiveGasPrice;
  expect(await chain.client.getBalance({ address })).toBe(before + parseEther('1000') - gasCost);
  expect(await chain.balanceOf(WETH, address)).toBe(0n);
});

test('a USDT-like token refuses to change an allowance, and trades on the book', async () => {
  const [, , maker, taker] = USERS;
  const tether = await chain.deployToken({ symbol: 'USDT', decimals: 6, usdtLike: true });
  const amount = parseUnits('100', 6);
  await chain.mint(tether, maker, amount);
  await chain.approve(maker, tether, 50n);
  await expect(chain.approve(maker, tether, amount)).rejects.toThrow(/reverted/);
  await chain.approve(maker, tether, 0n);
  await chain.approve(maker, tether, amount);

  const { id } = await chain.offer(maker, amount, tether, amount, chain.tokens.USDC);
  await chain.approveAll(taker);
  await chain.onMarket(taker, 'buy', [id, amount]);
  expect(await chain.balanceOf(tether, taker)).toBe(amount);
});
