import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { withQuery } from '../ui/links';
import { usePaged } from '../api/queries';
import type { Job } from '../api/types';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { JobTable } from './job-table';
import { WAITING } from './words';

type Place = { store: string; printer?: undefined } | { printer: string; store?: undefined };

/** The newest jobs of a store or a printer: all of them, or its queue. */
export function JobsCard({ waiting, ...place }: Place & { waiting?: boolean }): ReactNode {
  const jobs = usePaged<Job>('/v1/jobs', {
    ...place,
    state: waiting ? WAITING : undefined,
    limit: 6,
  });
  const all = withQuery('/jobs', { ...place, state: waiting ? 'waiting' : undefined });
  return (
    <Card
      title={waiting ? 'Queue' : 'Latest jobs'}
      aside={jobs.hasNextPage && <Link href={all}>See all</Link>}
    >
      <Loaded
        query={jobs}
        empty={
          <p className="body muted">
            {waiting ? 'No ticket is waiting.' : 'Nothing has been printed yet.'}
          </p>
        }
      >
        {(found) => <JobTable jobs={found} within={place.printer ? 'printer' : 'store'} />}
      </Loaded>
    </Card>
  );
}
