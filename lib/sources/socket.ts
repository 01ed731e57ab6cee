import { backoff, type Timing } from './timing';

/** The part of `WebSocket` that is used. The class of the `ws` package fits too. */
export interface SocketLike {
  send(data: string): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export type SocketConstructor = new (url: string) => SocketLike;

/** Subscriptions that outlive any one connection. What they miss in between is for their owners to read. */
export interface Socket {
  subscribe: <T>(params: unknown[], listener: (result: T) => void) => () => void;
  /** Gives up the present connection and makes another. */
  replace: (reason: string) => void;
}

interface Subscription {
  params: unknown[];
  listener: (result: never) => void;
  /** The node's name for it on the present connection. */
  id?: string;
}

interface Message {
  id?: number;
  result?: string;
  params?: { subscription: string; result: never };
}

export interface SocketOptions {
  urls: string[];
  WebSocket: SocketConstructor;
  timing: Timing;
  onUp: () => void;
  onDown: (reason: string) => void;
}

/** One connection, open while anything is subscribed, and made again for ever, on each endpoint in turn. */
export function createSocket({ urls, WebSocket, timing, onUp, onDown }: SocketOptions): Socket {
  const subscriptions = new Set<Subscription>();
  const requested = new Map<number, Subscription>();
  let socket: SocketLike | undefined;
  let phase: 'connecting' | 'open' | 'up' = 'connecting';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastId = 0;
  let turn = 0;
  let failures = 0;

  function send(method: string, params: unknown[]): number {
    socket?.send(JSON.stringify({ jsonrpc: '2.0', id: ++lastId, method, params }));
    return lastId;
  }

  function request(subscription: Subscription): void {
    requested.set(send('eth_subscribe', subscription.params), subscription);
  }

  function receive({ id = 0, result, params }: Message): void {
    if (params) {
      failures = 0;
      for (const { id, listener } of subscriptions) if (id === params.subscription) listener(params.result);
      return;
    }
    const subscription = requested.get(id);
    if (!subscription) return;
    requested.delete(id);
    // A socket that serves one subscription is worth keeping though it refuses another.
    if (!result) return phase === 'up' ? undefined : replace('The socket refused a subscription.');
    if (subscriptions.has(subscription)) subscription.id = result;
    else send('eth_unsubscribe', [result]);
    if (phase === 'up') return;
    phase = 'up';
    clearTimeout(timer);
    onUp();
  }

  function connect(): void {
    timer = setTimeout(() => replace('The socket did not open in time.'), timing.timeout);
    let opened: SocketLike;
    try {
      socket = opened = new WebSocket(urls[turn % urls.length] ?? '');
    } catch {
      return replace('The socket could not be opened.');
    }
    const lost = (): void => {
      if (socket === opened) replace(phase === 'up' ? 'The socket closed.' : 'The socket could not be opened.');
    };
    opened.addEventListener('close', lost);
    opened.addEventListener('error', lost);
    opened.addEventListener('open', () => {
      if (socket !== opened) return;
      phase = 'open';
      subscriptions.forEach(request);
    });
    opened.addEventListener('message', ({ data }) => {
      if (socket === opened) receive(parseMessage(data));
    });
  }

  function disconnect(): void {
    const old = socket;
    socket = undefined;
    clearTimeout(timer);
    // Browsers log an error when a socket is closed before it has opened.
    if (phase === 'connecting') old?.addEventListener('open', () => old.close());
    else old?.close();
    phase = 'connecting';
    requested.clear();
    for (const subscription of subscriptions) subscription.id = undefined;
  }

  function replace(reason: string): void {
    disconnect();
    if (subscriptions.size === 0) return;
    turn++;
    timer = setTimeout(connect, backoff(timing, ++failures));
    onDown(reason);
  }

  return {
    replace,
    subscribe(params, listener) {
      const subscription: Subscription = { params, listener };
      subscriptions.add(subscription);
      if (subscriptions.size === 1) connect();
      else if (phase !== 'connecting') request(subscription);
      return () => {
        if (!subscriptions.delete(subscription)) return;
        if (subscriptions.size === 0) disconnect();
        else if (subscription.id) send('eth_unsubscribe', [subscription.id]);
      };
    },
  };
}

/** A garbled message is a lost one, and nothing depends on the socket delivering every message. */
export function parseMessage(data: unknown): Message {
  try {
    return JSON.parse(String(data)) ?? {};
  } catch {
    return {};
  }
}
