/** The life of an alert: seen, fired after its grace, resolved once it has stayed away. Pure. */
import { v7 as uuid } from 'uuid';
import type { AlertSettings } from './settings';
import type { AlertRecord, AlertType } from './alert';
import type { Observation } from './troubles';

type Timing = Pick<AlertSettings, 'graceMs' | 'offlineGraceMs' | 'settleMs'>;

export interface AlertChanges {
  /** Every alert that is new or changed. */
  saved: AlertRecord[];
  /** Those of them that have just fired or resolved. */
  announced: AlertRecord[];
  /** Troubles that passed within their grace. */
  dropped: AlertRecord[];
}

const keyOf = ({ type, storeId, printerId }: AlertRecord | Observation): string =>
  `${type} ${storeId} ${printerId ?? ''}`;

export function reviewAlerts(
  unresolved: AlertRecord[],
  observations: Observation[],
  now: Date,
  timing: Timing,
): AlertChanges {
  const seen = new Map(observations.map((each) => [keyOf(each), each]));
  const known = new Set(unresolved.map(keyOf));
  const fresh = observations
    .filter((each) => each.counts && !known.has(keyOf(each)))
    .map(({ counts, ...trouble }): AlertRecord => {
      const times = { since: now, firedAt: null, clearedAt: null, resolvedAt: null };
      return { id: uuid(), ...trouble, ...times };
    });

  const changes: AlertChanges = { saved: [], announced: [], dropped: [] };
  for (const before of [...unresolved, ...fresh]) {
    const after = next(before, seen.get(keyOf(before)), now, timing);
    if (!after) changes.dropped.push(before);
    else if (after !== before || !known.has(keyOf(before))) changes.saved.push(after);
    if (after && (after.firedAt !== before.firedAt || after.resolvedAt))
      changes.announced.push(after);
  }
  return changes;
}

function next(
  alert: AlertRecord,
  seen: Observation | undefined,
  now: Date,
  timing: Timing,
): AlertRecord | undefined {
  if (!alert.firedAt) {
    if (!seen?.counts) return undefined;
    return +now - +alert.since >= graceOf(seen.type, timing) ? { ...alert, firedAt: now } : alert;
  }
  if (seen) return alert.clearedAt ? { ...alert, clearedAt: null } : alert;
  const clearedAt = alert.clearedAt ?? now;
  if (+now - +clearedAt >= timing.settleMs) return { ...alert, clearedAt, resolvedAt: now };
  return alert.clearedAt ? alert : { ...alert, clearedAt };
}

function graceOf(type: AlertType, { graceMs, offlineGraceMs }: Timing): number {
  // A job has served its grace by the time that it counts as stuck.
  if (type === 'job-stuck') return 0;
  return type.endsWith('-offline') ? offlineGraceMs : graceMs;
}
