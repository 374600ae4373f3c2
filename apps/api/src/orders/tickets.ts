/** Decides which tickets an order, a change or a void prints, and what is on each. Pure. */
import { isDeepStrictEqual } from 'node:util';
import { difference } from './difference';
import type { Item, OrderContent } from './order-content';
import type { StoredOrder, TicketRole } from './order.schemas';

export interface Ticket {
  role: TicketRole;
  station: string;
  kind: 'new' | 'change' | 'void';
  /** What is to be made: on a change, only what it adds. */
  items: Item[];
  /** What is no longer to be made. */
  removed: Item[];
  /** The headings that a change has altered, and what they were. */
  before?: Partial<Headings>;
  reason?: string;
  /** Its place among the kitchen tickets that print together, from 1. It is 0 for the others. */
  index: number;
  count: number;
}

type UnnumberedTicket = Omit<Ticket, 'index' | 'count'>;
type TicketBody = Omit<UnnumberedTicket, 'role' | 'station'>;
type PlacedOrder = Pick<StoredOrder, 'content' | 'expediter' | 'deliverySlip'>;
type Headings = Record<
  'number' | 'service' | 'table' | 'guests' | 'dueAt' | 'name' | 'note' | 'allergy',
  string | null
>;

/** What a cook reads of an order, beside its items. */
function headingsOf(order: OrderContent): Headings {
  return {
    number: String(order.number),
    service: order.service ?? null,
    table: order.table?.toString() ?? null,
    guests: order.guests?.toString() ?? null,
    dueAt: order.dueAt ? new Date(order.dueAt).toISOString() : null,
    name: order.customer?.name ?? null,
    note: order.note ?? null,
    allergy: order.allergy ?? null,
  };
}

/** The items that some station makes. The others are on receipts only. */
const kitchenItemsOf = ({ items }: OrderContent): Item[] => items.filter((item) => item.routedTo);

/** The items at each station: first the stations that make something, then those with copies only. */
function byStation(items: Item[]): Map<string, Item[]> {
  const stations = [...items.map((item) => item.routedTo), ...items.map((item) => item.copiedTo)];
  return new Map(
    [...new Set(stations.flatMap((each) => each ?? []))].map((station) => [
      station,
      items.filter((item) => item.routedTo === station || item.copiedTo?.includes(station)),
    ]),
  );
}

const ticketAt = (
  role: TicketRole,
  station?: string | false,
  body?: TicketBody,
): UnnumberedTicket[] => (station && body ? [{ ...body, role, station }] : []);

/** A ticket for each station and for the expediter, if there is anything to make. */
function kitchenTickets(
  order: PlacedOrder,
  bodyOf: (items: Item[]) => TicketBody,
): UnnumberedTicket[] {
  const items = kitchenItemsOf(order.content);
  return [
    ...[...byStation(items)].flatMap(([station, own]) => ticketAt('kitchen', station, bodyOf(own))),
    ...ticketAt('expediter', items.length > 0 && order.expediter, bodyOf(items)),
  ];
}

function numbered(tickets: UnnumberedTicket[]): Ticket[] {
  const kitchen = tickets.filter(({ role }) => role === 'kitchen');
  return tickets.map((ticket) => ({
    ...ticket,
    index: kitchen.indexOf(ticket) + 1,
    count: kitchen.length,
  }));
}

const whole = (items: Item[]): TicketBody => ({ kind: 'new', items, removed: [] });

const receiptOf = ({ items }: OrderContent): TicketBody =>
  whole(items.filter(({ quantity }) => quantity !== 0));

/** The tickets of a new order, and of a reprint. `receipt` is the station that prints a receipt. */
export function wholeOrderTickets(order: PlacedOrder, receipt?: string | false): Ticket[] {
  return numbered([
    ...kitchenTickets(order, whole),
    ...ticketAt('receipt', receipt, receiptOf(order.content)),
    ...ticketAt('delivery', order.deliverySlip, whole(kitchenItemsOf(order.content))),
  ]);
}

/** The stations at which a change asks for these. `false` holds back an outdated delivery slip. */
export interface CustomerTickets {
  receipt?: string | false;
  deliverySlip?: string | false;
}

export function changeTickets(
  order: PlacedOrder,
  after: OrderContent,
  asked: CustomerTickets,
): Ticket[] {
  const before = order.content;
  const headings = headingsOf(after);
  const altered = Object.entries(headingsOf(before)).filter(
    ([field, value]) => value !== headings[field as keyof Headings],
  );
  const changeOf = (had: Item[] = [], has: Item[] = []): TicketBody | undefined => {
    const { added, removed } = difference(had, has);
    // A station that had no ticket has not seen the old headings.
    const knowsOrder = had.length > 0;
    if (added.length + removed.length === 0 && !(knowsOrder && altered.length > 0))
      return undefined;
    const former = knowsOrder ? Object.fromEntries(altered) : undefined;
    return { kind: 'change', items: added, removed, before: former };
  };

  const [had, has] = [kitchenItemsOf(before), kitchenItemsOf(after)];
  const [hadAt, hasAt] = [byStation(had), byStation(has)];
  const overall = changeOf(had, has);
  const forDriver = ({ customer, totals, payment }: OrderContent): unknown => [
    customer,
    totals?.total,
    payment,
  ];
  const isSlipOutdated =
    Boolean(overall) ||
    altered.length > 0 ||
    !isDeepStrictEqual(forDriver(before), forDriver(after));
  return numbered([
    ...[...new Set([...hadAt.keys(), ...hasAt.keys()])].flatMap((station) =>
      ticketAt('kitchen', station, changeOf(hadAt.get(station), hasAt.get(station))),
    ),
    ...ticketAt('expediter', order.expediter, overall),
    ...ticketAt('receipt', asked.receipt, receiptOf(after)),
    ...ticketAt('delivery', asked.deliverySlip ?? (isSlipOutdated && order.deliverySlip), {
      ...whole(has),
      kind: order.deliverySlip ? 'change' : 'new',
    }),
  ]);
}

export function voidTickets(order: PlacedOrder, reason?: string): Ticket[] {
  const voidOf = (removed: Item[]): TicketBody => ({ kind: 'void', items: [], removed, reason });
  return numbered([
    ...kitchenTickets(order, voidOf),
    ...ticketAt('delivery', order.deliverySlip, voidOf(kitchenItemsOf(order.content))),
  ]);
}
