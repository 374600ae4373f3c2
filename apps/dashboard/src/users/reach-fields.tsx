import { type ReactNode, useState } from 'react';
import { useStores } from '../api/lists';
import { useSession } from '../api/session';
import type { Key } from '../api/types';
import { SearchBox } from '../ui/filters';
import { Check, Checks, faultAt, type FormValues } from '../ui/form';
import { byName, count, folded, matcher } from '../ui/format';

type Reach = Pick<Key, 'stores' | 'tags'>;

const MOST_SHOWN = 50;

export function readReach(form: FormValues): Reach {
  if (form.checked('everywhere')) return { stores: null, tags: null };
  const [stores, tags] = [form.all('stores'), form.all('tags')];
  // To the server, neither means every store.
  if (stores.length + tags.length === 0) throw faultAt('stores', 'Choose a tag or a store.');
  return { stores: stores.length > 0 ? stores : null, tags: tags.length > 0 ? tags : null };
}

function TagChoices({ chosen }: { chosen: string[] }): ReactNode {
  const session = useSession().data;
  const stores = useStores().data ?? [];
  const grantable = session?.stores ? (session.key.tags ?? []) : stores.flatMap(({ tags }) => tags);
  const tags = [...new Set([...chosen, ...grantable])].sort(byName);
  if (tags.length === 0) return null;
  return (
    <Checks label="Stores with one of these tags, now or later" name="tags">
      <div className="choices">
        {tags.map((tag) => (
          <Check
            key={tag}
            label={tag}
            name="tags"
            value={tag}
            defaultChecked={chosen.includes(tag)}
            hint={count(stores.filter((store) => store.tags.includes(tag)).length, 'store')}
          />
        ))}
      </div>
    </Checks>
  );
}

function StoreChoices({ initial }: { initial: string[] }): ReactNode {
  const stores = useStores().data ?? [];
  const [chosen, setChosen] = useState(initial);
  const [search, setSearch] = useState('');
  const matches = matcher(search);
  const found = stores
    .filter(({ id, name }) => matches(folded(`${id} ${name}`)))
    .sort((a, b) => Number(initial.includes(b.id)) - Number(initial.includes(a.id)));
  const toggle = (id: string): void =>
    setChosen(chosen.includes(id) ? chosen.filter((each) => each !== id) : [...chosen, id]);
  return (
    <Checks label="Stores by name" name="stores">
      <SearchBox label="Find a store" value={search} onChange={setSearch} />
      <div className="choices">
        {found.slice(0, MOST_SHOWN).map(({ id, name }) => (
          <Check
            key={id}
            label={name}
            name=""
            hint={id}
            checked={chosen.includes(id)}
            onChange={() => toggle(id)}
          />
        ))}
      </div>
      <small>
        {count(chosen.length, 'store')} chosen.
        {found.length > MOST_SHOWN && ` Search to find the other ${found.length - MOST_SHOWN}.`}
      </small>
      {chosen.map((id) => (
        <input key={id} type="hidden" name="stores" value={id} />
      ))}
    </Checks>
  );
}

/** Offers only what the person who is signed in may give. Without `reach`, nothing is chosen. */
export function ReachFields({ reach }: { reach?: Reach }): ReactNode {
  const reachesAll = !useSession().data?.stores;
  const [everywhere, setEverywhere] = useState(
    reachesAll && !!reach && !reach.stores && !reach.tags,
  );
  return (
    <>
      {reachesAll && (
        <Check
          label="All stores"
          name="everywhere"
          checked={everywhere}
          onChange={({ target }) => setEverywhere(target.checked)}
        />
      )}
      {!everywhere && (
        <>
          <TagChoices chosen={reach?.tags ?? []} />
          <StoreChoices initial={reach?.stores ?? []} />
        </>
      )}
    </>
  );
}
