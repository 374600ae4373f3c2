import { z } from 'zod';
import { ProfileError } from './error';
import {
  buzzerTerminalSchema,
  doubleByteEncoding,
  isStar,
  languageFaults,
  receiveBufferSchema,
  statusSchema,
  TERMINAL_PINS,
  widthSchema,
  type Profile,
} from './schema';

export const profileOverridesSchema = z.strictObject({
  width: widthSchema.optional(),
  doubleByte: doubleByteEncoding
    .nullable()
    .optional()
    .describe('The double-byte encoding that this unit prints; null to draw all such text.'),
  red: z.boolean().optional().describe('False if a two-colour model has an all-black ribbon.'),
  receiveBuffer: receiveBufferSchema.optional(),
  buzzerTerminal: buzzerTerminalSchema.optional(),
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

/** A terminal is never used for both, since a beep can damage a drawer. */
function withBuzzer(profile: Profile, buzzerTerminal: 1 | 2 | null): Profile {
  if (!isStar(profile)) return { ...profile, buzzerTerminal };
  const taken = buzzerTerminal && TERMINAL_PINS[buzzerTerminal];
  const pins = Object.values(TERMINAL_PINS).filter((pin) => pin !== taken);
  return { ...profile, buzzerTerminal, drawer: { ...profile.drawer, pins } };
}

/** The profile of one printer. Throws a {@link ProfileError} on what the model can never have. */
export function applyOverrides(profile: Profile, overrides: ProfileOverrides): Profile {
  const { width, doubleByte, red, buzzerTerminal, receiveBuffer, status } = overrides;
  let result = profile;
  if (width !== undefined) result = withWidth(result, width);
  if (doubleByte !== undefined) result = withDoubleByte(result, doubleByte);
  if (red === false) result = withoutRed(result);
  if (receiveBuffer !== undefined) result = { ...result, receiveBuffer };
  if (buzzerTerminal !== undefined) result = withBuzzer(result, buzzerTerminal);
  if (status) {
    const given = Object.entries(status).filter(([, value]) => value !== undefined);
    result = { ...result, status: { ...result.status, ...Object.fromEntries(given) } };
  }
  const [fault] = languageFaults(result);
  if (fault) throw new ProfileError(`The override ${fault.field} ${fault.message}.`);
  return result;
}
