import { boot } from '@/components/export/boot';
import { EXPORT_MARK } from '@/components/export/is-export';
import { PAGES } from '@/components/export/pages';
import { listedMarkets, marketPath } from '@/lib/networks/markets';
import type { Config } from '@/lib/networks/types';
import { pagePolicy, scriptHash, securityHeaders } from './headers';

export const MARK = `<meta name="${EXPORT_MARK}" content="1"/>`;
const CHARSET = /<meta charset="utf-8"\/>/i;
const INLINE_SCRIPT = /<script(?![^>]*\ssrc=)[^>]*>([^]*?)<\/script>/g;

/** A file cannot have a fresh nonce, so its policy names each inline script by its hash. */
function toStaticPage(served: string): { html: string; hashes: string[] } {
  const [, nonce] = /\snonce="([^"]+)"/.exec(served) ?? [];
  if (!nonce || !CHARSET.test(served)) throw new Error('The app did not serve the page that the export is made from.');
  const page = served.replaceAll(` nonce="${nonce}"`, '').replaceAll(nonce, '');
  const first = `<script>(${boot})()</script>`;
  const hashes = [...(first + page).matchAll(INLINE_SCRIPT)].map(([, script = '']) => scriptHash(script));
  const policy = `<meta http-equiv="Content-Security-Policy" content="${pagePolicy(hashes)}"/>`;
  const referrer = `<meta name="referrer" content="${securityHeaders([])['Referrer-Policy']}"/>`;
  return { html: page.replace(CHARSET, (charset) => charset + policy + referrer + MARK + first), hashes };
}

/** Every address that can be known ahead. With a file of its own, it opens on a server that has no fallback. */
function knownPaths({ networks }: Config): string[] {
  const paths = Object.values(networks).flatMap((network) => [
    ...listedMarkets(network).map(marketPath),
    ...Object.entries(PAGES)
      .filter(([, { parts }]) => parts < 3)
      .map(([section, { parts }]) => (parts === 1 ? `/${section}` : `/${section}/${network.id}`)),
  ]);
  return [...new Set(paths)];
}

const lines = (...all: string[]): string => `${all.join('\n')}\n`;

/** The text files of the export by their paths, from the page as our server sent it. */
export function siteFiles(served: string, config: Config): Record<string, string> {
  const { html, hashes } = toStaticPage(served);
  const rewrites = Object.entries(PAGES).flatMap(([section, { parts }]) =>
    parts > 1 ? `/${section}/* /index.html 200` : [],
  );
  const headers = Object.entries(securityHeaders(hashes)).map(([name, value]) => `  ${name}: ${value}`);
  return {
    'index.html': html,
    '404.html': html,
    ...Object.fromEntries(knownPaths(config).map((path) => [`${path.slice(1)}/index.html`, html])),
    'config.json': lines(JSON.stringify(config, null, 2)),
    _redirects: lines(...rewrites, '/* /404.html 404'),
    _headers: lines('/*', ...headers, '/_next/static/*', '  Cache-Control: public, max-age=31536000, immutable'),
    // Without it, GitHub Pages leaves out the folders that start with an underscore.
    '.nojekyll': '',
  };
}
