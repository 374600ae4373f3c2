import { ArrowRightLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Job, Printer } from '../api/types';
import { printerChoices } from '../printers/choices';
import { conditionOf } from '../printers/condition';
import { FormAction } from '../ui/actions';
import { type FormValues, Select } from '../ui/form';
import { toast } from '../ui/toasts';

const WAITING = 'The ticket says which printer it was meant for.';
const BEGUN =
  'This ticket has begun. If its printer may still finish it, the moved one is marked as a possible duplicate.';

/** Sends an unfinished job to another of its store's `printers`, if one can take it. */
export function MoveAction({ job, printers }: { job: Job; printers: Printer[] }): ReactNode {
  const { profile } = printers.find(({ id }) => id === job.printer) ?? {};
  const others = printers.filter(
    (printer) => printer.id !== job.printer && (job.kind !== 'raw' || printer.profile === profile),
  );
  if (job.kind === 'action' || others.length === 0) return null;
  const ready = others.find(({ status }) => conditionOf(status).tone === 'good');

  async function move(form: FormValues): Promise<void> {
    const body = { printer: form.text('printer') ?? '' };
    const { reasons } = await api.post('/v1/jobs/{id}/move', { path: { id: job.id }, body });
    if (!reasons.includes('move-requested')) toast('The job has moved.');
    else toast('The store has not answered yet. The job moves as soon as it can.', 'warn');
  }

  return (
    <FormAction
      label="Move"
      icon={ArrowRightLeft}
      look="primary"
      title="Move this job to another printer"
      submit="Move"
      onSubmit={move}
    >
      <Select
        label="Printer"
        name="printer"
        defaultValue={ready?.id}
        choices={printerChoices(others)}
        hint={job.state === 'printing' ? BEGUN : WAITING}
      />
    </FormAction>
  );
}
