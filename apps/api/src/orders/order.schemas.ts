import { lenient } from '@tearbar/document';
import { orderStates } from '@tearbar/jobs';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';
import { jobOptions, jobSchema, periodQuery } from '../jobs/job.schemas';
import { stationName } from '../stations/station.schemas';
import { optionalText, type OrderContent, orderContent } from './order-content';

const stationChoice = (
  usual: string,
): z.ZodOptional<z.ZodType<boolean | string, boolean | string>> =>
  z
    .union([z.boolean(), stationName], { error: 'Expected true, false or a station.' })
    .optional()
    .describe(`The station that prints it; true for "${usual}".`);

const templates = z.strictObject({
  kitchen: idSchema.optional(),
  expediter: idSchema.optional(),
  receipt: idSchema.optional(),
  delivery: idSchema.optional(),
});
const options = jobOptions.omit({ copies: true });
const customerTickets = {
  receipt: stationChoice('receipt'),
  deliverySlip: stationChoice('delivery'),
};

export const newOrder = lenient(
  orderContent.extend({
    store: idSchema,
    expediter: stationChoice('expediter'),
    ...customerTickets,
    templates: templates.optional().describe('In place of the shipped ones.'),
    ...options.shape,
  }),
);

const revision = z.int32().min(1).optional().describe('Refused with 409 unless it is current.');
export const orderChange = lenient(orderContent.partial().extend({ ...customerTickets, revision }));
export const voidRequest = lenient(
  z.strictObject({ reason: optionalText(500), revision }).optional(),
);
export const orderReprint = lenient(
  z.strictObject({ station: stationName.optional().describe('All by default.') }).optional(),
);

const state = z.enum(orderStates);
export const ordersQuery = pageQuery.extend({
  cursor: z.uuid().optional(),
  store: idSchema.optional(),
  number: singleLine(40).optional().describe('In any letter case.'),
  state: state.optional(),
  ...periodQuery,
});

export const orderSchema = z
  .object({
    ...orderContent.partial().shape,
    items: z.array(orderContent.shape.items.element.extend({ quantity: z.number() })).optional(),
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

export type TicketRole = keyof z.infer<typeof templates>;
export type NewOrder = z.infer<typeof newOrder>;
export type OrderChange = z.infer<typeof orderChange>;
export type VoidRequest = z.infer<typeof voidRequest>;
export type OrderReprint = z.infer<typeof orderReprint>;
export type OrdersQuery = z.infer<typeof ordersQuery>;
export type OrderView = z.infer<typeof orderSchema>;

/** All that is kept of an order, but for what lists filter by. It is the JSON in `orders.details`. */
export interface StoredOrder {
  content: OrderContent;
  options: z.infer<typeof options>;
  templates: z.infer<typeof templates>;
  /** The stations that hold the whole order, and so have to hear of changes. */
  expediter?: string;
  deliverySlip?: string;
  /** The printer of each station when it last printed, in case the station is removed. */
  printers: [station: string, printer: string][];
}
