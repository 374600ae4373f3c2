import { SearchX } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Printer, Store } from '../api/types';
import { conditionOf } from '../printers/condition';
import { searchedTextOf } from '../stores/words';
import { Badge } from '../ui/badge';
import { SearchBox, useFilter } from '../ui/filters';
import { byName, count, dotted, folded, matcher, number } from '../ui/format';
import { LongList } from '../ui/long-list';
import { Empty } from '../ui/states';
import { byUrgency, type Group } from '../ui/tally';
import type { Kind } from './actions';

/** A store or a printer, as the list shows it and the filters see it. */
interface Item {
  id: string;
  title: string;
  note: string;
  text: string;
  tags: string[];
  /** Its own, or those of its printers with the worst first. */
  conditions: Group[];
}

const NO_PRINTERS: Group = { tone: 'quiet', label: 'No printers' };

function itemsOf(kind: Kind, stores: Store[], printers: Printer[]): Item[] {
  const byStore = new Map(stores.map(({ id }) => [id, [] as Printer[]]));
  for (const printer of printers) byStore.get(printer.store)?.push(printer);
  return stores.flatMap((store) => {
    const [own, text, { tags }] = [byStore.get(store.id) ?? [], searchedTextOf(store), store];
    if (kind === 'store') {
      const conditions = own.map(({ status }) => conditionOf(status)).sort(byUrgency);
      const note = dotted(store.id, ...tags);
      return {
        id: store.id,
        title: store.name,
        note,
        text,
        tags,
        conditions: own.length > 0 ? conditions : [NO_PRINTERS],
      };
    }
    return own.map(({ id, name, status }) => ({
      id,
      title: dotted(store.name, name),
      note: id,
      text: `${text} ${folded(`${id} ${name}`)}`,
      tags,
      conditions: [conditionOf(status)],
    }));
  });
}

function Filter(props: {
  label: string;
  any: string;
  values: string[];
  filter: ReturnType<typeof useFilter>;
}): ReactNode {
  const {
    label,
    any,
    values,
    filter: [value, setValue],
  } = props;
  return (
    <select aria-label={label} value={value} onChange={({ target }) => setValue(target.value)}>
      <option value="">{any}</option>
      {[...new Set([value, ...values])]
        .filter(Boolean)
        .sort(byName)
        .map((each) => (
          <option key={each} value={each}>
            {each}
          </option>
        ))}
    </select>
  );
}

interface PickerProps {
  kind: Kind;
  stores: Store[];
  printers: Printer[];
  selected: ReadonlySet<string>;
  onChange: (selected: ReadonlySet<string>) => void;
}

/** What is selected stays so when the filters change, so that several searches can add up. */
export function Picker({ kind, stores, printers, selected, onChange }: PickerProps): ReactNode {
  const [search, setSearch] = useFilter('q');
  const [tag, state] = [useFilter('tag'), useFilter('state')];
  const items = useMemo(() => itemsOf(kind, stores, printers), [kind, stores, printers]);
  const matches = matcher(search);
  const shown = items.filter(
    ({ text, tags, conditions }) =>
      matches(text) &&
      (!tag[0] || tags.includes(tag[0])) &&
      (!state[0] || conditions.some(({ label }) => label === state[0])),
  );
  const shownSelected = shown.filter(({ id }) => selected.has(id)).length;
  const hidden = selected.size - shownSelected;

  function mark(some: Item[], isOn: boolean): void {
    const next = new Set(selected);
    for (const { id } of some) next[isOn ? 'add' : 'delete'](id);
    onChange(next);
  }

  return (
    <div className="picker">
      <div className="toolbar">
        <SearchBox label={`Search ${kind}s`} value={search} onChange={setSearch} />
        <Filter
          label="Tag"
          any="Any tag"
          values={stores.flatMap(({ tags }) => tags)}
          filter={tag}
        />
        <Filter
          label="State"
          any="Any state"
          values={items.flatMap(({ conditions }) => conditions.map(({ label }) => label))}
          filter={state}
        />
      </div>
      <div className="row all">
        <label className="check">
          <input
            type="checkbox"
            disabled={shown.length === 0}
            checked={shown.length > 0 && shownSelected === shown.length}
            ref={(box) =>
              void (box && (box.indeterminate = shownSelected > 0 && shownSelected < shown.length))
            }
            onChange={({ target }) => mark(shown, target.checked)}
          />
          <span>Select all {count(shown.length, kind)}</span>
        </label>
        <span className="muted" role="status">
          {number(selected.size)} selected{hidden > 0 && `, ${number(hidden)} of them not shown`}
        </span>
        {hidden > 0 && (
          <button className="plain" onClick={() => onChange(new Set())}>
            Clear
          </button>
        )}
      </div>
      {shown.length === 0 ? (
        <Empty icon={SearchX} title={`No ${kind} matches`} />
      ) : (
        <LongList label={kind === 'store' ? 'Stores' : 'Printers'} items={shown}>
          {(item) => (
            <label className="check">
              <input
                type="checkbox"
                checked={selected.has(item.id)}
                onChange={({ target }) => mark([item], target.checked)}
              />
              <span>
                <strong>{item.title}</strong>
                <small>{item.note}</small>
              </span>
              <Badge {...(item.conditions[0] ?? NO_PRINTERS)} />
            </label>
          )}
        </LongList>
      )}
    </div>
  );
}
