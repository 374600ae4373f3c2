/** Prepares ready-made Star commands. One unmarked copy that ends well is left byte for byte. */
import { encode } from '@tearbar/escpos';
import { cutCommands } from '@tearbar/profiles';
import {
  type CutMode,
  DOCUMENT_CONTROL,
  enterGraphics,
  isDrawerCommand,
  isStatusCommand,
  leaveGraphics,
  starBytes,
  type StarCommand,
  starCommandsIn,
  StarReading,
  withoutCommands,
} from '@tearbar/star';
import { checkLength } from '../job-encoder';
import type { Compiled, RawOptions } from '../options';
import type { PrinterModel } from '../printer-model';
import { bannerOf } from '../raw/banner';
import { Warnings } from '../warnings';
import { redraw } from './redraw';

/** The counter has 32 values. Behind more ETBs than this, an agent could not tell its own. */
const MOST_ETBS = 8;
/** The first parameters of `ESC GS ETX` between which a fault silently discards a job's rest. */
const DOCUMENT_MARKS: number[] = [DOCUMENT_CONTROL.start, DOCUMENT_CONTROL.end];

export async function compileRawStar(
  raw: Uint8Array,
  model: PrinterModel,
  { copies = 1, marks = [], drawer = true }: RawOptions,
): Promise<Compiled> {
  const warnings = new Warnings();
  // CAN would discard the mark or the copy before it, and ETBs would add up.
  const job = finish(raw, model, warnings, copies > 1 || marks.length > 0);
  const marked = marks.length > 0 ? await withMarks(job, marks, model, warnings) : job;
  if (copies === 1 && drawer) return { bytes: marked, warnings: warnings.list };
  const later = withoutCommands(marked, isDrawerCommand);
  const first = drawer ? marked : later;
  checkLength(first.length + (copies - 1) * later.length);
  const all = [first, ...Array<Uint8Array>(copies - 1).fill(later)];
  return { bytes: new Uint8Array(Buffer.concat(all)), warnings: warnings.list };
}

/** Ends a job so that all of it prints, and its confirmation means that. */
function finish(
  raw: Uint8Array,
  { profile }: PrinterModel,
  warnings: Warnings,
  dropsStatus: boolean,
): Uint8Array {
  const reading = new StarReading(profile.width);
  const ignoresText = profile.language === 'star-graphic';
  let etbs = 0;
  const kept = withoutCommands(raw, (command) => {
    const { name, args } = command;
    reading.follow(command);
    if (name === 'unknown') {
      const message = `The data holds commands that are not known as Star's. ${profile.name} does not take ESC/POS.`;
      warnings.add('unknown-command', '', message);
    } else if (isOfOtherLanguage(command, profile.language)) {
      const message = ignoresText
        ? `${profile.name} prints only graphic mode, and ignores the rest.`
        : `${profile.name} has no graphic mode.`;
      warnings.add('unknown-command', '', message);
    } else if (name === 'truncated') {
      warnings.add('truncated-command', '', 'The data ends inside a command, which was dropped.');
      return true;
    }
    if (!reading.sure || !isStatusCommand(command)) return false;
    const isDocumentMark = name === 'documentControl' && DOCUMENT_MARKS.includes(args[0] ?? 0);
    return dropsStatus || isDocumentMark || (name === 'etb' && ++etbs > MOST_ETBS);
  });
  if (reading.graphics) {
    warnings.add('unfinished-page', '', 'The data ends in graphic mode. The mode was left.');
    return Buffer.concat([kept, starBytes('leaveGraphics')]);
  }
  if (!reading.hasOpenLine || ignoresText) return kept;
  const message = 'The last line has no line feed, without which it does not print. One was added.';
  warnings.add('unfinished-line', '', message);
  return Buffer.concat([kept, starBytes('lineFeed')]);
}

const isOfOtherLanguage = ({ name }: StarCommand, language: string | undefined): boolean =>
  language === 'star-graphic'
    ? ['text', 'raster', 'band', 'columns', 'barcode', 'qrPrint'].includes(name)
    : language === 'star-prnt' && name === 'enterGraphics';

/** The marks go above the job, and between its last ink and the cut behind that. */
async function withMarks(
  job: Uint8Array,
  marks: readonly string[],
  model: PrinterModel,
  warnings: Warnings,
): Promise<Uint8Array> {
  const { profile, dialect } = model;
  const banner = bannerOf(marks, model, warnings);
  const top = await redraw(banner, profile);
  const cut = finalCutOf(job, profile.width);
  if (!cut) return Buffer.concat([top, job, top]);
  const cutting = encode(cutCommands(profile, cut.mode) ?? [], dialect);
  const bottom = await redraw(Buffer.concat([banner, cutting]), profile);
  return Buffer.concat([
    top,
    job.subarray(0, cut.offset),
    ...(cut.endsGraphics ? [leaveGraphics('none')] : []),
    bottom,
    ...(cut.staysInGraphics ? [enterGraphics()] : []),
    job.subarray(cut.end),
  ]);
}

interface FinalCut {
  mode: CutMode;
  offset: number;
  end: number;
  endsGraphics: boolean;
  staysInGraphics: boolean;
}

const FEEDS: readonly StarCommand['name'][] = [
  'lineFeed',
  'feed',
  'feedDots',
  'feedLines',
  'skipRows',
];

function finalCutOf(job: Uint8Array, width: number): FinalCut | undefined {
  const reading = new StarReading(width);
  let found: FinalCut | undefined;
  for (const { command, offset, length } of starCommandsIn(job)) {
    const endsGraphics = reading.graphics !== undefined;
    const { dots, cut } = reading.follow(command);
    const staysInGraphics = reading.graphics !== undefined;
    const leavesInk = reading.hasOpenLine || (dots > 0 && !FEEDS.includes(command.name));
    if (cut)
      found = { mode: cut.mode, offset, end: offset + length, endsGraphics, staysInGraphics };
    else if (leavesInk) found = undefined;
  }
  return found;
}
