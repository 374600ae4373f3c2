import { readFile } from 'node:fs/promises';
import { type Habits, habits, habitSets, type HabitSetName, parseHabits } from '@tearbar/emulator';
import { parseJson } from '@tearbar/runtime';

const isSet = (name: string): name is HabitSetName => Object.hasOwn(habitSets, name);

async function loadOne(nameOrFile: string): Promise<Habits> {
  if (isSet(nameOrFile)) return habits(nameOrFile);
  if (nameOrFile === 'none') return {};
  if (!/\.json$/i.test(nameOrFile)) {
    const names = Object.keys(habitSets).join(', ');
    throw new Error(`Unknown habits "${nameOrFile}". Give a .json file, or some of: ${names}.`);
  }
  try {
    return parseHabits(parseJson('it', await readFile(nameOrFile)));
  } catch (cause) {
    throw new Error(`Cannot use ${nameOrFile}: ${(cause as Error).message}`, { cause });
  }
}

/** Joins named sets and `.json` files, which `list` parts with commas. */
export async function loadHabits(list: string): Promise<Habits> {
  const parts = list.split(',').map((part) => part.trim());
  return habits(...(await Promise.all(parts.filter(Boolean).map(loadOne))));
}
