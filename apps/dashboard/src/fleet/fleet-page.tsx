import { CircleCheck, Monitor, Printer as PrinterIcon } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import { useRights } from '../api/session';
import type { Printer, Store } from '../api/types';
import { type Tone, TONE_ICONS } from '../ui/badge';
import { SearchBox, TagFilter, useFilter } from '../ui/filters';
import { count, number } from '../ui/format';
import { withQuery } from '../ui/links';
import { Card, Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { Activity } from './activity';
import { selectionsOf } from './hours';
import { narrowed } from './narrowed';
import { PrinterList } from './printer-list';
import { RunningOut } from './running-out';
import { TroubleList } from './trouble-list';
import { type TroubledFleet, useFleet } from './use-fleet';

const GROUPS = {
  ready: { tone: 'good', label: 'Ready' },
  stopped: { tone: 'bad', label: 'Stopped' },
  offline: { tone: 'bad', label: 'Offline' },
} satisfies Record<string, { tone: Tone; label: string }>;

function groupOf({ status }: Printer): keyof typeof GROUPS {
  if (status.state === 'stopped') return 'stopped';
  const unheard = status.state === 'unknown' && !status.reasons.includes('status-unsupported');
  return unheard || status.state === 'offline' ? 'offline' : 'ready';
}

function Counts({ printers, queues }: TroubledFleet): ReactNode {
  const [show, setShow] = useFilter('show');
  const counts = { ready: 0, stopped: 0, offline: 0 };
  for (const printer of printers) counts[groupOf(printer)]++;
  return (
    <div className="counts">
      {Object.entries(GROUPS).map(([group, { tone, label }]) => {
        const [Icon, total] = [TONE_ICONS[tone], counts[group as keyof typeof GROUPS]];
        return (
          <button
            key={group}
            className={total > 0 ? tone : 'quiet'}
            aria-pressed={show === group}
            onClick={() => setShow(show === group ? '' : group)}
          >
            <span>
              <Icon /> {label}
            </span>
            <strong>{number(total)}</strong>
          </button>
        );
      })}
      <Link className="button busy" href="/jobs?state=waiting">
        <span>
          <TONE_ICONS.busy /> Tickets waiting
        </span>
        <strong>{number(queues.reduce((sum, { waiting }) => sum + waiting, 0))}</strong>
      </Link>
    </div>
  );
}

function Overview({ whole }: { whole: TroubledFleet }): ReactNode {
  const [[search], [tag], [show, setShow]] = [useFilter('q'), useFilter('tag'), useFilter('show')];
  const typed = useDeferredValue(search);
  const storeName = useNames(useStores());
  const fleet = useMemo(() => narrowed(whole, typed, tag), [whole, typed, tag]);
  const { troubles, queues } = fleet;
  const printers = show ? fleet.printers.filter((each) => groupOf(each) === show) : fleet.printers;

  const attention = (
    <Card
      title="Needs attention"
      aside={
        <span className="muted" role="status">
          {count(troubles.length, 'problem')}
        </span>
      }
    >
      {troubles.length > 0 ? (
        <TroubleList troubles={troubles} storeName={storeName} />
      ) : (
        <div className="good">
          <Empty icon={CircleCheck} title="Nothing needs attention">
            {fleet === whole
              ? 'A problem shows up here the moment that it happens.'
              : 'Among what matches your search, that is.'}
          </Empty>
        </div>
      )}
    </Card>
  );
  return (
    <>
      <Counts {...fleet} />
      <div className="overview">
        {!show && attention}
        <div className="stack beside">
          <RunningOut
            printers={fleet.printers}
            fleetSize={whole.printers.length}
            storeName={storeName}
          />
          <Activity selections={selectionsOf(fleet.printers, whole.printers)} />
        </div>
        <Card
          title={show ? `Printers that are ${show}` : 'Printers'}
          aside={
            <>
              <span className="muted">{count(printers.length, 'printer')}</span>
              {show && <button onClick={() => setShow('')}>Show all</button>}
            </>
          }
        >
          <PrinterList printers={printers} queues={queues} storeName={storeName} />
        </Card>
      </div>
    </>
  );
}

function Filters({ stores }: { stores: Store[] }): ReactNode {
  const [[search, setSearch], [tag]] = [useFilter('q'), useFilter('tag')];
  return (
    <div className="toolbar">
      <SearchBox label="Search stores and printers" value={search} onChange={setSearch} />
      <TagFilter stores={stores} />
      <Link className="button minor" href={withQuery('/wall', { q: search, tag })}>
        <Monitor /> Wall screen
      </Link>
    </div>
  );
}

export function FleetPage(): ReactNode {
  const fleet = useFleet();
  const { admin } = useRights();
  const { stores = [], printers = [] } = fleet.data ?? {};
  const start = admin && (
    <Link className="button primary" href="/setup">
      Set up a store
    </Link>
  );
  return (
    <Page
      title="Fleet"
      problems={fleet.data?.troubles.length}
      lead={
        fleet.data && `${count(printers.length, 'printer')} in ${count(stores.length, 'store')}`
      }
      actions={printers.length > 0 && <Filters stores={stores} />}
    >
      <Loaded query={fleet}>
        {(whole) =>
          printers.length > 0 ? (
            <Overview whole={whole} />
          ) : (
            <div className="card">
              <Empty icon={PrinterIcon} title="No printers yet" action={start}>
                Add a store, connect its box, and print a test. It takes a few minutes.
              </Empty>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
