/** A page on which each line says what it should look like, and uses one claim of the profile. */
import type { Command, CommandName } from '@tearbar/escpos';
import { codePageTable } from './code-pages';
import { dialectOf } from './dialect';
import { encodeDoubleByte } from './double-byte';
import { bandHeightOf, dotSizeOf, dpiDownOf } from './geometry';
import { cutCommands, doubleByteModes, feedCommands, printsRed } from './model-commands';
import { isStar, type Profile } from './schema';

const text = (data: string): Command => ({ name: 'text', data });
const line = (data: string): Command[] => [text(data), { name: 'lineFeed' }];
const has = (profile: Profile, name: CommandName): boolean => dialectOf(profile).commands.has(name);

/** Letters with their names in ASCII, those that best tell pages apart first. */
const LETTERS = Object.entries({
  Ж: 'Cyrillic Zhe',
  λ: 'Greek lambda',
  ש: 'Hebrew shin',
  ğ: 'g with breve',
  ł: 'l with stroke',
  ā: 'a with macron',
  '€': 'euro sign',
  ø: 'o with stroke',
  ã: 'a with tilde',
  é: 'e with acute',
});

/** The character for "middle", a box with a stroke through it, is in every double-byte encoding. */
const MIDDLE = '中';
const SAMPLE_DATA = 'TEST';
const BOX_DOTS = 24;

function rulers(profile: Profile): Command[] {
  const select = (font: number): Command[] =>
    has(profile, 'font')
      ? [{ name: 'font', font }]
      : [{ name: 'printMode', smallFont: font === 1 }];
  const reachable = has(profile, 'font') ? profile.fonts : profile.fonts.slice(0, 2);
  return [
    ...line('Each ruler fills one line:'),
    ...reachable.flatMap(({ width }, font) => {
      const columns = Math.floor(profile.width / width);
      return [
        ...select(font),
        ...line(`|${'ABCDE'[font]} ${columns} `.padEnd(columns - 1, '-') + '|'),
      ];
    }),
    ...select(0),
  ];
}

const MM_PER_INCH = 25.4;
const RULER_MARKS_MM = [0, 10, 20, 30];

/** A printer with another resolution, or one that feeds in half dots, puts the marks elsewhere. */
function rulerDown(profile: Profile): Command[] {
  const dots = Math.round((10 * dpiDownOf(profile)) / MM_PER_INCH);
  const units = Math.ceil((dots * profile.motionUnits.down) / dpiDownOf(profile));
  const marks = RULER_MARKS_MM.map((mm) => `---- ${mm} mm`);
  const heading = line('The marks are 10 mm apart:');
  if (has(profile, 'feed')) {
    return [...heading, ...marks.flatMap((mark) => [text(mark), ...feedCommands(profile, dots)])];
  }
  const usual = Math.ceil((profile.lineSpacing * profile.motionUnits.down) / dpiDownOf(profile));
  if (!has(profile, 'lineSpacing') || Math.max(units, usual) > 0xff) return [];
  const restore: Command = has(profile, 'defaultLineSpacing')
    ? { name: 'defaultLineSpacing' }
    : { name: 'lineSpacing', units: usual };
  return [...heading, { name: 'lineSpacing', units }, ...marks.flatMap(line), restore];
}

function columns(profile: Profile): Command[] {
  if (!has(profile, 'position')) return [];
  const [{ width }] = profile.fonts;
  const x = (Math.floor(profile.width / width) - 'Right'.length) * width;
  const units = Math.ceil((x * profile.motionUnits.across) / profile.dpi);
  return [text('Left'), { name: 'position', units }, ...line('Right')];
}

const doubled = ({ text }: Profile): { doubleWidth: boolean; doubleHeight: boolean } => ({
  doubleWidth: 'doubleWidth' in text.printModeBits,
  doubleHeight: 'doubleHeight' in text.printModeBits,
});

function styles(profile: Profile): Command[] {
  const samples: [string, on: Command, off: Command][] = [
    ['Bold', { name: 'printMode', bold: true }, { name: 'printMode' }],
    ['Underlined', { name: 'underline', dots: 1 }, { name: 'underline', dots: 0 }],
    ['White on black', { name: 'invert', on: true }, { name: 'invert', on: false }],
    has(profile, 'size')
      ? ['Large', { name: 'size', width: 2, height: 2 }, { name: 'size', width: 1, height: 1 }]
      : ['Large', { name: 'printMode', ...doubled(profile) }, { name: 'printMode' }],
  ];
  if (printsRed(profile)) {
    samples.push(['Red', { name: 'color', color: 'red' }, { name: 'color', color: 'black' }]);
  }
  return samples
    .filter(([, on]) => has(profile, on.name as CommandName))
    .flatMap(([label, on, off]) => [on, ...line(label), off]);
}

function codePages(profile: Profile): Command[] {
  const locked = doubleByteModes(profile).some(({ leave }) => !leave);
  if (locked || !has(profile, 'codePage')) return [];
  return Object.entries(profile.codePages).flatMap(([page, encoding]) => {
    const table = encoding ? codePageTable(encoding) : '';
    const [letter, name] = LETTERS.find(([each]) => table.includes(each)) ?? [];
    if (!letter) return [];
    const byte = String.fromCharCode(0x80 + table.indexOf(letter));
    return [{ name: 'codePage', page: Number(page) }, ...line(`Page ${page}: ${byte} ${name}`)];
  });
}

function doubleByte(profile: Profile): Command[] {
  return doubleByteModes(profile).flatMap(({ encoding, enter, leave }) => [
    ...enter,
    ...line(`${encoding}: ${encodeDoubleByte(MIDDLE, encoding)} a box with a stroke`),
    ...(leave ?? []),
  ]);
}

function pictures(profile: Profile): Command[] {
  const commands: Command[] = [];
  const data = new Uint8Array(BOX_DOTS * (BOX_DOTS / 8)).fill(0xff);
  if (has(profile, 'rasterImage')) {
    commands.push(...line('A black square (GS v 0):'));
    commands.push({ name: 'rasterImage', scale: 'normal', widthBytes: 3, height: BOX_DOTS, data });
  }
  if (has(profile, 'columnImage')) {
    commands.push(...line('A black square (ESC *):'));
    commands.push(blackBand(profile), { name: 'lineFeed' });
  }
  return commands;
}

/** One band of `ESC *`, as wide as it is tall. */
function blackBand(profile: Profile): Command {
  const rows = bandHeightOf(profile) / dotSizeOf(profile);
  const width = Math.round((rows * profile.dpi) / dpiDownOf(profile));
  const data = new Uint8Array((width * rows) / 8).fill(0xff);
  return profile.images.coarse
    ? { name: 'columnImage', dots: 8, density: 'single', width, data }
    : { name: 'columnImage', dots: 24, density: 'double', width, data };
}

function codes(profile: Profile): Command[] {
  const commands: Command[] = [];
  const { symbologies, code128 } = profile.barcode;
  if (has(profile, 'barcode') && symbologies.includes('code128')) {
    commands.push(
      ...line(`A barcode of ${SAMPLE_DATA}:`),
      {
        name: 'barcode',
        symbology: 'code128',
        data: (code128 === 'prefixed' ? '{B' : '') + SAMPLE_DATA,
      },
      { name: 'lineFeed' },
    );
  }
  if (has(profile, 'qrPrint')) {
    commands.push(
      ...line(`A QR code of ${SAMPLE_DATA}:`),
      { name: 'qrStore', data: Buffer.from(SAMPLE_DATA) },
      { name: 'qrPrint' },
      { name: 'lineFeed' },
    );
  }
  return commands.length
    ? [{ name: 'align', align: 'center' }, ...commands, { name: 'align', align: 'left' }]
    : [];
}

export function testPage(profile: Profile): Command[] {
  const cut = cutCommands(profile, 'partial');
  return [
    { name: 'initialize' },
    ...(has(profile, 'doubleByteOff') ? [{ name: 'doubleByteOff' } as const] : []),
    ...line(`Profile ${profile.id}`),
    ...rulers(profile),
    ...rulerDown(profile),
    ...columns(profile),
    ...styles(profile),
    // A Star's whole page becomes a picture, so these would show nothing of the printer.
    ...(isStar(profile) ? [] : [codePages, doubleByte, pictures].flatMap((part) => part(profile))),
    ...codes(profile),
    ...line(cut ? 'The cut is below this line.' : 'Tear below this line.'),
    ...(cut ?? feedCommands(profile, profile.cutter.distance)),
  ];
}
