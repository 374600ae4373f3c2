/** What a printer's tickets and sensors tell about its roll. Lengths are in millimetres. Pure. */

export const HOUR_MS = 3_600_000;
export const WEEK_HOURS = 168;
const ROLLS_KEPT = 5;
/** Less than this between two changes is a sensor that flickers, or a roll that was put back. */
const SHORTEST_ROLL = 1000;

export interface PaperUsage {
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

export const noUsage: PaperUsage = {
  total: 0,
  firstHour: null,
  hourly: {},
  rollLength: null,
  rolls: [],
  roll: null,
  sensor: 'ok',
};

export const hourOf = (time: number): number => Math.floor(time / HOUR_MS);

export function afterTicket(usage: PaperUsage, length: number, at: number): PaperUsage {
  const { roll } = usage;
  const hour = hourOf(at);
  const recent = Object.entries(usage.hourly).filter(([each]) => Number(each) >= hour - WEEK_HOURS);
  return {
    ...usage,
    total: usage.total + length,
    firstHour: Math.min(usage.firstHour ?? hour, hour),
    hourly: { ...Object.fromEntries(recent), [hour]: (usage.hourly[hour] ?? 0) + length },
    roll: roll && { ...roll, used: roll.used + length },
  };
}

export function afterStatus(
  usage: PaperUsage,
  { state, reasons = [] }: { state?: string; reasons?: string[] },
  at: number,
): PaperUsage {
  const { sensor } = usage;
  const now = (next: PaperUsage['sensor']): PaperUsage => ({ ...usage, sensor: next });
  // Some models see no paper whenever their cover is open, so nothing is believed meanwhile.
  if (state === 'offline' || state === 'unknown' || reasons.includes('cover-open'))
    return sensor === 'low' ? now('opened') : usage;
  if (reasons.includes('media-empty')) return now('empty');
  if (reasons.includes('media-low')) return now('low');
  // Events are read a moment late, and someone may have stated the new roll by then.
  if (usage.roll && usage.roll.loadedAt > at) return now('ok');
  // A roll near its end wobbles past the sensor. Nobody changes one without opening the printer.
  return sensor === 'empty' || sensor === 'opened' ? withNewRoll(usage, at) : now('ok');
}

export function withNewRoll(usage: PaperUsage, at: number, held?: number): PaperUsage {
  const { roll, rolls, sensor } = usage;
  const spent = sensor !== 'ok' && roll && roll.held === undefined && roll.used >= SHORTEST_ROLL;
  return {
    ...usage,
    rolls: spent ? [...rolls, roll.used].slice(-ROLLS_KEPT) : rolls,
    roll: { loadedAt: at, used: 0, held },
    sensor: 'ok',
  };
}
