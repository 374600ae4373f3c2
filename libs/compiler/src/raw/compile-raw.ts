import {
  type Command,
  type CommandName,
  commandsIn,
  control,
  type Dialect,
  encode,
  mnemonicOf,
  withEveryCommand,
} from '@tearbar/escpos';
import { feedCommands, isStar } from '@tearbar/profiles';
import { checkLength } from '../job-encoder';
import { checkOptions, type Compiled, type RawOptions } from '../options';
import { modelOf, type PrinterModel } from '../printer-model';
import { THICKER_DLE } from '../realtime';
import { compileRawStar } from '../star/compile-raw';
import { Warnings } from '../warnings';
import { bannerOf } from './banner';
import { EndState } from './end-state';
import { finish } from './finish';

/** Prepares ready-made bytes in the model's language. One unmarked copy that ends well is left byte for byte. */
export async function compileRaw(raw: Uint8Array, options: RawOptions): Promise<Compiled> {
  checkOptions(options);
  const { copies = 1, marks = [], drawer = true } = options;
  const model = modelOf(options.profile);
  checkLength(raw.length * copies);
  if (isStar(model.profile)) return compileRawStar(raw, model, options);
  const warnings = new Warnings();
  if (model.grid.coarse) warnOfThermalCommands(raw, model, warnings);
  const job = finish(raw, model.dialect, warnings);
  if (job === raw && copies === 1 && marks.length === 0 && drawer)
    return { bytes: raw, warnings: warnings.list };

  // A cut or a drawer command that the profile lacks counts too, since the printer may have it.
  const dialect = withEveryCommand(model.dialect);
  const { finalCut } = new EndState(job, dialect);
  const cutAt = finalCut?.offset ?? job.length;
  const feedsItself = finalCut?.command.name === 'feedAndCut' && model.has('feedAndCut');
  const { top, bottom } = banners(marks, feedsItself, model, warnings);

  const copy = (opensDrawer: boolean): Uint8Array => {
    const bytesOf = (part: Uint8Array): Uint8Array =>
      opensDrawer ? part : withoutDrawer(part, dialect);
    const [body, ending] = [job.subarray(0, cutAt), job.subarray(cutAt)];
    return Buffer.concat([top, bytesOf(body), bottom, bytesOf(ending)]);
  };
  const first = copy(drawer);
  const later = copies > 1 && drawer ? copy(false) : first;
  checkLength(first.length + (copies - 1) * later.length);
  const all = [first, ...Array<Uint8Array>(copies - 1).fill(later)];
  return { bytes: new Uint8Array(Buffer.concat(all)), warnings: warnings.list };
}

/** What most programs send for sizes, columns, pictures and codes. */
const THERMAL: readonly CommandName[] = [
  ...(['size', 'invert', 'position', 'move', 'pageMode'] as const),
  ...(['rasterImage', 'printGraphics', 'barcode', 'qrPrint', 'symbolPrint'] as const),
];

/** Other profiles may list less than their printers obey, but an impact printer truly lacks these. */
function warnOfThermalCommands(raw: Uint8Array, model: PrinterModel, warnings: Warnings): void {
  const lacking = new Set<string>();
  for (const { command } of commandsIn(raw, withEveryCommand(model.dialect))) {
    const name = THERMAL.find((each) => each === command.name);
    if (name && !model.has(name)) lacking.add(mnemonicOf(name));
  }
  if (lacking.size === 0) return;
  const message = `${model.profile.name} lacks ${[...lacking].join(', ')}. It skips these, or prints their bytes as text.`;
  warnings.add('unknown-command', '', message);
}

/** The marks for before the data and after it. `ESC @` keeps either's modes from the other. */
function banners(
  marks: readonly string[],
  cutFeedsItself: boolean,
  model: PrinterModel,
  warnings: Warnings,
): { top: Uint8Array; bottom: Uint8Array } {
  if (marks.length === 0) return { top: new Uint8Array(), bottom: new Uint8Array() };
  const { profile, dialect } = model;
  const banner = bannerOf(marks, model, warnings);
  // Any feed that the data has for the cutter or tear bar now comes before the marks.
  const clearance = feedCommands(profile, cutFeedsItself ? 0 : profile.cutter.distance);
  return {
    top: Buffer.concat([banner, encode([{ name: 'initialize' }], dialect)]),
    bottom: Buffer.concat([banner, encode(clearance, dialect)]),
  };
}

const DRAWER: readonly Command['name'][] = ['pulse', 'realtimePulse', 'openDrawer'];
/** The functions of DLE DC4 that open a drawer. */
const DRAWER_FUNCTIONS = [0, 1];

function withoutDrawer(bytes: Uint8Array, dialect: Dialect): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let end = 0;
  for (const { command, offset, length } of commandsIn(bytes, dialect)) {
    if (DRAWER.includes(command.name === 'invalid' ? command.like : command.name)) continue;
    kept.set(bytes.subarray(offset, offset + length), end);
    end += length;
  }
  // A real-time pulse also works from inside the data of a picture.
  for (let at = kept.indexOf(control.DLE); at >= 0; at = kept.indexOf(control.DLE, at + 1)) {
    const pulses = kept[at + 1] === control.DC4 && DRAWER_FUNCTIONS.includes(kept[at + 2] ?? -1);
    if (pulses) kept[at] = THICKER_DLE;
  }
  return kept.subarray(0, end);
}
