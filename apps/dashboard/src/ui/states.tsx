import { TearbarError } from '@tearbar/client';
import type { UseQueryResult } from '@tanstack/react-query';
import { CloudOff, Inbox, Lock, type LucideIcon, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Paged } from '../api/queries';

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
    <div className="loading" role="status" aria-label="Loading">
      <i />
      <i />
      <i />
    </div>
  );
}

const REFUSALS: Record<number, [LucideIcon, string]> = {
  403: [Lock, 'Your key does not allow this'],
  404: [SearchX, 'Not found'],
};

export function Failure({ error, retry }: { error: Error; retry: () => unknown }): ReactNode {
  const refusal = error instanceof TearbarError ? REFUSALS[error.status] : undefined;
  const [icon, title] = refusal ?? [CloudOff, 'This could not be loaded'];
  const action = !refusal && <button onClick={retry}>Try again</button>;
  return (
    <div role="alert">
      <Empty icon={icon} title={title} action={action}>
        {error.message}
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
  if (!query.hasNextPage) return null;
  return (
    <footer>
      <button disabled={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
        Show more
      </button>
    </footer>
  );
}
