import { useQueryClient } from '@tanstack/react-query';
import { lazy, useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import { useStore } from '@/components/hooks/use-store';
import { useSources } from '@/components/network/context';
import { DialogBoundary } from '@/components/ui/dialog-boundary';
import { toast } from '@/components/ui/toast';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';
import { useWallet } from '@/components/wallet/context';
import { describeError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { activities, inFlight } from './activity';
import { ReviewContext, wrapDialogOpen, type ReviewRequest } from './context';
import type { Session } from './session';

const loadDialog = () => import('./review-dialog');
const ReviewDialog = lazy(loadDialog);
const WrapDialog = lazy(() => import('@/components/orders/wrap-dialog'));

const closeWrap = (): void => wrapDialogOpen.set(false);

/** Follows the connected account's orders, and what an earlier page left in flight. */
function useFollowing(sources: Sources, account: Address | undefined): () => AbortSignal {
  const queries = useQueryClient();
  const lifetime = useRef(AbortSignal.abort());

  useEffect(() => {
    const controller = new AbortController();
    lifetime.current = controller.signal;
    if (inFlight.get().length > 0)
      void import('./resume').then((code) => code.resumeInFlight(sources, controller.signal));
    return () => controller.abort();
  }, [sources]);

  useEffect(() => {
    if (!account) return;
    const readAgain = (): void => void queries.invalidateQueries({ queryKey: ACCOUNT_QUERIES });
    const watching = import('./watch-orders').then((code) => code.watchOwnOrders(sources, account, readAgain));
    const unsubscribe = activities.subscribe(readAgain);
    return () => {
      unsubscribe();
      void watching.then((stop) => stop());
    };
  }, [sources, account, queries]);

  return useCallback(() => lifetime.current, []);
}

export function ReviewProvider({ children }: { children: ReactNode }): ReactNode {
  const sources = useSources();
  const { connection, openDialog, refresh } = useWallet();
  const account = connection?.account;
  const lifetime = useFollowing(sources, account);
  const wrapping = useStore(wrapDialogOpen);
  const [session, setSession] = useState<Session>();
  /** The review that is on screen, or about to be. */
  const current = useRef<ReviewRequest>(undefined);

  const close = useCallback(() => {
    current.current = undefined;
    setSession(undefined);
  }, []);

  useEffect(
    () => () => {
      if (current.current) toast({ title: 'The review was closed', detail: 'The account or the network changed.' });
      close();
      closeWrap();
    },
    [account, sources, close],
  );

  const review = useCallback(
    (asked: ReviewRequest) => {
      if (!connection) return openDialog();
      const request = (current.current = { ...asked });
      const isShown = (): boolean => current.current === request;
      const setup = { ...connection, request, sources, isShown, refreshWallet: refresh, signal: lifetime() };
      Promise.all([import('./session'), loadDialog()]).then(
        ([{ createSession }]) => {
          if (!isShown()) return;
          const created = createSession({ ...setup, close: () => isShown() && close() });
          void created.build();
          setSession(created);
        },
        (error: unknown) => toast({ title: 'Could not open the review', detail: describeError(error), tone: 'danger' }),
      );
    },
    [connection, openDialog, refresh, sources, lifetime, close],
  );

  return (
    <ReviewContext value={review}>
      {children}
      {wrapping && account && (
        <DialogBoundary what="the form" onClose={closeWrap}>
          <WrapDialog onClose={closeWrap} />
        </DialogBoundary>
      )}
      {session && (
        <DialogBoundary what="the review" onClose={close}>
          <ReviewDialog session={session} onClose={close} />
        </DialogBoundary>
      )}
    </ReviewContext>
  );
}
