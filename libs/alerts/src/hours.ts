const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

/** Spans such as `17:00-01:00`, by the day on which they start. */
export type Hours = Partial<Record<string, string[]>>;

const clocks = new Map<string, Intl.DateTimeFormat>();

function localTime(timeZone: string, at: Date): { day: number; time: string } {
  const options = {
    weekday: 'short',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  } as const;
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, ...options });
  clocks.set(timeZone, clock);
  const text = clock.format(at);
  return { day: DAYS.indexOf(text.slice(0, 3).toLowerCase()), time: text.slice(-5) };
}

export function isOpen(hours: Hours | null, timeZone: string, at: Date): boolean {
  if (hours === null) return true;
  const { day, time } = localTime(timeZone, at);
  const spansOf = (index: number): string[][] =>
    (hours[DAYS.at(index) ?? ''] ?? []).map((span) => span.split('-'));
  return (
    spansOf(day).some(([from = '', to = '']) => from <= time && (time < to || to <= from)) ||
    spansOf(day - 1).some(([from = '', to = '']) => to <= from && time < to)
  );
}
