import { ListChecks, Plus, SearchX, Store as StoreIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useRights } from '../api/session';
import type { Trouble } from '../fleet/trouble';
import { type TroubledFleet, useFleet } from '../fleet/use-fleet';
import { Badge } from '../ui/badge';
import { SearchBox, useFilter } from '../ui/filters';
import { count, dotted, matcher } from '../ui/format';
import { withQuery } from '../ui/links';
import { LongList } from '../ui/long-list';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { zoneName } from './time-zones';
import { searchedTextOf } from './words';

function StoreList({ fleet, search }: { fleet: TroubledFleet; search: string }): ReactNode {
  const matches = matcher(search);
  const stores = fleet.stores.filter((store) => matches(searchedTextOf(store)));
  const worst = new Map<string, Trouble>(
    fleet.troubles.toReversed().map((each) => [each.store, each]),
  );
  const online = new Set(
    [...fleet.agents, ...fleet.printers.filter(({ agent }) => agent === null)]
      .filter(({ status }) => status.state !== 'offline')
      .map(({ store }) => store),
  );
  const printers = new Map<string, number>();
  for (const { store } of fleet.printers) printers.set(store, (printers.get(store) ?? 0) + 1);

  function badge(id: string): ReactNode {
    const trouble = worst.get(id);
    if (trouble) return <Badge tone={trouble.tone} label={trouble.label} />;
    if (!printers.has(id)) return <Badge tone="quiet" label="No printers" />;
    return online.has(id) ? (
      <Badge tone="good" label="Online" />
    ) : (
      <Badge tone="quiet" label="Switched off" />
    );
  }

  if (stores.length === 0) return <Empty icon={SearchX} title="No store matches" />;
  return (
    <LongList label="Stores" items={stores}>
      {({ id, name, tags, timezone }) => (
        <Link href={`/stores/${id}`}>
          <span>
            <strong>{name}</strong>
            <small>{dotted(id, ...tags)}</small>
          </span>
          <span className="minor muted">{zoneName(timezone)}</span>
          <span className="minor">{count(printers.get(id) ?? 0, 'printer')}</span>
          {badge(id)}
        </Link>
      )}
    </LongList>
  );
}

export function StoresPage(): ReactNode {
  const query = useFleet();
  const [search, setSearch] = useFilter('q');
  const { admin, own } = useRights();
  const actions = (
    <div className="toolbar wraps">
      <SearchBox label="Search stores" value={search} onChange={setSearch} />
      <Link className="button" href="/boxes">
        Boxes
      </Link>
      {admin && (
        <Link className="button" href={withQuery('/bulk', { q: search })}>
          <ListChecks /> Many at once
        </Link>
      )}
      {own && (
        <Link className="button primary" href="/setup">
          <Plus /> Add a store
        </Link>
      )}
    </div>
  );
  return (
    <Page
      title="Stores"
      problems={query.data?.troubles.length}
      lead={query.data && count(query.data.stores.length, 'store')}
      actions={actions}
    >
      <div className="card">
        <Loaded query={query}>
          {(fleet) =>
            fleet.stores.length > 0 ? (
              <StoreList fleet={fleet} search={search} />
            ) : (
              <Empty icon={StoreIcon} title="No stores yet">
                Add one, or import them all from a spreadsheet.
              </Empty>
            )
          }
        </Loaded>
      </div>
    </Page>
  );
}
