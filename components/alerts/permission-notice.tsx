import type { ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { askPermission, permission, type Permission } from './notifications';

const TEXTS: Record<Permission, string> = {
  granted: 'Browser notifications are on.',
  default: 'Browser notifications are off, so an alert shows in the page only.',
  denied:
    'Notifications are blocked for this site, so an alert shows in the page only. Allow them in the browser’s site settings.',
  unsupported: 'This browser cannot show a page’s notifications, so an alert shows in the page only.',
};

/** What it takes for an alert to reach the user. */
export function PermissionNotice({ className }: { className?: string }): ReactNode {
  const state = useStore(permission);
  return (
    <Notice tone={state === 'denied' ? 'caution' : 'info'} data-permission={state} className={className}>
      Alerts need an open tab of Tidemark, on any page. {TEXTS[state]}
      {state === 'default' && (
        <Button size="sm" onClick={askPermission} className="mt-1.5 flex! bg-panel!">
          Turn on notifications
        </Button>
      )}
    </Notice>
  );
}
