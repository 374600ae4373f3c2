import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, useStores } from '../api/lists';
import { paceFor, useAll, usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Box, Rollout } from '../api/types';
import { searchedTextOf } from '../stores/words';
import { Badge } from '../ui/badge';
import { SearchBox, useFilter } from '../ui/filters';
import { folded, matcher, number } from '../ui/format';
import { LongList } from '../ui/long-list';
import { Card, Page } from '../ui/page';
import { Empty, Loaded, More } from '../ui/states';
import { Moment } from '../ui/time';
import { NewRollout } from './new-rollout';
import { COMMAND_NAMES, conditionOf, progressOf, size, stateOf, versionOf } from './words';

function Rollouts(): ReactNode {
  const query = usePaged<Rollout>('/v1/rollouts', { limit: 3 }, { refetchInterval: paceFor() });
  if (!query.data?.length) return null;
  return (
    <Card title="Rollouts">
      <ul className="items">
        {query.data.map((rollout) => (
          <li key={rollout.id}>
            <div>
              <Link href={`/boxes/rollouts/${rollout.id}`}>
                {COMMAND_NAMES[rollout.type]}, <Moment at={rollout.createdAt} />
              </Link>
              <small>{progressOf(rollout)}</small>
            </div>
            <Badge {...stateOf(rollout)} />
          </li>
        ))}
      </ul>
      <More query={query} />
    </Card>
  );
}

export function BoxesPage(): ReactNode {
  const query = useAll<Box>('/v1/boxes', undefined, {
    refetchInterval: ({ state }) => paceFor(state.data?.length),
  });
  const stores = useStores();
  const storeName = useNames(stores);
  const [search, setSearch] = useFilter('q');
  const { admin } = useRights();

  const matches = matcher(search);
  const storeTexts = new Map(stores.data?.map((store) => [store.id, searchedTextOf(store)]));
  const shown = (query.data ?? []).filter((box) =>
    matches(
      `${storeTexts.get(box.store) ?? ''} ${folded(`${box.id} ${box.name} ${versionOf(box)} ${conditionOf(box).label}`)}`,
    ),
  );
  const behind = query.data?.filter(({ upToDate }) => upToDate === false).length ?? 0;
  const actions = (
    <>
      <div className="toolbar">
        <SearchBox label="Search boxes" value={search} onChange={setSearch} />
      </div>
      {admin && shown.length > 0 && <NewRollout boxes={shown} />}
    </>
  );
  return (
    <Page
      title="Boxes"
      trail={[['Stores', '/stores']]}
      lead={query.data && `${number(query.data.length)} in all, ${number(behind)} out of date`}
      actions={actions}
    >
      <div className="stack">
        <Rollouts />
        <div className="card">
          <Loaded query={query}>
            {() =>
              shown.length === 0 ? (
                <Empty icon={SearchX} title={search ? 'No box matches' : 'No boxes yet'} />
              ) : (
                <LongList label="Boxes" items={shown}>
                  {(box) => (
                    <Link href={`/boxes/${box.id}`}>
                      <span>
                        <strong>{storeName(box.store)}</strong>
                        <small>{box.name}</small>
                      </span>
                      <span className="minor muted">{versionOf(box)}</span>
                      <span className="minor">
                        {box.facts && `${size(box.facts.disk.freeBytes)} free`}
                      </span>
                      <Badge {...conditionOf(box)} />
                    </Link>
                  )}
                </LongList>
              )
            }
          </Loaded>
        </div>
      </div>
    </Page>
  );
}
