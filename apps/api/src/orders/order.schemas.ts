import { orderStates } from '@tearbar/jobs';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';
import { jobOptions, jobSchema, periodQuery } from '../jobs/job.schemas';
import { stationName } from '../stations/station.schemas';
import { boundedObject } from '../templates/template.schemas';

const MOST_ITEMS = 500;

/** Apps send null or "" for what a customer left empty, and both mean that it is absent. */
const words = (longest: number): z.ZodOptional<z.ZodNullable<z.ZodString>> =>
  z.string().trim().max(longest).nullish();
const name = z.string().trim().min(1).max(500);
const wholeNumber = z.int().min(0);
const money = z
  .int({ error: 'Money is a whole number of minor units, such as 1250 for 12.50.' })
  .min(-1e11)
  .max(1e11)
  .nullish();

const item = z.strictObject({
  id: z
    .union([z.string().max(200), wholeNumber])
    .nullish()
    .describe('Yours. It is given back.'),
  name,
  quantity: z.int().min(1).max(9999),
  category: words(200),
  station: words(200).describe('Goes before `category`, where the store has it.'),
  modifiers: z
    .array(z.union([name, z.strictObject({ name, price: money })]))
    .max(100)
    .nullish(),
  note: words(2000),
  allergy: words(500),
  price: money.describe('Of one, without its modifiers.'),
  routedTo: z.string().optional().describe('Where it printed. Ignored in a request.'),
});

const content = z.strictObject({
  number: z.union([singleLine(40), wholeNumber], {
    error: 'Expected up to 40 characters, or a number.',
  }),
  items: z.array(item).min(1, 'An order has at least one item.').max(MOST_ITEMS),
  service: words(40).meta({ examples: ['dine-in', 'pickup', 'delivery'] }),
  table: z.union([z.string().trim().max(40), wholeNumber]).nullish(),
  server: words(200).describe('Who took the order.'),
  dueAt: timestamp.nullish().describe('When it should be ready. It prints at once all the same.'),
  note: words(2000),
  allergy: words(500).describe('Prints at every station.'),
  customer: z
    .strictObject({
      name: words(200),
      phone: words(100),
      address: words(1000),
      instructions: words(2000),
    })
    .nullish(),
  totals: z
    .strictObject({
      subtotal: money,
      discount: money,
      delivery: money,
      tax: money,
      tip: money,
      total: money,
    })
    .nullish()
    .describe('Printed as they are given.'),
  payment: words(200).meta({ examples: ['Paid by card'] }),
  data: boundedObject.nullish().describe('For your own templates, as `order.data`.'),
});

const extra = (station: string): z.ZodOptional<z.ZodType<boolean | string, boolean | string>> =>
  z
    .union([z.boolean(), stationName], { error: 'Expected true, false or a station.' })
    .optional()
    .describe(`The station that prints it; true for "${station}".`);

const templates = z.strictObject({
  kitchen: idSchema.optional(),
  expediter: idSchema.optional(),
  receipt: idSchema.optional(),
  delivery: idSchema.optional(),
});
const options = jobOptions.omit({ copies: true });
const slips = { receipt: extra('receipt'), deliverySlip: extra('delivery') };

export const newOrder = content.extend({
  store: idSchema,
  expediter: extra('expediter'),
  ...slips,
  templates: templates.optional().describe('In place of the shipped ones.'),
  ...options.shape,
});

const revision = z.int32().min(1).optional().describe('Refused with 409 unless it is current.');
export const orderChange = content.partial().extend({ ...slips, revision });
export const voidRequest = z.strictObject({ reason: words(500), revision }).optional();

const state = z.enum(orderStates);
export const ordersQuery = pageQuery.extend({
  cursor: z.uuid().optional(),
  store: idSchema.optional(),
  number: singleLine(40).optional(),
  state: state.optional(),
  ...periodQuery,
});

export const orderSchema = z
  .object({
    ...content.partial().shape,
    id: z.uuid(),
    store: idSchema,
    number: z.string(),
    state: state.describe('The sum of its tickets, those of changes and voids included.'),
    revision: z.int(),
    metadata: options.shape.metadata,
    createdAt: timestamp,
    changedAt: timestamp,
    voidedAt: timestamp.nullable(),
    jobs: z.array(jobSchema).describe('Oldest first.'),
  })
  .meta({ id: 'Order' });

export type Item = z.infer<typeof item>;
export type RoutedItem = Item & { routedTo: string };
export type OrderContent = Omit<z.infer<typeof content>, 'items'> & { items: RoutedItem[] };
export type Role = keyof z.infer<typeof templates>;
export type NewOrder = z.infer<typeof newOrder>;
export type OrderChange = z.infer<typeof orderChange>;
export type VoidRequest = z.infer<typeof voidRequest>;
export type OrdersQuery = z.infer<typeof ordersQuery>;
export type OrderView = z.infer<typeof orderSchema>;

/** All that is kept of an order, but for what lists filter by. */
export interface Details {
  content: OrderContent;
  options: z.infer<typeof options>;
  templates: z.infer<typeof templates>;
  /** The stations that hold the whole order, and so have to hear of changes. */
  expediter?: string;
  deliverySlip?: string;
  /** The printer of each station when it last printed, in case the station is removed. */
  printers: [station: string, printer: string][];
}
