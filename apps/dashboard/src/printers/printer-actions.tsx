import { CornerUpRight, Pause, Pencil, Play, Printer as PrinterIcon, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { usePrinters, useProfiles } from '../api/lists';
import type { Body, Printer } from '../api/types';
import { inWords, isWaiting, STATES } from '../jobs/words';
import { Action, FormAction, RemoveAction } from '../ui/actions';
import { Check, type Choice, type FormValues, Input, Select } from '../ui/form';
import { toast } from '../ui/toasts';
import { printerChoices } from './choices';
import { type PollUrl, PollUrlDialog } from './poll-url';
import { ProfilePicker } from './profile-picker';

/** Has a printer carry out a maintenance action, and says how it went. */
export async function perform(printer: string, what: string, action: object): Promise<void> {
  const job = await api.post('/v1/printers/{id}/actions', {
    path: { id: printer },
    query: { wait: 5 },
    body: action as Body<'/v1/printers/{id}/actions', 'post'>,
  });
  const { tone, label, meaning } = STATES[job.state];
  const told = job.information?.join(' · ') ?? job.message ?? (inWords(job.reasons) || meaning);
  // Most actions put nothing on paper.
  const outcome = job.state === 'printed' ? 'done' : label.toLowerCase();
  toast(`${what}: ${isWaiting(job) ? 'waiting' : outcome}. ${told}`, tone);
}

export function TestPageButton({ id, name }: Printer): ReactNode {
  return (
    <Action
      label="Print a test"
      about={`on ${name}`}
      icon={PrinterIcon}
      run={() => perform(id, 'Test page', { type: 'test-page' })}
    />
  );
}

const change = (
  { id }: Printer,
  body: Body<'/v1/printers/{id}', 'patch'>,
): Promise<Printer & { pollUrl?: string }> =>
  api.patch('/v1/printers/{id}', { path: { id }, body });

function useNeighbours({ id, store }: Printer): Choice[] {
  return printerChoices(usePrinters(store).data?.filter((other) => other.id !== id) ?? []);
}

export function PrinterActions({ printer }: { printer: Printer }): ReactNode {
  const neighbours = useNeighbours(printer);
  const { paused, redirect, name } = printer;
  return (
    <>
      <TestPageButton {...printer} />
      <Action
        label={paused ? 'Resume' : 'Pause'}
        icon={paused ? Play : Pause}
        run={() => change(printer, { paused: !paused })}
      />
      {redirect && (
        <Action
          label="Stop redirecting"
          icon={Undo2}
          run={() => change(printer, { redirect: null })}
        />
      )}
      {!redirect && neighbours.length > 0 && (
        <FormAction
          label="Redirect"
          icon={CornerUpRight}
          title={`Redirect ${name}`}
          submit="Redirect"
          onSubmit={(form) => change(printer, { redirect: form.text('redirect') })}
        >
          <Select
            label="Send its tickets to"
            name="redirect"
            choices={neighbours}
            defaultValue={printer.backup ?? undefined}
            hint="Waiting and new tickets go there, marked as rerouted, until you stop it."
          />
        </FormAction>
      )}
    </>
  );
}

export function EditPrinter({ printer }: { printer: Printer }): ReactNode {
  const neighbours = useNeighbours(printer);
  const profiles = useProfiles().data;
  const [made, setMade] = useState<PollUrl>();

  async function save(form: FormValues): Promise<void> {
    const { connection, pollUrl } = await change(printer, {
      name: form.text('name'),
      profile: form.text('profile'),
      connection: form.text('connection'),
      backup: form.text('backup') ?? null,
      failoverAfter: form.number('failoverAfter'),
      onUnconfirmed: form.checked('onUnconfirmed') ? 'reprint' : 'leave',
      shared: form.checked('shared'),
    });
    if (pollUrl) setMade({ connection, pollUrl });
  }

  if (made) return <PollUrlDialog {...made} onClose={() => setMade(undefined)} />;
  // Until the lists are there, saving would drop the backup and the model.
  if (!profiles || (printer.backup && neighbours.length === 0)) return null;
  return (
    <FormAction
      label="Edit"
      about="the settings"
      icon={Pencil}
      look="plain"
      title={`Edit ${printer.name}`}
      submit="Save"
      onSubmit={save}
    >
      <Input label="Name" name="name" defaultValue={printer.name} required />
      <ProfilePicker initial={printer.profile} />
      <Input label="Connection" name="connection" defaultValue={printer.connection} required />
      <div className="fields">
        <Select
          label="Backup printer"
          name="backup"
          defaultValue={printer.backup ?? ''}
          choices={[['', 'None'], ...neighbours]}
        />
        <Input
          label="Takes over after (seconds)"
          name="failoverAfter"
          type="number"
          min={0}
          max={86_400}
          defaultValue={printer.failoverAfter}
          required
        />
      </div>
      <Check
        label="Print unconfirmed tickets again"
        name="onUnconfirmed"
        defaultChecked={printer.onUnconfirmed === 'reprint'}
        hint="The copy is marked as a possible duplicate."
      />
      {printer.agent !== null && (
        <Check
          label="Shared with a till"
          name="shared"
          defaultChecked={printer.shared}
          hint="Tearbar lets go of a network printer between tickets."
        />
      )}
    </FormAction>
  );
}

export function RemovePrinter({ id, name, store }: Printer): ReactNode {
  return (
    <RemoveAction
      what={name}
      about="the printer"
      look="plain"
      run={() => api.delete('/v1/printers/{id}', { path: { id } })}
      leaveFor={`/stores/${store}`}
    >
      Apps can no longer print on it.
    </RemoveAction>
  );
}
