import { createHash } from 'node:crypto';

/** WalletConnect proves the page's origin to the wallet from a frame of its own. */
const WALLETCONNECT_FRAMES = 'https://verify.walletconnect.org https://verify.walletconnect.com';

/** How a policy names an inline script that may run. */
export function scriptHash(script: string): string {
  return `'sha256-${createHash('sha256').update(script).digest('base64')}'`;
}

/** The part of the policy that a page can also carry in a `<meta>`. Only our files run, and the scripts in `inline`. */
export function pagePolicy(inline: readonly string[]): string {
  return [
    "default-src 'none'",
    ["script-src 'self'", ...inline].join(' '),
    "worker-src 'self'",
    // The chart and the dialogs write style elements as they go.
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    // Wallets announce their icons as data.
    "img-src 'self' data: blob:",
    // Settings accepts any node and any subgraph.
    "connect-src 'self' http: https: ws: wss:",
    `frame-src ${WALLETCONNECT_FRAMES}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** There is no opener policy: with one, Chromium starts another process before each first paint. */
export function securityHeaders(
  inline: readonly string[],
): Record<string, string> & { 'Content-Security-Policy': string } {
  return {
    'Content-Security-Policy': `${pagePolicy(inline)}; frame-ancestors 'none'`,
    'X-Frame-Options': 'DENY',
    'X-Content-Type-Options': 'nosniff',
    // A key that is limited to a domain needs the origin. The rest of an address may name an account.
    'Referrer-Policy': 'strict-origin',
    'Permissions-Policy': 'camera=(), microphone=(), geolocation=(), payment=()',
    // Browsers heed it only over HTTPS.
    'Strict-Transport-Security': 'max-age=31536000',
  };
}
