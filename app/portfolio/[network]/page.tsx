import type { Metadata } from 'next';

export const metadata: Metadata = { title: 'Portfolio' };

export { PortfolioPage as default } from '@/components/portfolio/portfolio-page';
