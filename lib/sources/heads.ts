import { describeError } from '@/lib/errors';
import type { Network } from '@/lib/networks/types';
import { createStore, type Store } from '@/lib/store';
import { EndpointError } from './endpoints';
import type { Header, Headers, RawHeader } from './headers';
import { createSocket, type Socket, type SocketConstructor } from './socket';
import { createTask, type Task } from './task';
import type { Timing } from './timing';
import type { SourcesStatus } from './types';

/** Why something is not being followed, and when it last was, in milliseconds. */
export interface Trouble {
  reason: string;
  since: number;
}

export interface HeadState {
  head?: Header;
  connection: SourcesStatus['connection'];
  /** The head is not being followed at all. */
  trouble?: Trouble;
  /** The socket is down, though polling may be making up for it. */
  socketTrouble?: Trouble;
}

export interface Heads extends Store<HeadState> {
  /** Follows the chain until the returned function is called. */
  follow: (listener?: () => void) => () => void;
  /** Asks the node for its head now, as when a read suggests that ours was reorganised away. */
  refresh: () => void;
  socket?: Socket;
  close: () => void;
}

/** A lost socket is shown as reconnecting for this many polls, and after that the connection is called polling. */
const RECONNECTING_POLLS = 10;
/** A node that is behind our head for this many silences has gone back for good, as a restarted one does. */
const ROLLBACK_SILENCES = 3;

/**
 * The chain's head. The socket is believed only when its block builds on ours; anything else, and any silence, is
 * settled by asking the node.
 */
export function createHeads(network: Network, headers: Headers, timing: Timing, WebSocket?: SocketConstructor): Heads {
  const store = createStore<HeadState>({ connection: 'connecting' });
  let head: Header | undefined;
  let trouble: Trouble | undefined;
  let socketTrouble: Trouble | undefined;
  let socketState: 'never' | 'up' | 'lost' = 'never';
  let answeredAt = Date.now();
  let advancedAt = Date.now();
  let behindSince: number | undefined;
  /** When polling found a block that the socket has said nothing about. */
  let missedAt: number | undefined;
  /** The last block that the socket pushed, or that was there before it could. */
  let socketHeight: number | undefined;
  let followers = 0;
  let closed = false;
  let session: { poller: Task; unsubscribe?: () => void } | undefined;

  function publish(): void {
    const lostLately =
      socketState === 'lost' && Date.now() - (socketTrouble?.since ?? 0) < timing.poll * RECONNECTING_POLLS;
    const following = socketState === 'up' ? 'socket' : 'polling';
    const connection = trouble || lostLately ? 'reconnecting' : head ? following : 'connecting';
    const next: HeadState = { head, connection, trouble, socketTrouble };
    const current = store.get();
    if ((Object.keys(next) as (keyof HeadState)[]).some((key) => next[key] !== current[key])) store.set(next);
  }

  function accept(header: Header): void {
    answeredAt = Date.now();
    trouble = behindSince = undefined;
    if (header.hash !== head?.hash) [head, advancedAt] = [header, answeredAt];
    publish();
  }

  /** Lower than our head, and not known to be on another fork. */
  function isOld(header: Header): boolean {
    if (!head || header.number >= head.number) return false;
    const [child] = headers.known(head, header.number + 1);
    return child?.number !== header.number + 1 || child.parentHash === header.hash;
  }

  function inspect(latest: Header, askedAt: Header | undefined): void {
    if (latest.hash === head?.hash && !network.demo && Date.now() - advancedAt > timing.stall) {
      throw new EndpointError('node', 'down', `The node has had no new block since block ${latest.number}.`);
    }
    if (head !== askedAt || !isOld(latest)) return;
    behindSince ??= Date.now();
    if (Date.now() - behindSince > timing.silence * ROLLBACK_SILENCES) return;
    throw new EndpointError('node', 'behind', `The node is back at block ${latest.number}, after ${head?.number}.`);
  }

  async function poll(): Promise<void> {
    const [before, asker, wasUp] = [head, session, socketState === 'up'];
    const latest = await headers.read('latest', (header) => inspect(header, before));
    if (asker !== session) return;
    // The socket may have overtaken the reply.
    if (head === before || latest.number > (head?.number ?? 0)) accept(latest);
    if (wasUp && socketState === 'up') {
      if (missedAt && Date.now() - missedAt >= timing.poll) socket?.replace('The socket went silent.');
      else if (socketHeight === undefined) socketHeight = latest.number;
      else if (latest.number > Math.max(before?.number ?? 0, socketHeight)) missedAt ??= Date.now();
    }
    session?.poller.runAfter(socketState === 'up' && !missedAt ? timing.silence : timing.poll);
  }

  function onSocketHead(raw: RawHeader): void {
    if (!raw?.hash) return;
    const header = headers.remember(raw);
    [socketHeight, missedAt] = [header.number, undefined];
    if (head && header.number > head.number && headers.known(header, head.number + 1)[0]?.parentHash === head.hash) {
      accept(header);
      session?.poller.runAfter(timing.silence);
    } else if (header.hash !== head?.hash) refresh();
  }

  function onPollFailure(error: unknown): void {
    trouble = { reason: describeError(error), since: answeredAt };
    publish();
  }

  const refresh = (): void => session?.poller.run();
  const socket =
    WebSocket && network.wsUrls.length > 0
      ? createSocket({
          urls: network.wsUrls,
          WebSocket,
          timing,
          onUp() {
            socketState = 'up';
            socketTrouble = missedAt = socketHeight = undefined;
            publish();
            refresh();
          },
          onDown(reason) {
            socketTrouble ??= { reason, since: Date.now() };
            if (socketState === 'up') {
              socketState = 'lost';
              refresh();
            }
            publish();
          },
        })
      : undefined;

  function stop(): void {
    session?.poller.stop();
    session?.unsubscribe?.();
    session = head = trouble = socketTrouble = behindSince = undefined;
    socketState = 'never';
    publish();
  }

  return {
    get: store.get,
    subscribe: store.subscribe,
    refresh,
    socket,
    close() {
      closed = true;
      stop();
    },
    follow(listener) {
      const unsubscribe = listener && store.subscribe(listener);
      if (followers++ === 0 && !closed) {
        answeredAt = Date.now();
        session = { poller: createTask(poll, timing, onPollFailure) };
        session.unsubscribe = socket?.subscribe(['newHeads'], onSocketHead);
        refresh();
      }
      let following = true;
      return () => {
        if (!following) return;
        following = false;
        unsubscribe?.();
        if (--followers === 0) stop();
      };
    },
  };
}
