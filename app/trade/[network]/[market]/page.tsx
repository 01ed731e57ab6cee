export { MarketPage as default } from '@/components/market/market-page';
export { chartMetadata as generateMetadata } from '@/components/picture/metadata';
