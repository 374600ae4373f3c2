/** What both protocols' messages come to. */
import type { Condition } from '@tearbar/escpos';

/** A request that its protocol does not allow. The message names the fault. */
export class BadPollError extends Error {
  override name = 'BadPollError';
}

/** What a printer says has become of a job. */
export type JobResult =
  /** `sent`: the printer has put it in its spooler, and will say no more of it. */
  | { type: 'printed' | 'sent' }
  /** It did not finish, and will not by itself. A part may be on paper. */
  | { type: 'interrupted'; reasons: string[] }
  /** It may or may not have finished. */
  | { type: 'unconfirmed'; reasons: string[] }
  /** The printer cannot print these data, now or later. */
  | { type: 'refused'; message: string };

/** `conditions`, with the vaguer one of each pair left out. */
export function mostTelling(conditions: Condition[]): Condition[] {
  const found = new Set(conditions);
  if (found.has('media-empty')) found.delete('media-low');
  if ([...found].some((each) => each !== 'other' && each !== 'media-low')) found.delete('other');
  return [...found].sort();
}

/** A printer's own words, as one short line of ASCII that can be stored and shown. */
export const quoted = (text: string): string =>
  text
    .slice(0, 200)
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/g, '?')
    .trim();
