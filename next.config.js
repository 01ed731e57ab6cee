/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  reactStrictMode: true,
  // Every chat's crawler finds a link's title and picture in the head, whatever it calls itself.
  htmlLimitedBots: /.*/,
  // WalletConnect's logger. Next would leave it unbundled, and an installed package does not have it.
  transpilePackages: ['pino'],
  turbopack: { root: import.meta.dirname, resolveAlias: { pino: 'pino/browser.js' } },
  // `npm test` runs the type checker once, over the whole source.
  typescript: { ignoreBuildErrors: true },
  // The server writes nothing: an installed package's folder may be read-only.
  images: { unoptimized: true },
  experimental: {
    isrFlushToDisk: false,
    optimizePackageImports: ['radix-ui'],
    // They are neither served nor packed, and cost a quarter of the build.
    turbopackSourceMaps: false,
    turbopackInputSourceMaps: false,
  },
};
