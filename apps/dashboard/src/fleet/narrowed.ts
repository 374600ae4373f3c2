import { conditionOf } from '../printers/condition';
import { searchedTextOf } from '../stores/words';
import { folded, matcher } from '../ui/format';
import type { TroubledFleet } from './use-fleet';

/** The part of the fleet that a search and a tag leave. */
export function narrowed(fleet: TroubledFleet, search: string, tag: string): TroubledFleet {
  if (!search && !tag) return fleet;
  const matches = matcher(search);
  const stores = new Map(
    fleet.stores
      .filter(({ tags }) => !tag || tags.includes(tag))
      .map((store) => [store.id, searchedTextOf(store)]),
  );
  const found = (store: string, text: string): boolean =>
    stores.has(store) && matches(`${stores.get(store)} ${folded(text)}`);
  const printers = fleet.printers.filter(({ id, name, store, status }) =>
    found(store, `${id} ${name} ${conditionOf(status).label}`),
  );
  const kept = new Set(printers.map(({ id }) => id));
  return {
    ...fleet,
    printers,
    queues: fleet.queues.filter(({ printer }) => kept.has(printer)),
    troubles: fleet.troubles.filter(({ id, store, subject, label }) =>
      found(store, `${id} ${subject} ${label}`),
    ),
  };
}
