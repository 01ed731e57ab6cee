import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Safety' };

export { SafetyPage as default } from '@/components/safety/safety-page';
