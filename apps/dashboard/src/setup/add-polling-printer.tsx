import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { usePrinters, useProfiles } from '../api/lists';
import { PollInstructions, type PollUrl, protocolOf } from '../printers/poll-url';
import { ProfilePicker } from '../printers/profile-picker';
import { Button } from '../ui/actions';
import { Notice } from '../ui/badge';
import { type FormValues, Form, Input } from '../ui/form';
import { idFor } from './add-printer';
import { NetworkNotice } from './network-notice';

interface AddPollingPrinterProps {
  store: string;
  onAdded: () => void;
}

/** Adds a printer that needs no box, and says what to type into it. */
export function AddPollingPrinter({ store, onAdded }: AddPollingPrinterProps): ReactNode {
  const [made, setMade] = useState<PollUrl & { id: string }>();
  const profiles = useProfiles().data ?? [];
  const status = usePrinters(store).data?.find(({ id }) => id === made?.id)?.status;

  async function add(form: FormValues): Promise<void> {
    const [name, profile] = [form.required('name'), form.required('profile')];
    const { language = 'escpos' } = profiles.find(({ id }) => id === profile) ?? {};
    const connection = language === 'escpos' ? 'sdp:' : 'cloudprnt:';
    const body = { id: idFor(store, name), store, name, profile, connection };
    const { id, pollUrl = '' } = await api.post('/v1/printers', { body });
    setMade({ id, connection, pollUrl });
    onAdded();
  }

  if (made) {
    return (
      <>
        <PollInstructions {...made} />
        {status && status.state !== 'offline' ? (
          <Notice tone="good">
            The printer is polling, by {protocolOf(made.connection).name}.
          </Notice>
        ) : (
          <>
            <NetworkNotice polls />
            <Notice tone="busy">Waiting for the printer to poll…</Notice>
          </>
        )}
        <div>
          <Button label="Add another printer" onClick={() => setMade(undefined)} />
        </div>
      </>
    );
  }
  return (
    <Form submit="Get its URL" onSubmit={add}>
      <Input label="Printer name" name="name" required placeholder="grill" />
      <ProfilePicker />
    </Form>
  );
}
