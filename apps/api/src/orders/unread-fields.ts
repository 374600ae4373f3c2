/**
 * A template that knows only an item's name, quantity and modifiers would print "250 Shrimp" for 250
 * grams, and a combo without its parts. So what a template does not read is moved into what it does.
 */
import { translate } from '@tearbar/document/templates';
import {
  isForCooks,
  type ItemVariables,
  type ModifierVariables,
  type TicketVariables,
} from './ticket-variables';

interface FieldsRead {
  unit: boolean;
  seat: boolean;
  course: boolean;
  totalLines: boolean;
  modifierQuantity: boolean;
  /** How many levels of modifiers it prints. */
  modifierDepth: number;
}

/** `owner.field`, and a field's name as a filter's argument, in a template's JSON. */
const PROPERTY = /(\b\w+|\])\.(?=(\w+))/g;
const QUOTED = /(?:\\"|')(\w+)(?:\\"|')/g;
const MODIFIER_LOOP = /\b(\w+) +in +[\w.]{1,200}\.modifiers\b/g;

const known = new WeakMap<object, FieldsRead>();

function fieldsReadBy(json: string): FieldsRead {
  const properties = [...json.matchAll(PROPERTY)];
  const paths = new Set(properties.map(([, owner, field]) => `${owner}.${field}`));
  const fields = new Set([
    ...properties.map(([, , field]) => field),
    ...[...json.matchAll(QUOTED)].map(([, field]) => field),
  ]);
  const modifiers = [...new Set([...json.matchAll(MODIFIER_LOOP)].map(([, variable]) => variable))];
  const readers = (field: string): number =>
    modifiers.filter((variable) => paths.has(`${variable}.${field}`)).length;
  const unnests = /\| *unnest\b/.test(json);
  return {
    unit: fields.has('unit'),
    seat: fields.has('seat'),
    course: fields.has('course'),
    totalLines: paths.has('totals.lines'),
    modifierQuantity: unnests || readers('quantity') > 0,
    modifierDepth: unnests ? Infinity : 1 + readers('modifiers'),
  };
}

export function withUnreadFieldsMoved(
  { order, ticket }: TicketVariables,
  template: { json: string },
  locale: string,
): TicketVariables {
  const read = known.get(template) ?? fieldsReadBy(template.json);
  known.set(template, read);
  const adapted = (item: ItemVariables): ItemVariables => {
    const modifiers = read.modifierQuantity
      ? item.modifiers
      : withQuantitiesInNames(item.modifiers);
    const remarks = isForCooks(ticket) ? remarksOn(item, read, locale) : [];
    return {
      ...item,
      name: item.unit && !read.unit ? `${item.name} (${item.unit})` : item.name,
      modifiers: [
        ...flattened(modifiers, read.modifierDepth),
        ...remarks.map((name) => ({ name, quantity: 1, modifiers: [] })),
      ],
    };
  };
  const lines = ticket.role === 'receipt' && !read.totalLines ? (order.totals?.lines ?? []) : [];
  const charges = lines.map(({ name, amount }) => ({
    name: name ?? '',
    quantity: 1,
    price: amount,
    station: null,
    modifiers: [],
  }));
  return {
    order: { ...order, items: [...order.items.map(adapted), ...charges] },
    ticket: { ...ticket, removed: ticket.removed.map(adapted) },
  };
}

function remarksOn({ seat, course }: ItemVariables, read: FieldsRead, locale: string): string[] {
  const courseName = Number(course) > 0 ? translate(locale, 'COURSE %s', String(course)) : course;
  return [
    ...(seat && !read.seat ? [translate(locale, 'SEAT %s', String(seat))] : []),
    ...(course && !read.course ? [String(courseName)] : []),
  ];
}

/** Lists the modifiers that lie deeper than `depth` after the one that they belong to. */
function flattened(modifiers: ModifierVariables[], depth: number): ModifierVariables[] {
  return modifiers.flatMap((modifier) => {
    const own = flattened(modifier.modifiers, depth - 1);
    if (depth > 1) return { ...modifier, modifiers: own };
    const parts = own.map((part) => ({
      ...part,
      name: `${modifier.name}: ${part.name}`,
      price: times(part.price, modifier.quantity),
    }));
    return [{ ...modifier, modifiers: [] }, ...parts];
  });
}

/** A price becomes that of all of them in one item. `above` is how many it has of what they modify. */
function withQuantitiesInNames(modifiers: ModifierVariables[], above = 1): ModifierVariables[] {
  return modifiers.map(({ name, quantity, price, modifiers: own }) => ({
    name: quantity === 1 ? name : `${quantity} x ${name}`,
    quantity: 1,
    price: times(price, above * quantity),
    modifiers: withQuantitiesInNames(own, above * quantity),
  }));
}

const times = (price: number | null | undefined, quantity: number): number | undefined =>
  typeof price === 'number' ? Math.round(price * quantity) : undefined;
