import { z } from 'zod';
import { ProfileError } from './error';
import { doubleByteEncoding, receiveBufferSchema, statusSchema, widthSchema, type Profile } from './schema';

export const profileOverridesSchema = z.strictObject({
  width: widthSchema.optional(),
  doubleByte: doubleByteEncoding
    .nullable()
    .optional()
    .describe('The double-byte encoding that this unit prints; null to draw all such text.'),
  red: z.boolean().optional().describe('False if a two-colour model has an all-black ribbon.'),
  receiveBuffer: receiveBufferSchema.optional(),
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

function withoutRed(profile: Profile): Profile {
  const { commands, tolerated } = profile;
  if (!commands.includes('color')) return profile;
  const others = commands.filter((name) => name !== 'color');
  return { ...profile, commands: others, tolerated: [...tolerated, 'color'] };
}

/** The profile of one printer. Throws a {@link ProfileError} on an encoding that the model never has. */
export function applyOverrides(profile: Profile, overrides: ProfileOverrides): Profile {
  const { width, doubleByte, red, receiveBuffer, status } = overrides;
  let result = profile;
  if (width !== undefined) result = withWidth(result, width);
  if (doubleByte !== undefined) result = withDoubleByte(result, doubleByte);
  if (red === false) result = withoutRed(result);
  if (receiveBuffer !== undefined) result = { ...result, receiveBuffer };
  if (status) {
    const given = Object.entries(status).filter(([, value]) => value !== undefined);
    result = { ...result, status: { ...result.status, ...Object.fromEntries(given) } };
  }
  return result;
}
