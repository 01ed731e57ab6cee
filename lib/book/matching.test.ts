import { existsSync, readFileSync } from 'node:fs';
import type { Address } from 'viem';
import { describe, expect, it } from 'vitest';
import { TidemarkError } from '@/lib/errors';
import { execute, gives, wants, type BookCall, type BookState, type NewOffer } from './matching';
import type { Offer } from './types';

type Row = [id: string, pay: string, buy: string, owner: string, recipient?: string];
type Books = Record<string, Row[]>;
interface Step {
  actor: string;
  to?: string;
  fn: string;
  args: (string & string[])[];
  view?: true;
  result: { reverted: boolean; reason?: string; return?: string; events: Record<string, string>[]; book: Books };
}
interface Setup {
  feeBPS: string;
  makerFee: string;
  minSell: Record<string, string>;
}

const FILE = process.env.RUBICON_VECTORS ?? '../shared/data/rubicon-vectors.json';
const scenarios: { name: string; setup: Setup; steps: Step[] }[] = existsSync(FILE)
  ? JSON.parse(readFileSync(FILE, 'utf8')).scenarios
  : [];

/** The tokens that a step trades, as base and quote. The model knows one pair at a time. */
function pairOf({ args }: Step, books: Books): string[] {
  const ids: string[] = Array.isArray(args[0]) ? args[0] : args.slice(0, 1);
  const named = args.flat().filter((arg) => /^[A-Z]+$/.test(arg));
  const sides = Object.keys(books).filter((side) => books[side]?.some(([id]) => ids.includes(id)));
  const tokens = [...new Set([...named, ...sides.flatMap((side) => side.split('/'))])].sort().reverse();
  return tokens.length === 0 ? ['WETH', 'USDC'] : tokens;
}

function toCall({ fn, args }: Step, base: string): BookCall | undefined {
  const sideOf = (payGem: unknown) => (payGem === base ? 'sell' : 'buy');
  const toOffer = (pay = '', gem = '', buy = ''): NewOffer => ({
    side: sideOf(gem),
    pay: BigInt(pay),
    buy: BigInt(buy),
  });
  const batch = ([pays = [], gems = [], buys = []]: string[][]) => pays.map((pay, i) => toOffer(pay, gems[i], buys[i]));
  const number = (index: number) => BigInt(args[index] ?? '');
  switch (fn.split('(')[0]) {
    case 'offer': {
      const hint = /^\d+$/.test(args[4] ?? '') ? number(4) : 0n;
      return {
        name: 'offer',
        offer: toOffer(args[0], args[1], args[2]),
        hint,
        tolerance: !args.some((arg: unknown) => arg === false),
      };
    }
    case 'cancel':
    case 'batchCancel':
      return { name: 'batchCancel', ids: args.flat().map(BigInt) };
    case 'batchOffer':
      return { name: 'batchOffer', offers: batch(args) };
    case 'batchRequote':
      return {
        name: 'batchRequote',
        quotes: batch(args.slice(1)).map((offer, i) => ({ id: BigInt(args[0]?.[i] ?? ''), offer })),
      };
    case 'sellAllAmount':
      return { name: 'sellAllAmount', side: sideOf(args[0]), pay: number(1), least: number(3) };
    case 'buyAllAmount':
      return { name: 'buyAllAmount', side: sideOf(args[2]), buy: number(1), most: number(3) };
  }
}

function toState(books: Books, setup: Setup, base: string, quote: string): BookState {
  const side = (side: Offer['side'], key: string): Offer[] =>
    (books[key] ?? []).map(([id, pay, buy, owner]) => ({
      id: BigInt(id),
      side,
      baseAmount: BigInt(side === 'sell' ? pay : buy),
      quoteAmount: BigInt(side === 'sell' ? buy : pay),
      owner: owner as Address,
    }));
  return {
    book: { block: 0, bids: side('buy', `${quote}/${base}`), asks: side('sell', `${base}/${quote}`) },
    terms: {
      protocolFee: BigInt(setup.feeBPS),
      makerRebate: BigInt(setup.makerFee),
      minBase: BigInt(setup.minSell[base] ?? 0),
      minQuote: BigInt(setup.minSell[quote] ?? 0),
    },
  };
}

/** Reverts that come from the tokens or from malformed arguments, neither of which the model has. */
const OUTSIDE_MODEL = /^token:|^Zero |^Array lengths/;

function compare(step: Step, books: Books, setup: Setup): boolean {
  const [base = '', quote = '', third] = pairOf(step, books);
  if (!quote || third || OUTSIDE_MODEL.test(step.result.reason ?? '')) return false;
  const call = toCall(step, base);
  if (!call) return false;
  const before = toState(books, setup, base, quote);
  const run = () => execute(before, step.actor as Address, [call]);
  if (step.result.reverted) {
    expect(run).toThrow(TidemarkError);
    return true;
  }
  const { book, fills, counted } = run();
  const fillEvents = fills.flatMap(({ offer, taken, cost, protocolFee, rebate }) => [
    ...(setup.makerFee === '0' ? [] : [`${rebate}`]),
    `${taken} for ${cost} from ${offer.owner}`,
    `${protocolFee}`,
  ]);
  expect(fillEvents).toEqual(
    step.result.events.flatMap(
      (e) => e.feeAmt ?? (e.take_amt ? `${e.take_amt} for ${e.give_amt} from ${e.maker}` : []),
    ),
  );
  if (call.name !== 'batchCancel' && call.name !== 'batchRequote') {
    const refunds = step.result.events
      .filter(({ event }) => event === 'emitCancel')
      .map((e) => BigInt(e.pay_amt ?? ''));
    expect(fills.map(({ refund }) => refund).filter(Boolean)).toEqual(refunds);
  }
  if (call.name.endsWith('AllAmount')) expect(`${counted}`).toBe(step.result.return);
  const known = new Set([...before.book.bids, ...before.book.asks].map(({ id }) => id));
  const rows = ({ bids, asks }: BookState['book']) =>
    [bids, asks].map((side) =>
      side.map((offer) => [known.has(offer.id) ? offer.id : 'new', gives(offer), wants(offer)]),
    );
  expect(rows(book)).toEqual(rows(toState(step.result.book, setup, base, quote).book));
  return true;
}

describe.skipIf(scenarios.length === 0)('the matching model', () => {
  it('gives the recorded fills, fees, refunds, reverts and books', () => {
    let compared = 0;
    for (const { name, setup: initial, steps } of scenarios) {
      const setup = structuredClone(initial);
      let books: Books = {};
      for (const [index, step] of steps.entries()) {
        if (step.view || step.to) continue;
        try {
          if (compare(step, books, setup)) compared++;
        } catch (cause) {
          throw new Error(`${name}, step ${index}: ${step.fn}`, { cause });
        }
        if (step.result.reverted) continue;
        books = step.result.book;
        const [first = '', second = ''] = step.args;
        if (step.fn.startsWith('setFeeBPS')) setup.feeBPS = first;
        if (step.fn.startsWith('setMakerFee')) setup.makerFee = first;
        if (step.fn.startsWith('setMinSell')) setup.minSell[first] = second;
      }
    }
    // The rest are settings, fills by id, and reverts outside the model.
    const writes = scenarios.flatMap(({ steps }) => steps).filter(({ view, to }) => !view && !to);
    expect(compared / writes.length).toBeGreaterThan(0.75);
  });
});
