import { expose } from 'comlink';
import type { Pair } from '@/lib/amounts/price';
import { ChartEngine } from './chart-engine';
import type { ChartCommand } from './chart-types';

/** One worker serves the page for its whole life. Each chart in it is known by a number. */
const engines = new Map<number, ChartEngine>();

const api = {
  open: (id: number, pair: Pair): void => void engines.set(id, new ChartEngine(pair)),
  update: (id: number, commands: ChartCommand[]) => engines.get(id)?.update(commands),
  close: (id: number): void => void engines.delete(id),
};

export type AnalyticsWorker = typeof api;

expose(api);
