import { habitsSchema, type Habits } from './schema';
import sets from './sets.json';

export type HabitSetName = keyof typeof sets;

/** What each named set of habits is like, in a sentence. */
export const habitSets = Object.fromEntries(
  Object.entries(sets).map(([name, { about }]) => [name, about]),
) as Record<HabitSetName, string>;

/** Checks habits that came from a file or a caller, and names the first that is wrong. */
export function parseHabits(value: unknown): Habits {
  const { data, error } = habitsSchema.safeParse(value);
  if (data) return data;
  const [{ path = [], message = '' } = {}] = error.issues;
  const joint = message.startsWith('must') ? ' ' : ': ';
  throw new RangeError(`${path.length ? path.join('.') + joint : ''}${message}.`);
}

/** Joins named sets and single habits. Lists add up; of any other habit, the last one counts. */
export function habits(...parts: (HabitSetName | Habits)[]): Habits {
  const joined: Record<string, unknown> = {};
  for (const part of parts) {
    for (const [name, value] of Object.entries(
      typeof part === 'string' ? sets[part].habits : part,
    )) {
      const before = joined[name];
      const adds = Array.isArray(before) && Array.isArray(value);
      joined[name] = adds ? [...new Set([...before, ...value])] : (value ?? before);
    }
  }
  return parseHabits(joined);
}
