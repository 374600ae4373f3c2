import { SearchX, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useSearch } from 'wouter';
import { useStores } from '../api/lists';
import type { Paged, Query } from '../api/queries';
import type { Job } from '../api/types';
import { browsersZone, zoneName } from '../stores/time-zones';
import { useFilter } from '../ui/filters';
import { type Choice, Input, Select } from '../ui/form';
import { isolated } from '../ui/format';
import { Page } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { useSettled } from '../ui/time';
import { JobTable } from './job-table';
import { useJobs } from './use-jobs';
import { STATES, WAITING } from './words';

const GROUPS: Record<string, string> = { waiting: WAITING, trouble: 'unconfirmed,failed,expired' };
const STATE_CHOICES: Choice[] = [
  ['', 'Any state'],
  ['waiting', 'Waiting'],
  ['trouble', 'Went wrong'],
  ...Object.entries(STATES).map(([state, { label }]): Choice => [state, label]),
];

const MINUTE_MS = 60_000;

/** Nothing for a blank field, or one whose year is still being typed. */
function instantOf(local = '', laterMs = 0): string | undefined {
  const time = Date.parse(local);
  return time > 0 ? new Date(time + laterMs).toISOString() : undefined;
}

function useMatches(search: string): Paged<Job> {
  const {
    store,
    printer,
    order = '',
    state = '',
    since,
    until,
    acknowledged,
    lost,
  } = Object.fromEntries(new URLSearchParams(search));
  const query: Query = {
    store,
    printer,
    acknowledged,
    lost,
    state: GROUPS[state] ?? state,
    since: instantOf(since),
    // Its own minute counts.
    until: instantOf(until, MINUTE_MS),
  };
  return useJobs(query, order);
}

function useField(name: string): {
  name: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
} {
  const [value, set] = useFilter(name);
  return { name, value, onChange: ({ target }) => set(target.value) };
}

/** A browser takes a date without a time as no value at all, and does not say so. */
function TimeField({ label, name }: { label: string; name: string }): ReactNode {
  const field = useField(name);
  const [unfinished, setUnfinished] = useState(false);
  return (
    <Input
      label={label}
      type="datetime-local"
      max="9999-12-30T00:00"
      hint={unfinished && !field.value && 'Fill in both the date and the time.'}
      onBlur={({ target }) => setUnfinished(target.validity.badInput)}
      {...field}
    />
  );
}

function StoreField(): ReactNode {
  const field = useField('store');
  const choices = new Map([['', 'Any store']]);
  for (const { id, name } of useStores().data ?? []) choices.set(id, `${isolated(name)} (${id})`);
  // An old link may name a store that is gone.
  if (!choices.has(field.value)) choices.set(field.value, field.value);
  return <Select label="Store" choices={[...choices]} {...field} />;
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
  const jobs = useMatches(useSettled(search, 200));
  const chips = (
    <>
      <Chip name="printer" label={(id) => `Printer ${id}`} />
      <Chip
        name="lost"
        label={(value) => (value === 'true' ? 'Lost, and not dealt with' : 'Not lost')}
      />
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
    <Empty title="No jobs yet">Each job that an app sends is listed here.</Empty>
  );
  return (
    <Page
      title="Jobs"
      lead={`Every job, newest first, and what became of it. Times are yours: ${zoneName(browsersZone())}.`}
      actions={chips}
    >
      <div className="job-search" role="search">
        <Input label="Order number" type="search" maxLength={40} {...useField('order')} />
        <StoreField />
        <Select label="State" choices={STATE_CHOICES} {...useField('state')} />
        <div className="fields">
          <TimeField label="From" name="since" />
          <TimeField label="Until" name="until" />
        </div>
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
