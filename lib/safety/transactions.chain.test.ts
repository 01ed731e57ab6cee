import {
  encodeFunctionData,
  erc20Abi,
  maxUint160,
  maxUint256,
  parseEther,
  toFunctionSelector,
  type Address,
} from 'viem';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { TOKEN_ISSUER, USERS } from '@/devnet/chain/accounts';
import { testToken } from '@/devnet/safety/test-tokens';
import type { TestChain } from '@/devnet/testing/chain';
import { buildCancel } from '@/lib/book/build-cancel';
import { buildLimitOrder } from '@/lib/book/build-orders';
import { buildMarketOrder } from '@/lib/markets/build-market-order';
import { bookMarket, listedPools } from '@/lib/networks/markets';
import type { Token } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { at, usdc, weth } from '@/lib/transactions/testing/desk';
import { auditApprovals } from './approvals/audit-approvals';
import { buildRevoke } from './approvals/build-revoke';
import type { ApprovalAudit } from './approvals/types';
import { NEVER_TRIPPED, tripBreaker } from './breaker/state';
import { storedBreaker } from './breaker/stored';
import { runPlan } from './run-plan';
import { simulateTransactions } from './simulation/simulate-transactions';
import { deployStranger, lacking, limitedNode, startSeededChain } from './testing/strangers';

const [account, friend] = USERS;
let chain: TestChain;
let sources: Sources;
let rewind: () => Promise<void>;
beforeAll(async () => {
  chain = await startSeededChain();
  sources = createSources(chain.network);
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterEach(() => void storedBreaker.set(NEVER_TRIPPED));
afterAll(async () => {
  sources.close();
  await chain.close();
});

const wallet = {
  request: ({ method, params = [] }) =>
    method === 'eth_accounts' ? Promise.resolve([account]) : chain.rpc(method, ...params),
};
const tokenCall = ({ address }: Token, functionName: 'transfer' | 'approve', to: Address, amount: bigint) => ({
  to: address,
  data: encodeFunctionData({ abi: erc20Abi, functionName, args: [to, amount] }),
});
const simulate = (transactions, node = sources) => simulateTransactions(node, { account, transactions });

describe('simulating any transactions', () => {
  it('gives the gas, balances, logs and storage that mining them gives', async () => {
    const [pool] = listedPools(chain.network);
    const order = { side: 'sell', amount: weth('2'), unit: 'base', slippageBps: 50 } as const;
    const transactions = (await buildMarketOrder(sources, pool, { account }, order)).steps.map(
      (step) => step.transaction,
    );
    const report = await simulate(transactions);
    expect(report).toMatchObject({ success: true, gaps: [], warnings: [] });

    const before = await chain.balanceOf(chain.tokens.USDC, account);
    for (const [index, transaction] of transactions.entries()) {
      const { gasUsed, logs, storage = [] } = report.transactions[index];
      const stored = () => Promise.all(storage.map((change) => chain.client.getStorageAt(change)));
      expect(await stored()).toEqual(storage.map((change) => change.before));
      // A trace runs at the time of the block that it follows, and the pool stores the time.
      await chain.rpc('evm_setNextBlockTimestamp', Number((await chain.client.getBlock()).timestamp));
      const receipt = await chain.sendTransaction(account, transaction);
      expect([gasUsed, logs?.map(({ data }) => data)]).toEqual([receipt.gasUsed, receipt.logs.map(({ data }) => data)]);
      expect(await stored()).toEqual(storage.map((change) => change.after));
    }
    const [approval, swap] = report.transactions;
    expect(approval.storage).toMatchObject([{ contract: 'WETH' }]);
    // The allowance goes back to zero, which a trace shows only by leaving it out.
    expect(swap.storage).toContainEqual({
      ...approval.storage[0],
      before: approval.storage[0].after,
      after: approval.storage[0].before,
    });
    expect(swap.logs.map(({ contract, event }) => `${contract} ${event}`)).toEqual([
      'USDC Transfer',
      'WETH Transfer',
      'Uniswap V3 WETH-USDC Swap',
    ]);

    const proceeds = (await chain.balanceOf(chain.tokens.USDC, account)) - before;
    expect(report.changes).toMatchObject([
      { account, token: { symbol: 'WETH' }, amount: -weth('2'), dollars: expect.closeTo(-4000, 3) },
      { account, token: { symbol: 'USDC' }, amount: proceeds, dollars: Number(proceeds) / 1e6 },
      { contract: 'Uniswap V3 WETH-USDC', amount: -proceeds },
      { contract: 'Uniswap V3 WETH-USDC', amount: weth('2') },
    ]);
  });

  it('decodes a revert, keeps what came before it, and skips the rest', async () => {
    const { USDC } = chain.tokens;
    const pay = (amount: bigint) => tokenCall(USDC, 'transfer', friend, amount);
    const report = await simulate([pay(usdc('2500000')), pay(1n), pay(0n)]);
    expect(report.success).toBe(false);
    expect(report.transactions).toMatchObject([
      { status: 'success' },
      { status: 'reverted', revert: { reason: 'ERC20: transfer amount exceeds balance' } },
      { status: 'skipped' },
    ]);
    expect(report.changes.map(({ amount }) => amount)).toEqual([-usdc('2500000'), usdc('2500000')]);
    const empty = tokenCall(await deployStranger(chain, 'None'), 'transfer', friend, 1n);
    expect((await simulate([empty])).transactions[0].revert.reason).toBe('panic: arithmetic overflow or underflow');
  });

  it('follows ether, and names the transaction that has too little', async () => {
    const unwrap = {
      to: chain.network.weth,
      data: `${toFunctionSelector('withdraw(uint256)')}${'5'.padStart(64, '0')}`,
    };
    const report = await simulate([unwrap, { to: friend, value: 2n }, { to: friend, value: parseEther('20000') }]);
    expect(report.transactions.map(({ status }) => status)).toEqual(['success', 'success', 'reverted']);
    expect(
      report.changes.map((change) => [change.contract ?? change.account, change.token.symbol, change.amount]),
    ).toEqual([
      [account, 'ETH', 3n],
      [account, 'WETH', -5n],
      [friend, 'ETH', 2n],
      ['WETH', 'ETH', -5n],
    ]);
    expect(report.transactions[0].logs.map(({ event }) => event)).toEqual(['Withdrawal']);
  });

  it('measures a token that moves without a log, and warns of what succeeds but may not be meant', async () => {
    const quiet = await deployStranger(chain, 'Quiet');
    await chain.mint(quiet, account, 9n);
    const { changes, warnings } = await simulate([
      tokenCall(quiet, 'transfer', friend, 4n),
      tokenCall(chain.tokens.WETH, 'approve', friend, maxUint256),
      { to: friend, data: '0x12345678' },
      tokenCall(await deployStranger(chain, 'SaleAnswersFalse'), 'transfer', chain.book, 1n),
    ]);
    expect(changes).toMatchObject([{ account, amount: -4n, dollars: undefined }]);
    expect(warnings).toEqual([
      `Transaction 2: It lets ${friend} spend any amount of WETH.`,
      `Transaction 3: There is no contract at ${friend}, so its data does nothing.`,
      'Transaction 4: It does not revert, but the token answers false: it refused.',
    ]);
  });

  it('says what a limited node cannot tell', async () => {
    const pay = tokenCall(chain.tokens.USDC, 'transfer', friend, 1n);
    const untraced = await simulate([pay], await lacking(chain, 'debug_traceCall'));
    expect(untraced).toMatchObject({ changes: { length: 2 }, transactions: [{ storage: undefined }] });
    expect(untraced.gaps).toEqual([expect.stringContaining('storage changes are unknown')]);

    const plain = await lacking(chain, 'eth_simulateV1');
    const alone = { success: true, changes: undefined, transactions: [{ logs: undefined, storage: { length: 2 } }] };
    expect(await simulate([pay], plain)).toMatchObject({ ...alone, gaps: { length: 1 } });
    await expect(simulate([pay, pay], plain)).rejects.toMatchObject({ code: 'SIMULATION_UNAVAILABLE' });
    const tooMuch = await simulate([tokenCall(chain.tokens.USDC, 'transfer', friend, maxUint256), pay], plain);
    expect(tooMuch.transactions[0].revert.reason).toContain('exceeds balance');
    await expect(simulate([])).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });

  it('runs a deployment', async () => {
    const { success, transactions } = await simulate([{ data: '0x60016000f3' }]);
    expect([success, transactions[0].output]).toEqual([true, '0x00']);
  });
});

const rows = ({ approvals }: ApprovalAudit) =>
  approvals.map((each) => `${each.risk} ${each.kind} ${each.token.symbol} ${each.spenderName ?? each.spenderKind}`);
const LIVE = [
  'critical erc20 USDC account',
  'high permit2 WBTC contract',
  'high erc20 WETH contract',
  'medium erc20 WBTC Permit2',
  'medium erc20 ROPE Rubicon market',
  'low erc20 KRILL Uniswap V2 router',
];
const everything = async () =>
  (await auditApprovals(sources, { account })).approvals.map(({ kind, token, spender }) => ({
    kind,
    token: token.address,
    spender,
  }));

describe('auditing approvals', () => {
  it("R2: lists the demo wallet's, down to an allowance of 1 unit", async () => {
    const audit = await auditApprovals(sources, { account });
    expect([audit.complete, ...rows(audit)]).toEqual([true, ...LIVE]);
    expect(audit.approvals).toMatchObject([
      { spender: TOKEN_ISSUER, allowance: maxUint256, unlimited: true, exposedDollars: 2_500_000 },
      // No pool prices WBTC here.
      {
        allowance: maxUint160,
        unlimited: true,
        exposed: 25n * 10n ** 8n,
        exposedDollars: undefined,
        expires: undefined,
      },
      { unlimited: false, exposed: weth('25'), exposedDollars: expect.closeTo(50_000, 2) },
      {},
      { exposedDollars: expect.closeTo(1000, 2) },
      { allowance: 1n, exposed: 1n, unlimited: false },
    ]);
    const { approvals } = await auditApprovals(sources, { account, includeRevoked: true });
    expect(
      approvals
        .slice(LIVE.length)
        .map(({ status, risk }) => `${status} ${risk}`)
        .sort(),
    ).toEqual(['expired none', 'revoked none']);
    expect(await auditApprovals(sources, { account: friend })).toMatchObject({ approvals: [], complete: true });
  });

  it("bounds a Permit2 spender by Permit2's own allowance, and asks a token that logs nothing", async () => {
    await chain.approve(account, chain.tokens.WBTC, 7n, chain.network.permit2);
    const quiet = await deployStranger(chain, 'Quiet');
    await chain.approve(account, quiet, 5n);
    const { approvals } = await auditApprovals(sources, { account, tokens: [quiet.address] });
    expect(approvals.find(({ kind }) => kind === 'permit2')).toMatchObject({ exposed: 7n, unlimited: true });
    expect(approvals.find(({ token }) => token.address === quiet.address)).toMatchObject({
      allowance: 5n,
      exposed: 0n,
    });
  });

  it('is incomplete on a node that limits ranges, until it has gone on far enough', async () => {
    await chain.rpc('anvil_mine', '0x78');
    const node = await limitedNode(
      chain,
      (method, [range] = []) =>
        method === 'eth_getLogs' && range.toBlock - range.fromBlock >= 10 && 'eth_getLogs is limited to a 10 range',
    );
    const first = await auditApprovals(node, { account, requests: 9 });
    expect(first).toMatchObject({ complete: false, exhausted: false, search: { from: first.block - 79 } });
    expect(rows(first)).toEqual([LIVE[3], LIVE[5]]);
    const down = await auditApprovals(await lacking(chain, 'eth_getLogs'), { account, earlier: first.search });
    expect(down.search).toMatchObject({ from: first.search.from, only: undefined, interrupted: true });
    const second = await auditApprovals(node, { account, requests: 9, earlier: down.search });
    expect([second.complete, ...rows(second)]).toEqual([true, ...LIVE]);
  });

  it('is incomplete on a node that wants an address, or gives no logs', async () => {
    const picky = await limitedNode(
      chain,
      (method, [filter] = []) => method === 'eth_getLogs' && !filter.address && 'Please specify an address',
    );
    const listedOnly = await auditApprovals(picky, { account });
    expect([listedOnly.complete, ...rows(listedOnly)]).toEqual([false, ...LIVE.filter((row) => !row.includes('ROPE'))]);
    const blind = await auditApprovals(await lacking(chain, 'eth_getLogs'), { account });
    expect(blind).toMatchObject({ complete: false, gaps: [expect.stringContaining('would not search')] });
  });
});

describe('revoking', () => {
  it('ends them all, in turn, and then finds none to revoke', async () => {
    const approvals = await everything();
    const plan = await buildRevoke(
      sources,
      { account },
      approvals.map(({ kind, ...pair }) => pair),
    );
    expect(plan.steps).toHaveLength(6);
    expect(await runPlan(sources, wallet, plan)).toEqual({ step: 6, state: 'done' });
    expect(await everything()).toEqual([]);
    await expect(buildRevoke(sources, { account }, approvals)).rejects.toMatchObject({ code: 'APPROVAL_NOT_FOUND' });
  });

  it('leaves out a token that refuses or wants too much gas, and reads back one that only pretends', async () => {
    const [refusing, pretending] = [
      await deployStranger(chain, 'RefusesZero'),
      await deployStranger(chain, 'IgnoresZero'),
    ];
    const costly = await deployStranger(chain, 'ZeroBurnsGas');
    for (const token of [refusing, costly, pretending]) await chain.approve(account, token, 5n);
    const pairs = [refusing, costly, pretending, testToken('ROPE')].map(({ address }) => ({
      token: address,
      spender: chain.book,
    }));
    const plan = await buildRevoke(sources, { account }, pairs);
    expect(plan).toMatchObject({
      steps: { length: 2 },
      warnings: Array(2).fill(expect.stringContaining('stays live')),
    });
    const end = await runPlan(sources, wallet, plan);
    expect(end).toMatchObject({ state: 'reverted', partly: true, reason: expect.stringMatching(/as zero: ZZ [^,]*$/) });
  });
});

describe('the circuit breaker', () => {
  const trip = (network?: string) =>
    storedBreaker.set(tripBreaker(NEVER_TRIPPED, { network, reason: 'Halt', time: 0 }));
  const market = () => bookMarket(chain.network, chain.tokens.WETH, chain.tokens.USDC);
  const bid = () =>
    buildLimitOrder(sources, market(), { account }, { side: 'buy', amount: weth('1'), price: at('1900') });
  const nonce = () => chain.client.getTransactionCount({ address: account });

  it('stops an order before its approval, or between the two steps', async () => {
    const [plan, before] = [await bid(), await nonce()];
    trip();
    expect(await runPlan(sources, wallet, plan)).toMatchObject({
      step: 0,
      state: 'held',
      reason: expect.stringContaining('“Halt”'),
    });
    trip('base');
    const onProgress = ({ state }) => state === 'mined' && trip('demo');
    expect(await runPlan(sources, wallet, plan, { onProgress })).toMatchObject({ step: 1, state: 'held' });
    expect(await nonce()).toBe(before + 1);
  });

  it('lets a cancellation and a revocation through', async () => {
    await runPlan(sources, wallet, await bid());
    trip();
    const plans = [
      await buildCancel(sources, account, [{ market: market(), id: 1n }]),
      await buildRevoke(sources, { account }, (await everything()).slice(0, 1)),
    ];
    for (const plan of plans) expect((await runPlan(sources, wallet, plan)).state).toBe('done');
  });
});
