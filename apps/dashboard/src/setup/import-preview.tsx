import { type ReactNode, useState } from 'react';
import type { Import } from '../api/types';
import { Notice } from '../ui/badge';
import { Differences } from '../ui/differences';
import { SearchBox } from '../ui/filters';
import { count, folded, matcher, number } from '../ui/format';
import { Card } from '../ui/page';
import { PagedTable } from '../ui/paged-table';
import { Table } from '../ui/table';

type Change = Import['changes'][number];

const KINDS: Record<Change['kind'], [one: string, many: string]> = {
  store: ['store', 'Stores'],
  agent: ['box', 'Boxes'],
  printer: ['printer', 'Printers'],
  station: ['station', 'Stations'],
};
const FEW_WARNINGS = 3;

const titleOf = ({ action, kind }: Change): string =>
  `${action === 'create' ? 'New' : 'Changed'} ${KINDS[kind][0]}`;

function Warnings({ warnings }: Pick<Import, 'warnings'>): ReactNode {
  if (warnings.length <= FEW_WARNINGS) {
    return warnings.map(({ row, message }, index) => (
      <Notice key={index} tone="warn">
        {row ? `Row ${row}: ${message}` : message}
      </Notice>
    ));
  }
  return (
    <Card title={count(warnings.length, 'warning')}>
      <PagedTable
        rows={warnings}
        keyOf={(_, index) => index}
        columns={[
          { name: 'Row', kind: 'tight', cell: ({ row }) => row },
          { name: 'Warning', cell: ({ message }) => message },
        ]}
      />
    </Card>
  );
}

function Totals({ totals }: Pick<Import, 'totals'>): ReactNode {
  return (
    <Table
      rows={Object.keys(KINDS) as Change['kind'][]}
      keyOf={(kind) => kind}
      columns={[
        { name: 'Kind', cell: (kind) => <strong>{KINDS[kind][1]}</strong> },
        { name: 'New', cell: (kind) => number(totals[kind].create) },
        { name: 'Changed', cell: (kind) => number(totals[kind].update) },
        { name: 'Unchanged', cell: (kind) => number(totals[kind].unchanged) },
      ]}
    />
  );
}

const textOf = (change: Change): string =>
  folded([titleOf(change), change.id, ...(change.fields ?? []).flatMap(Object.values)].join(' '));

/** Changes to what exists come first, since those can do harm. */
function Changes({ changes }: Pick<Import, 'changes'>): ReactNode {
  const [search, setSearch] = useState('');
  const matches = matcher(search);
  const shown = changes
    .filter((change) => !search || matches(textOf(change)))
    .sort((a, b) => Number(a.action === 'create') - Number(b.action === 'create') || a.row - b.row);
  const searchBox = (
    <div className="toolbar">
      <SearchBox label="Search the changes" value={search} onChange={setSearch} />
    </div>
  );
  return (
    <Card title="Each change" aside={searchBox}>
      <div className="outcomes">
        <PagedTable
          key={search}
          rows={shown}
          keyOf={({ kind, id }) => `${kind} ${id}`}
          columns={[
            {
              name: 'Change',
              cell: (change) => (
                <>
                  <strong>{titleOf(change)}</strong> <code>{change.id}</code>
                </>
              ),
            },
            {
              name: 'Row',
              kind: 'tight',
              cell: ({ row }) => <span className="muted">Row {row}</span>,
            },
            {
              name: 'Fields',
              cell: ({ action, fields = [] }) =>
                fields.length > 0 && <Differences fields={fields} isNew={action === 'create'} />,
            },
          ]}
        />
      </div>
    </Card>
  );
}

/** What a file would change: totals by kind, and each field before and after. */
export function ImportPreview({ plan, button }: { plan: Import; button: ReactNode }): ReactNode {
  const { rows, sheet, totals, changes, warnings } = plan;
  const source = `${count(rows, 'row')}${sheet ? ` of the sheet “${sheet}”` : ''}`;
  return (
    <>
      <Warnings warnings={warnings} />
      {changes.length === 0 ? (
        <Notice tone="good">All is as the file says already. There is nothing to import.</Notice>
      ) : (
        <>
          <Card title={`Preview: ${count(changes.length, 'change')} from ${source}`} aside={button}>
            <Totals totals={totals} />
          </Card>
          <Changes changes={changes} />
        </>
      )}
    </>
  );
}
