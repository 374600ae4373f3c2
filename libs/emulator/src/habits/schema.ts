import { commandNames } from '@tearbar/escpos';
import { profileSchema } from '@tearbar/profiles';
import { z } from 'zod';

const positive = z.number().positive('must be above 0');
const commands = z.array(z.enum(commandNames)).max(commandNames.length);
const connections = z.enum(['serial', 'always']);
const label = z.string().regex(/^[ -~]{1,80}$/, 'must be 1 to 80 printable ASCII characters');

export const habitsSchema = z
  .strictObject({
    bufferSize: positive.describe("Bytes of receive buffer, if not the profile's."),
    baud: positive.describe('Bits a second, on any connection.'),
    serialSpeed: z.boolean().describe('A serial line is as slow as the `baud` of its address.'),
    paperSpeed: positive.describe('Millimetres of paper a second.'),
    paperTime: z.boolean().describe("Without a `paperSpeed`, it takes the profile's, or 150."),
    labelLength: positive.describe(
      'It holds labels, or paper with black marks, so many millimetres apart.',
    ),
    cutMs: positive.describe('How long a cut takes.'),
    dropsWhenFull: connections.describe(
      'With its buffer full it loses what comes, and still answers polls. `serial` means a serial line without flow control.',
    ),
    busyWhenOffline: connections.describe(
      'Offline, it reads nothing, not even polls, or sends XOFF. `serial` means a serial line with flow control.',
    ),
    earlyProcessId: z
      .boolean()
      .describe('`GS ( H` waits for the paper only straight behind a command that moves it.'),
    ignores: commands.describe('Commands that it reads whole, and does nothing about.'),
    ignoresMidLine: commands.describe('Commands that it ignores once a line has text in it.'),
    lacks: commands.describe("Commands of the profile's that it does not know."),
    obeys: commands.describe("Commands that it knows beside the profile's."),
    printsUnknown: z
      .boolean()
      .describe('It never skips an unknown `GS (` command by its length, so the rest prints.'),
    badBandHeights: z
      .array(z.int().positive())
      .max(100)
      .describe('A `GS v 0` picture of so many rows prints as garbage.'),
    codePages: profileSchema.shape.codePages.describe(
      'Pages that it numbers otherwise than the profile; null for one that it lacks.',
    ),
    identity: z.strictObject({ maker: label, model: label }).describe('What it answers to `GS I`.'),
    flashWriteMs: positive.describe('How long it loses every byte, polls too, after `FS q`.'),
    jamNeedsCover: z
      .boolean()
      .describe('`DLE ENQ` ends a cutter jam only once the cover has been opened and shut.'),
    stalls: z
      .strictObject({ everyMs: positive, forMs: positive })
      .describe('After each `everyMs`, no byte moves either way for `forMs`. None is lost.'),
    startsDeselected: z
      .boolean()
      .describe('It starts as a till leaves it, with `ESC =` selecting the customer display.'),
    discardsWhenStopped: z
      .boolean()
      .describe(
        'A Star throws away all that it holds, and all that comes, for as long as a fault lasts.',
      ),
    etbCounter: z
      .int()
      .min(0)
      .max(31)
      .describe("What a Star's ETB counter stands at, to begin with."),
    drawerHighWhenOpen: z.boolean().describe("Its drawer's switch works the other way round."),
  })
  .partial();

/** How one printer differs from an instant and obedient one of its model, as plain JSON. */
export type Habits = z.infer<typeof habitsSchema>;
