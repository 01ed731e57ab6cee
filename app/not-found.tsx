export { PageNotFound as default } from '@/components/shell/dead-end';
