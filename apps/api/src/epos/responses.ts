/** What a printer's and a job's states are in ePOS-Print's words. Pure. */
import {
  conditionBits,
  conditionCode,
  type EposCode,
  type EposResponse,
  STATUS,
} from '@tearbar/epos';
import type { ResolvedPrinter } from '@tearbar/fleet';
import { holderOf, isFinal, type Job } from '@tearbar/jobs';

type PrinterState = Pick<ResolvedPrinter, 'state' | 'reasons' | 'drawer' | 'paused'>;
type JobState = Pick<Job, 'state' | 'reasons' | 'mayHavePrinted' | 'agentId' | 'printerId'>;

/** Epson's printers always set these. So no status is 0, which its SDK reads as switched off. */
const ALWAYS = 0x0f00_0010;
/** They show each paper sensor in two bits, and an empty roll as a low one too. */
const PAPER_LOW = 0x3_0000;
const PAPER_OUT = 0xf_0000;

/** For a request that never came near the printer. */
export const refusal = (code: EposCode): EposResponse => ({
  code,
  status: ALWAYS | STATUS.drawerHigh,
});

const isAway = ({ state, reasons }: PrinterState): boolean =>
  state === 'offline' || (state === 'unknown' && !reasons.includes('status-unsupported'));

function statusOf(printer: PrinterState): number {
  if (isAway(printer)) return STATUS.noAnswer;
  const bits = conditionBits(printer.reasons);
  return (
    ALWAYS |
    bits |
    (bits & STATUS.paperOut ? PAPER_OUT : bits & STATUS.paperLow ? PAPER_LOW : 0) |
    (printer.state === 'stopped' || printer.paused ? STATUS.offline : 0) |
    (printer.drawer === 'open' ? 0 : STATUS.drawerHigh)
  );
}

function faultOf(printer: PrinterState): EposCode | undefined {
  if (isAway(printer)) return 'EX_BADPORT';
  const isHeld = printer.state === 'stopped' || printer.paused;
  return conditionCode(printer.reasons) ?? (isHeld ? 'EX_TIMEOUT' : undefined);
}

/** The answer to a request with nothing to print. An Epson "prints" that too, if it can. */
export function printerResponse(printer: PrinterState): EposResponse {
  const code = faultOf(printer);
  return { code, status: statusOf(printer) | (code ? 0 : STATUS.printed) };
}

/** Of an unconfirmed job whose agent saw the end of it. After any other, a printer may still hold it. */
const ENDED = [
  'no-confirmation',
  'media-empty',
  'buffer-overrun',
  'job-canceled-by-user',
  'job-expired',
];

function canStillPrint({ state, reasons, mayHavePrinted, agentId, printerId }: JobState): boolean {
  if (state !== 'unconfirmed') return !isFinal(state);
  const wasFetched = agentId === holderOf(printerId);
  return mayHavePrinted || wasFetched || !reasons.some((reason) => ENDED.includes(reason));
}

/**
 * The answer to the request that made a job. A till prints again after a failure, so a job that can
 * still print is a success, and only the bit `printed` tells it from one that has.
 */
export function jobResponse(job: JobState, printer: PrinterState): EposResponse {
  const status = statusOf(printer);
  if (job.state === 'printed' || job.state === 'sent')
    return { status: (isAway(printer) ? ALWAYS | STATUS.drawerHigh : status) | STATUS.printed };
  if (canStillPrint(job)) return { status };
  if (job.state === 'failed') return { code: 'PrintSystemError', status };
  const otherwise = job.state === 'unconfirmed' ? 'PrintSystemError' : 'EX_TIMEOUT';
  return { code: conditionCode(job.reasons) ?? faultOf(printer) ?? otherwise, status };
}

/** The answer to a question about a job, by its `printjobid`. */
export function resultResponse(job: JobState | undefined, printer: PrinterState): EposResponse {
  const status = statusOf(printer);
  if (!job) return { code: 'JobNotFound', status };
  if (!canStillPrint(job)) return jobResponse(job, printer);
  return { code: job.state === 'printing' ? 'Printing' : 'JobSpooling', status };
}
