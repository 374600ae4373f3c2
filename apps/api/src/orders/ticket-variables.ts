/** Makes the variables that a ticket's template is filled in with. Pure. */
import { caseless } from '../stations/station.schemas';
import { asDetailed, type Item, type Modifier, type OrderContent } from './order-content';
import type { Ticket } from './tickets';

export interface ModifierVariables {
  name: string;
  quantity: number;
  price?: number | null;
  modifiers: ModifierVariables[];
}

export type ItemVariables = Omit<Item, 'modifiers'> & { modifiers: ModifierVariables[] };

export interface TicketVariables {
  order: Omit<OrderContent, 'items'> & { items: ItemVariables[] };
  ticket: Omit<Ticket, 'items' | 'removed'> & {
    removed: ItemVariables[];
    changed: string[];
  };
}

export function variablesOf(order: OrderContent, ticket: Ticket): TicketVariables {
  const { items, removed, ...facts } = ticket;
  const { before } = facts;
  const listed = (list: Item[]): ItemVariables[] =>
    (isForCooks(ticket) ? byCourse(list, order.items) : list).map((item) => ({
      ...item,
      station: item.routedTo ?? null,
      modifiers: modifierVariables(item.modifiers),
    }));
  const changed = Object.keys(before ?? {});
  const isOldNote = ticket.kind === 'void' || (before && !changed.includes('note'));
  return {
    order: { ...order, items: listed(items), note: isOldNote ? undefined : order.note },
    ticket: { ...facts, removed: listed(removed), changed },
  };
}

export const isForCooks = ({ role }: Pick<Ticket, 'role'>): boolean =>
  role === 'kitchen' || role === 'expediter';

const modifierVariables = (modifiers?: Modifier[] | null): ModifierVariables[] =>
  (modifiers ?? []).map(asDetailed).map((modifier) => ({
    ...modifier,
    name: modifier.name ?? '',
    quantity: modifier.quantity ?? 1,
    modifiers: modifierVariables(modifier.modifiers),
  }));

/** Items without a course come first, then numbered courses, then named ones as the order has them. */
function byCourse(items: Item[], wholeOrder: Item[]): Item[] {
  const keyOf = ({ course }: Item): string => caseless(String(course ?? ''));
  const numberOf = (key: string): number => (/^\d*$/.test(key) ? Number(key) : Number.MAX_VALUE);
  const courses = new Map<string, Item[]>(wholeOrder.map((item) => [keyOf(item), []]));
  for (const item of items) {
    const own = courses.get(keyOf(item)) ?? [];
    // One spelling, so that the course gets one heading.
    own.push(item.course ? { ...item, course: (own[0] ?? item).course } : item);
    courses.set(keyOf(item), own);
  }
  return [...courses].sort(([a], [b]) => numberOf(a) - numberOf(b)).flatMap(([, own]) => own);
}
