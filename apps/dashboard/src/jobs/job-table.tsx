import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import type { Job } from '../api/types';
import { Badge } from '../ui/badge';
import { idOf, Table } from '../ui/table';
import { Moment } from '../ui/time';
import { handlingOf, inWords, STATES, titleOf } from './words';

interface JobTableProps {
  jobs: Job[];
  /** What the page has already said, so that no column repeats it. */
  within?: 'store' | 'printer';
}

export function JobTable({ jobs, within }: JobTableProps): ReactNode {
  const storeName = useNames(useStores());
  return (
    <Table
      rows={jobs}
      keyOf={idOf}
      columns={[
        {
          name: 'Job',
          cell: (job) => (
            <>
              <Link href={`/jobs/${job.id}`}>{titleOf(job)}</Link>
              <small>{within === 'printer' ? job.station : job.printer}</small>
            </>
          ),
        },
        !within && { name: 'Store', kind: 'minor', cell: ({ store }) => storeName(store) },
        {
          name: 'State',
          cell: (job) => (
            <>
              <Badge {...STATES[job.state]} />
              <small>{handlingOf(job) ?? inWords(job.reasons)}</small>
            </>
          ),
        },
        {
          name: 'Accepted',
          cell: ({ createdAt }) => (
            <small>
              <Moment at={createdAt} />
            </small>
          ),
        },
      ]}
    />
  );
}
