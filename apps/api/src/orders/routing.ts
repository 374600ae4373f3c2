import { type Fault, invalidAll } from '../http/problem';
import { folded, type Station } from '../stations/station.schemas';
import type { Item, RoutedItem } from './order.schemas';

export interface Routes {
  stations: Station[];
  defaultStation: string | null;
}

const MOST_FAULTS = 50;

const wishOf = ({ name, category, station }: Item): string =>
  JSON.stringify([name, folded(category ?? ''), folded(station ?? '')]);

/**
 * Gives each item its station: the one that it names, its category's, or the store's default.
 * What the order had `before` stays where it is being made, even if the routes have changed.
 */
export function route(items: Item[], routes: Routes, before: RoutedItem[] = []): RoutedItem[] {
  const { stations, defaultStation } = routes;
  const names = new Set<string | null>(stations.map(({ name }) => name));
  const named = (name: string | null): string | null => (names.has(name) ? name : null);
  const byCategory = new Map(
    stations.flatMap(({ name, categories }) => categories.map((each) => [folded(each), name])),
  );
  const earlier = new Map(before.map((item) => [wishOf(item), item.routedTo]));

  const faults: Fault[] = [];
  const routed = items.flatMap((item, index) => {
    const routedTo =
      earlier.get(wishOf(item)) ??
      named(folded(item.station ?? '')) ??
      byCategory.get(folded(item.category ?? '')) ??
      named(defaultStation);
    if (routedTo !== null) return { ...item, routedTo };
    faults.push({ pointer: `/items/${index}`, detail: whyUnrouted(item, defaultStation) });
    return [];
  });
  if (faults.length > 0) throw invalidAll('unrouted-item', faults.slice(0, MOST_FAULTS));
  return routed;
}

function whyUnrouted({ name, station, category }: Item, defaultStation: string | null): string {
  const causes = [
    station && `the store has no station "${station}"`,
    category ? `no station takes the category "${category}"` : 'it has no category',
    defaultStation
      ? `the default station "${defaultStation}" does not exist`
      : 'the store has no default station',
  ];
  return `"${name}" has nowhere to print: ${causes.filter(Boolean).join(', and ')}.`;
}
