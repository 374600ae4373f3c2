import { faultsOf } from '@tearbar/document';
import { ProfileError } from './error';
import bt2 from './models/bt-2.json';
import tmM30iii from './models/epson-tm-m30iii.json';
import tmT20iii from './models/epson-tm-t20iii.json';
import tmT88v from './models/epson-tm-t88v.json';
import generic58 from './models/generic-58.json';
import generic80 from './models/generic-80.json';
import generic80At180Dpi from './models/generic-80-180dpi.json';
import genericCjk80 from './models/generic-cjk-80.json';
import mediapos80 from './models/mediapos-80.json';
import se20 from './models/se-20.json';
import wpK61758 from './models/wp-k617-58.json';
import wpK617 from './models/wp-k617.json';
import { profileSchema, type Profile } from './schema';

const builtIn = new Map<string, Profile>();

/** Tables by number, which a profile replaces whole: merged, a page could never be taken away. */
const TABLES = ['codePages', 'doubtfulCodePages'];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function inherit(file: unknown): unknown {
  if (!isObject(file) || !('extends' in file)) return file;
  const { extends: id, ...own } = file;
  const base = builtIn.get(String(id));
  if (!base) {
    const message = `must be one of ${[...builtIn.keys()].join(', ')}`;
    throw new ProfileError(`Invalid profile: /extends ${message}.`, [
      { pointer: '/extends', message },
    ]);
  }
  const inherited: Record<string, unknown> = { ...base, id: undefined, notes: [] };
  delete inherited['aliases'];
  const merged = Object.entries(own).map(([key, value]) => {
    const before = inherited[key];
    const merges = isObject(before) && isObject(value) && !TABLES.includes(key);
    return [key, merges ? { ...before, ...value } : value];
  });
  return { ...inherited, ...Object.fromEntries(merged) };
}

/**
 * Checks a profile file. With `extends`, it gives only what differs from that built-in profile.
 * Throws a {@link ProfileError} that points at each fault.
 */
export function parseProfile(file: unknown): Profile {
  const result = profileSchema.safeParse(inherit(file));
  if (result.success) return result.data;
  const faults = faultsOf(result.error.issues);
  const summary = faults.map(({ pointer, message }) => `${pointer} ${message}`.trim()).join('; ');
  throw new ProfileError(`Invalid profile: ${summary}.`, faults);
}

// Each comes after the one that it extends.
for (const file of [
  se20,
  mediapos80,
  bt2,
  wpK617,
  wpK61758,
  genericCjk80,
  tmT20iii,
  tmT88v,
  tmM30iii,
  generic58,
  generic80,
  generic80At180Dpi,
]) {
  builtIn.set(file.id, parseProfile(file));
}

export const builtInProfiles: readonly Profile[] = [...builtIn.values()];

export function findProfile(id: string): Profile | undefined {
  return builtIn.get(id);
}
