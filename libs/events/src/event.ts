import { activeStates, finalStates, orderStates } from '@tearbar/jobs';
import { z } from 'zod';

const eventTypes = [
  ...[...activeStates, ...finalStates].map((state) => `job.${state}` as const),
  ...orderStates.map((state) => `order.${state}` as const),
  'order.created',
  'order.changed',
  'order.voided',
  'printer.status',
  'agent.online',
  'agent.offline',
  'agent.damaged',
  'alert.fired',
  'alert.resolved',
] as const;
const families = ['job.*', 'order.*', 'printer.*', 'agent.*', 'alert.*'] as const;

export const typePattern = z.enum([...families, ...eventTypes]);

export const eventSchema = z
  .object({
    id: z.string(),
    type: z.enum([
      ...eventTypes,
      'webhook.test',
      'webhook.printnode',
      'stream.reset',
      'stream.heartbeat',
    ]),
    at: z.iso.datetime(),
    store: z.string().nullable(),
    subject: z.string().nullable().describe('The id of the job, order, printer, agent or alert.'),
    data: z.looseObject({
      job: z.string().optional(),
      order: z.string().optional(),
      broadcast: z.string().optional(),
      number: z.string().optional(),
      revision: z.int().optional(),
      printer: z.string().nullable().optional(),
      agent: z.string().optional(),
      state: z.string().optional(),
      reasons: z.array(z.string()).optional(),
      message: z.string().optional(),
      metadata: z.record(z.string(), z.unknown()).optional(),
    }),
  })
  .meta({ id: 'Event' });
export type PublicEvent = z.infer<typeof eventSchema>;

export interface LoggedEvent {
  id: number;
  event: PublicEvent & { subject: string };
  /** For a job or an order: the key that posted it, or null if that is not known. */
  keyId?: string | null;
  /** For a job: millimetres of paper. */
  paperLength: number | null;
}

/** Which events a stream or webhook gets. What is left out, or empty, lets everything pass. */
export interface EventFilter {
  types?: readonly string[];
  stores?: readonly string[];
  printer?: string;
  /** A key, whose jobs and orders alone pass. */
  onlyJobsOf?: string;
  /** Holds back the events of printers, agents and alerts. */
  onlyJobsAndOrders?: boolean;
}

export function matchesFilter(filter: EventFilter, { event, keyId }: LoggedEvent): boolean {
  const { types = [], stores = [], printer, onlyJobsOf, onlyJobsAndOrders } = filter;
  const matches = (pattern: string): boolean =>
    pattern === event.type ||
    (pattern.endsWith('*') && event.type.startsWith(pattern.slice(0, -1)));
  return (
    (types.length === 0 || types.some(matches)) &&
    (stores.length === 0 || stores.includes(event.store ?? '')) &&
    (printer === undefined || printer === event.data.printer) &&
    (keyId === undefined ? !onlyJobsAndOrders : onlyJobsOf === undefined || keyId === onlyJobsOf)
  );
}

export interface NewEvent {
  type: (typeof eventTypes)[number];
  store: string;
  subject: string;
  data: object;
}
