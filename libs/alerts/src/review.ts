/** The life of an alert: seen, fired after its grace, resolved once it has stayed away. Pure. */
import type { Alert } from '@tearbar/database';
import { v7 as uuid } from 'uuid';
import type { AlertSettings } from './settings';
import type { Trouble } from './troubles';

type Timing = Pick<AlertSettings, 'graceMs' | 'offlineGraceMs' | 'settleMs'>;

export interface AlertChanges {
  /** Every alert that is new or changed. */
  saved: Alert[];
  /** Those of them that have just fired or resolved. */
  announced: Alert[];
  /** Those of them that were firing, and have lost another ticket. */
  worsened: Alert[];
  /** Troubles that passed within their grace. */
  dropped: Alert[];
}

/** People end these, so they cannot flap. */
const WITHOUT_SETTLING = ['ticket-lost', 'template-fault'];

const keyOf = ({ type, storeId, printerId, subject }: Alert | Trouble): string =>
  `${type} ${storeId} ${printerId ?? ''} ${subject ?? ''}`;

export function reviewAlerts(
  unresolved: Alert[],
  troubles: Trouble[],
  now: Date,
  timing: Timing,
): AlertChanges {
  const seen = new Map(troubles.map((trouble) => [keyOf(trouble), trouble]));
  const known = new Set(unresolved.map(keyOf));
  const fresh = troubles
    .filter((trouble) => !trouble.suspended && !known.has(keyOf(trouble)))
    .map((trouble) => newAlert(trouble, now));

  const changes: AlertChanges = { saved: [], announced: [], worsened: [], dropped: [] };
  for (const before of [...unresolved, ...fresh]) {
    const trouble = seen.get(keyOf(before));
    const after = next(upToDate(before, trouble), trouble, now, timing);
    if (!after) changes.dropped.push(before);
    else if (after !== before || !known.has(keyOf(before))) {
      changes.saved.push(after);
      if (after.firedAt !== before.firedAt || after.resolvedAt) changes.announced.push(after);
      else if (after.firedAt && hasLostMore(before, after)) changes.worsened.push(after);
    }
  }
  return changes;
}

function newAlert({ suspended, immediate, ...trouble }: Trouble, since: Date): Alert {
  return {
    ...{ id: uuid(), since, subject: null, count: null, latestLossAt: null },
    ...{ firedAt: null, clearedAt: null, resolvedAt: null },
    ...{ takenBy: null, takenAt: null, snoozedBy: null, snoozedUntil: null, dismissedBy: null },
    ...trouble,
  };
}

/** The alert with the trouble's present words and figures: the same object if it has them. */
function upToDate(alert: Alert, trouble?: Trouble): Alert {
  if (!trouble || trouble.suspended || alert.dismissedBy !== null) return alert;
  // The others keep the words that they fired with.
  if (trouble.count === undefined && trouble.type !== 'printer-error') return alert;
  const { message, count = null, latestLossAt = null } = trouble;
  const same = message === alert.message && Number(latestLossAt) === Number(alert.latestLossAt);
  return same ? alert : { ...alert, message, count, latestLossAt };
}

/** An agent's report may be hours old, so a new loss is not always the latest. */
const hasLostMore = (before: Alert, after: Alert): boolean =>
  after.type === 'ticket-lost' &&
  (Number(after.count) > Number(before.count) ||
    Number(after.latestLossAt) > Number(before.latestLossAt));

function next(
  alert: Alert,
  seen: Trouble | undefined,
  now: Date,
  timing: Timing,
): Alert | undefined {
  if (!alert.firedAt) {
    if (!seen || seen.suspended) return undefined;
    return +now - +alert.since >= graceOf(seen, timing) ? { ...alert, firedAt: now } : alert;
  }
  // Whatever has gone wrong since the dismissal gets an alert of its own.
  const dismissed = alert.dismissedBy !== null;
  if (seen && !dismissed) return alert.clearedAt ? { ...alert, clearedAt: null } : alert;
  const clearedAt = alert.clearedAt ?? now;
  const settleMs = dismissed || WITHOUT_SETTLING.includes(alert.type) ? 0 : timing.settleMs;
  if (+now - +clearedAt >= settleMs) return { ...alert, clearedAt, resolvedAt: now };
  return alert.clearedAt ? alert : { ...alert, clearedAt };
}

function graceOf({ type, immediate }: Trouble, { graceMs, offlineGraceMs }: Timing): number {
  if (immediate) return 0;
  return type.endsWith('-offline') ? offlineGraceMs : graceMs;
}
