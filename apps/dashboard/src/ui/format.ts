const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

export const number = (value: number): string => value.toLocaleString('en');

export const count = (value: number, noun: string): string =>
  `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A length of time, as exactly as someone who waits for it cares. */
export function duration(seconds: number): string {
  if (seconds < MINUTE) return `${Math.max(0, Math.floor(seconds))} s`;
  if (seconds < HOUR) return `${Math.floor(seconds / MINUTE)} min`;
  if (seconds >= 2 * DAY) return count(Math.floor(seconds / DAY), 'day');
  const minutes = Math.floor((seconds % HOUR) / MINUTE);
  return `${Math.floor(seconds / HOUR)} h${minutes > 0 && seconds < 10 * HOUR ? ` ${minutes} min` : ''}`;
}

export function briefDuration(seconds: number): string {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 10 ? `${seconds.toFixed(1)} s` : duration(seconds);
}

const day = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

/** In the reader's time zone, without the date if that is today. */
export function moment(at: string): string {
  const date = new Date(at);
  const today = date.toDateString() === new Date().toDateString();
  return today ? clock.format(date) : `${day.format(date)}, ${clock.format(date)}`;
}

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
