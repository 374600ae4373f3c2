import type { Printer } from '@tearbar/database';
import {
  applyOverrides,
  findProfile,
  type Profile,
  type ProfileOverrides,
} from '@tearbar/profiles';

/** What a printer's model is made from. `custom` is the definition of a profile that a user added. */
export type ProfileSource = Pick<Printer, 'id' | 'profile' | 'overrides'> & {
  custom: Profile | null;
};

/** A printer's profile, with its overrides applied. */
export function profileOf({ id, profile, custom, overrides }: ProfileSource): Profile {
  const base = custom ?? findProfile(profile);
  if (!base) throw new Error(`Printer ${id} has the unknown profile ${profile}.`);
  return resolveProfile(base, overrides as ProfileOverrides);
}

const MOST_RESOLVED = 500;
const resolved = new Map<string, Profile>();

/** Equal profiles come out as one object, since the compiler keeps its tables by object. */
export function resolveProfile(base: Profile, overrides: ProfileOverrides): Profile {
  const key = JSON.stringify([base === findProfile(base.id) ? base.id : base, overrides]);
  const profile = resolved.get(key) ?? applyOverrides(base, overrides);
  if (resolved.size >= MOST_RESOLVED) resolved.clear();
  resolved.set(key, profile);
  return profile;
}
