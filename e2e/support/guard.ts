import type { BrowserContext, Page } from '@playwright/test';

/** Collects what no page may do: log an error, throw, or reach for anything but 127.0.0.1. */
export class Guard {
  readonly #errors: string[] = [];
  readonly #escapes: string[] = [];
  readonly #expected: RegExp[] = [];

  /** The test's own context is watched already. Call this for any other that it opens. */
  watch(context: BrowserContext) {
    context.on('console', (message) => {
      if (message.type() === 'error') this.#errors.push(`Console error: ${message.text()} (${message.location().url})`);
    });
    context.on('weberror', (event) => this.#errors.push(`Page error: ${event.error().stack || event.error().message}`));
    context.on('request', (request) => this.#checkUrl(request.url()));

    const watchSockets = (page: Page) => page.on('websocket', (socket) => this.#checkUrl(socket.url()));
    context.pages().forEach(watchSockets);
    context.on('page', watchSockets);
  }

  /** Lets console and page errors that match pass. Nothing excuses a request that leaves 127.0.0.1. */
  expectError(pattern: RegExp) {
    this.#expected.push(pattern);
  }

  get problems() {
    const unexpected = this.#errors.filter((error) => !this.#expected.some((pattern) => error.search(pattern) >= 0));
    return [...this.#escapes, ...unexpected];
  }

  #checkUrl(url: string) {
    const { protocol, hostname } = new URL(url);
    if (/^(http|ws)s?:$/.test(protocol) && hostname !== '127.0.0.1') this.#escapes.push(`Left 127.0.0.1: ${url}`);
  }
}
