import type { Metadata } from 'next';

/** The page gives its own, from the address. */
export const metadata: Metadata = { title: null };

export { AnyPage as default } from '@/components/export/any-page';
