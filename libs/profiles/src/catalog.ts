import { faultsOf } from '@tearbar/document';
import { ProfileError } from './error';
import srp350iii from './models/bixolon-srp-350iii.json';
import srpS300 from './models/bixolon-srp-s300.json';
import bt2 from './models/bt-2.json';
import ctS310ii from './models/citizen-ct-s310ii.json';
import ctS651 from './models/citizen-ct-s651.json';
import tmL90 from './models/epson-tm-l90.json';
import tmM30ii from './models/epson-tm-m30ii.json';
import tmM30iii from './models/epson-tm-m30iii.json';
import tmT20ii from './models/epson-tm-t20ii.json';
import tmT20iii from './models/epson-tm-t20iii.json';
import tmT88v from './models/epson-tm-t88v.json';
import tmT88vi from './models/epson-tm-t88vi.json';
import tmT88vii from './models/epson-tm-t88vii.json';
import tmU220 from './models/epson-tm-u220.json';
import generic58 from './models/generic-58.json';
import generic80 from './models/generic-80.json';
import generic80At180Dpi from './models/generic-80-180dpi.json';
import genericCjk80 from './models/generic-cjk-80.json';
import mediapos80 from './models/mediapos-80.json';
import rp326 from './models/rongta-rp326.json';
import se20 from './models/se-20.json';
import starMcPrint2 from './models/star-mc-print2.json';
import starMcPrint3 from './models/star-mc-print3.json';
import starTsp143iii from './models/star-tsp143iii.json';
import starTsp143iv from './models/star-tsp143iv.json';
import starTsp650ii from './models/star-tsp650ii.json';
import wpK617 from './models/wp-k617.json';
import wpK61758 from './models/wp-k617-58.json';
import xp58 from './models/xprinter-xp-58.json';
import xpN160ii from './models/xprinter-xp-n160ii.json';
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
  const summary = faults
    .map(({ pointer, message }) => `${pointer} ${message.replace(/\.$/, '')}`.trim())
    .join('; ');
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
  tmT20ii,
  tmM30ii,
  tmT88vi,
  tmT88vii,
  tmL90,
  tmU220,
  generic58,
  generic80,
  generic80At180Dpi,
  srp350iii,
  srpS300,
  ctS310ii,
  ctS651,
  xpN160ii,
  xp58,
  rp326,
  starMcPrint3,
  starMcPrint2,
  starTsp143iv,
  starTsp650ii,
  starTsp143iii,
]) {
  builtIn.set(file.id, parseProfile(file));
}

export const builtInProfiles: readonly Profile[] = [...builtIn.values()];

export function findProfile(id: string): Profile | undefined {
  return builtIn.get(id);
}
