import type { Printer } from '@tearbar/database';
import { AGENT_TIMEOUT_MS } from '@tearbar/fleet';
import { jobConfirmations, unconfirmedPolicies } from '@tearbar/jobs';
import { type ProfileOverrides, profileOverridesSchema } from '@tearbar/profiles';
import { idSchema, type PrinterState, printerStates } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';
import { profileName } from '../profiles/profile.schemas';
import { connection } from './connection.schema';

export const onUnconfirmed = z
  .enum(unconfirmedPolicies)
  .describe(
    '`reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.',
  );

export const newPrinter = z.strictObject({
  id: idSchema.optional(),
  store: idSchema
    .optional()
    .describe("Needed for a printer that polls. Any other is in its agent's."),
  agent: idSchema.nullable().optional().describe('None for a printer that polls.'),
  name: singleLine().optional(),
  profile: profileName,
  connection,
  overrides: profileOverridesSchema.optional(),
  shared: z.boolean().optional().describe('Hold a TCP connection only while printing and polling.'),
  backup: idSchema.nullable().optional().describe('A printer in the same store.'),
  failoverAfter: z
    .int()
    .min(0)
    .max(86_400)
    .optional()
    .describe('Seconds unable to print before jobs move to the backup.'),
  onUnconfirmed: onUnconfirmed.optional(),
  paused: z.boolean().optional().describe('Its jobs wait.'),
  redirect: idSchema.nullable().optional().describe('Its jobs go to this printer instead.'),
});
export const printerChange = newPrinter.omit({ id: true, store: true }).partial();

const statusSchema = z.object({
  state: z.enum(printerStates),
  reasons: z.array(z.string()),
  message: z.string().optional(),
  at: timestamp,
});
const drawerSchema = z
  .enum(['open', 'closed'])
  .describe('The cash drawer. Left out where the printer does not tell.');
const detectedSchema = z
  .object({
    confirmation: z.enum(jobConfirmations).describe('The best proof that it gives of a job.'),
    realtime: z.boolean().describe('It answers status polls.'),
    automaticStatus: z.boolean().describe('It reports changes unasked.'),
    model: z.string().optional().describe("What it calls itself. A clone may use another's name."),
    movedTo: z.string().optional().describe('Where it is now, if it has left its `connection`.'),
    differences: z.array(z.string()).describe('How it differs from its profile.'),
  })
  .nullable()
  .describe('What it was found to answer. Null until then, and with a 0.1.0 agent.');
export const printerSchema = newPrinter
  .required()
  .extend({
    store: idSchema,
    printNodeId: z.int().describe("Its id in PrintNode's API, under `/printnode`."),
    status: statusSchema.extend({ drawer: drawerSchema.optional() }),
    detected: detectedSchema,
    createdAt: timestamp,
  })
  .meta({ id: 'Printer' });
export const printerWithPollUrl = printerSchema.extend({
  pollUrl: z
    .string()
    .optional()
    .describe('What to type into a printer that polls. It is a secret, and is shown this once.'),
});
export const historyEntrySchema = statusSchema.omit({ message: true }).extend({ id: z.string() });

export const printersQuery = pageQuery.extend({
  store: idSchema.optional(),
  agent: idSchema.optional(),
  state: z.enum(printerStates).optional(),
  reason: idSchema.optional(),
});
export const historyQuery = pageQuery.extend({
  cursor: z
    .string()
    .regex(/^\d{1,18}$/)
    .optional(),
});

export type NewPrinter = z.infer<typeof newPrinter>;
export type PrinterChange = z.infer<typeof printerChange>;
export type PrintersQuery = z.infer<typeof printersQuery>;
export type PrinterView = z.infer<typeof printerSchema>;
export type PrinterWithPollUrl = z.infer<typeof printerWithPollUrl>;
export type HistoryEntry = z.infer<typeof historyEntrySchema>;

export const WITH_AGENT = { agent: { select: { online: true, seenAt: true } } } as const;
export type PrinterRecord = Printer & { agent: { online: boolean; seenAt: Date | null } | null };

export function printerView(printer: PrinterRecord): PrinterView {
  return {
    id: printer.id,
    store: printer.storeId,
    agent: printer.agentId,
    printNodeId: printer.printNodeId,
    name: printer.name,
    profile: printer.profile,
    connection: printer.connection,
    overrides: printer.overrides as ProfileOverrides,
    shared: printer.shared,
    backup: printer.backupId,
    failoverAfter: printer.failoverAfter,
    onUnconfirmed: printer.onUnconfirmed as PrinterView['onUnconfirmed'],
    paused: printer.paused,
    redirect: printer.redirectId,
    status: statusOf(printer),
    detected: printer.detected as PrinterView['detected'],
    createdAt: printer.createdAt.toISOString(),
  };
}

function statusOf({
  agent,
  state,
  reasons,
  message,
  drawer,
  statusAt,
}: PrinterRecord): PrinterView['status'] {
  // With no tracker running, nobody records that an agent has gone.
  if (agent?.online && agent.seenAt && Date.now() - +agent.seenAt > AGENT_TIMEOUT_MS) {
    return { state: 'unknown', reasons: ['agent-silent'], at: agent.seenAt.toISOString() };
  }
  return {
    state: state as PrinterState,
    reasons,
    message: message ?? undefined,
    drawer: (drawer ?? undefined) as PrinterView['status']['drawer'],
    at: statusAt.toISOString(),
  };
}
