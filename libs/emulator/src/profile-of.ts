import {
  builtInProfiles,
  type Profile,
  profileNamed,
  unknownProfileMessage,
} from '@tearbar/profiles';

/** The built-in profile that has this id or name, or else the whole profile that was given. */
export function profileOf(profile: string | Profile): Profile {
  if (typeof profile !== 'string') return profile;
  const found = profileNamed(profile, builtInProfiles);
  if (!found) throw new RangeError(unknownProfileMessage(profile, builtInProfiles));
  return found;
}
