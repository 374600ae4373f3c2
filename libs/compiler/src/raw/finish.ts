/** Ends a raw job so that all of it prints, and the printer is ready for what comes next. */
import { type Command, control, type Dialect, encode, withEveryCommand } from '@tearbar/escpos';
import type { WarningCode, Warnings } from '../warnings';
import { restOfCommand } from './complete-command';
import { EndState } from './end-state';

/** Each repair can uncover another, as when a completed picture has yet to be printed. */
const MOST_REPAIRS = 12;

interface Repair {
  job: Uint8Array;
  warning?: [code: WarningCode, message: string];
}

/**
 * Returns a job that ends well as it is. The job is read both by the printer's `own` dialect and as
 * by a printer that has every command, since a profile may list fewer than its printer has.
 */
export function finish(raw: Uint8Array, own: Dialect, warnings: Warnings): Uint8Array {
  let job = raw;
  for (let count = 0; count < MOST_REPAIRS; count++) {
    const repair = nextRepair(job, own);
    if (!repair) break;
    job = repair.job;
    if (repair.warning) warnings.add(repair.warning[0], '', repair.warning[1]);
  }
  return job;
}

function nextRepair(job: Uint8Array, own: Dialect): Repair | undefined {
  const full = withEveryCommand(own);
  const state = new EndState(job, full);
  if (state.truncatedAt !== undefined) return completed(job, state.truncatedAt, full, own);
  const ownState = new EndState(job, own);
  if (ownState.truncatedAt !== undefined) return completed(job, ownState.truncatedAt, own, own);

  const followedBy = (...commands: Command[]): Uint8Array =>
    Buffer.concat([job, encode(commands, full)]);
  if (state.deselected || ownState.deselected) {
    const message = 'The data leaves the printer deselected (ESC =). It was selected again.';
    const selected = followedBy({ name: 'selectDevice', mask: 1 });
    return { job: selected, warning: ['printer-deselected', message] };
  }
  if (state.definesMacro) {
    const message = 'The data ends while it defines a macro (GS :). The definition was ended.';
    return { job: followedBy({ name: 'defineMacro' }), warning: ['unfinished-macro', message] };
  }
  if (state.page !== 'none') {
    const message =
      'The data ends in page mode (ESC L). What it held was printed, and the mode left.';
    const leave = state.page === 'unprinted' ? 'formFeed' : 'standardMode';
    return { job: followedBy({ name: leave }), warning: ['unfinished-page', message] };
  }
  // On a printer that lacks a command, its parameters wait in the line. Those are not the job's text.
  const ownTextWaits = ownState.openLineAt !== undefined && ownState.openLineAt < state.textEnd;
  if (state.openLineAt !== undefined || (ownTextWaits && ownState.page === 'none')) {
    return withLineFeed(job, job.length, state);
  }
  if (state.discardedLineAt !== undefined) {
    return withLineFeed(job, state.ignoredCut?.offset ?? state.discardedLineAt, state);
  }
  if (state.holdsGraphics) {
    const message = 'The data stores a picture (GS ( L) and never prints it. It was printed.';
    return { job: followedBy({ name: 'printGraphics' }), warning: ['unfinished-line', message] };
  }
  if (state.ignoredCut) {
    const { offset, length } = state.ignoredCut;
    const message = 'The last cut stands in mid-line, where printers ignore it. It was repeated.';
    const cut = Buffer.concat([job, job.subarray(offset, offset + length)]);
    return { job: cut, warning: ['unfinished-line', message] };
  }
  const holdsLeftovers = ownState.openLineAt !== undefined || ownState.page !== 'none';
  return holdsLeftovers ? { job: followedBy({ name: 'initialize' }) } : undefined;
}

function completed(job: Uint8Array, start: number, reading: Dialect, own: Dialect): Repair {
  const rest = restOfCommand(job.subarray(start), reading, own);
  const outcome = rest
    ? `It was completed with ${rest.length} ${rest.length === 1 ? 'byte' : 'bytes'}.`
    : 'Too much of it is missing, so it was dropped.';
  return {
    job: rest ? Buffer.concat([job, rest]) : job.subarray(0, start),
    warning: ['truncated-command', `The data ends inside the command at byte ${start}. ${outcome}`],
  };
}

function withLineFeed(job: Uint8Array, at: number, { textEnd }: EndState): Repair {
  // The first half of a double-byte character would take the line feed for its second half.
  const mayLead = textEnd === at && (job[at - 1] ?? 0) > 0x80;
  const ending = mayLead ? Buffer.of(control.SP, control.LF) : Buffer.of(control.LF);
  const message = 'The last line has no line feed, without which it does not print. One was added.';
  return {
    job: Buffer.concat([job.subarray(0, at), ending, job.subarray(at)]),
    warning: ['unfinished-line', message],
  };
}
