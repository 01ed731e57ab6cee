import type { Hash } from 'viem';
import { describeError } from '@/lib/errors';
import type { ChainReaders } from './chain-readers';
import type { Header } from './headers';
import type { Trouble } from './heads';
import { trackDoubts } from './log-doubts';
import { createProver, type Proof } from './log-proof';
import { reconcile, type LogTail, type TailEvent } from './log-tail';
import { between, bloomTest, inChainOrder, toLog, type LogFilter, type RawLog } from './logs';
import { createTask } from './task';

export interface LogListener {
  onEvent: (event: TailEvent, tail: LogTail) => void;
  /** Called with nothing once the trouble is over. */
  onTrouble?: (trouble?: Trouble) => void;
}

export interface LogFollower {
  /** Nothing is called before this returns. */
  add: (listener: LogListener) => void;
  /** Returns how many listeners are left. */
  remove: (listener: LogListener) => number;
  stop: () => void;
}

/** A socket sends a block's logs one by one, and marks no end. They are shown after a pause this long. */
const GATHER_MS = 2;
const PUSHED_BLOCKS = 128;

/**
 * Follows one filter's logs. What the socket pushes is shown at once, but only as a guess: every block is then read
 * by its hash, and where the guess or an earlier fork differs from that proof, the tail is rewound and put right.
 */
export function followLogs(readers: ChainReaders, filter: LogFilter): LogFollower {
  const { heads, headers, logs, timing, finalityDepth } = readers;
  const prove = createProver(headers, logs, filter);
  const mayHaveLogs = bloomTest(filter);
  const listeners = new Set<LogListener>();
  const joining = new Set<LogListener>();
  const pushed = new Map<Hash, RawLog[]>();
  let tail: LogTail | undefined;
  /** Blocks up to which the tail is proven, oldest first. The first is its base. */
  let proven: Header[] = [];
  /** The first block whose proof has turned out wrong. */
  let reopenFrom = Infinity;
  let ownTrouble: Trouble | undefined;
  let trouble: Trouble | undefined;
  let rightAt = Date.now();
  let gathering: ReturnType<typeof setTimeout> | undefined;

  function emit(event: TailEvent, next: LogTail): void {
    tail = next;
    for (const listener of [...listeners]) if (listeners.has(listener)) listener.onEvent(event, next);
  }

  function reportTrouble(): void {
    const current = heads.get().trouble ?? ownTrouble;
    if (current?.reason === trouble?.reason) return;
    trouble = current;
    for (const listener of [...listeners]) listener.onTrouble?.(trouble);
  }

  function guess(): void {
    const { head } = heads.get();
    if (!head || !tail) return;
    for (const block of headers.known(head, tail.head.number + 1)) {
      const raw = pushed.get(block.hash) ?? [];
      if (block.parentHash !== tail.head.hash || (raw.length === 0 && mayHaveLogs(block.bloom))) return;
      const added = inChainOrder(raw.map((log) => toLog(log, block.time)));
      emit({ type: 'advance', logs: added }, { base: tail.base, head: block, logs: tail.logs.concat(added) });
    }
  }

  function guessSoon(): void {
    clearTimeout(gathering);
    gathering = setTimeout(guess, GATHER_MS);
  }

  function onPushed(log: RawLog): void {
    if (!log?.blockHash || log.removed) return;
    const block = pushed.get(log.blockHash) ?? [];
    block.push(log);
    pushed.set(log.blockHash, block);
    for (const oldest of pushed.keys()) if (pushed.size > PUSHED_BLOCKS) pushed.delete(oldest);
    guessSoon();
  }

  /** The first guess: one range, so that the page need not wait for the proof. */
  async function start(head: Header): Promise<void> {
    const from = Math.max(0, head.number - finalityDepth);
    const [base, recent] = await Promise.all([
      headers.readOrGenesis(from),
      logs.readRange(filter, from + 1, head.number),
    ]);
    proven = [base];
    doubts.replace(-1, []);
    emit({ type: 'start' }, { base, head, logs: recent });
  }

  /** A proven block that is still on the chain. The stride doubles, as any will do and a deep search costs requests. */
  async function findAnchor(head: Header): Promise<Header | undefined> {
    for (let back = 1; ; back *= 2) {
      const block = proven[Math.max(0, proven.length - back)];
      if (!block || (await headers.leadsTo(block, head))) return block;
      if (back >= proven.length) return undefined;
    }
  }

  function adopt(current: LogTail, proof: Proof): void {
    const [low, high] =
      current.head.number < proof.head.number ? [current.head, proof.head] : [proof.head, current.head];
    const sameFork = low.hash === high.hash || headers.known(high, low.number + 1)[0]?.parentHash === low.hash;
    const steps = reconcile(current, proof, sameFork);
    for (const step of steps) emit(...step);
    const next = steps.at(-1)?.[1] ?? current;
    emit({ type: 'confirmed', logs: proof.logs }, next);

    const blocks = proven.filter(({ number }) => number <= proof.anchor.number).concat(proof.blocks);
    proven = blocks.slice(
      Math.max(
        0,
        blocks.findLastIndex(({ number }) => number <= proof.head.number - finalityDepth),
      ),
    );
    const [base = next.base] = proven;
    tail = { base, head: next.head, logs: between(next.logs, base.number) };
    doubts.replace(proof.anchor.number, proof.doubtful);
  }

  async function sync(): Promise<void> {
    const { head } = heads.get();
    proven = proven.filter(({ number }) => number < reopenFrom);
    reopenFrom = Infinity;
    if (head && (head.hash !== proven.at(-1)?.hash || head.hash !== tail?.head.hash)) await proveUpTo(head);
    [ownTrouble, rightAt] = [undefined, Date.now()];
    reportTrouble();
  }

  async function proveUpTo(head: Header): Promise<void> {
    const anchor = await findAnchor(head);
    if (!anchor || !tail) {
      await start(head);
      // The proof takes many requests, which would hold up those for the history.
      return syncer.runAfter(timing.poll / 2);
    }
    const proof = await prove(anchor, head, (block) => pushed.has(block.hash));
    // A head that has gone back leaves no later blocks to keep, though they are on its fork.
    if (tail.head.number > head.number && heads.get().head === head) {
      emit({ type: 'rewind' }, { base: tail.base, head: anchor, logs: between(tail.logs, -1, anchor.number) });
    }
    adopt(tail, proof);
    guess();
    if (proof.error) throw proof.error;
  }

  const doubts = trackDoubts(readers, filter, (missed) => {
    reopenFrom = Math.min(reopenFrom, missed.number);
    syncer.run();
  });
  const syncer = createTask(sync, timing, (error, failures) => {
    heads.refresh();
    // One failure is ordinary: a reorg overtook the read, or the socket is a moment ahead of the node.
    if (failures > 1 || !tail) ownTrouble = { reason: describeError(error), since: rightAt };
    reportTrouble();
  });
  const unfollow = heads.follow(() => {
    reportTrouble();
    guessSoon();
    syncer.run();
  });
  const unsubscribe = heads.socket?.subscribe(['logs', filter], onPushed);
  syncer.run();

  return {
    add(listener) {
      joining.add(listener);
      queueMicrotask(() => {
        if (!joining.delete(listener)) return;
        listeners.add(listener);
        if (tail) listener.onEvent({ type: 'start' }, tail);
        if (trouble) listener.onTrouble?.(trouble);
        reportTrouble();
      });
    },
    remove(listener) {
      joining.delete(listener);
      listeners.delete(listener);
      return listeners.size + joining.size;
    },
    stop() {
      listeners.clear();
      joining.clear();
      syncer.stop();
      doubts.stop();
      clearTimeout(gathering);
      unsubscribe?.();
      unfollow();
    },
  };
}
