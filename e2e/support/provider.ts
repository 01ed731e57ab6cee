export type Reply = { result: unknown } | { error: { code: number; message: string } };

export interface WalletWindow {
  testWalletRequest(method: string, params: unknown): Promise<Reply>;
  testWalletEmit?(event: string, value: unknown): void;
  ethereum?: unknown;
}

/** Runs in the page, so it may use nothing from outside itself. It only relays: the wallet lives in Node. */
export function injectProvider({ name, announce }: { name: string; announce: boolean }) {
  type Listener = (value: unknown) => void;
  const page = window as unknown as WalletWindow;
  let listeners: { event: string; listener: Listener }[] = [];

  const provider = {
    async request({ method, params }: { method: string; params?: unknown }) {
      const reply = await page.testWalletRequest(method, params ?? []);
      if ('error' in reply) throw Object.assign(new Error(reply.error.message), reply.error);
      return reply.result;
    },
    on(event: string, listener: Listener) {
      listeners.push({ event, listener });
      return provider;
    },
    removeListener(event: string, listener: Listener) {
      listeners = listeners.filter((entry) => entry.event !== event || entry.listener !== listener);
      return provider;
    },
  };
  page.testWalletEmit = (event, value) =>
    listeners.filter((entry) => entry.event === event).forEach(({ listener }) => listener(value));

  if (!announce) {
    page.ethereum = provider;
    return;
  }
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>';
  const icon = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const info = { uuid: '6f1c1d0e-3b1a-4c56-9d7e-2a4b6c8d0e1f', name, icon, rdns: 'test.wallet' };
  const announceProvider = () =>
    window.dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail: Object.freeze({ info, provider }) }));
  window.addEventListener('eip6963:requestProvider', announceProvider);
  announceProvider();
}
