/** How much paper is left, and when it runs out. Pure. */
import { z } from 'zod';
import { HOUR_MS, hourOf, type PaperUsage, noUsage, WEEK_HOURS } from './usage';

const DAY_HOURS = 24;

const UNKNOWNS = {
  'roll-change-not-seen': 'No roll change has been seen yet.',
  'roll-length-unknown': 'No whole roll has been measured yet, and no length is set.',
  'longer-than-expected': 'This roll has already given more than expected.',
  'too-little-history': 'It has printed for less than a day.',
  'no-recent-use': 'It has printed nothing lately.',
} as const;
type Unknown = keyof typeof UNKNOWNS;

const millimetres = z.int().describe('Millimetres.');

export const forecastSchema = z.object({
  used: z.object({ lastDay: millimetres, lastWeek: millimetres, total: millimetres }),
  roll: z.object({
    loadedAt: z.iso.datetime().nullable(),
    used: millimetres.nullable(),
    length: millimetres.nullable(),
    lengthFrom: z.enum(['set', 'measured']).nullable(),
  }),
  remaining: millimetres.nullable(),
  runsOutAt: z.iso.datetime().nullable(),
  reasons: z
    .array(z.enum(Object.keys(UNKNOWNS) as Unknown[]))
    .describe('Why a figure is missing, or in doubt.'),
  message: z.string(),
});
export type Forecast = z.infer<typeof forecastSchema>;

export function forecastOf(known: PaperUsage | null, now: number): Forecast {
  const usage = known ?? noUsage;
  const { roll, rollLength, rolls, sensor, total } = usage;
  const length = rollLength ?? median(rolls);
  const held = roll?.held ?? length;
  const left = roll && held !== null ? held - roll.used : null;
  const remaining = sensor === 'empty' ? 0 : left === null ? null : Math.max(0, left);
  const cycle = cycleOf(usage, hourOf(now));

  const doubts: Record<Unknown, boolean> = {
    'roll-change-not-seen': roll === null,
    'roll-length-unknown': held === null,
    'longer-than-expected': left !== null && left < 0,
    'too-little-history': cycle.length === 0,
    'no-recent-use': cycle.length > 0 && sum(cycle) === 0,
  };
  const reasons = (Object.keys(doubts) as Unknown[]).filter(
    (each) => sensor !== 'empty' && doubts[each],
  );
  const runsOutAt = remaining === null ? null : endOf(remaining, cycle, now);
  const estimate = remaining ? [`About ${(remaining / 1000).toFixed(1)} m are left.`] : [];
  const usedIn = (hours: number): number => sum(hourlyUse(usage, hourOf(now) + 1, hours));
  return {
    used: { lastDay: usedIn(DAY_HOURS), lastWeek: usedIn(WEEK_HOURS), total },
    roll: {
      loadedAt: roll && new Date(roll.loadedAt).toISOString(),
      used: roll && roll.used,
      length,
      lengthFrom: rollLength !== null ? 'set' : length !== null ? 'measured' : null,
    },
    remaining,
    runsOutAt: runsOutAt === null ? null : new Date(runsOutAt).toISOString(),
    reasons,
    message:
      [...estimate, ...reasons.map((reason) => UNKNOWNS[reason])].join(' ') ||
      'It is out of paper.',
  };
}

/** The paper used in each of the `hours` before the hour `end`. */
const hourlyUse = ({ hourly }: PaperUsage, end: number, hours: number): number[] =>
  Array.from({ length: hours }, (_, i) => hourly[end - hours + i] ?? 0);

/** The last week, or as many whole days as there are. The future is taken to repeat it. */
function cycleOf(usage: PaperUsage, hour: number): number[] {
  const days = Math.floor((hour - (usage.firstHour ?? hour)) / DAY_HOURS);
  return hourlyUse(usage, hour, Math.max(0, Math.min(days * DAY_HOURS, WEEK_HOURS)));
}

function endOf(remaining: number, cycle: number[], now: number): number | null {
  if (remaining === 0) return now;
  const perCycle = sum(cycle);
  if (perCycle === 0) return null;
  // Counted from the start of this hour, of which a part is over.
  const start = hourOf(now);
  const wanted = remaining + (cycle[0] ?? 0) * (now / HOUR_MS - start);
  const cycles = Math.ceil(wanted / perCycle) - 1;
  let [left, hours] = [wanted - cycles * perCycle, cycles * cycle.length];
  for (const used of cycle) {
    if (used >= left) return Math.round((start + hours + left / used) * HOUR_MS);
    left -= used;
    hours++;
  }
  return (start + hours) * HOUR_MS;
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Of two in the middle the shorter, so that a warning comes early rather than late. */
const median = (values: number[]): number | null =>
  values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? null;
