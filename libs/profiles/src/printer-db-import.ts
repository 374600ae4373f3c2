/** Makes a profile from an entry in escpos-printer-db's `capabilities.json`. */
import { symbologies, type CommandName } from '@tearbar/escpos';
import { z } from 'zod';
import { builtInProfiles, parseProfile } from './catalog';
import { isCodePage } from './code-pages';
import { ProfileError } from './error';
import { profileNamed } from './names';
import type { Profile } from './schema';

/** The database writes "Unknown" where it has no number. */
const measure = z.number().positive().optional().catch(undefined);

const databaseSchema = z.object({ profiles: z.record(z.string(), z.unknown()) });

const entrySchema = z.object({
  name: z.string().optional(),
  vendor: z.string().optional(),
  codePages: z.record(z.string(), z.string()).default({}),
  features: z.record(z.string(), z.boolean()),
  fonts: z.record(z.string(), z.object({ columns: measure })).default({}),
  media: z.object({ dpi: measure, width: z.object({ pixels: measure }).optional() }).default({}),
});
type Entry = z.infer<typeof entrySchema>;

/** The database lists only what differs between models. The cheapest in it obey these. */
const COMMON: CommandName[] = [
  'initialize',
  'lineFeed',
  'carriageReturn',
  'feedLines',
  'lineSpacing',
  'defaultLineSpacing',
  'tab',
  'tabStops',
  'align',
  'printMode',
  'size',
  'underline',
  'invert',
  'codePage',
  'doubleByteOn',
  'doubleByteOff',
  'doubleByteSystem',
  'doubleByteMode',
  'doubleByteUnderline',
];

/** Epson defined these. The database does not say who else obeys them, and some of its models do not. */
const ON_EPSON: CommandName[] = [
  'feed',
  'position',
  'leftMargin',
  'font',
  'bold',
  'upsideDown',
  'characterSpacing',
];

const BY_FEATURE: Record<string, CommandName[]> = {
  barcodeB: ['barcode', 'barcodeHeight', 'barcodeWidth', 'hriPosition', 'hriFont'],
  bitImageColumn: ['columnImage'],
  bitImageRaster: ['rasterImage'],
  graphics: ['storeGraphics', 'storeLargeGraphics', 'printGraphics'],
  paperFullCut: ['cut', 'feedAndCut'],
  paperPartCut: ['cut', 'feedAndCut'],
  pdf417Code: ['symbolSetting', 'symbolStore', 'symbolPrint'],
  pulseStandard: ['pulse'],
  qrCode: ['qrModel', 'qrSize', 'qrEcc', 'qrStore', 'qrPrint'],
};

const USUAL_DPI = 203;
const WHOLE_ROLL = { dots: 640, printable: 576 };
const FONT_A = { width: 12, height: 24 };
const FONT_B = { width: 9, height: 17 };
/** Fewer columns than this is a slip in the database: a cell's width, given as a count. */
const FEWEST_COLUMNS = 16;

function findEntry(json: unknown, model: string): [key: string, entry: Entry] {
  const database = databaseSchema.safeParse(json);
  if (!database.success) {
    throw new ProfileError('This is not a capabilities.json: it has no "profiles" object.');
  }
  const keys = Object.keys(database.data.profiles);
  const key = keys.includes(model)
    ? model
    : keys.find((each) => each.toLowerCase() === model.toLowerCase());
  if (key === undefined) {
    throw new ProfileError(
      `The file has no model "${model}". It has: ${keys.slice(0, 200).join(', ')}.`,
    );
  }
  const entry = entrySchema.safeParse(database.data.profiles[key]);
  if (entry.success) return [key, entry.data];
  const faults = entry.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw new ProfileError(`The entry for ${key} cannot be read. ${faults.join('; ')}.`);
}

function geometry(entry: Entry, warnings: string[]): Pick<Profile, 'dpi' | 'width' | 'fonts'> {
  const [a, b] = ['0', '1'].map((font) => entry.fonts[font]?.columns);
  const plausible = (columns?: number): columns is number => (columns ?? 0) >= FEWEST_COLUMNS;
  const dpi = Math.round(entry.media.dpi ?? USUAL_DPI);
  if (!entry.media.dpi) warnings.push(`The resolution is not given; ${dpi} dpi is assumed.`);
  const listed = entry.media.width?.pixels;
  const byColumns = (plausible(a) ? a : 32) * FONT_A.width;
  // Some entries give the whole roll, 640 dots for 80 mm, where the head prints 576.
  const isWholeRoll = listed === WHOLE_ROLL.dots && byColumns <= WHOLE_ROLL.printable;
  const width = isWholeRoll ? WHOLE_ROLL.printable : (listed ?? byColumns);
  if (!listed) warnings.push(`The width is not given; ${width} dots is assumed.`);
  if (isWholeRoll) {
    warnings.push(
      `The width of ${listed} dots is that of the roll; ${width} are assumed to print.`,
    );
  }

  const cell = (name: string, columns: number | undefined, usual: typeof FONT_A): typeof FONT_A => {
    if (columns === Math.floor(width / usual.width)) return usual;
    // Many entries keep the database's default columns, which fit no whole cell on their paper.
    const dots = plausible(columns) ? Math.floor(width / columns) : 0;
    const exact = dots >= 4 && dots <= 48 && Math.floor(width / dots) === columns;
    const chosen = exact ? { ...usual, width: dots } : usual;
    warnings.push(
      `Font ${name} is listed with ${columns ?? 'no'} columns in ${width} dots; ` +
        `cells of ${chosen.width} dots are assumed.`,
    );
    return chosen;
  };
  const fontA = cell('A', a, FONT_A);
  return { dpi, width, fonts: entry.fonts['1'] ? [fontA, cell('B', b, FONT_B)] : [fontA] };
}

function codePages(entry: Entry, warnings: string[]): Profile['codePages'] {
  const pages = Object.entries(entry.codePages).map(([page, name]) => {
    const encoding = name === 'CP932' ? 'katakana' : name.toLowerCase().replace('_', '-');
    return [page, isCodePage(encoding) ? encoding : null] as const;
  });
  const unknown = pages.filter(([, encoding]) => !encoding).map(([page]) => page);
  if (unknown.length) {
    warnings.push(`No table is known for code pages ${unknown.join(', ')}; their text is drawn.`);
  }
  return Object.fromEntries(pages);
}

/** Throws a {@link ProfileError} if the model is missing, or is not an ESC/POS printer that can draw. */
export function importCapabilities(
  json: unknown,
  model: string,
): { profile: Profile; warnings: string[] } {
  const [key, entry] = findEntry(json, model);
  const { features } = entry;
  const builtIn = profileNamed(key, builtInProfiles);
  const hint = builtIn ? ` Take the built-in profile ${builtIn.id}.` : '';
  if (features['starCommands']) {
    throw new ProfileError(`${key} takes Star's own commands, not ESC/POS.${hint}`);
  }
  if (!features['bitImageRaster'] && !(features['bitImageColumn'] && features['highDensity'])) {
    throw new ProfileError(
      `${key} has no full-resolution pictures, which Tearbar needs for what a printer cannot print itself.${hint}`,
    );
  }
  const warnings = [
    'The database says nothing of status, so the agent finds out what the printer answers.',
    'It says nothing of double-byte text, which is drawn until an override names the encoding.',
  ];
  const { dpi, width, fonts } = geometry(entry, warnings);
  const optional = Object.entries(BY_FEATURE).flatMap(([name, names]) =>
    features[name] ? names : [],
  );
  const cuts = { full: features['paperFullCut'], partial: features['paperPartCut'] };
  const name = entry.name ?? key;
  const isEpson = entry.vendor === 'Epson';
  const profile = parseProfile({
    extends: 'generic-80',
    id: key
      .toLowerCase()
      .replace(/[^a-z0-9._-]+/g, '-')
      .replace(/^[._-]+/, '')
      .slice(0, 64),
    name: (entry.vendor && !name.includes(entry.vendor) ? `${entry.vendor} ${name}` : name).slice(
      0,
      100,
    ),
    notes: [`From the entry ${key} of escpos-printer-db (CC BY 4.0).`],
    dpi,
    width,
    fonts,
    // Epson's thermal models feed in half dots; the database does not record this.
    motionUnits: { across: dpi, down: isEpson ? 2 * dpi : dpi },
    commands: [...new Set([...COMMON, ...(isEpson ? ON_EPSON : []), ...optional])],
    tolerated: [...(isEpson ? [] : ON_EPSON), 'paperForPrinting', 'paperForSettings'],
    ...(isEpson && { images: { bandHeight: 255 } }),
    ...(fonts.length === 1 && {
      text: { printModeBits: { bold: 3, doubleHeight: 4, doubleWidth: 5, underline: 7 } },
    }),
    codePages: codePages(entry, warnings),
    doubtfulCodePages: {},
    barcode: {
      symbologies: features['barcodeB']
        ? symbologies.slice(0, symbologies.indexOf('code128') + 1)
        : [],
    },
    cutter: { modes: Object.keys(cuts).filter((mode) => cuts[mode as keyof typeof cuts]) },
    drawer: { pins: features['pulseStandard'] ? [2, 5] : [] },
    // Every Epson answers `GS r`. The agent goes on to try the rest.
    status: isEpson ? { confirmation: 'paper-status', drawerStatus: true } : {},
  });
  return { profile, warnings };
}
