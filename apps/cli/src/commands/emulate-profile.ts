import { readFile } from 'node:fs/promises';
import { builtInProfiles, findProfile, parseProfile, type Profile } from '@tearbar/profiles';

/** JSON starts with ASCII, so UTF-16 shows by its mark or by a zero in the first two bytes. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const little = first === 0xff || second === 0;
  const big = first === 0xfe || first === 0;
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error('it is not Unicode text. Save it as UTF-8.', { cause });
  }
}

/** A built-in profile by its id, or one from a `.json` file. */
export async function loadProfile(idOrFile: string): Promise<Profile> {
  const builtIn = findProfile(idOrFile);
  if (builtIn) return builtIn;
  if (!/\.json$/i.test(idOrFile)) {
    const ids = builtInProfiles.map(({ id }) => id).join(', ');
    throw new Error(`Unknown profile "${idOrFile}". Give a .json file, or one of: ${ids}.`);
  }
  try {
    return parseProfile(JSON.parse(decode(await readFile(idOrFile))));
  } catch (cause) {
    throw new Error(`Cannot use ${idOrFile}: ${(cause as Error).message}`, { cause });
  }
}
