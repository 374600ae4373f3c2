/** Opening hours as people write them: `Mon-Fri 11:00-14:30, 17:00-22:00; Sat 10am-1am`. Pure. */
import { type Day, DAYS, type Hours, MOST_PERIODS } from './store-fields';

/** Its message quotes the part that could not be read, and says how to write it. */
export class HoursError extends Error {}

export const DAY_NAMES = [
  ...['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'],
] as const;
export const ALL_DAY = '00:00-24:00';

const GROUPS = new Map<string, readonly Day[]>([
  ['daily', DAYS],
  ['weekdays', DAYS.slice(0, 5)],
  ['weekend', DAYS.slice(5)],
  ['weekends', DAYS.slice(5)],
]);
const DAY = String.raw`(?:mo|tu|we|th|fr|sa|su|daily)[a-z]*\.?`;
/** The days that start a part of the week: `sat`, `mon-fri` or `mon,wed:`. */
const DAY_LIST = new RegExp(String.raw`(?<![a-z])(${DAY}(?:[-,&/]${DAY})*):?`);
const CLOSED = /^(closed|off|-)$/;
const NEVER_CLOSED = /^(always( open)?|(open )?24 ?(h|hours)|24\/7)$/;
const TIME = /^(\d{1,2})(?:[:.h](\d\d)(?::00)?|h)? ?(?:([ap])\.?m?\.?)?$/;

function fail(message: string): never {
  throw new HoursError(message);
}

/** In small letters, with one kind of dash, and no spaces around signs. */
const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\r\n|]+/g, ';')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Pd}~−]| to /gu, '-')
    .replace(/ and /g, ',')
    .replace(/every ?day/g, 'daily')
    .replace(/noon/g, '12pm')
    .replace(/midnight/g, '12am')
    .replace(/ ?([-,;&/]) ?/g, '$1')
    .trim();

interface Time {
  minutes: number;
  /** `5:30` could be in the evening too. `05:30`, `17:30` and `5:30pm` could not. */
  isAmbiguous: boolean;
  hasHalf: boolean;
}

function timeOf(text: string): Time {
  const [, digits = '', minute = '0', half] = TIME.exec(text) ?? [];
  const hour = Number(digits);
  const minutes = (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour) * 60 + Number(minute);
  const isValid = digits && Number(minute) < 60 && minutes <= 24 * 60 && !(half && hour > 12);
  // 0.25 is how a spreadsheet keeps six in the morning.
  if (!isValid || text.startsWith('0.')) {
    fail(`"${text}" is not a time. A time looks like 09:30, 21:00 or 9pm.`);
  }
  const isAmbiguous = !half && hour >= 1 && hour <= 12 && !/^0|^\d\d\D\d\d/.test(text);
  return { minutes, isAmbiguous, hasHalf: half !== undefined };
}

const clock = (minutes: number): string =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => `${part}`.padStart(2, '0')).join(':');

function periodOf(text: string): string {
  const times = text.split('-');
  if (times.length !== 2) {
    fail(`"${text}" is not a period. One looks like 11:00-14:30, or 17:00-01:00 past midnight.`);
  }
  const [opens, closes] = times.map(timeOf) as [Time, Time];
  const isPastMidnight = closes.minutes <= opens.minutes;
  const mayOpenLater =
    opens.isAmbiguous && closes.hasHalf && (isPastMidnight || opens.minutes + 720 < closes.minutes);
  const mayCloseEarlier =
    closes.isAmbiguous && isPastMidnight && opens.minutes < closes.minutes + 720;
  if (mayOpenLater || mayCloseEarlier) {
    fail(`"${text}" can be read in two ways. Write both times as 09:00-17:00, or as 9am-5pm.`);
  }
  return `${clock(opens.minutes % (24 * 60))}-${clock(closes.minutes)}`;
}

/** The periods of one day. There are none for `closed`. */
export function parseDay(written: string): string[] {
  const text = tidy(written).replace(/^[,;]+|[,;]+$/g, '');
  if (CLOSED.test(text)) return [];
  if (NEVER_CLOSED.test(text)) return [ALL_DAY];
  const periods = text.split(/[,;&/]+/);
  if (periods.length > MOST_PERIODS) fail(`A day has ${MOST_PERIODS} periods at most.`);
  return periods.map(periodOf);
}

function dayIndex(word: string): number {
  const start = word.replace('.', '').replace(/^weds$/, 'wed');
  const index = DAY_NAMES.findIndex((name) => name.startsWith(start) || `${name}s` === start);
  return index >= 0 ? index : fail(`"${word}" is not a day. The days are Mon to Sun.`);
}

function daysIn(list: string): readonly Day[] {
  return list.split(/[,&/]/).flatMap((part) => {
    const group = GROUPS.get(part);
    if (group) return group;
    const [first = 0, last = first, extra] = part.split('-').map(dayIndex);
    if (extra !== undefined) fail(`"${part}" is not a range of days. One looks like Mon-Fri.`);
    return [...DAYS, ...DAYS].slice(first, last + (last < first ? 8 : 1));
  });
}

/**
 * The days that a text names, with no periods for those that it calls closed. Times without days
 * are for every day, and a later part for fewer days is an exception. Null for always open.
 */
export function parseWeek(written: string): Hours | null {
  const text = tidy(written);
  if (NEVER_CLOSED.test(text)) return null;
  const [everyDay = '', ...rest] = text.split(DAY_LIST);
  const parts = everyDay || rest.length === 0 ? ['daily', everyDay, ...rest] : rest;
  const hours: Hours = {};
  const namedAmong = new Map<Day, number>();
  for (let at = 0; at < parts.length; at += 2) {
    const [days = '', periods = ''] = parts.slice(at, at + 2);
    if (!/[^ ,;]/.test(periods))
      fail(`"${days}" has no times. Write them after it: Sat 10:00-23:00.`);
    const named = new Set(daysIn(days));
    for (const day of named) {
      if ((namedAmong.get(day) ?? Infinity) <= named.size) {
        fail(
          `"${days}" comes twice. Put commas between a day's periods: 11:00-14:00, 17:00-22:00.`,
        );
      }
      namedAmong.set(day, named.size);
      hours[day] = parseDay(periods);
    }
  }
  return hours;
}

/** The same hours always give the same text, which `parseWeek` reads. */
export function formatWeek(hours: Hours | null): string {
  if (hours === null) return 'always open';
  const runs: { days: string[]; periods: string }[] = [];
  for (const day of DAYS) {
    const [name, periods] = [
      day.replace(/^./, (c) => c.toUpperCase()),
      hours[day]?.join(', ') ?? '',
    ];
    const last = runs.at(-1);
    if (last?.periods === periods) last.days[1] = name;
    else runs.push({ days: [name], periods });
  }
  const open = runs.filter(({ periods }) => periods);
  return open.map(({ days, periods }) => `${days.join('-')} ${periods}`).join('; ') || 'closed';
}

/** In the form that is stored, which leaves out the days that are closed. */
export const openDaysOf = (hours: Hours): Hours =>
  Object.fromEntries(DAYS.flatMap((day) => (hours[day]?.length ? [[day, hours[day]]] : [])));
