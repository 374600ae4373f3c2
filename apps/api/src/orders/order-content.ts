/** What an order says, as it is posted and as it is kept. */
import { joinable, moneySchema, quantitySchema } from '@tearbar/document';
import { z } from 'zod';
import { singleLine, timestamp } from '../http/validation';
import { boundedObject } from '../templates/template.schemas';

const MOST_ITEMS = 500;
const MOST_MODIFIERS = 100;
const MOST_TOTAL_LINES = 100;
const MOST_QUANTITY = 9999;

/** Apps send null or "" for what a customer left empty, and both mean that it is absent. */
export const optionalText = (longest: number): z.ZodOptional<z.ZodNullable<z.ZodString>> =>
  z.string().trim().max(longest).nullish();
const textOrParts = (longest: number): ReturnType<typeof optionalText> =>
  joinable(z.string().trim().max(longest)).nullish();
const name = z.string().trim().min(1).max(500);
const wholeNumber = z.int().min(0);
const money = moneySchema.nullish();
const nameOrNumber = z
  .union([z.string().trim().max(40), wholeNumber], {
    error: 'Expected up to 40 characters, or a number.',
  })
  .nullish();

export type Modifier = string | DetailedModifier;
export interface DetailedModifier {
  name?: string | null;
  quantity?: number | null;
  price?: number | null;
  modifiers?: Modifier[] | null;
}
type Modifiers = z.ZodType<Modifier[] | null | undefined>;

function modifiersWith(own: Modifiers): z.ZodOptional<z.ZodNullable<z.ZodType<Modifier[]>>> {
  const detailed = z.strictObject({
    name: optionalText(500),
    quantity: quantitySchema(0, MOST_QUANTITY).nullish().describe('In one of what it modifies.'),
    price: money.describe('Of one.'),
    modifiers: own,
  });
  const error = 'Expected text such as "no onion", or {"name": "extra shot", "quantity": 2}.';
  return z
    .array(z.union([z.string().trim().max(500), detailed], { error }))
    .max(MOST_MODIFIERS)
    .nullish();
}

const tooDeep = z.array(z.any()).max(0, 'Modifiers may be nested three deep.').nullish();

const item = z.strictObject({
  id: z
    .union([z.string().max(200), wholeNumber], { error: 'Expected text, such as "1042".' })
    .nullish()
    .describe('Yours. It is given back.'),
  name,
  quantity: quantitySchema(-MOST_QUANTITY, MOST_QUANTITY)
    .optional()
    .describe('1 by default. A negative one is a refund, and prints on receipts only.'),
  unit: optionalText(20).meta({ examples: ['kg'] }),
  category: optionalText(200),
  station: optionalText(200).describe('Goes before `category`, where the store has it.'),
  kitchen: z.boolean().nullish().describe('False for an item that prints on receipts only.'),
  seat: nameOrNumber,
  course: nameOrNumber,
  modifiers: modifiersWith(modifiersWith(modifiersWith(tooDeep))),
  note: textOrParts(2000),
  allergy: textOrParts(500),
  price: money.describe('Of one, or of one `unit`, without its modifiers.'),
  routedTo: z.string().optional().describe('The station that makes it. Ignored in a request.'),
  copiedTo: z
    .array(z.string())
    .optional()
    .describe('The stations that get a copy. Ignored in a request.'),
});

export const orderContent = z.strictObject({
  number: z.union([singleLine(40), wholeNumber], {
    error: 'Expected up to 40 characters, or a number.',
  }),
  items: z
    .array(item)
    .max(MOST_ITEMS)
    .refine(
      (items) => items.some(({ quantity }) => quantity !== 0),
      'An order has at least one item whose quantity is not 0.',
    ),
  service: optionalText(40).meta({ examples: ['dine-in', 'pickup', 'delivery'] }),
  table: nameOrNumber,
  guests: wholeNumber.max(99_999).nullish(),
  server: optionalText(200).describe('Who took the order.'),
  dueAt: timestamp.nullish().describe('When it should be ready. It prints at once all the same.'),
  note: textOrParts(2000),
  allergy: textOrParts(500).describe('Prints at every station.'),
  customer: z
    .strictObject({
      name: optionalText(200),
      phone: optionalText(100),
      address: textOrParts(1000),
      instructions: optionalText(2000),
    })
    .nullish(),
  totals: z
    .strictObject({
      subtotal: money,
      discount: money,
      delivery: money,
      tax: money,
      lines: z
        .array(z.strictObject({ name: optionalText(200), amount: money }))
        .max(MOST_TOTAL_LINES)
        .nullish()
        .describe('Taxes and fees, each under its own name.'),
      tip: money,
      total: money,
    })
    .nullish()
    .describe('Printed as they are given.'),
  payment: optionalText(200).meta({ examples: ['Paid by card'] }),
  data: boundedObject.nullish().describe('For your own templates, as `order.data`.'),
});

type PostedContent = z.infer<typeof orderContent>;
/** An item with no `routedTo` prints on receipts only. */
export type Item = z.infer<typeof item> & { quantity: number };
export type OrderContent = Omit<PostedContent, 'items'> & { items: Item[] };

export const asDetailed = (modifier: Modifier): DetailedModifier =>
  typeof modifier === 'string' ? { name: modifier } : modifier;

/** Leaves out whatever is null, empty or unset, so that a template has one thing to test for. */
export function withoutBlanks({ data, ...posted }: PostedContent): OrderContent {
  const { items, totals, dueAt, guests } = posted;
  const lines = totals?.lines?.filter(({ amount }) => typeof amount === 'number');
  // Go and .NET write 0 for a number, and the year 1 for a time, that was never set.
  const content = {
    ...posted,
    guests: guests || null,
    dueAt: dueAt?.startsWith('0001-') ? null : dueAt,
    totals: totals && {
      ...totals,
      lines: lines?.map((line) => ({ ...line, name: line.name || NO_NAME })),
    },
    items: items.map((each) => ({
      ...each,
      quantity: each.quantity ?? 1,
      seat: each.seat || null,
      course: each.course || null,
      modifiers: withoutBlankModifiers(each.modifiers),
    })),
  };
  const json = JSON.stringify(content, (_name, value: unknown) =>
    value === null || value === '' ? undefined : value,
  );
  return { ...(JSON.parse(json) as OrderContent), data: data ?? undefined };
}

/** Stands for the name of a charge that has none. */
const NO_NAME = '+';

/** A modifier with no name gives its place to its own modifiers, unless it has a price or a count. */
function withoutBlankModifiers(modifiers?: Modifier[] | null): Modifier[] | undefined {
  return modifiers?.flatMap((modifier) => {
    if (typeof modifier === 'string') return modifier || [];
    const own = withoutBlankModifiers(modifier.modifiers);
    const matters =
      modifier.name || modifier.price || (own?.length && (modifier.quantity ?? 1) !== 1);
    return matters ? { ...modifier, name: modifier.name || NO_NAME, modifiers: own } : (own ?? []);
  });
}
