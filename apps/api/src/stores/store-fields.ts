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
