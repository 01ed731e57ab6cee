import { useId, type ReactNode } from 'react';
import { Boundary } from '@/components/ui/boundary';

export function Section({ title, about, children }: { title: string; about: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="grid gap-x-10 gap-y-3 border-t px-3 py-5 sm:px-5 md:grid-cols-[13rem_1fr]">
      <div>
        <h2 id={id} className="font-semibold">
          {title}
        </h2>
        <p className="mt-1 text-xs text-muted">{about}</p>
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        <Boundary what="this section">{children}</Boundary>
      </div>
    </section>
  );
}
