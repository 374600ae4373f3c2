/** Decides which stations an order's items print at. Pure. */
import type { Station, Store } from '@tearbar/database';
import { type Fault, invalidAll } from '../http/problem';
import { caseless } from '../stations/station.schemas';
import type { Item } from './order-content';

export interface RoutingRules extends Pick<Store, 'defaultStation' | 'receiptOnlyCategories'> {
  stations: Station[];
}

type Destination = Pick<Item, 'routedTo' | 'copiedTo'>;

const MOST_FAULTS = 50;

const isForKitchen = ({ kitchen, quantity }: Item): boolean => kitchen !== false && quantity > 0;

const routingKeyOf = ({ name, category, station }: Item): string =>
  JSON.stringify([name, caseless(category ?? ''), caseless(station ?? '')]);

/**
 * Gives each item the station that makes it, and those that get a copy. What the order had `before`
 * stays where it is being made, even if the rules have changed.
 */
export function route(items: Item[], rules: RoutingRules, before: Item[] = []): Item[] {
  const router = new Router(rules);
  const earlier = new Map(
    before
      .filter(isForKitchen)
      .map((item) => [routingKeyOf(item), { routedTo: item.routedTo, copiedTo: item.copiedTo }]),
  );

  const faults: Fault[] = [];
  const routed = items.map(({ routedTo, copiedTo, ...item }, index) => {
    if (!isForKitchen(item)) return item;
    const destination = earlier.get(routingKeyOf(item)) ?? router.destinationOf(item);
    if (!destination) {
      faults.push({ pointer: `/items/${index}`, detail: whyUnrouted(item, rules.defaultStation) });
    }
    return { ...item, ...destination };
  });
  if (faults.length > 0) throw invalidAll('unrouted-item', faults.slice(0, MOST_FAULTS));
  return routed;
}

class Router {
  private readonly makers = new Map<string, string>();
  private readonly copies = new Map<string, Set<string>>();
  private readonly receiptOnly: Set<string>;

  constructor(private readonly rules: RoutingRules) {
    this.receiptOnly = new Set(rules.receiptOnlyCategories.map(caseless));
    for (const { name, categories, alsoCategories } of rules.stations) {
      for (const category of categories.map(caseless)) this.makers.set(category, name);
      for (const category of alsoCategories.map(caseless)) {
        this.copies.set(category, (this.copies.get(category) ?? new Set()).add(name));
      }
    }
  }

  /** An empty destination is the receipt alone. */
  destinationOf(item: Item): Destination | undefined {
    const category = caseless(item.category ?? '');
    const named = this.existing(caseless(item.station ?? ''));
    if (!named && this.receiptOnly.has(category)) return {};

    const copies = [...(this.copies.get(category) ?? [])];
    const routedTo =
      named ?? this.makers.get(category) ?? this.existing(this.rules.defaultStation) ?? copies[0];
    if (!routedTo) return undefined;
    const copiedTo = copies.filter((station) => station !== routedTo);
    return copiedTo.length > 0 ? { routedTo, copiedTo } : { routedTo };
  }

  private existing(name: string | null): string | undefined {
    return this.rules.stations.find((station) => station.name === name)?.name;
  }
}

function whyUnrouted({ name, station, category }: Item, defaultStation: string | null): string {
  const causes = [
    station && `the store has no station "${station}"`,
    category ? `no station takes the category "${category}"` : 'it has no category',
    defaultStation
      ? `the default station "${defaultStation}" does not exist`
      : 'the store has no default station',
  ];
  return (
    `"${name}" has nowhere to print: ${causes.filter(Boolean).join(', and ')}. If no station makes ` +
    'it, send "kitchen": false, or add its category to the store\'s receiptOnlyCategories.'
  );
}
