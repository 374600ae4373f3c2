import { Ban, Check, Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { usePrinters } from '../api/lists';
import type { Job } from '../api/types';
import { printerChoices } from '../printers/choices';
import { Action, FormAction } from '../ui/actions';
import { type FormValues, Select } from '../ui/form';
import { toast } from '../ui/toasts';
import { MoveAction } from './move-action';
import { isWaiting, STATES } from './words';

export function JobActions({ job }: { job: Job }): ReactNode {
  const [, navigate] = useLocation();
  const printers = usePrinters(job.store).data;
  const path = { id: job.id };
  const wentWrong = ['warn', 'bad'].includes(STATES[job.state].tone);

  async function cancel(): Promise<void> {
    const { state } = await api.post('/v1/jobs/{id}/cancel', { path });
    if (state === 'canceled') toast('The job is canceled.');
    else toast('The store has not answered yet, and may still print it.', 'warn');
  }

  async function reprint(form: FormValues): Promise<void> {
    const copy = await api.post('/v1/jobs/{id}/reprint', {
      path,
      body: { printer: form.text('printer') },
    });
    navigate(`/jobs/${copy.id}`);
  }

  if (isWaiting(job)) {
    return (
      <>
        <Action label="Cancel job" icon={Ban} run={cancel} />
        {printers && <MoveAction job={job} printers={printers} />}
      </>
    );
  }
  if (job.reprint) return null;
  return (
    <>
      {wentWrong && !job.acknowledgedAt && !job.notice && (
        <Action
          label="Acknowledge"
          icon={Check}
          run={() => api.post('/v1/jobs/{id}/acknowledge', { path })}
        />
      )}
      {job.kind !== 'action' && printers && (
        <FormAction
          label="Reprint"
          icon={Repeat}
          look="primary"
          title="Print this ticket again"
          submit="Reprint"
          onSubmit={reprint}
        >
          <Select
            label="Printer"
            name="printer"
            defaultValue={job.printer}
            choices={printerChoices(printers)}
            hint="The copy is marked as a reprint, so that nobody cooks the order twice."
          />
        </FormAction>
      )}
    </>
  );
}
