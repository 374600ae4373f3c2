/** Reads a moment as common languages and databases write it, provided that it names its zone. */

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

const YEAR = String.raw`(?<year>\d{4})`;
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH_NAME = `(?<month>${MONTHS.join('|')})`;
const WEEKDAY = '(?:[a-z]{3,9},? )?';
const CLOCK = String.raw`(?<hour>\d\d?):?(?<minute>\d\d)(?::?(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?`;
const ZONE = '(?<zone>.*)';

const LAYOUTS = [
  // ISO 8601, and its relatives in SQL, Python, Ruby, Go, Java and .NET.
  String.raw`${YEAR}[-/]?(?<month>\d\d)[-/]?(?<day>\d\d)[T ]${CLOCK} ?${ZONE}`,
  // Mail and HTTP: Sat, 17 May 2031 18:30:00 GMT.
  `${WEEKDAY}${DAY}[ -]${MONTH_NAME}[ -]${YEAR} ${CLOCK} ${ZONE}`,
  // JavaScript: Sat May 17 2031 18:30:00 GMT+0200 (Central European Summer Time).
  `${WEEKDAY}${MONTH_NAME} ${DAY},? ${YEAR} ${CLOCK} ${ZONE}`,
  // Java's Date and the date command: Sat May 17 18:30:00 UTC 2031.
  `${WEEKDAY}${MONTH_NAME} ${DAY} ${CLOCK} ${ZONE} ${YEAR}`,
].map((layout) => new RegExp(`^${layout}$`, 'i'));

/** Java, Go and JavaScript add the zone's name after the offset, and Go its monotonic clock. */
const OFFSET =
  /^(?:GMT|UTC)?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?(?:\[.+\]| \(.+\)| (?![AP]M|BC)(?:[a-z]+|[+-]\d+)(?: m=\S+)?)?$/i;
const UTC = /^(Z|UTC?|GMT)(\[.+\])?$/i;
const ZONE_NAME = /^[a-z]+(\/[\w+-]+)+$/i;
const DOT_NET = /^\/Date\((\d+)(?:[+-]\d{4})?\)\/$/;

const DAY_MS = 86_400_000;
const LONGEST = 120;

/** Whether it is what Go, .NET or MySQL write for a time that was never set. */
export const isUnsetTime = (value: unknown): boolean =>
  value === 0 || (typeof value === 'string' && /^(0001-01-01|0000-00-00)/.test(value));

/** Gives the moment in the form of RFC 3339, or nothing if it is no moment or could be several. */
export function readTimestamp(value: unknown): string | undefined {
  if (typeof value === 'number') return fromUnixTime(value);
  if (value instanceof Object) return fromObject(value as Record<string, unknown>);
  if (typeof value !== 'string' || value.length > LONGEST) return undefined;
  const text = value.trim().replace(/\s+/g, ' ');
  const unixTime = DOT_NET.exec(text)?.[1] ?? /^\d+(\.\d+)?$/.exec(text)?.[0];
  return unixTime ? fromUnixTime(Number(unixTime)) : fromText(text);
}

/** Its size tells seconds from milliseconds, microseconds and nanoseconds, from 2001 to 2096. */
function fromUnixTime(count: number): string | undefined {
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => count >= unit * 1e9 && count < unit * 4e9);
  return perSecond ? new Date(Math.round((count / perSecond) * 1000)).toISOString() : undefined;
}

/** PHP's DateTime, or the Timestamp of Protocol Buffers and Firestore. */
function fromObject(fields: Record<string, unknown>): string | undefined {
  const { date, timezone, seconds = fields._seconds, $date = fields.$numberLong } = fields;
  if ($date !== undefined) return readTimestamp($date);
  if (typeof date === 'string' && typeof timezone === 'string') {
    return readTimestamp(`${date} ${timezone}`);
  }
  return fromUnixTime(Number(seconds));
}

function fromText(text: string): string | undefined {
  const parts = LAYOUTS.map((layout) => layout.exec(text)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { year, month = '', day, hour, minute, second, fraction, zone = '' } = parts;
  const monthNumber = MONTHS.indexOf(month.toLowerCase()) + 1 || month;
  const local = `${year}-${two(monthNumber)}-${two(day)}T${two(hour)}:${minute}:${two(second)}`;
  const offset = offsetOf(zone, local);
  return offset && `${local}${fraction ? `.${fraction.slice(0, 9)}` : ''}${offset}`;
}

const two = (digits: string | number = 0): string => String(digits).padStart(2, '0');

/** An abbreviation gives nothing: CST is a zone in America, in China and in Cuba. */
function offsetOf(zone: string, local: string): string | undefined {
  if (UTC.test(zone)) return 'Z';
  if (ZONE_NAME.test(zone)) return offsetInZone(zone, local);
  const { sign, hours, minutes } = OFFSET.exec(zone)?.groups ?? {};
  return sign && `${sign}${two(hours)}:${two(minutes)}`;
}

/** Gives nothing in the hour that a change of the clocks skips or repeats. */
function offsetInZone(timeZone: string, local: string): string | undefined {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    const offsetAt = (time: number): string => format.format(time).split('GMT')[1] || '+00:00';
    const roughly = Date.parse(`${local}Z`);
    const nearby = new Set([offsetAt(roughly - DAY_MS), offsetAt(roughly + DAY_MS)]);
    const fitting = [...nearby].filter((offset) => offsetAt(Date.parse(local + offset)) === offset);
    return fitting.length === 1 ? fitting[0] : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
