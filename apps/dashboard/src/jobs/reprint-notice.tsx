import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useOne } from '../api/queries';
import type { Job } from '../api/types';
import { Notice } from '../ui/badge';
import { Moment } from '../ui/time';
import { STATES } from './words';

/** Stands in for the offer to reprint, so that two people do not each print a ticket again. */
export function ReprintNotice({ id, by, at }: NonNullable<Job['reprint']>): ReactNode {
  const copy = useOne<Job>(`/v1/jobs/${id}`).data;
  const link = (
    <Link className="button" href={`/jobs/${id}`}>
      See the reprint
    </Link>
  );
  return (
    <Notice
      tone={copy ? STATES[copy.state].tone : 'quiet'}
      title={by ? `Reprinted by ${by}` : 'Reprinted'}
      action={link}
    >
      <Moment at={at} />
      {copy && ` · ${STATES[copy.state].label} on ${copy.printer}`}
    </Notice>
  );
}
