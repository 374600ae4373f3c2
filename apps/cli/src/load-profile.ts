import { readFile } from 'node:fs/promises';
import { builtInProfiles, parseProfile, type Profile, profileNamed } from '@tearbar/profiles';
import { parseJson } from '@tearbar/runtime';

/** A built-in profile by its id or its model's name, or one from a `.json` file. */
export async function loadProfile(idOrFile: string): Promise<Profile> {
  if (!/\.json$/i.test(idOrFile)) {
    const builtIn = profileNamed(idOrFile, builtInProfiles);
    if (builtIn) return builtIn;
    const ids = builtInProfiles.map(({ id }) => id).join(', ');
    throw new Error(`Unknown profile "${idOrFile}". Give a .json file, or one of: ${ids}.`);
  }
  try {
    return parseProfile(parseJson('it', await readFile(idOrFile)));
  } catch (cause) {
    throw new Error(`Cannot use ${idOrFile}: ${(cause as Error).message}`, { cause });
  }
}
