import { SearchX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useSearch } from 'wouter';
import type { Query } from '../api/http';
import { useStores } from '../api/lists';
import { usePaged } from '../api/queries';
import type { Job } from '../api/types';
import { useFilter } from '../ui/filters';
import { type Choice, Input, Select } from '../ui/form';
import { Page } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { useSettled } from '../ui/time';
import { JobTable } from './job-table';
import { STATES, WAITING } from './words';

const GROUPS: Record<string, string> = { waiting: WAITING, trouble: 'unconfirmed,failed,expired' };
const STATE_CHOICES: Choice[] = [
  ['', 'Any state'],
  ['waiting', 'Waiting'],
  ['trouble', 'Went wrong'],
  ...Object.entries(STATES).map(([state, { label }]): Choice => [state, label]),
];

function queryOf(search: string): Query {
  const {
    store,
    printer,
    order,
    state = '',
    since,
    until,
    acknowledged,
  } = Object.fromEntries(new URLSearchParams(search));
  const instant = (local = ''): string | undefined => new Date(local).toJSON() ?? undefined;
  return {
    store,
    printer,
    acknowledged,
    orderNumber: order?.trim().replace(/^#/, ''),
    state: GROUPS[state] ?? state,
    since: instant(since),
    until: instant(until),
  };
}

function useField(name: string): {
  name: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
} {
  const [value, set] = useFilter(name);
  return { name, value, onChange: ({ target }) => set(target.value) };
}

/** A filter that a link brought, and that has no field. */
function Chip({ name, label }: { name: string; label: (value: string) => string }): ReactNode {
  const [value, set] = useFilter(name);
  return (
    value && (
      <button onClick={() => set('')} aria-label={`Remove the filter: ${label(value)}`}>
        {label(value)} <X />
      </button>
    )
  );
}

export function JobsPage(): ReactNode {
  const search = useSearch();
  const jobs = usePaged<Job>('/v1/jobs', queryOf(useSettled(search, 200)));
  const stores = (useStores().data ?? []).map(({ id, name }): Choice => [id, `${name} (${id})`]);
  const chips = (
    <>
      <Chip name="printer" label={(id) => `Printer ${id}`} />
      <Chip
        name="acknowledged"
        label={(value) => (value === 'true' ? 'Acknowledged' : 'Not acknowledged')}
      />
    </>
  );
  const none = search ? (
    <Empty
      icon={SearchX}
      title="No job matches"
      action={
        <Link className="button" href="/jobs">
          Clear the search
        </Link>
      }
    />
  ) : (
    <Empty title="No jobs yet">Each ticket that an app sends is listed here.</Empty>
  );
  return (
    <Page title="Jobs" lead="Every ticket, newest first, and what became of it." actions={chips}>
      <div className="fields job-search" role="search">
        <Input label="Order number" type="search" {...useField('order')} />
        <Select label="Store" choices={[['', 'Any store'], ...stores]} {...useField('store')} />
        <Select label="State" choices={STATE_CHOICES} {...useField('state')} />
        <Input label="From" type="datetime-local" {...useField('since')} />
        <Input label="Until" type="datetime-local" {...useField('until')} />
      </div>
      <div className="card">
        <Loaded query={jobs} empty={none}>
          {(found) => <JobTable jobs={found} />}
        </Loaded>
        <More query={jobs} />
      </div>
    </Page>
  );
}
