import { TearbarError } from '@tearbar/client';
import { useMutation } from '@tanstack/react-query';
import { Download, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Import } from '../api/types';
import { InstallCommands, installCommands } from '../stores/install-command';
import { Button, Copyable } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { count, number } from '../ui/format';
import { Card } from '../ui/page';
import { Loading } from '../ui/states';
import { Table } from '../ui/table';
import { toast } from '../ui/toasts';
import { ImportPreview } from './import-preview';
import { NetworkNotice } from './network-notice';
import { SetupPage } from './setup-page';

const MOST_COMMANDS = 10;

function Refusal({ error, onSheet }: { error: Error; onSheet: (name: string) => void }): ReactNode {
  const faults = error instanceof TearbarError ? error.errors : [];
  if (error instanceof TearbarError && error.code === 'several-sheets')
    return (
      <Card title="Which sheet do you want to import?">
        <div className="body">
          <div className="row">
            {faults.map(({ detail: name }) => (
              <Button key={name} label={name} onClick={() => onSheet(name)} />
            ))}
          </div>
        </div>
      </Card>
    );
  if (faults.length === 0)
    return (
      <Notice tone="bad" title="Nothing was imported">
        {error.message}
      </Notice>
    );
  return (
    <Card
      title="Mend these, and choose the file again"
      aside={<Badge tone="bad" label="Nothing was imported" />}
    >
      <Table
        rows={faults}
        keyOf={(_, index) => index}
        columns={[
          { name: 'Row', kind: 'tight', cell: ({ row }) => row },
          { name: 'Column', kind: 'tight', cell: ({ column }) => column },
          { name: 'What is wrong', cell: ({ detail }) => detail },
        ]}
      />
    </Card>
  );
}

function SaveAll({ file, entries }: { file: string; entries: string[] }): ReactNode {
  return (
    <a
      className="button primary"
      download={file}
      href={`data:text/plain;charset=utf-8,${encodeURIComponent(entries.join('\n'))}`}
    >
      <Download /> Save all {number(entries.length)}
    </a>
  );
}

function PollUrls({ pollUrls }: Pick<Import, 'pollUrls'>): ReactNode {
  const entries = pollUrls.map(
    ({ store, printer, pollUrl }) => `Store ${store}, printer ${printer}:\n${pollUrl}\n`,
  );
  return (
    <Card
      title="URLs for the printers that poll"
      aside={<SaveAll file="tearbar-urls.txt" entries={entries} />}
    >
      <div className="body">
        <p>
          Each goes into its printer’s CloudPRNT settings, or into both its Server Direct Print and
          Status Notification settings. They are shown only now.
        </p>
        {pollUrls.slice(0, MOST_COMMANDS).map(({ printer, pollUrl }) => (
          <div key={printer} className="field">
            <strong>Printer {printer}</strong>
            <Copyable text={pollUrl} />
          </div>
        ))}
      </div>
    </Card>
  );
}

function Outcome({ changes, tokens, pollUrls }: Import): ReactNode {
  const commands = tokens.map(
    ({ store, agent, token }) => `Store ${store}, box ${agent}:\n${installCommands(token)}\n`,
  );
  const download = <SaveAll file="tearbar-commands.txt" entries={commands} />;
  return (
    <>
      <Notice tone="good">Imported, with {count(changes.length, 'change')}.</Notice>
      {tokens.length > 0 && (
        <Card title="Commands for the new boxes" aside={download}>
          <div className="body">
            <p>Paste one on each store’s box. They are shown only now.</p>
            <NetworkNotice />
            {tokens.slice(0, MOST_COMMANDS).map(({ store, agent, token }) => (
              <div key={agent} className="field">
                <strong>Store {store}</strong>
                <InstallCommands token={token} />
              </div>
            ))}
          </div>
        </Card>
      )}
      {pollUrls.length > 0 && <PollUrls pollUrls={pollUrls} />}
    </>
  );
}

/** The file's bytes are kept, so that what is imported is what was previewed. */
interface Upload {
  name: string;
  body: Uint8Array;
  sheet?: string;
}

function Downloads({ label, path }: { label: string; path: string }): ReactNode {
  return (
    <div className="row downloads" role="group" aria-label={label}>
      <span>{label}</span>
      <a className="button" href={`${path}?format=xlsx`} download>
        <Download /> Excel
      </a>
      <a className="button" href={path} download>
        <Download /> CSV
      </a>
    </div>
  );
}

export function ImportPage(): ReactNode {
  const done = useMutation({
    mutationFn: ({ body, sheet }: Upload) => api.post('/v1/import', { query: { sheet }, body }),
  });
  const trial = useMutation({
    mutationFn: ({ body, sheet }: Upload) =>
      api.post('/v1/import', { query: { dryRun: 'true', fields: 'true', sheet }, body }),
    onMutate: () => done.reset(),
  });
  const [error, upload] = [trial.error ?? done.error, trial.variables];

  async function choose(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    trial.mutate({ name: file.name, body: new Uint8Array(await file.arrayBuffer()) });
    // Emptied, so that the same file can be chosen again once it is mended.
    input.value = '';
  }

  return (
    <SetupPage>
      <Card title="Import from a spreadsheet">
        <div className="body">
          <p>
            Give each printer a row, with the columns <b>store</b>, <b>printer</b>, <b>profile</b>{' '}
            and <b>connection</b>. Every other setting has a column too, as an export shows. A
            column that you leave out stays as it is.
          </p>
          <div className="row spread">
            <Downloads label="Start from a sample" path="/v1/import/sample" />
            <Downloads label="Export every store" path="/v1/export" />
          </div>
          <label className="drop">
            <FileUp />
            <strong>{upload?.name ?? 'Choose an Excel or CSV file, or drop it here'}</strong>
            <small>You see what would change before anything does.</small>
            <input
              type="file"
              accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,text/csv"
              onChange={({ target }) =>
                void choose(target).catch(({ message }: Error) => toast(message, 'bad'))
              }
            />
          </label>
        </div>
      </Card>
      {trial.isPending && <Loading />}
      {error && upload && (
        <Refusal error={error} onSheet={(sheet) => trial.mutate({ ...upload, sheet })} />
      )}
      {done.data && <Outcome {...done.data} />}
      {trial.data && upload && !done.data && (
        <ImportPreview
          plan={trial.data}
          button={
            <Button
              label="Import"
              look="primary"
              busy={done.isPending}
              onClick={() => done.mutate(upload)}
            />
          }
        />
      )}
    </SetupPage>
  );
}
