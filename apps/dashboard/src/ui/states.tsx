import { TearbarError } from '@tearbar/client';
import type { UseQueryResult } from '@tanstack/react-query';
import { CloudOff, Inbox, Lock, type LucideIcon, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Paged } from '../api/queries';
import { explain } from '../language/language';
import { useWords } from '../language/use-words';

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: Icon = Inbox, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-label={useWords().controls.loading}>
      <i />
      <i />
      <i />
    </div>
  );
}

const REFUSALS: Record<number, [LucideIcon, 'notAllowed' | 'notFound']> = {
  403: [Lock, 'notAllowed'],
  404: [SearchX, 'notFound'],
};

export function Failure({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  const words = useWords();
  const refusal = error instanceof TearbarError ? REFUSALS[error.status] : undefined;
  const [icon, title] = refusal ?? ([CloudOff, 'notLoaded'] as const);
  const action = !refusal && <button onClick={retry}>{words.controls.tryAgain}</button>;
  return (
    <div role="alert">
      <Empty icon={icon} title={words.controls[title]} action={action}>
        {explain(error, words)}
      </Empty>
    </div>
  );
}

export type Loadable<T> = Pick<UseQueryResult, 'error'> & {
  data: T | undefined;
  refetch: () => unknown;
};

interface LoadedProps<T> {
  query: Loadable<T>;
  /** Shown for an empty list. */
  empty?: ReactNode;
  children: (data: T) => ReactNode;
}

/** What was loaded stays on screen when a later reading fails. */
export function Loaded<T>({ query, empty, children }: LoadedProps<T>): ReactNode {
  const { data, error, refetch } = query;
  if (data === undefined)
    return error ? <Failure error={error} retry={() => refetch()} /> : <Loading />;
  return empty && Array.isArray(data) && data.length === 0 ? empty : children(data);
}

export function More({ query }: { query: Paged<unknown> }): ReactNode {
  const { controls } = useWords();
  if (!query.hasNextPage) return null;
  return (
    <footer>
      <button disabled={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
        {controls.showMore}
      </button>
    </footer>
  );
}
