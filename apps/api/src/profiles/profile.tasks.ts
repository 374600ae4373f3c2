/** Reads the profiles that users post. It runs in worker threads. */
import { checkpoint } from '@tearbar/checkpoint';
import {
  applyOverrides,
  importCapabilities,
  parseProfile,
  type Profile,
  type ProfileOverrides,
} from '@tearbar/profiles';

/** Also checks that it suits the `overrides` of each printer that will use it. */
export function checkProfile({
  file,
  overrides = [],
}: {
  file: unknown;
  overrides?: string[];
}): Profile {
  const profile = parseProfile(file);
  for (const json of overrides) {
    checkpoint();
    applyOverrides(profile, JSON.parse(json) as ProfileOverrides);
  }
  return profile;
}

export function importProfile(request: {
  capabilities: unknown;
  model: string;
}): ReturnType<typeof importCapabilities> {
  return importCapabilities(request.capabilities, request.model);
}
