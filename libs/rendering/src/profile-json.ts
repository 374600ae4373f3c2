/** A profile goes to a worker thread as text, by which the thread knows one that it has seen. */
import type { Profile } from '@tearbar/profiles';

const MOST_PROFILES = 200;

const texts = new WeakMap<Profile, string>();
const profiles = new Map<string, Profile>();

export function jsonOf(profile: Profile): string {
  const json = texts.get(profile) ?? JSON.stringify(profile);
  texts.set(profile, json);
  return json;
}

/** Equal profiles come out as one object, since the compiler keeps its tables by object. */
export function profileFrom(json: string): Profile {
  const profile = profiles.get(json) ?? (JSON.parse(json) as Profile);
  if (profiles.size >= MOST_PROFILES) profiles.clear();
  profiles.set(json, profile);
  return profile;
}
