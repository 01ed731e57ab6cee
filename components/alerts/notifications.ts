import { createStore, type Store } from '@/lib/store';

export type Permission = NotificationPermission | 'unsupported';

/** Phones' browsers grant the permission, and then refuse a notification that comes from a page. */
let refused = false;
const read = (): Permission =>
  refused || typeof Notification === 'undefined' ? 'unsupported' : Notification.permission;
const store = createStore(read());
const refresh = (): void => store.set(read());
// It is changed in the browser's own settings, from where the user comes back to the page.
globalThis.addEventListener?.('focus', refresh);

export const permission: Store<Permission> = store;

/** Browsers ask only in answer to a click or a key, so call it straight from one. */
export function askPermission(): void {
  if (read() === 'default') void Notification.requestPermission().then(refresh, refresh);
}

/** Two with the same tag show as one, whichever tabs they come from. */
export function notify(title: string, options: { body: string; tag: string }, onClick: () => void): void {
  try {
    if (read() !== 'granted') return;
    const notification = new Notification(title, options);
    notification.onclick = () => {
      notification.close();
      focus();
      onClick();
    };
  } catch {
    refused = true;
  } finally {
    refresh();
  }
}
