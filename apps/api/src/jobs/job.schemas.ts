import { documentSchema, lenient } from '@tearbar/document';
import { activeStates, finalStates, jobKinds, ticketKinds, jobConfirmations } from '@tearbar/jobs';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { pageQuery } from '../http/paging';
import { singleLine, timestamp } from '../http/validation';
import { onUnconfirmed } from '../printers/printer.schemas';
import { stationName } from '../stations/station.schemas';
import { boundedObject, templateVersion } from '../templates/template.schemas';

const DAY = 86_400;
export const DEFAULT_EXPIRES_IN = 3600;
const MOST_METADATA_BYTES = 16 * 1024;
export const MOST_RAW_BYTES = 8 * 2 ** 20;

const state = z.enum([...activeStates, ...finalStates]);

function isSmall(value: unknown): boolean {
  try {
    return Buffer.byteLength(JSON.stringify(value)) <= MOST_METADATA_BYTES;
  } catch {
    return false;
  }
}

/** Takes it wrapped in lines too, as the `base64` command writes it. */
export const base64 = (mostBytes: number): z.ZodType<string, string> =>
  z
    .string()
    .overwrite((text) => text.replace(/\s+/g, ''))
    .min(1)
    .max(Math.ceil(mostBytes / 3) * 4, `At most ${mostBytes / 2 ** 20} MiB are taken.`)
    .refine(
      (text) => /^[\w+/-]+={0,2}$/.test(text) && text.replace(/=+$/, '').length % 4 !== 1,
      'This is not base64.',
    )
    .meta({ contentEncoding: 'base64' });

/** How a job is printed, whatever it holds and wherever it goes. */
export const jobOptions = z.strictObject({
  copies: z.int().min(1).max(100).optional(),
  expiresIn: z
    .int()
    .min(1)
    .max(30 * DAY)
    .optional()
    .describe(`Seconds from when it is due to its first byte. ${DEFAULT_EXPIRES_IN} by default.`),
  printAt: timestamp
    .refine((at) => !(Date.parse(at) > Date.now() + 366 * DAY * 1000), 'It must be within a year.')
    .optional(),
  onUnconfirmed: onUnconfirmed.optional(),
  metadata: z
    .record(z.string(), z.unknown())
    .refine(isSmall, {
      message: `At most ${MOST_METADATA_BYTES} bytes of JSON are taken.`,
      abort: true,
    })
    .optional()
    .describe('Yours. It is stored and given back.'),
});

/** What a job holds, wherever it goes. Refine it with `checkContent`. */
export const jobContent = jobOptions.extend({
  document: documentSchema.optional(),
  template: idSchema.optional(),
  templateVersion: templateVersion.optional().describe('The newest by default.'),
  data: boundedObject.optional().describe("The template's variables."),
  raw: base64(MOST_RAW_BYTES).optional().describe('ESC/POS bytes, sent as they are.'),
});

export function checkContent(job: JobContent, context: z.RefinementCtx): void {
  if ([job.document, job.template, job.raw].filter((each) => each !== undefined).length !== 1) {
    context.addIssue('A job has exactly one of "document", "template" and "raw".');
  } else if (job.template === undefined) {
    for (const field of ['data', 'templateVersion'] as const) {
      if (job[field] === undefined) continue;
      context.addIssue({ code: 'custom', path: [field], message: 'This goes with "template".' });
    }
  }
}

export const newJob = lenient(
  jobContent
    .extend({
      printer: idSchema.optional(),
      store: idSchema.optional(),
      station: stationName.optional().describe('With `store`, in place of `printer`.'),
    })
    .superRefine(checkContent)
    .superRefine(({ printer, store, station }, context) => {
      if (printer ? !store && !station : store && station) return;
      const path = [printer || !(store || station) ? 'printer' : store ? 'station' : 'store'];
      const message = 'A job goes to a "printer", or to a "store" and "station".';
      context.addIssue({ code: 'custom', path, message });
    }),
);

export const reprintRequest = lenient(
  z
    .strictObject({ printer: idSchema.optional().describe('Another printer of the same store.') })
    .optional(),
);

export const waitQuery = z.strictObject({
  wait: z.coerce
    .number()
    .min(0)
    .max(300)
    .optional()
    .describe('Seconds to hold the answer until every job in it is final.'),
});

const moment = timestamp
  .regex(/^[12]/, 'The year is out of range.')
  .transform((text) => new Date(text))
  .optional();
export const periodQuery = {
  since: moment.describe('Accepted at this time or later.'),
  until: moment.describe('Accepted before this time.'),
};

export const jobsQuery = pageQuery.extend({
  cursor: z.uuid().optional(),
  store: idSchema.optional(),
  printer: idSchema.optional(),
  station: stationName.optional(),
  state: z
    .string()
    .transform((text) => text.split(','))
    .refine(
      (names) => names.every((name) => state.safeParse(name).success),
      `The states are ${state.options.join(', ')}.`,
    )
    .pipe(z.array(state))
    .optional()
    .describe('One state, or several with commas between them.'),
  order: z.uuid().optional(),
  orderNumber: singleLine(40).optional(),
  broadcast: z.uuid().optional(),
  bulk: z.uuid().optional().describe('The `id` of an answer of `POST /v1/bulk`.'),
  acknowledged: z.enum(['true', 'false']).optional(),
  lost: z.enum(['true', 'false']).optional(),
  ...periodQuery,
});

export const warningSchema = z.object({
  code: z.string(),
  message: z.string(),
  pointer: z.string().optional(),
});

export const jobSchema = z
  .object({
    id: z.uuid(),
    state,
    store: idSchema,
    printer: idSchema.describe('Where it is now, or where it printed.'),
    station: z.string().nullable().describe('The station that it was sent to.'),
    order: z
      .object({
        id: z.uuid(),
        number: z.string(),
        role: z.string().describe('kitchen, expediter, receipt or delivery.'),
        kind: z.enum(ticketKinds).nullable().describe('Null for a job of release 0.1.0.'),
        revision: z.int().nullable().describe('Of the order, when this ticket was made.'),
      })
      .nullable(),
    broadcast: z.uuid().nullable(),
    template: z.object({ id: idSchema, version: z.int() }).nullable(),
    kind: z.enum(jobKinds),
    reasons: z.array(z.string()).describe('What it waits for, or why it ended as it did.'),
    message: z
      .string()
      .optional()
      .describe('Why it failed, or why it stays in its printer, in words.'),
    warnings: z.array(warningSchema),
    confirmation: z.enum(jobConfirmations).nullable().describe('How the printer confirmed it.'),
    marks: z.array(z.enum(['reprint', 'possibleDuplicate', 'reroutedFrom'])),
    reroutedFrom: idSchema.nullable(),
    reprintOf: z.uuid().nullable(),
    information: z.array(z.string()).optional().describe("The printer's answers to `identify`."),
    copies: z.int(),
    onUnconfirmed,
    metadata: z.record(z.string(), z.unknown()).optional(),
    createdAt: timestamp,
    printAt: timestamp,
    expiresAt: timestamp,
    notice: z.literal(true).optional().describe("It tells the staff of another printer's trouble."),
    lost: z
      .boolean()
      .describe(
        'It expired, failed or is unconfirmed, and nobody has reprinted or acknowledged it.',
      ),
    acknowledgedAt: timestamp.nullable(),
    acknowledgedBy: z.string().nullable().describe('The name of the key.'),
    reprint: z
      .object({ id: z.uuid(), by: z.string().nullable(), at: timestamp })
      .nullable()
      .describe('Its newest reprint, and the name of the key that asked for it.'),
    events: z.array(
      z.object({ state, at: timestamp, printer: idSchema, reasons: z.array(z.string()) }),
    ),
  })
  .meta({ id: 'Job' });

export type JobOptions = z.infer<typeof jobOptions>;
export type JobContent = z.infer<typeof jobContent>;
export type JobRequest = z.infer<typeof newJob>;
export type ReprintRequest = z.infer<typeof reprintRequest>;
export type WaitQuery = z.infer<typeof waitQuery>;
export type JobsQuery = z.infer<typeof jobsQuery>;
export type JobView = z.infer<typeof jobSchema>;
