import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';

export const SCRIPT_BUDGET_BYTES = 380_000;

/** Notes every script that the page and its workers ask for. The returned function gives their size, gzipped. */
export function weighScripts(page: Page): () => Promise<{ bytes: number; files: string[] }> {
  const urls = new Set<string>();
  page.context().on('request', (request) => urls.add(request.url().split('#')[0] ?? ''));
  return async () => {
    const files = [...urls].filter((url) => new URL(url).pathname.endsWith('.js'));
    const sizes = await Promise.all(files.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length));
    return { bytes: sizes.reduce((sum, size) => sum + size, 0), files };
  };
}
