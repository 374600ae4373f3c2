/** What a report says of one store or printer. Pure. */
import type { TicketTotal } from '@tearbar/database';
import { z } from 'zod';
import { byCause, type DownCause, downCauses } from './downtime';
import { percentileOf } from './time-to-print';

export const figuresSchema = z.object({
  jobs: z.int().describe('Tickets that ended in the period, in any of the next six states.'),
  printed: z.int(),
  sent: z.int(),
  unconfirmed: z.int(),
  failed: z.int(),
  expired: z.int(),
  canceled: z.int(),
  lost: z.int().describe('Unconfirmed, failed or expired, even if someone has dealt with it.'),
  confirmedShare: z
    .number()
    .nullable()
    .describe('`printed`, out of the tickets that were not canceled. From 0 to 1.'),
  timeToPrint: z
    .object({ mean: z.number(), median: z.number(), p95: z.number() })
    .nullable()
    .describe('Seconds from due to printed or sent. The median and p95 are estimates.'),
  paperUsed: z.int().describe('Millimetres.'),
  openSeconds: z.int().describe('Opening hours in the period, up to now.'),
  downSeconds: z.int().describe('The part of those in which a printer could not print.'),
  downCauses: z.object(byCause(() => z.int())).describe('`downSeconds`, by cause.'),
});
export type Figures = z.infer<typeof figuresSchema>;

export interface Report extends Figures {
  store: string;
  printer?: string;
  /** The printer's, or else the store's. */
  name: string;
  previous: Figures;
}

export type Totals = Omit<TicketTotal, 'storeId' | 'printerId' | 'hours' | 'startAt'>;

const NO_TICKETS: Totals = {
  ...{ printed: 0, sent: 0, unconfirmed: 0, failed: 0, expired: 0, canceled: 0 },
  ...{ paperUsed: 0, printMs: 0, times: [] },
};

const seconds = (ms: number): number => Math.round(ms) / 1000;

export function figuresOf(
  totals: Totals | undefined,
  openMs: number,
  down: Record<DownCause, number>,
): Figures {
  const { printed, sent, unconfirmed, failed, expired, canceled, paperUsed, printMs, times } =
    totals ?? NO_TICKETS;
  const [onPaper, lost] = [printed + sent, unconfirmed + failed + expired];
  return {
    jobs: onPaper + lost + canceled,
    printed,
    sent,
    unconfirmed,
    failed,
    expired,
    canceled,
    lost,
    confirmedShare: onPaper + lost > 0 ? printed / (onPaper + lost) : null,
    timeToPrint:
      onPaper > 0
        ? {
            mean: seconds(printMs / onPaper),
            median: seconds(percentileOf(times, 0.5)),
            p95: seconds(percentileOf(times, 0.95)),
          }
        : null,
    paperUsed,
    openSeconds: Math.round(openMs / 1000),
    downSeconds: downCauses.reduce((sum, cause) => sum + down[cause], 0),
    downCauses: down,
  };
}

/** A lost ticket is worse than any downtime, through which tickets may have waited and then printed. */
export const worstFirst = (a: Figures, b: Figures): number =>
  b.lost - a.lost || b.downSeconds - a.downSeconds;
