/** Decides which tickets an order, a change or a void prints, and what is on each. Pure. */
import { isDeepStrictEqual } from 'node:util';
import type { Details, OrderContent, Role, RoutedItem } from './order.schemas';

export interface Ticket {
  role: Role;
  station: string;
  kind: 'new' | 'change' | 'void';
  /** What is to be made: on a change, only what it adds. */
  items: RoutedItem[];
  /** What is no longer to be made. */
  removed: RoutedItem[];
  /** The headings that a change has altered, and what they were. */
  before?: Partial<Heading>;
  reason?: string;
}

type Heading = ReturnType<typeof headingOf>;

/** What a cook reads of an order, beside its items. */
function headingOf(
  order: OrderContent,
): Record<'number' | 'service' | 'table' | 'dueAt' | 'name' | 'note' | 'allergy', string | null> {
  return {
    number: String(order.number),
    service: order.service ?? null,
    table: order.table?.toString() ?? null,
    dueAt: order.dueAt ? new Date(order.dueAt).toISOString() : null,
    name: order.customer?.name ?? null,
    note: order.note ?? null,
    allergy: order.allergy ?? null,
  };
}

export const modifiersOf = ({ modifiers }: RoutedItem): { name: string }[] =>
  (modifiers ?? []).map((each) => (typeof each === 'string' ? { name: each } : each));

/** Items that a cook would make alike are one dish, whatever their prices or places in the list. */
function dishOf(item: RoutedItem): string {
  const modifiers = modifiersOf(item).map(({ name }) => name);
  return JSON.stringify([item.routedTo, item.name, modifiers.sort(), item.note, item.allergy]);
}

/** What is left of `items` once `others` are taken from them. */
function less(items: RoutedItem[], others: RoutedItem[]): RoutedItem[] {
  const owed = new Map<string, number>();
  for (const item of others) owed.set(dishOf(item), (owed.get(dishOf(item)) ?? 0) + item.quantity);
  return items.flatMap((item) => {
    const due = owed.get(dishOf(item)) ?? 0;
    owed.set(dishOf(item), Math.max(0, due - item.quantity));
    return item.quantity > due ? { ...item, quantity: item.quantity - due } : [];
  });
}

const stationsOf = (items: RoutedItem[]): string[] => [...new Set(items.map((i) => i.routedTo))];

/** One station's part of a ticket for the whole order. */
function partOf(whole: Omit<Ticket, 'role' | 'station'>, station: string): Ticket {
  const isHere = ({ routedTo }: RoutedItem): boolean => routedTo === station;
  const [items, removed] = [whole.items.filter(isHere), whole.removed.filter(isHere)];
  return { ...whole, role: 'kitchen', station, items, removed };
}

const copyFor = (
  role: Role,
  station: string | undefined,
  whole: Omit<Ticket, 'role' | 'station'>,
): Ticket[] => (station === undefined ? [] : [{ ...whole, role, station }]);

export function firstTickets(order: Details, receipt?: string): Ticket[] {
  const whole = { kind: 'new' as const, items: order.content.items, removed: [] };
  return [
    ...stationsOf(whole.items).map((station) => partOf(whole, station)),
    ...copyFor('expediter', order.expediter, whole),
    ...copyFor('receipt', receipt, whole),
    ...copyFor('delivery', order.deliverySlip, whole),
  ];
}

/** The slips that a change asks for. `false` holds back a delivery slip that it has outdated. */
export interface Slips {
  receipt?: string;
  deliverySlip?: string | false;
}

export function changeTickets(order: Details, after: OrderContent, slips: Slips): Ticket[] {
  const before = order.content;
  const [items, removed] = [less(after.items, before.items), less(before.items, after.items)];
  const [was, is] = [headingOf(before), headingOf(after)];
  const altered = Object.entries(was).filter(
    ([field, value]) => value !== is[field as keyof Heading],
  );
  const change = { kind: 'change' as const, items, removed, before: Object.fromEntries(altered) };

  const told = stationsOf(before.items);
  const concerned = stationsOf([...(altered.length > 0 ? before.items : removed), ...items]);
  const kitchen = concerned.map((station) =>
    partOf(told.includes(station) ? change : { ...change, before: undefined }, station),
  );

  const forDriver = ({ customer, totals, payment }: OrderContent): unknown => [
    customer,
    totals?.total,
    payment,
  ];
  const isOutdated = kitchen.length > 0 || !isDeepStrictEqual(forDriver(before), forDriver(after));
  const slip = slips.deliverySlip ?? (isOutdated && order.deliverySlip);
  const whole = { kind: 'new' as const, items: after.items, removed: [] };
  return [
    ...kitchen,
    ...copyFor('expediter', kitchen.length > 0 ? order.expediter : undefined, change),
    ...copyFor('receipt', slips.receipt, whole),
    ...copyFor('delivery', slip || undefined, {
      ...whole,
      kind: order.deliverySlip ? 'change' : 'new',
    }),
  ];
}

export function voidTickets(order: Details, reason?: string): Ticket[] {
  const whole = { kind: 'void' as const, items: [], removed: order.content.items, reason };
  return [
    ...stationsOf(whole.removed).map((station) => partOf(whole, station)),
    ...copyFor('expediter', order.expediter, whole),
    ...copyFor('delivery', order.deliverySlip, whole),
  ];
}

/** What a ticket's template is given. `all` are the tickets that print with it. */
export function variablesOf(order: OrderContent, ticket: Ticket, all: Ticket[]): object {
  const { items, removed, before, ...facts } = ticket;
  const kitchen = all.filter(({ role }) => role === 'kitchen');
  const shown = (item: RoutedItem): object => ({
    ...item,
    station: item.routedTo,
    modifiers: modifiersOf(item),
  });
  const changed = Object.keys(before ?? {});
  const isOldNote = ticket.kind === 'void' || (before && !changed.includes('note'));
  return {
    order: { ...order, items: items.map(shown), note: isOldNote ? undefined : order.note },
    ticket: {
      ...facts,
      index: kitchen.indexOf(ticket) + 1,
      count: kitchen.length,
      removed: removed.map(shown),
      changed,
      before,
    },
  };
}
