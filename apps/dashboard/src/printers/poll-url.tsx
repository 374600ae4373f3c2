import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import type { Printer } from '../api/types';
import { Copyable, Dialog, FormAction } from '../ui/actions';
import { Facts } from '../ui/page';

interface Protocol {
  name: string;
  /** Where the settings are on the printer's own web page. */
  page: string;
  settings: Record<string, string>;
}

const CLOUDPRNT: Protocol = {
  name: 'Star CloudPRNT',
  page: 'CloudPRNT',
  settings: {
    'CloudPRNT service': 'Enable',
    'Server URL': 'The URL above',
    'Polling time': '5 seconds',
    'User name and password': 'Leave them empty',
  },
};
const SERVER_DIRECT_PRINT: Protocol = {
  name: 'Epson Server Direct Print',
  page: 'Server Direct Print, and then Status Notification',
  settings: {
    'Server Direct Print': 'Enable, with the URL above and an interval of 5 seconds',
    'Status Notification': 'Enable, with the same URL and an interval of 5 seconds',
    'ID and password': 'Leave them empty',
    'ePOS-Print': 'Leave it enabled',
  },
};

export const protocolOf = (connection: string): Protocol =>
  connection.startsWith('cloudprnt:') ? CLOUDPRNT : SERVER_DIRECT_PRINT;

export interface PollUrl {
  connection: string;
  pollUrl: string;
}

/** What to type into a printer that polls. */
export function PollInstructions({ connection, pollUrl }: PollUrl): ReactNode {
  const { page, settings } = protocolOf(connection);
  const { host, hostname } = new URL(pollUrl);
  return (
    <div className="form">
      <p>
        Open the printer’s own web page, at the IP address on its self-test, and go to {page}. This
        URL is shown only now. Keep it as you would a password.
      </p>
      <Copyable text={pollUrl} />
      {['localhost', '127.0.0.1', '[::1]'].includes(hostname) && (
        <small>
          {host} means this computer only. Put an address in its place that the printer can reach.
        </small>
      )}
      <Facts facts={settings} />
      <p>Then save the settings, and let the printer restart.</p>
    </div>
  );
}

export function PollUrlDialog({ onClose, ...url }: PollUrl & { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Type this into the printer" onClose={onClose}>
      <PollInstructions {...url} />
    </Dialog>
  );
}

export function ReplacePollUrl({ id, name }: Printer): ReactNode {
  const [made, setMade] = useState<PollUrl>();
  return (
    <>
      <FormAction
        label="New URL"
        about={`for ${name}`}
        look="plain"
        title="Replace this printer’s URL?"
        submit="Replace it"
        danger
        onSubmit={() => api.post('/v1/printers/{id}/poll-url', { path: { id } }).then(setMade)}
      >
        <p>
          The present URL stops working at once. Tickets wait until the new one is typed into the
          printer.
        </p>
      </FormAction>
      {made && <PollUrlDialog {...made} onClose={() => setMade(undefined)} />}
    </>
  );
}
