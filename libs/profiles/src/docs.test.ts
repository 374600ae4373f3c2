/** Keeps the tables of docs/printer-models.md current. `npx vitest run libs/profiles -u` rewrites them. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { commandNames, mnemonicOf, type CommandName } from '@tearbar/escpos';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { z } from 'zod';
import {
  actionBytes,
  beepCommand,
  builtInProfiles,
  dialectOf,
  isStar,
  printerActionSchema,
  profileSchema,
  type PrinterAction,
  type Profile,
} from '.';

const page = fileURLToPath(new URL('../../../docs/printer-models.md', import.meta.url));

const table = ([head = [], ...rows]: unknown[][]): string =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const code = (text: string): string => `\`${text}\``;
const list = (items: unknown[]): string => items.filter(Boolean).join(', ') || '–';
const has = (profile: Profile, name: CommandName): boolean => dialectOf(profile).commands.has(name);

const byModel = (columns: Record<string, (profile: Profile) => unknown>): string =>
  table([
    ['Profile', ...Object.keys(columns)],
    ...builtInProfiles.map((profile) => [
      code(profile.id),
      ...Object.values(columns).map((cell) => cell(profile)),
    ]),
  ]);

const actions: PrinterAction[] = [
  { type: 'test-page' },
  { type: 'self-test' },
  { type: 'identify' },
  { type: 'density', level: 'dark' },
  { type: 'heating', dots: 80, timeUs: 800, intervalUs: 20 },
  { type: 'baud-rate', baud: 9600 },
  { type: 'panel-lock', locked: true },
  { type: 'paper-sensors', stop: [] },
  { type: 'cutter-mode', cut: 'full' },
  { type: 'character-mode', doubleByte: true },
  { type: 'paper-mode', widthMm: 58 },
  { type: 'retract', units: 1 },
];

function can(action: PrinterAction, profile: Profile): boolean {
  try {
    return actionBytes(action, profile).length > 0;
  } catch {
    return false;
  }
}

function models(chosen: (profile: Profile) => boolean): string {
  const ids = builtInProfiles.filter(chosen).map(({ id }) => code(id));
  const others = builtInProfiles.filter((profile) => !chosen(profile)).map(({ id }) => code(id));
  if (others.length === 0) return 'all';
  return others.length < ids.length ? `all but ${list(others)}` : list(ids);
}

function fields(schema: z.ZodObject, prefix = ''): string[][] {
  return Object.entries(schema.shape).flatMap(([key, field]: [string, z.ZodType]) => {
    const inner = field instanceof z.ZodNullable ? field.unwrap() : field;
    return [
      ...(field.description ? [[code(prefix + key), field.description]] : []),
      ...(inner instanceof z.ZodObject ? fields(inner, `${prefix}${key}.`) : []),
    ];
  });
}

const tables: Record<string, string> = {
  names: table([
    ['Profile', 'Also found as'],
    ...builtInProfiles.flatMap(({ id, aliases }) => (aliases ? [[code(id), list(aliases)]] : [])),
  ]),
  text: byModel({
    Dots: ({ width, dpi }) => `${width} at ${dpi} dpi`,
    'Columns, by font': ({ width, fonts }) =>
      list(fonts.map((font) => Math.floor(width / font.width))),
    'Code pages': ({ codePages }) => Object.values(codePages).filter(Boolean).length || '–',
    'Double-byte': ({ doubleByte }) => list(doubleByte.encodings),
    'By override': ({ doubleByte }) =>
      doubleByte.optional.length > 2 ? 'any' : list(doubleByte.optional),
  }),
  hardware: byModel({
    Pictures: (p) =>
      isStar(p)
        ? "Star's own"
        : list(
            (['rasterImage', 'columnImage'] as const).map(
              (name) => has(p, name) && code(mnemonicOf(name)),
            ),
          ),
    Barcodes: (p) => (has(p, 'barcode') ? 'native' : 'drawn'),
    QR: (p) => (has(p, 'qrPrint') ? 'native' : 'drawn'),
    'Other native codes': ({ codes2d = [] }) => list(codes2d.map(code)),
    'Stored logos': ({ storedLogos }) => (storedLogos ? `${storedLogos.capacity / 1024} KB` : '–'),
    Cut: (p) =>
      list([
        (p.cutter.modes.includes('full') || has(p, 'fullCut')) && 'full',
        p.cutter.modes.includes('partial') && 'partial',
      ]),
    'Drawer pins': ({ drawer }) => list(drawer.pins),
    Beep: (p) => (beepCommand(p) ? 'yes' : '–'),
  }),
  status: byModel({
    'Confirms by': ({ status }) =>
      ({ 'process-id': 'process id', 'paper-status': '`GS r 1`', etb: 'ETB counter', none: '–' })[
        status.confirmation
      ],
    'Automatic status': ({ status, language }) =>
      isStar({ language })
        ? 'all'
        : list(['drawer', 'online', 'errors', 'paper'].filter((_, bit) => status.asb & (1 << bit))),
    'Answers polls': ({ status }) =>
      status.realtimeSerialOnly ? 'serial only' : status.realtime ? 'yes' : '–',
    'Clears its buffer': ({ status }) => (status.clearBuffer ? 'yes' : '–'),
  }),
  actions: table([
    ['`type`', 'Fields', 'Does', 'Models'],
    ...printerActionSchema.options.map(({ shape: { type, ...rest }, description }) => [
      code(type.value),
      list(Object.keys(rest).map(code)),
      description,
      models((profile) =>
        can(
          actions.find((action) => action.type === type.value)!,
          profile,
        ),
      ),
    ]),
  ]),
  notes: builtInProfiles
    .map(({ id, name, notes }) => `- **${name}** (${code(id)}). ${notes.join(' ')}`)
    .join('\n'),
  fields: table([['Field', 'Meaning'], ...fields(profileSchema)]),
  commands: commandNames
    .map((name) => `${code(name)} (${mnemonicOf(name).replace(/[*\\]/, '\\$&')})`)
    .join(', '),
};

test('docs/printer-models.md matches the profiles', async () => {
  const written = readFileSync(page, 'utf8');
  const filled = Object.entries(tables).reduce((text, [name, body]) => {
    const section = new RegExp(`(<!-- generated: ${name} -->)[^]*?(<!-- end -->)`);
    expect(text).toMatch(section);
    return text.replace(section, (_, start, end) => `${start}\n\n${body}\n\n${end}`);
  }, written);
  await expect(
    await format(filled, { parser: 'markdown', printWidth: 100, singleQuote: true }),
  ).toMatchFileSnapshot(page);
});
