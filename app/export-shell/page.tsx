export { AnyPage as default } from '@/components/export/any-page';
