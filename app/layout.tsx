import '@fontsource-variable/inter';
import './globals.css';
import type { Metadata, Viewport } from 'next';
import type { ReactNode } from 'react';
import { App } from '@/components/shell/app';
import { APPEARANCE_SCRIPT } from '@/components/shell/appearance-script';

export const metadata: Metadata = {
  title: { default: 'Tidemark', template: '%s · Tidemark' },
  description: 'An on-chain trading terminal: block-by-block charts, and orders that your own wallet signs.',
};

/** Each reply has a nonce of its own for its inline scripts, so no page can be made ahead of time. */
export const dynamic = 'force-dynamic';

export const viewport: Viewport = { colorScheme: 'dark light' };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <link rel="preload" href="/config.json" as="fetch" crossOrigin="anonymous" />
        <script dangerouslySetInnerHTML={{ __html: APPEARANCE_SCRIPT }} />
      </head>
      <body>
        <App>{children}</App>
      </body>
    </html>
  );
}
