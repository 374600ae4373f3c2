import { Check } from 'lucide-react';
import { createContext, type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useNames } from '../api/lists';
import { useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { Job, Printer } from '../api/types';
import { JobPicture } from '../jobs/job-picture';
import { handlingOf, isWaiting, plainStateOf, plainTitleOf } from '../jobs/words';
import { useWords } from '../language/use-words';
import { printerChoices, substituteFor } from '../printers/choices';
import { canPrint } from '../printers/condition';
import { Action, Dialog } from '../ui/actions';
import { Badge } from '../ui/badge';
import { Form, type FormValues, Select } from '../ui/form';
import { Moment } from '../ui/time';
import { toast } from '../ui/toasts';

interface TicketProps {
  job: Job;
  printers: Printer[];
  onClose: () => void;
}

function Remedies({ job, printers, onClose }: TicketProps): ReactNode {
  const words = useWords();
  const nameOf = useNames({ data: printers });
  const { tickets } = words;
  const path = { id: job.id };

  async function reprint(form: FormValues): Promise<void> {
    const body = { printer: form.text('printer') };
    const copy = await api.post('/v1/jobs/{id}/reprint', { path, body });
    toast(tickets.reprintSent(nameOf(copy.printer)));
    onClose();
  }

  const own = printers.find(({ id }) => id === job.printer);
  const substitute = own && !canPrint(own) ? substituteFor(own, printers) : undefined;
  const isOpen = !job.acknowledgedAt && (job.lost || job.state === 'unconfirmed');
  const acknowledge = isOpen && (
    <Action
      label={tickets.acknowledge}
      icon={Check}
      run={() => api.post('/v1/jobs/{id}/acknowledge', { path }).then(onClose)}
    />
  );
  if (job.kind === 'action') return acknowledge;
  return (
    <Form submit={tickets.reprint} onSubmit={reprint} buttons={acknowledge}>
      <Select
        label={tickets.printer}
        name="printer"
        defaultValue={substitute?.id ?? job.printer}
        choices={printerChoices(printers, words)}
        hint={`${tickets.reprintHint} ${isOpen ? tickets.acknowledgeHint : ''}`}
      />
    </Form>
  );
}

function TicketDialog({ job: listed, printers, onClose }: TicketProps): ReactNode {
  const words = useWords();
  const { print } = useRights();
  // A colleague may reprint it while this is open.
  const job = useOne<Job>(`/v1/jobs/${listed.id}`).data ?? listed;
  return (
    <Dialog title={plainTitleOf(job, words)} onClose={onClose}>
      <div className="form">
        <div className="row">
          <Badge {...plainStateOf(job, words)} />
          <Moment at={job.createdAt} />
          <b>{handlingOf(job, words)}</b>
        </div>
        <div className="ticket-frame" role="group" aria-label={words.tickets.ticket} tabIndex={0}>
          <JobPicture job={job} />
        </div>
        {print && !isWaiting(job) && !job.reprint && (
          <Remedies job={job} printers={printers} onClose={onClose} />
        )}
      </div>
    </Dialog>
  );
}

export const OpenTicket = createContext<(job: Job) => void>(() => undefined);

/** Keeps a ticket open when newer ones push it out of the list that it was opened from. */
export function TicketViewer(props: { printers: Printer[]; children: ReactNode }): ReactNode {
  const [job, open] = useState<Job>();
  return (
    <OpenTicket value={open}>
      {props.children}
      {job && <TicketDialog job={job} printers={props.printers} onClose={() => open(undefined)} />}
    </OpenTicket>
  );
}
