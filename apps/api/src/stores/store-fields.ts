// Apart from the store's schemas, so that the import can check these in a worker thread.
import { z } from 'zod';
import { singleLine } from '../http/validation';
import { label } from '../stations/station.schemas';

export const MOST_TAGS = 100;

function isAccepted(attempt: () => unknown): boolean {
  try {
    return Boolean(attempt());
  } catch {
    return false;
  }
}

export const timezone = singleLine(64).refine(
  (timeZone) => isAccepted(() => Intl.DateTimeFormat('en', { timeZone })),
  'A time zone looks like Europe/Paris.',
);

export const locale = singleLine(64).refine(
  (locale) => isAccepted(() => new Intl.Locale(locale)),
  'A locale looks like fr-FR.',
);

export const tags = z.array(label).max(MOST_TAGS);

export const currency = z.string().regex(/^[A-Z]{3}$/, 'A currency looks like EUR.');

export const contact = z
  .strictObject({
    name: singleLine().optional(),
    phone: singleLine(100).optional(),
    email: z.email('An address looks like kitchen@example.com.').max(254).optional(),
  })
  .describe('Whom to tell of trouble in the store. It is replaced as a whole.');
export type Contact = z.infer<typeof contact>;

export const marks = z
  .strictObject({
    reprint: singleLine(60),
    possibleDuplicate: singleLine(60),
    reroutedFrom: singleLine(60),
  })
  .describe('The words on marked tickets, where those of its locale will not do.');

export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Day = (typeof DAYS)[number];
export const MOST_PERIODS = 12;

const ranges = z
  .array(
    z
      .string()
      .regex(
        /^([01]\d|2[0-3]):[0-5]\d-(([01]\d|2[0-3]):[0-5]\d|24:00)$/,
        'Opening hours look like 11:00-14:30, or 17:00-01:00 past midnight.',
      ),
  )
  .max(MOST_PERIODS);
export const hours = z
  .partialRecord(z.enum(DAYS), ranges)
  .describe('In its time zone. A day that is left out is closed. Null for always open.');
export type Hours = z.infer<typeof hours>;
export type Marks = Partial<z.infer<typeof marks>>;
