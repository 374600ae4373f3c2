/** Things to do to a printer, other than print a document. */
import { baudRates, encode, type Command, type CommandName } from '@tearbar/escpos';
import { z } from 'zod';
import { dialectOf } from './dialect';
import { ProfileError } from './error';
import type { Profile } from './schema';
import { testPage } from './test-page';

const action = <Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  description: string,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> =>
  z.strictObject({ type: z.literal(type), ...shape }).describe(description);

const sensors = z.array(z.enum(['near-end', 'end'])).max(2);
const densities = ['light', 'normal', 'dark', 'darkest'] as const;

export const printerActionSchema = z.discriminatedUnion('type', [
  action('self-test', "Prints the printer's own test page.", {}),
  action('test-page', 'Prints a page that shows whether the profile fits the printer.', {}),
  action('identify', 'Asks for its firmware version, maker, model and serial number.', {}),
  action('density', 'Sets how dark it prints.', { level: z.enum(densities) }),
  action('heating', 'Sets how the head heats: a longer time is darker and slower.', {
    dots: z.int().min(8).max(2048).multipleOf(8).default(80).describe('Heated at once.'),
    timeUs: z.int().min(30).max(2550).multipleOf(10).default(800).describe('Microseconds.'),
    intervalUs: z.int().min(0).max(2550).multipleOf(10).default(20).describe('Microseconds.'),
  }),
  action('baud-rate', 'Sets the serial speed that it uses from its next start.', {
    baud: z.literal(baudRates),
  }),
  action('panel-lock', 'Locks or frees the feed button.', { locked: z.boolean() }),
  action('paper-sensors', 'Chooses what the paper sensors do.', {
    stop: sensors.optional().describe('Those that stop printing.'),
    signal: sensors.optional().describe("Those that raise the parallel port's paper-end line."),
  }),
  action('cutter-mode', 'Stores how it cuts.', {
    cut: z.enum(['full', 'partial']).optional(),
    cutOnLoad: z.boolean().optional().describe('Cut when a roll has been loaded.'),
  }),
  action('character-mode', 'Stores its double-byte mode.', {
    doubleByte: z.boolean().optional().describe('Start in double-byte mode.'),
    encoding: z.enum(['gb18030', 'big5']).optional(),
  }),
  action('paper-mode', 'Stores the kind of paper that it has.', {
    widthMm: z.literal([58, 80]).optional(),
    blackMark: z.boolean().optional().describe('On plain paper this can cause a lasting error.'),
  }),
  action('retract', 'Pulls the paper back.', {
    units: z.int().min(1).max(255).describe('Motion units.'),
  }),
]);

export type PrinterAction = z.infer<typeof printerActionSchema>;

/** `GS I` for the firmware version, maker, model and serial number, in that order. */
const IDENTITY_KINDS = [65, 66, 67, 68];
const SETTINGS_PAGE = 2;

type Sensors = z.infer<typeof sensors>;

/**
 * `ESC c 4`. The end of the roll always stops printing. A model that needs no telling of that takes
 * bit 1, like bit 0, for the near-end sensor.
 */
function stopMask(chosen: Sensors, { status }: Profile): number {
  return (chosen.includes('near-end') ? 0b01 : 0) | (status.stopAtPaperEnd ?? 0);
}

/** `ESC c 3`. */
function signalMask(chosen: Sensors): number {
  return (chosen.includes('near-end') ? 0b0011 : 0) | (chosen.includes('end') ? 0b1100 : 0);
}

/** A command for a setting, if the action gives it. */
const given = <T>(value: T | undefined, command: (value: T) => Command): Command[] =>
  value === undefined ? [] : [command(value)];

function commandsFor(action: PrinterAction, profile: Profile): Command[] {
  switch (action.type) {
    case 'self-test':
      return dialectOf(profile).commands.has('testPrint')
        ? [{ name: 'testPrint', paper: 0, pattern: SETTINGS_PAGE }]
        : [{ name: 'selfTest' }];
    case 'test-page':
      return testPage(profile);
    case 'identify':
      return IDENTITY_KINDS.map((kind) => ({ name: 'transmitId', kind }));
    case 'density':
      return [{ name: 'density', level: densities.indexOf(action.level) }];
    case 'heating': {
      const { dots, timeUs, intervalUs } = action;
      return [
        { name: 'heating', dots: dots / 8 - 1, time: timeUs / 10, interval: intervalUs / 10 },
      ];
    }
    case 'baud-rate':
      return [{ name: 'baudRate', baud: action.baud }];
    case 'panel-lock':
      return [{ name: 'lockPanel', on: action.locked }];
    case 'paper-sensors':
      return [
        ...given(action.stop, (on) => ({ name: 'stopSensors', mask: stopMask(on, profile) })),
        ...given(action.signal, (on) => ({ name: 'signalSensors', mask: signalMask(on) })),
      ];
    case 'cutter-mode':
      return [
        ...given(action.cut, (cut) => ({ name: 'storePartialCut', on: cut === 'partial' })),
        ...given(action.cutOnLoad, (on) => ({ name: 'cutOnLoad', on })),
      ];
    case 'character-mode':
      return [
        ...given(action.doubleByte, (on) => ({ name: 'storeDoubleByte', on })),
        ...given(action.encoding, (encoding) => ({ name: 'storeBig5', on: encoding === 'big5' })),
      ];
    case 'paper-mode':
      return [
        ...given(action.widthMm, (width) => ({ name: 'storeNarrowPaper', on: width === 58 })),
        ...given(action.blackMark, (on) => ({ name: 'storeBlackMark', on })),
      ];
    case 'retract':
      return [{ name: 'reverseFeed', units: action.units }];
  }
}

/** The bytes of an action. Throws a {@link ProfileError} if the model cannot do it. */
export function actionBytes(action: PrinterAction, profile: Profile): Uint8Array {
  const dialect = dialectOf(profile);
  const commands = commandsFor(action, profile);
  if (commands.length === 0) {
    throw new ProfileError(`The ${action.type} action needs at least one setting.`);
  }
  if (commands.some(({ name }) => name !== 'text' && !dialect.commands.has(name as CommandName))) {
    throw new ProfileError(`${profile.name} has no command for the ${action.type} action.`);
  }
  return encode(commands, dialect);
}

/** Whether the action restarts the printer, which then loses all that was sent behind it. */
export function actionRestarts(action: PrinterAction, profile: Profile): boolean {
  return commandsFor(action, profile).some(({ name }) => name === 'testPrint');
}
