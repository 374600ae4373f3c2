import {
  commandNames,
  printModeFlags,
  symbologies,
  symbologies2d,
  type CommandName,
} from '@tearbar/escpos';
import { type StarLanguage, WIDEST_PICTURE } from '@tearbar/star';
import { z } from 'zod';
import { isCodePage } from './code-pages';

const int = (min: number, max: number): z.ZodInt => z.int().min(min).max(max);
const byte = int(0, 255);
const byteKey = z.string().regex(/^(1?\d?\d|2[0-4]\d|25[0-5])$/, 'must be a number from 0 to 255');

const doubleByteEncodings = ['gb2312', 'gbk', 'gb18030', 'big5', 'shift_jis', 'euc-kr'] as const;
export type DoubleByteEncoding = (typeof doubleByteEncodings)[number];
export const doubleByteEncoding = z.enum(doubleByteEncodings);

export const widthSchema = int(96, 2040).describe('Printable dots in a line.');
export const receiveBufferSchema = int(16, 1 << 24).describe(
  'Bytes that it takes in before it pushes back.',
);

export const buzzerTerminalSchema = z
  .literal([1, 2])
  .nullable()
  .describe(
    "The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.",
  );

const cell = z.strictObject({ width: int(4, 48), height: int(8, 48) });

const codePages = z.record(
  byteKey,
  z
    .string()
    .refine(isCodePage, 'must be a single-byte encoding, such as cp437 or katakana')
    .nullable(),
);

export const statusSchema = z.strictObject({
  asb: byte.describe('The `GS a` mask that it takes; 0 if it has no automatic status.'),
  realtime: z.boolean().describe('It answers `DLE EOT` 1 to 4.'),
  realtimeSerialOnly: z.boolean().describe('It answers `DLE EOT` on a serial line only.'),
  realtimeHolder: z.boolean().describe('It also answers `DLE EOT 5`, on the paper holder.'),
  realtimeTearBit: z.boolean().describe('Bit 7 of `DLE EOT 1` is set until the paper is torn off.'),
  realtimeCoverError: z
    .boolean()
    .describe('`DLE EOT 3` shows an open cover as a mechanical error.'),
  confirmation: z
    .enum(['process-id', 'paper-status', 'etb', 'none'])
    .describe("How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all."),
  paperStatusLowBits: byte.describe('Bits of the `GS r 1` reply that mean "near the end".'),
  paperStatusEndBits: byte.describe('Bits of the `GS r 1` reply that mean "no paper".'),
  drawerStatus: z.boolean().describe('It answers `GS r 2`.'),
  drawerHighWhenOpen: z
    .boolean()
    .optional()
    .describe("Its drawer's switch is high while the drawer is open. Most are high while shut."),
  clearBuffer: z.boolean().describe('It has `DLE DC4 8`.'),
  stopAtPaperEnd: byte
    .nullable()
    .describe('The `n` of the `ESC c 4` without which it prints on past the end of the paper.'),
});

const fields = z.strictObject({
  id: z
    .string()
    .regex(/^[a-z0-9][a-z0-9._-]{0,63}$/, 'must be up to 64 lower-case letters, digits and ._-')
    .describe('What printers name as their `profile`.'),
  name: z.string().min(1).max(100).describe('The model, for people.'),
  aliases: z
    .array(z.string().min(1).max(100))
    .max(50)
    .optional()
    .describe('Other names that find it: variants, and the model numbers on their labels.'),
  notes: z.array(z.string().max(1000)).max(50).describe('Sources, assumptions and quirks.'),
  language: z
    .enum(['escpos', 'star-prnt', 'star-line', 'star-graphic'])
    .optional()
    .describe(
      'What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.',
    ),
  dpi: int(50, 600).describe('Dots per inch.'),
  dpiDown: int(50, 600).optional().describe('Dots per inch down the paper, if not `dpi`.'),
  width: widthSchema,
  motionUnits: z
    .strictObject({ across: int(50, 1200), down: int(50, 1200) })
    .describe('Motion units per inch, at power-up.'),
  lineSpacing: int(8, 255).describe('Dots from line to line, at power-up.'),
  receiveBuffer: receiveBufferSchema,
  paperSpeed: int(5, 10_000)
    .optional()
    .describe(
      'Its top speed in mm/s. It sets the pace without confirmation, and how long one may take.',
    ),
  commands: z
    .array(z.enum(commandNames))
    .max(commandNames.length)
    .describe('What may be sent to it. Status commands follow from `status`.'),
  tolerated: z
    .array(z.enum(commandNames))
    .max(commandNames.length)
    .describe('What only some units have: never sent, but obeyed by the virtual printer.'),
  fonts: z
    .tuple([cell], cell)
    .check(z.maxLength(5))
    .describe('Character cells in dots, from font A.'),
  text: z.strictObject({
    printModeBits: z
      .partialRecord(z.enum(printModeFlags), int(0, 7))
      .describe('The bit of `ESC !` for each style.'),
    thickUnderline: z.literal([2, 3]).describe('The `n` of `ESC -` for a two-dot line.'),
    maxTurns: int(0, 3).describe('The most quarter turns of `ESC V`.'),
    lastInternationalSet: int(0, 17).describe('The highest `n` of `ESC R`.'),
    carriageReturn: z.enum(['ignore', 'overprint']).describe('What `CR` does.'),
    powerUpFont: int(0, 4).optional().describe('The font that it starts in, if not 0, font A.'),
  }),
  tabs: z.strictObject({
    unit: z.enum(['character', '8-dots']).describe('What the stops of `ESC D` count.'),
    maxStops: int(0, 32).describe('The most stops.'),
    lastStop: byte.describe('The highest stop.'),
    defaultEvery: byte.describe('Characters between the stops at power-up; 0 if there are none.'),
    withoutStop: z.enum(['ignore', 'line-feed']).describe('What `HT` does with no stop ahead.'),
  }),
  codePages: codePages.describe(
    'The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known.',
  ),
  doubtfulCodePages: codePages.describe('Pages that are listed but never selected for a document.'),
  doubleByte: z.strictObject({
    encodings: z
      .array(doubleByteEncoding)
      .max(6)
      .describe('What it prints, the power-up one first.'),
    optional: z
      .array(doubleByteEncoding)
      .max(6)
      .describe('What a regional model or a stored setting prints instead.'),
    systems: z.partialRecord(doubleByteEncoding, int(0, 2)).describe('The `n` of `FS C` for each.'),
    lockedOn: z.array(doubleByteEncoding).max(6).describe('Those under which `FS .` does nothing.'),
    onAtPowerUp: z.boolean().describe('It starts in double-byte mode, or may.'),
    followsPrintMode: z
      .boolean()
      .describe('`ESC !` and `ESC -` also size and underline double-byte characters.'),
    cell: cell.describe('The cell of a double-byte character.'),
  }),
  images: z.strictObject({
    columnMaxWidth: int(1, 2047).describe('The most columns in one `ESC *`.'),
    coarse: z
      .boolean()
      .optional()
      .describe(
        'As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall.',
      ),
    rasterMaxWidthBytes: int(1, 65535).describe('The most bytes in a row of `GS v 0`.'),
    rasterMaxHeight: int(1, 65535).describe('The most rows in one `GS v 0`.'),
    bandHeight: int(8, 65535).describe('The most rows that are sent in one `GS v 0`.'),
    rasterSnapsToByte: z.boolean().describe('`GS v 0` rounds its left edge down to 8 dots.'),
    downloadMaxBlocks: int(1, 1536).describe('The most 8 × 8 blocks in `GS *`.'),
  }),
  storedLogos: z
    .strictObject({
      capacity: int(1, 1 << 20).describe('Bytes, counting four for each logo.'),
      writesPerDay: int(1, 1000).describe("The flash's write budget."),
      restarts: z.boolean().describe('`FS q` restarts it, and what was sent behind is lost.'),
      erasable: z.boolean().describe('`FS q 0` erases all logos.'),
    })
    .nullable()
    .describe('The store of `FS q`, or null.'),
  barcode: z.strictObject({
    symbologies: z
      .array(z.enum(symbologies))
      .max(symbologies.length)
      .describe('What `GS k` prints.'),
    aliases: z.record(byteKey, z.enum(symbologies)).describe('Further `GS k` numbers of its own.'),
    code128: z
      .enum(['prefixed', 'automatic'])
      .describe('Whether CODE128 data names its code sets, or the printer picks them.'),
    shortUpcE: z.boolean().describe('It takes UPC-E as 6 to 8 digits too.'),
    correctsCheckDigit: z.boolean().describe('It replaces a wrong UPC or EAN check digit.'),
    code39MaxLength: int(1, 255).describe('The longest CODE39 that it prints.'),
    minModule: int(1, 6).describe('The lowest `n` of `GS w`.'),
    defaultModule: int(1, 6).describe('The `n` of `GS w` at power-up.'),
    wideDots: z
      .array(int(2, 24))
      .length(6)
      .describe('The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6.'),
    defaultHeight: int(1, 255).describe('The `n` of `GS h` at power-up.'),
  }),
  qrDefaultSize: int(1, 16).describe('Dots in a QR module, at power-up.'),
  codes2d: z
    .array(z.enum(symbologies2d))
    .max(symbologies2d.length)
    .optional()
    .describe(
      'Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn.',
    ),
  doubtfulCodes2d: z
    .array(z.enum(symbologies2d))
    .max(symbologies2d.length)
    .optional()
    .describe(
      'Those that it may print too: drawn for a document, but obeyed by the virtual printer.',
    ),
  cutter: z.strictObject({
    modes: z
      .array(z.enum(['full', 'partial']))
      .max(2)
      .describe('The cuts of `GS V`; none on a tear bar.'),
    distance: int(0, 1000).describe('Dots from the print head to the cutter or tear bar.'),
  }),
  drawer: z.strictObject({
    pins: z
      .array(z.literal([2, 5]))
      .max(2)
      .describe('The connector pins that it can pulse.'),
    offCoversOn: z.boolean().describe('`ESC p` needs 0 < on time ≤ off time.'),
  }),
  buzzerTerminal: buzzerTerminalSchema.optional(),
  status: statusSchema,
});

/** No ticket can be laid out without these. */
const ESSENTIAL = ['initialize', 'lineFeed', 'feedLines', 'align', 'printMode'] as const;

/** The connector pin of each of a Star's terminals. */
export const TERMINAL_PINS = { 1: 2, 2: 5 } as const;

type Fields = z.infer<typeof fields>;

/** Whether it speaks one of Star's languages, which share next to nothing with ESC/POS. */
export const isStar = <P extends Pick<Fields, 'language'>>(
  profile: P,
): profile is P & { language: StarLanguage } => (profile.language ?? 'escpos') !== 'escpos';

/** What does not go with the profile's language. */
export function languageFaults(profile: Fields): { field: string; message: string }[] {
  const { status, commands, buzzerTerminal, drawer, width, storedLogos } = profile;
  const rules: [holds: boolean, field: string, message: string][] = isStar(profile)
    ? [
        [
          ['etb', 'none'].includes(status.confirmation),
          'status.confirmation',
          'must be etb or none on a Star',
        ],
        [width <= WIDEST_PICTURE, 'width', `must be at most ${WIDEST_PICTURE} on a Star`],
        [
          !commands.includes('buzzer') && !commands.includes('openDrawer'),
          'commands',
          'must have beep and pulse on a Star, in place of buzzer and openDrawer',
        ],
        [!storedLogos, 'storedLogos', 'must be null on a Star'],
        [
          !buzzerTerminal || !drawer.pins.includes(TERMINAL_PINS[buzzerTerminal]),
          'buzzerTerminal',
          'must not be that of a pin in drawer.pins, since a beep can damage a drawer',
        ],
      ]
    : [
        [status.confirmation !== 'etb', 'status.confirmation', 'can be etb only on a Star'],
        [!buzzerTerminal, 'buzzerTerminal', 'can be set only on a Star'],
      ];
  return rules.flatMap(([holds, field, message]) => (holds ? [] : { field, message }));
}

export const profileSchema = fields.superRefine((profile, context) => {
  const has = (name: CommandName): boolean => profile.commands.includes(name);
  const demand = (holds: boolean, field: string, message: string): void => {
    if (!holds) context.addIssue({ code: 'custom', path: field.split('.'), message });
  };
  const missing = ESSENTIAL.filter((name) => !has(name));
  demand(missing.length === 0, 'commands', `must include ${missing.join(', ')}`);
  demand(
    has('feed') || has('lineSpacing') || has('rasterImage') || !has('columnImage'),
    'commands',
    'must include feed or lineSpacing, without which the bands of columnImage do not join',
  );
  demand(
    !profile.images.coarse ||
      (has('columnImage') &&
        has('feed') &&
        has('carriageReturn') &&
        profile.text.carriageReturn === 'overprint' &&
        !has('rasterImage')),
    'images.coarse',
    'needs columnImage, feed, a carriageReturn that overprints, and no rasterImage',
  );
  demand(
    has('defineLogos') === (profile.storedLogos !== null),
    'storedLogos',
    'must be set exactly when commands has defineLogos',
  );
  demand(
    profile.cutter.modes.length === 0 || has('cut') || has('feedAndCut'),
    'cutter.modes',
    'must be empty unless commands has cut or feedAndCut',
  );
  demand(
    profile.doubleByte.encodings.length === 0 || (has('doubleByteOn') && has('doubleByteOff')),
    'doubleByte.encodings',
    'must be empty unless commands has doubleByteOn and doubleByteOff',
  );
  for (const { field, message } of languageFaults(profile)) demand(false, field, message);
});

/** All that Tearbar knows of a printer model, as plain JSON. */
export type Profile = z.infer<typeof profileSchema>;
