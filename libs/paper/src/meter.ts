/** What a printer's tickets and sensors tell about its roll. Lengths are in millimetres. Pure. */

export const HOUR_MS = 3_600_000;
export const WEEK_HOURS = 168;
const ROLLS_KEPT = 5;
/** Less than this between two changes is a sensor that flickers, or a roll that was put back. */
const SHORTEST_ROLL = 1000;

export interface Meter {
  total: number;
  /** The hour of its first ticket. Hours count from 1970. */
  firstHour: number | null;
  /** Paper used in each hour of the last week. */
  hourly: Record<number, number>;
  /** The length that someone has stated. */
  rollLength: number | null;
  /** What the last rolls gave, from change to change. */
  rolls: number[];
  /** The roll that is in it, if its loading was seen. `held` is stated for a partly used one. */
  roll: { loadedAt: number; used: number; held?: number } | null;
  /** `opened`: it was low, and has since been opened or switched off. */
  sensor: 'ok' | 'low' | 'opened' | 'empty';
}

export const newMeter: Meter = {
  total: 0,
  firstHour: null,
  hourly: {},
  rollLength: null,
  rolls: [],
  roll: null,
  sensor: 'ok',
};

export const hourOf = (time: number): number => Math.floor(time / HOUR_MS);

export function afterTicket(meter: Meter, length: number, at: number): Meter {
  const { roll } = meter;
  const hour = hourOf(at);
  const recent = Object.entries(meter.hourly).filter(([each]) => Number(each) >= hour - WEEK_HOURS);
  return {
    ...meter,
    total: meter.total + length,
    firstHour: Math.min(meter.firstHour ?? hour, hour),
    hourly: { ...Object.fromEntries(recent), [hour]: (meter.hourly[hour] ?? 0) + length },
    roll: roll && { ...roll, used: roll.used + length },
  };
}

export function afterStatus(
  meter: Meter,
  { state, reasons = [] }: { state?: string; reasons?: string[] },
  at: number,
): Meter {
  const { sensor } = meter;
  const now = (next: Meter['sensor']): Meter => ({ ...meter, sensor: next });
  // Some models see no paper whenever their cover is open, so nothing is believed meanwhile.
  if (state === 'offline' || state === 'unknown' || reasons.includes('cover-open'))
    return sensor === 'low' ? now('opened') : meter;
  if (reasons.includes('media-empty')) return now('empty');
  if (reasons.includes('media-low')) return now('low');
  // A roll near its end wobbles past the sensor. Nobody changes one without opening the printer.
  return sensor === 'empty' || sensor === 'opened' ? withNewRoll(meter, at) : now('ok');
}

export function withNewRoll(meter: Meter, at: number, held?: number): Meter {
  const { roll, rolls, sensor } = meter;
  const spent = sensor !== 'ok' && roll && roll.held === undefined && roll.used >= SHORTEST_ROLL;
  return {
    ...meter,
    rolls: spent ? [...rolls, roll.used].slice(-ROLLS_KEPT) : rolls,
    roll: { loadedAt: at, used: 0, held },
    sensor: 'ok',
  };
}
