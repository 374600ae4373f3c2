import { ChevronRight } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { useNames } from '../api/lists';
import type { Job, Printer } from '../api/types';
import { handlingOf, plainStateOf, plainTitleOf } from '../jobs/words';
import { useWords } from '../language/use-words';
import { Badge } from '../ui/badge';
import { Moment } from '../ui/time';
import { OpenTicket } from './ticket-dialog';

export function TicketList({ jobs, printers }: { jobs: Job[]; printers: Printer[] }): ReactNode {
  const words = useWords();
  const nameOf = useNames({ data: printers });
  const open = use(OpenTicket);
  return (
    <ul className="ticket-list">
      {jobs.map((job) => (
        <li key={job.id}>
          <button onClick={() => open(job)}>
            <span>
              <strong>{plainTitleOf(job, words)}</strong>
              <small>
                {nameOf(job.printer)} · <Moment at={job.createdAt} />
              </small>
              <small>{handlingOf(job, words)}</small>
            </span>
            <Badge {...plainStateOf(job, words)} />
            <ChevronRight className="muted" />
          </button>
        </li>
      ))}
    </ul>
  );
}
