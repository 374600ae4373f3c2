/** The words of a message, as plain text that each kind of channel then wraps. Pure. */
import { type AlertType, plural } from '@tearbar/alerts';
import type { Alert, Store } from '@tearbar/database';
import { groupBy } from './batching';

const LONGEST_SUBJECT = 150;
const MOST_LINES = 500;

export interface ChannelMessage {
  subject: string;
  lines: string[];
  /** The alerts that it tells of. A test has none. */
  alerts: string[];
  /** A page of the dashboard, if the server knows its own address. */
  link?: string;
  /** For a link to any other page than the alerts. */
  linkText?: string;
  /** A CSV file, for mail. */
  attachment?: { filename: string; content: string };
  /** The store that a notice prints in, or whose contact is written to. */
  store?: string;
  /** That contact's address. */
  contact?: string;
}

export const linkTextOf = ({ linkText }: ChannelMessage): string => linkText ?? 'Open the alerts';

export type PlacedAlert = Alert & { store?: Pick<Store, 'timezone'> };

const SUMMARIES: Record<AlertType, [noun: string, state: string]> = {
  'paper-out': ['printer', 'out of paper'],
  'paper-low': ['printer', 'low on paper'],
  'cover-open': ['printer', 'with the cover open'],
  'printer-offline': ['printer', 'offline'],
  'store-offline': ['store', 'offline'],
  'job-stuck': ['printer', 'not printing'],
  'ticket-lost': ['printer', 'with lost tickets'],
  'printer-error': ['printer', 'jammed or faulty'],
  'template-fault': ['template fault', ''],
  'orders-refused': ['case', 'of refused orders'],
};

/** At most `longest` UTF-16 units, and never half a character. */
export const shorten = (text: string, longest: number): string =>
  text.length <= longest ? text : `${text.slice(0, longest - 1).replace(/\p{Cs}$/u, '')}…`;

/** As many lines as a service takes, and a last one that counts the rest. */
export function firstLines({ lines, alerts }: ChannelMessage, most: number): string[] {
  const total = Math.max(lines.length, alerts.length);
  return total <= most ? lines : [...lines.slice(0, most), `And ${total - most} more.`];
}

export function composeMessage(alerts: PlacedAlert[], publicUrl?: string): ChannelMessage {
  const firing = alerts.filter(({ resolvedAt }) => !resolvedAt);
  const resolved = alerts.filter(({ resolvedAt }) => resolvedAt);
  const parts = [
    ...(firing.length > 0 ? [summaryOf(firing)] : []),
    ...(resolved.length > 0 ? [`Resolved: ${summaryOf(resolved)}`] : []),
  ];
  const ordered = [...firing, ...resolved];
  return {
    subject: shorten(parts.join('. '), LONGEST_SUBJECT),
    lines: ordered.slice(0, MOST_LINES).map(lineOf),
    alerts: ordered.map(({ id }) => id),
    link: publicUrl && new URL('/alerts', publicUrl).href,
  };
}

export const TEST_MESSAGE: ChannelMessage = {
  subject: 'A test from Tearbar',
  lines: ['This channel works. Alerts will arrive here.'],
  alerts: [],
};

function summaryOf(alerts: Alert[]): string {
  const [only, ...others] = alerts;
  if (only && others.length === 0) return only.message.replace(/\.$/, '');
  return [...groupBy(alerts, ({ type }) => type as AlertType)]
    .map(([type, { length }]) =>
      `${plural(length, SUMMARIES[type][0])} ${SUMMARIES[type][1]}`.trim(),
    )
    .join(', ');
}

function lineOf(alert: PlacedAlert): string {
  const { message, storeId, store, since, clearedAt, resolvedAt, takenBy, dismissedBy } = alert;
  const at = (time: Date): string => localTime(time, store?.timezone ?? 'UTC');
  const notes = [
    storeId && `store ${storeId}`,
    resolvedAt ? `from ${at(since)} to ${at(clearedAt ?? resolvedAt)}` : `since ${at(since)}`,
    takenBy && `taken on by ${takenBy}`,
    dismissedBy && `dismissed by ${dismissedBy}`,
  ];
  return `${resolvedAt ? 'Resolved: ' : ''}${message} (${notes.filter(Boolean).join(', ')})`;
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** Such as `Mon 18:04 GMT+1`. */
function localTime(time: Date, timeZone: string): string {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      ...{ timeZone, timeZoneName: 'short', weekday: 'short' },
      ...{ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
    });
  clocks.set(timeZone, clock);
  return clock.format(time).replace(',', '');
}
