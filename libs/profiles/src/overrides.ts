import { z } from 'zod';
import { ProfileError } from './error';
import { doubleByteEncoding, statusSchema, widthSchema, type Profile } from './schema';

export const profileOverridesSchema = z.strictObject({
  width: widthSchema.optional(),
  doubleByte: doubleByteEncoding
    .nullable()
    .optional()
    .describe('The double-byte encoding that this unit prints; null to draw all such text.'),
  status: statusSchema.partial().optional().describe('What this unit answers.'),
});

/** How one printer differs from its model. */
export type ProfileOverrides = z.infer<typeof profileOverridesSchema>;

function withWidth(profile: Profile, width: number): Profile {
  const { images } = profile;
  return {
    ...profile,
    width,
    images: {
      ...images,
      columnMaxWidth: Math.max(images.columnMaxWidth, width),
      rasterMaxWidthBytes: Math.max(images.rasterMaxWidthBytes, Math.ceil(width / 8)),
    },
  };
}

function withDoubleByte(profile: Profile, encoding: ProfileOverrides['doubleByte']): Profile {
  const { encodings, optional } = profile.doubleByte;
  const possible = [...new Set([...encodings, ...optional])];
  if (encoding && !possible.includes(encoding)) {
    const others = possible.length ? `it has ${possible.join(', ')}` : 'it has none';
    throw new ProfileError(`${profile.id} has no double-byte encoding ${encoding}: ${others}.`);
  }
  const doubleByte = {
    ...profile.doubleByte,
    encodings: encoding ? [encoding] : [],
    optional: possible.filter((other) => other !== encoding),
  };
  return { ...profile, doubleByte };
}

/** The profile of one printer. Throws a {@link ProfileError} on an encoding that the model never has. */
export function applyOverrides(profile: Profile, overrides: ProfileOverrides): Profile {
  const { width, doubleByte, status } = overrides;
  let result = profile;
  if (width !== undefined) result = withWidth(result, width);
  if (doubleByte !== undefined) result = withDoubleByte(result, doubleByte);
  if (status) {
    const given = Object.entries(status).filter(([, value]) => value !== undefined);
    result = { ...result, status: { ...result.status, ...Object.fromEntries(given) } };
  }
  return result;
}
