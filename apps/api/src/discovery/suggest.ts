import { type Profile, profileNamed } from '@tearbar/profiles';

/** The profile for what a printer calls itself, if that says enough. */
export function suggestProfile(model: string, profiles: readonly Profile[]): string | undefined {
  // Printers of no brand are named for their paper: "POS-80C", "ZJ-58".
  const width = /(?<!\d)(58|80)(?!\d)/.exec(model)?.[1];
  return profileNamed(model, profiles)?.id ?? (width && `generic-${width}`);
}
