import { SearchX, Store as StoreIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { groupBy, labelOf } from '../fleet/trouble';
import { type TroubledFleet, useFleet } from '../fleet/use-fleet';
import { useWords } from '../language/use-words';
import { searchedTextOf } from '../stores/words';
import { Badge } from '../ui/badge';
import { SearchBox, useFilter } from '../ui/filters';
import { byName, matcher } from '../ui/format';
import { LongList } from '../ui/long-list';
import { Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';

/** So few stores need no search. */
const FEW = 8;

/** The store with the most urgent problem comes first. */
function StoreList({ fleet, search }: { fleet: TroubledFleet; search: string }): ReactNode {
  const words = useWords();
  const troubles = groupBy(fleet.troubles, ({ store }) => store);
  const ranks = new Map([...troubles.keys()].map((store, rank) => [store, rank]));
  const rankOf = (store: string): number => ranks.get(store) ?? ranks.size;
  const matches = matcher(search);
  const stores = fleet.stores
    .filter((store) => matches(searchedTextOf(store)))
    .sort((a, b) => rankOf(a.id) - rankOf(b.id) || byName(a.name, b.name));

  if (fleet.stores.length === 0) return <Empty icon={StoreIcon} title={words.stores.none} />;
  if (stores.length === 0) return <Empty icon={SearchX} title={words.stores.noMatch} />;
  return (
    <LongList label={words.stores.title} items={stores}>
      {({ id, name }) => {
        const found = troubles.get(id) ?? [];
        return (
          <Link href={`/manager/${id}`}>
            <span>
              <strong>{name}</strong>
              <small>
                {found.map((each) => labelOf(each, words)).join(', ') || words.problems.none}
              </small>
            </span>
            {found[0] && <Badge tone={found[0].tone} label={words.problems.count(found.length)} />}
          </Link>
        );
      }}
    </LongList>
  );
}

export function StoreChooser(): ReactNode {
  const words = useWords().stores;
  const fleet = useFleet();
  const [search, setSearch] = useFilter('q');
  return (
    <Page title={words.title} problems={fleet.data?.troubles.length}>
      {(search || (fleet.data?.stores.length ?? 0) > FEW) && (
        <SearchBox label={words.search} value={search} onChange={setSearch} />
      )}
      <div className="card">
        <Loaded query={fleet}>{(loaded) => <StoreList fleet={loaded} search={search} />}</Loaded>
      </div>
    </Page>
  );
}
