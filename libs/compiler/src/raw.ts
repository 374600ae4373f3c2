import { type Command, control, encode, parse, type Parsed } from '@tearbar/escpos';
import { feedCommands } from '@tearbar/profiles';
import { CommandWriter } from './emit/command-writer';
import { checkLength } from './job-encoder';
import { layOutMarks } from './layout/marks';
import { type PrinterModel, modelOf } from './printer-model';
import { checkOptions, type Compiled, type RawOptions } from './options';
import { THICKER_DLE } from './realtime';
import { Warnings } from './warnings';

type Name = Command['name'];

const DRAWER: Name[] = ['pulse', 'realtimePulse', 'openDrawer'];
const CUTS: Name[] = ['cut', 'feedAndCut', 'fullCut', 'partialCut'];
/** These wait in the line until something prints it. */
const IN_LINE: Name[] = ['text', 'columnImage'];
const ENDS_LINE: Name[] = ['lineFeed', 'feed', 'feedLines', 'formFeed', 'initialize'];
const PRINTS: Name[] = [
  ...IN_LINE,
  'rasterImage',
  'printImage',
  'printLogo',
  'printGraphics',
  'barcode',
  'qrPrint',
  'portableQr',
  'symbolPrint',
];

/** A command that the profile lacks counts too, since the printer itself may have it. */
const isOneOf =
  (names: Name[]) =>
  ({ command }: Parsed): boolean =>
    names.includes('like' in command && command.like ? command.like : command.name);

/** Prepares ready-made ESC/POS. One unmarked copy that may open the drawer is left byte for byte. */
export async function compileRaw(raw: Uint8Array, options: RawOptions): Promise<Compiled> {
  checkOptions(options);
  const { copies = 1, marks = [], drawer = true } = options;
  const model = modelOf(options.profile);
  checkLength(raw.length * copies);
  if (copies === 1 && marks.length === 0 && drawer) return { bytes: raw, warnings: [] };

  const warnings = new Warnings();
  const commands = parse(raw, model.dialect);
  if (commands.at(-1)?.command.name === 'truncated') {
    commands.pop();
    const message = 'The data ends inside a command, which was dropped to keep what follows whole.';
    warnings.add('truncated-command', '', message);
  }
  const cutAt = finalCut(commands);
  const [body, ending] = [commands.slice(0, cutAt), commands.slice(cutAt)];
  const { top, bottom } = frame(marks, body, ending, model, warnings);

  const copy = (opensDrawer: boolean): Uint8Array => {
    const bytesOf = (part: Parsed[]): Uint8Array =>
      opensDrawer ? slice(raw, part) : withoutDrawer(raw, part);
    return Buffer.concat([top, bytesOf(body), bottom, bytesOf(ending)]);
  };
  const all = [copy(drawer), ...Array<Uint8Array>(copies - 1).fill(copy(false))];
  return { bytes: new Uint8Array(Buffer.concat(all)), warnings: warnings.list };
}

/** The index of the cut after which nothing more prints, or else the end. */
function finalCut(commands: Parsed[]): number {
  const lastInk = commands.findLastIndex(isOneOf(PRINTS));
  const cut = commands.findIndex((parsed, index) => index > lastInk && isOneOf(CUTS)(parsed));
  return cut < 0 ? commands.length : cut;
}

/** The marks for before the data and after it. `ESC @` keeps either's modes from the other. */
function frame(
  marks: readonly string[],
  body: Parsed[],
  [cut]: Parsed[],
  model: PrinterModel,
  warnings: Warnings,
): { top: Uint8Array; bottom: Uint8Array } {
  if (marks.length === 0) return { top: new Uint8Array(), bottom: new Uint8Array() };
  const { profile, dialect } = model;
  const context = { model, warnings, language: undefined, characters: undefined };
  const writer = new CommandWriter(model);
  for (const item of layOutMarks(marks, context)) writer.write(item);
  const banner = writer.commands;
  const unprinted = body.findLastIndex(isOneOf(IN_LINE)) > body.findLastIndex(isOneOf(ENDS_LINE));
  // Any feed that the data has for the cutter or tear bar now comes before the marks.
  const clearance = cut?.command.name === 'feedAndCut' ? 0 : profile.cutter.distance;
  const bottom: Command[] = [
    ...(unprinted ? [{ name: 'lineFeed' } as const] : []),
    ...banner,
    ...feedCommands(profile, clearance),
  ];
  return {
    top: encode([...banner, { name: 'initialize' }], dialect),
    bottom: encode(bottom, dialect),
  };
}

function slice(raw: Uint8Array, commands: Parsed[]): Uint8Array {
  const last = commands.at(-1);
  return raw.subarray(commands[0]?.offset, last ? last.offset + last.length : 0);
}

/** The functions of DLE DC4 that open a drawer. */
const DRAWER_FUNCTIONS = [0, 1];

function withoutDrawer(raw: Uint8Array, commands: Parsed[]): Uint8Array {
  const kept = new Uint8Array(raw.length);
  let length = 0;
  for (const parsed of commands) {
    if (isOneOf(DRAWER)(parsed)) continue;
    kept.set(raw.subarray(parsed.offset, parsed.offset + parsed.length), length);
    length += parsed.length;
  }
  // A real-time pulse also works from inside the data of a picture.
  for (let at = kept.indexOf(control.DLE); at >= 0; at = kept.indexOf(control.DLE, at + 1)) {
    const pulses = kept[at + 1] === control.DC4 && DRAWER_FUNCTIONS.includes(kept[at + 2] ?? -1);
    if (pulses) kept[at] = THICKER_DLE;
  }
  return kept.subarray(0, length);
}
