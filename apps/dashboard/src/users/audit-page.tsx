import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import { usePaged } from '../api/queries';
import type { AuditEntry } from '../api/types';
import { SetupPage } from '../setup/setup-page';
import { Button } from '../ui/actions';
import { SearchBox, useFilter } from '../ui/filters';
import { Card } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { idOf, Table } from '../ui/table';
import { Moment, useSettled } from '../ui/time';

const HAVE_PAGES = ['printers', 'jobs', 'orders', 'templates'];

/** The thing that an entry is about, as a link where it has a page. */
function Subject({ entry }: { entry: AuditEntry }): ReactNode {
  const { method, path, subject, subjectEmail, store } = entry;
  const [, , list = '', named, part] = path.replace(/\?.*/, '').split('/');
  const id =
    subjectEmail ?? (path.startsWith('/v1/') && list !== 'import' ? (named ?? subject) : null);
  if (!id || (list === 'stores' && id === store)) return null;
  // A made id is told from its neighbours by its end.
  const label =
    subjectEmail ?? `${list.replace(/s$/, '')} ${id.replace(/^[\da-f-]{28}(?=[\da-f]{8}$)/, '…')}`;
  const isLinked = HAVE_PAGES.includes(list) && (method !== 'DELETE' || part);
  return <span>{isLinked ? <Link href={`/${list}/${id}`}>{label}</Link> : label}</span>;
}

export function AuditPage(): ReactNode {
  const [search, setSearch] = useFilter('search');
  const [key, setKey] = useFilter('key');
  const entries = usePaged<AuditEntry>('/v1/audit', { key, search: useSettled(search.trim()) });
  const storeName = useNames(useStores());

  const aside = (
    <>
      {key && <Button label="Show everyone" icon={X} onClick={() => setKey('')} />}
      <SearchBox label="Search the log" value={search} onChange={setSearch} />
    </>
  );
  const who = ({ key, email, at }: AuditEntry): ReactNode => (
    <>
      <Link href={`/setup/audit?key=${key.id}`}>{email ? key.name : `Key “${key.name}”`}</Link>
      <small>
        <Moment at={at} />
      </small>
    </>
  );
  const what = (entry: AuditEntry): ReactNode => (
    <>
      <strong title={`${entry.method} ${entry.path}`}>
        {entry.action ?? `${entry.method} ${entry.path}`}
      </strong>
      <small className="parts">
        {entry.store && (
          <span>
            <bdi>{storeName(entry.store)}</bdi>
          </span>
        )}
        <Subject entry={entry} />
        {entry.method === 'PATCH' && entry.fields.length > 0 && (
          <span>{entry.fields.join(', ')}</span>
        )}
      </small>
    </>
  );
  const from = ({ key, email, address }: AuditEntry): ReactNode => (
    <>
      {email !== key.name && <small>{email}</small>}
      <small>{address}</small>
    </>
  );
  return (
    <SetupPage>
      <Card title="Audit log" aside={aside}>
        <Loaded query={entries} empty={<Empty title="Nothing found" />}>
          {(rows) => (
            <Table
              rows={rows}
              keyOf={idOf}
              columns={[
                { name: 'Who', cell: who },
                { name: 'What', cell: what },
                { name: 'From', kind: 'minor', cell: from },
              ]}
            />
          )}
        </Loaded>
        <More query={entries} />
      </Card>
    </SetupPage>
  );
}
