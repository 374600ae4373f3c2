const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const IN_DAYS = { style: 'unit', unit: 'day', unitDisplay: 'long' } as const;

export const number = (value: number): string => value.toLocaleString('en');

export const count = (value: number, noun: string): string =>
  `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A length of time, as exactly as someone who waits for it cares. */
export function duration(seconds: number, locale = 'en'): string {
  if (seconds < MINUTE) return `${Math.max(0, Math.floor(seconds))} s`;
  if (seconds < HOUR) return `${Math.floor(seconds / MINUTE)} min`;
  if (seconds >= 2 * DAY) return Math.floor(seconds / DAY).toLocaleString(locale, IN_DAYS);
  const minutes = Math.floor((seconds % HOUR) / MINUTE);
  return `${Math.floor(seconds / HOUR)} h${minutes > 0 && seconds < 10 * HOUR ? ` ${minutes} min` : ''}`;
}

export function briefDuration(seconds: number): string {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 10 ? `${seconds.toFixed(1)} s` : duration(seconds);
}

function clocksOf(timeZone?: string): Record<'day' | 'date' | 'time', Intl.DateTimeFormat> {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(undefined, { ...options, timeZone });
  return {
    day: format({ month: 'short', day: 'numeric' }),
    date: format({ dateStyle: 'short' }),
    time: format({ timeStyle: 'medium' }),
  };
}

/** By time zone, since they are slow to make. */
const clocks = new Map<string | undefined, ReturnType<typeof clocksOf>>();

/** In a time zone or else the reader's, without the date if that is today. */
export function moment(at: string, timeZone?: string): string {
  const known = clocks.get(timeZone) ?? clocksOf(timeZone);
  clocks.set(timeZone, known);
  const [{ day, date, time }, instant] = [known, new Date(at)];
  const today = date.format(instant) === date.format();
  return today ? time.format(instant) : `${day.format(instant)}, ${time.format(instant)}`;
}

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A user's text, fit to stand among other words. As `<bdi>` does, where only a string will do. */
export const isolated = (text: string): string =>
  RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;

/** The parts that are there, with dots between them, in this order whatever their script. */
export const dotted = (...parts: (string | false | null | undefined)[]): string =>
  parts.flatMap((part) => (part ? isolated(part) : [])).join(' · ');

/** `cover-open` as `Cover open`. */
export const sentence = (word: string): string =>
  word.charAt(0).toUpperCase() + word.slice(1).replaceAll(/[-.]/g, ' ');

/** The parts of `grill, bar`. */
export const commaList = (text = ''): string[] =>
  text
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean);

/** For searching: `creme` finds `Crème`. */
export const folded = (text: string): string =>
  text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();

export function matcher(search: string): (foldedText: string) => boolean {
  const words = folded(search).split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.includes(word));
}

export const byName = new Intl.Collator(undefined, { numeric: true }).compare;
