import type { Address, Hash } from 'viem';
import type { AverageSpec } from '@/lib/analytics/moving-average';
import type { Side } from '@/lib/analytics/types';

export const ALERT_KINDS = ['price', 'average', 'health', 'fill', 'range'] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

/** Prices, amounts and health factors are plain decimals in whole units, so that an alert is exact and is JSON. */
export type Condition =
  | { kind: 'price'; market: string; direction: 'above' | 'below'; price: string }
  | {
      kind: 'average';
      market: string;
      direction: 'above' | 'below' | 'either';
      window: number;
      mode: AverageSpec['mode'];
    }
  | { kind: 'health'; account: Address; loan: string; below: string }
  | { kind: 'fill'; account: Address; market?: string; order?: string }
  | { kind: 'range'; version: 3 | 4; position: string };

export type ConditionOf<Kind extends AlertKind> = Extract<Condition, { kind: Kind }>;

/** What to build once the user asks. It names no contract, recipient or calldata. */
export type PreparedAction =
  | { kind: 'repay'; targetHealth: string }
  | { kind: 'close' }
  /** A limit order if it has a price, and otherwise a market order. */
  | { kind: 'order'; market: string; side: Side; amount: string; price?: string };

export type Alert = Condition & {
  /** A digest of all but the note. So no alert can be set twice, and a changed one starts afresh. */
  id: string;
  network: string;
  action?: PreparedAction;
  note?: string;
};

/** Something that happened in a block, in words. */
export interface Crossing {
  /** Never given to two crossings, and the same whenever this one is found again. */
  id: string;
  block: number;
  blockHash: Hash;
  /** The block's, in Unix seconds. */
  time: number;
  title: string;
  detail: string;
  /** For programs: the price, the health factor, the order's id or the pool's tick. */
  value: string;
}

export interface Firing extends Crossing {
  /** The id of its alert. */
  alert: string;
  acknowledged: boolean;
  /** A reorganisation has taken it off the chain. */
  undone: boolean;
}

/** What a device keeps. */
export interface AlertList {
  alerts: Alert[];
  /** Newest first. */
  firings: Firing[];
}
