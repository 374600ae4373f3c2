import { TearbarError } from '@tearbar/client';
import { useMutation } from '@tanstack/react-query';
import { Download, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Import } from '../api/types';
import { InstallCommands, installCommands } from '../stores/install-command';
import { Button, Copyable } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { count, number, sentence } from '../ui/format';
import { Card } from '../ui/page';
import { Loading } from '../ui/states';
import { Table } from '../ui/table';
import { SetupPage } from './setup-page';

const MOST_ROWS = 200;
const MOST_COMMANDS = 10;

function Refusal({ error }: { error: Error }): ReactNode {
  const faults = error instanceof TearbarError ? error.errors : [];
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

function Plan({ plan, button }: { plan: Import; button: ReactNode }): ReactNode {
  const { rows, changes, warnings } = plan;
  if (changes.length === 0)
    return (
      <Notice tone="good">All is as the file says already. There is nothing to import.</Notice>
    );
  return (
    <>
      {warnings.slice(0, MOST_ROWS).map(({ row, message }, index) => (
        <Notice key={index} tone="warn">
          {row ? `Row ${row}: ${message}` : message}
        </Notice>
      ))}
      <Card
        title={`Preview: ${count(changes.length, 'change')} from ${count(rows, 'row')}`}
        aside={button}
      >
        <Table
          rows={changes.slice(0, MOST_ROWS)}
          keyOf={(_, index) => index}
          columns={[
            { name: 'Row', kind: 'tight', cell: ({ row }) => row },
            {
              name: 'Change',
              cell: ({ action, kind }) => `${sentence(action)} ${kind === 'agent' ? 'box' : kind}`,
            },
            { name: 'ID', cell: ({ id }) => <code>{id}</code> },
          ]}
        />
        {changes.length > MOST_ROWS && (
          <footer className="muted">and {number(changes.length - MOST_ROWS)} more</footer>
        )}
      </Card>
    </>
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

export function ImportPage(): ReactNode {
  const done = useMutation({
    mutationFn: (body: Uint8Array) => api.post('/v1/import', { body }),
  });
  const trial = useMutation({
    mutationFn: async (chosen: File) => {
      // What is imported is what was previewed, even if the file changes on disk.
      const file = new Uint8Array(await chosen.arrayBuffer());
      return {
        file,
        plan: await api.post('/v1/import', { query: { dryRun: 'true' }, body: file }),
      };
    },
  });
  const error = trial.error ?? done.error;

  function choose(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (!file) return;
    done.reset();
    // Emptied, so that the same file can be chosen again once it is mended.
    trial.mutate(file, { onSettled: () => (input.value = '') });
  }

  const exportLink = (
    <a className="button" href="/v1/export" download="tearbar.csv">
      <Download /> Export the fleet
    </a>
  );
  return (
    <SetupPage>
      <Card title="Import from a spreadsheet" aside={exportLink}>
        <div className="body">
          <p>
            Save it as CSV, with one row for each printer and the columns <b>store</b>,{' '}
            <b>printer</b>, <b>profile</b> and <b>connection</b>. It may also have store name,
            timezone, tags, agent, station, categories and backup.
          </p>
          <label className="drop">
            <FileUp />
            <strong>{trial.variables?.name ?? 'Choose a CSV file, or drop it here'}</strong>
            <small>You see what would change before anything does.</small>
            <input
              type="file"
              accept=".csv,.tsv,.txt,text/csv"
              onChange={({ target }) => choose(target)}
            />
          </label>
        </div>
      </Card>
      {trial.isPending && <Loading />}
      {error && <Refusal error={error} />}
      {done.data && <Outcome {...done.data} />}
      {trial.data && !done.data && (
        <Plan
          plan={trial.data.plan}
          button={
            <Button
              label="Import"
              look="primary"
              busy={done.isPending}
              onClick={() => done.mutate(trial.data.file)}
            />
          }
        />
      )}
    </SetupPage>
  );
}
