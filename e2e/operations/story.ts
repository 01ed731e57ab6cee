import { expect } from '@playwright/test';
import { parseEther, parseUnits } from 'viem';
import type { DemoDriver } from '@/devnet/testing/demo';
import { carryOut } from '@/lib/operations/testing/carry-out';
import { accountAt } from '../support/signer';
import type { Input, Surfaces } from './surfaces';

const SURFACES = ['rest', 'mcp', 'cli'] as const;
/** Beyond the accounts that other tests use. */
const FIRST_INDEX = 30;

/** On the demo a deadline follows the wall clock, so three builds may differ in that one word. */
function withoutDeadlines(body: unknown) {
  const isDeadline = (word: string) => Math.abs(Number(`0x${word}`) - Date.now() / 1000 - 1200) < 600;
  return JSON.parse(
    JSON.stringify(body).replace(/0{56}[1-9a-f][\da-f]{7}/g, (word) => (isDeadline(word) ? 'deadline' : word)),
  );
}

export const expectNear = (actual: unknown, expected: number, share: number) =>
  expect(Math.abs(Number(actual) / expected - 1), `${actual} against ${expected}`).toBeLessThan(share);

/** Calls operations on all three surfaces at once, insists that they agree, and remembers which it has called. */
export class Story {
  #index = FIRST_INDEX;
  readonly called = new Set<string>();
  readonly signedFrom = new Set<string>();
  #signings = 0;

  constructor(
    readonly chain: DemoDriver,
    readonly surfaces: Surfaces,
  ) {}

  /** One that has never sent anything, so all that it has comes from this test. */
  get account() {
    return accountAt(this.#index).address;
  }

  async begin() {
    while ((await this.chain.client.getTransactionCount({ address: this.account })) > 0) this.#index++;
    const { chain, account } = this;
    await chain.client.setBalance({ address: account, value: parseEther('100') });
    await chain.mint(chain.tokens.USDC, account, parseUnits('100000', 6));
    // For what the test sets up itself. Whatever an operation builds is signed with the key.
    await chain.client.impersonateAccount({ address: account });
  }

  /** Leaves the quiet market empty for other tests, however this one ended. */
  async end() {
    const { body } = await this.surfaces.rest('build-cancel-orders', { account: this.account, all: true });
    if (body.data) await carryOut(this.chain, this.#index, body.data);
  }

  async read(name: string, input: Input = {}) {
    return (await this.#succeed(name, input))[0].data;
  }

  /** From one surface, to see the effect of something. It does not count as a case. */
  async look(name: string, input: Input = {}) {
    await this.chain.indexed();
    const { body } = await this.surfaces.rest(name, input);
    expect(body.error, name).toBeUndefined();
    return body.data;
  }

  /** Builds on all three, and signs and sends the transactions of each in turn. `slack` allows for interest. */
  async sign(name: string, input: Input, slack = 0) {
    const turn = this.#signings++ % SURFACES.length;
    const { data } = (await this.#succeed(name, { account: this.account, ...input }))[turn];
    expect(data.simulated, name).toBe(true);
    const receipts = await carryOut(this.chain, this.#index, data, slack);
    this.signedFrom.add(SURFACES[turn]);
    return { ...data, logs: receipts.flatMap(({ logs }) => logs) };
  }

  async refuse(name: string, input: Input, { status, ...error }: { status: number; code?: string; field?: string }) {
    const replies = await this.#callAll(name, input);
    for (const reply of replies) expect(reply, name).toMatchObject({ failed: true, body: { error } });
    expect(replies[0].status, name).toBe(status);
  }

  async #callAll(name: string, input: Input) {
    await this.chain.indexed();
    const replies = await Promise.all(SURFACES.map((surface) => this.surfaces[surface](name, input)));
    const [rest, mcp, cli] = replies.map(({ body }) => withoutDeadlines(body));
    expect(mcp, `${name}: MCP against REST`).toEqual(rest);
    expect(cli, `${name}: the command line against REST`).toEqual(rest);
    return replies;
  }

  async #succeed(name: string, input: Input) {
    const replies = await this.#callAll(name, input);
    const [{ error, meta }] = replies.map(({ body }) => body);
    expect(error, name).toBeUndefined();
    expect(replies.filter(({ failed }) => failed)).toEqual([]);
    expect(meta, name).toEqual({
      protocol: { name: expect.any(String), version: expect.any(String) },
      network: 'demo',
      blockNumber: input.block ?? (input.to ? expect.any(Number) : Number(await this.chain.client.getBlockNumber())),
      source: expect.stringMatching(/^(rpc|subgraph|rpc\+subgraph)$/),
    });
    this.called.add(name);
    return replies.map(({ body }) => body);
  }
}
