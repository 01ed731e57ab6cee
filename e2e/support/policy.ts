import { expect, type Page } from '@playwright/test';
import type { Guard } from './guard';

/** Puts scripts into the page in the ways that injected text could, and expects the policy to stop each. */
export async function expectNoInjectedScript(page: Page, guard: Guard) {
  guard.expectError(/Content Security Policy/);
  const outcome = await page.evaluate(async () => {
    const ran: string[] = [];
    const stopped: string[] = [];
    const done = new Promise<void>((resolve) => {
      const note = (list: string[], what: string) => {
        list.push(what);
        if (ran.length + stopped.length === 4) resolve();
      };
      Object.assign(window, { mark: (what: string) => note(ran, what) });
      addEventListener('securitypolicyviolation', (event) => note(stopped, event.blockedURI));
    });
    const script = (fields: object) => document.body.append(Object.assign(document.createElement('script'), fields));
    script({ text: 'mark("element")' });
    script({ src: 'data:text/javascript,mark("data")' });
    document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="mark(\'handler\')" hidden>');
    // A later task, since what a test evaluates is itself exempt from the policy.
    setTimeout(() => setTimeout('mark("eval")'));
    await done;
    return { ran, stopped: stopped.sort() };
  });
  expect(outcome).toEqual({ ran: [], stopped: ['data', 'eval', 'inline', 'inline'] });
}
