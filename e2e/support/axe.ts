import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

/** A theme changes nothing but colours, so the second needs only the rules that read them. */
const RULES = { light: undefined, dark: ['color-contrast', 'link-in-text-block'] };

/** axe finds nothing in either theme, and nothing is wider than the screen. */
export async function expectAccessible(page: Page) {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  for (const [theme, rules] of Object.entries(RULES)) {
    const found = await page.evaluate(
      async ({ theme, rules }) => {
        document.documentElement.dataset.theme = theme;
        const options = { resultTypes: ['violations'], ...(rules && { runOnly: rules }) };
        const { violations } = await globalThis.axe.run(options);
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${theme}, ${id}: ${html}`));
      },
      { theme, rules },
    );
    expect(found).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
