/** When a channel's news goes out, so that what happens together comes as one message. Pure. */
import type { Alert, Notification } from '@tearbar/database';

/** In units of the gathering time: how long news is held at most, however much more is coming. */
const LONGEST_HOLD = 12;
/** Each reminder of an alert waits this many times as long as the one before, up to an hour. */
const REMINDER_FACTOR = 3;
const LONGEST_REMINDER_MS = 3_600_000;

export interface PendingNotification extends Pick<
  Notification,
  'pendingSince' | 'timesSent' | 'sentAt'
> {
  alert: Pick<Alert, 'type' | 'resolvedAt'>;
}

export interface BatchContext {
  now: Date;
  /** How long a kind of news must have stopped coming. */
  gatherMs: number;
  /** The channel's alerts that are about to fire or to resolve. */
  upcoming: Pick<Alert, 'type' | 'firedAt'>[];
  /** The channel has had many messages lately. */
  busy: boolean;
}

const kindOf = (type: string, resolved: boolean): string => `${type} ${resolved}`;

/** A printer that keeps losing tickets is told of at longer and longer intervals. */
export function isTooSoon(news: PendingNotification, now: Date, gatherMs: number): boolean {
  if (!news.sentAt || news.alert.resolvedAt) return false;
  const waitMs = Math.min(gatherMs * REMINDER_FACTOR ** news.timesSent, LONGEST_REMINDER_MS);
  return +now - +news.sentAt < waitMs;
}

/** The part of one channel's news that goes out now. Each kind waits only for its own. */
export function dueNotifications<T extends PendingNotification>(
  pending: T[],
  context: BatchContext,
): T[] {
  const { now, gatherMs, upcoming, busy } = context;
  const expected = new Set(upcoming.map(({ type, firedAt }) => kindOf(type, firedAt !== null)));
  const kinds = groupBy(pending, ({ alert }) => kindOf(alert.type, alert.resolvedAt !== null));
  return [...kinds].flatMap(([kind, news]) => {
    const ages = news.map(({ pendingSince }) => +now - Number(pendingSince));
    const complete = ages.every((age) => age >= gatherMs) && !expected.has(kind) && !busy;
    return complete || ages.some((age) => age >= LONGEST_HOLD * gatherMs) ? news : [];
  });
}

export function groupBy<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
