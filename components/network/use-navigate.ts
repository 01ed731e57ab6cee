import { useRouter } from 'next/navigation';
import { isExport } from '@/components/export/is-export';

/** Opens another page of the app. In the export one page stands for all, so only the address has to change. */
export function useNavigate(): (path: string) => void {
  const router = useRouter();
  return (path) => (isExport() ? history.pushState(null, '', path) : router.push(path));
}
