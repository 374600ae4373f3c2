import { createHash } from 'node:crypto';
import { statusRequests } from '@tearbar/escpos';
import { type Attempt, parseConnection, type PrinterSetup } from '@tearbar/protocol';
import type { Ticket } from '../journal/print-queue';
import type { Rules } from './watch';

const SILENCE_MS = 8000;
/** A full printer takes no polls, so its silence may be a roll being changed. */
const FULL_SILENCE_MS = 5 * 60_000;
const CONFIRMATION_MS = 15_000;
/** Slower than any printer works through text. */
const SLOWEST_BYTES_PER_SECOND = 500;
const BITS_PER_SERIAL_BYTE = 10;
/** With no status at all, the only sign of trouble is a connection that drops at once. */
export const MUTE_GRACE_MS = 150;

/** What to send for one ticket, and how to judge what comes back. */
export interface Plan {
  body: Uint8Array[];
  /** Polls inside the body. */
  checkpoints: number;
  request: Uint8Array;
  /** Follows the request: a printer that it stopped would answer only once it had a new roll. */
  rearming: Uint8Array;
  rules: Rules;
}

/** Turns on what `ESC @` and a power cycle turn off. */
export function arming({ status, shared }: PrinterSetup): Uint8Array {
  return Buffer.concat([
    ...(status.stopAtPaperEnd === null
      ? []
      : [statusRequests.stopAtPaperEnd(status.stopAtPaperEnd)]),
    // A till that shares the printer would get status that it never asked for.
    ...(status.asb === 0 || shared ? [] : [statusRequests.asb(status.asb)]),
  ]);
}

export const processIdOf = ({ job, attempt }: Attempt): string =>
  createHash('sha256').update(`${job}/${attempt}`).digest('base64url').slice(0, 4);

/**
 * A serial line does not notice a printer that loses power in mid-job: the rest prints, and is
 * confirmed. So a long job carries polls, and one that goes unanswered shows the gap.
 */
export function checkpointsOf({ framing }: Ticket, setup: PrinterSetup): number[] {
  const serial = parseConnection(setup.connection).kind === 'serial';
  return serial && setup.status.realtime ? framing.pollAt : [];
}

export function planFor(ticket: Ticket, bytes: Uint8Array, setup: PrinterSetup): Plan {
  const { framing } = ticket;
  const arm = arming(setup);
  const checkpoints = checkpointsOf(ticket, setup);
  const insertions = [
    ...framing.armAt.map((at) => ({ at, inserted: arm })),
    ...checkpoints.map((at) => ({ at, inserted: statusRequests.poll })),
    { at: bytes.length, inserted: new Uint8Array() },
  ].sort((a, b) => a.at - b.at);
  const requests = {
    'process-id': statusRequests.processId(processIdOf(ticket)),
    'paper-status': statusRequests.paper,
    none: new Uint8Array(),
  };
  return {
    body: insertions.flatMap(({ at, inserted }, i) => [
      bytes.subarray(insertions[i - 1]?.at ?? 0, at),
      inserted,
    ]),
    checkpoints: checkpoints.length,
    request: requests[setup.status.confirmation],
    rearming: framing.disarms ? arm : new Uint8Array(),
    rules: rulesFor(ticket, bytes.length, checkpoints.length > 0, setup),
  };
}

function rulesFor(ticket: Ticket, length: number, checked: boolean, setup: PrinterSetup): Rules {
  const { framing } = ticket;
  const { confirmation, realtime, paperStatusEndBits, stopAtPaperEnd } = setup.status;
  const connection = parseConnection(setup.connection);
  const serial = connection.kind === 'serial';
  const lineMs = serial ? (length * BITS_PER_SERIAL_BYTE * 1000) / connection.baud : 0;
  const busyMs = lineMs + framing.restartMs;
  const mayFill = length > setup.receiveBuffer / 2;
  // Without polls a printer that is out of paper is silent, and only a lost link ends the wait.
  const blindMs = serial && confirmation !== 'none' ? FULL_SILENCE_MS : Infinity;

  return {
    confirmation,
    processId: processIdOf(ticket),
    inTurnAnswers: framing.ownInTurnRequests + 1,
    paperEndBits: paperStatusEndBits,
    holdsAtPaperEnd: stopAtPaperEnd === null || !framing.disarms,
    // A printer that loses power can put a zero byte on the line, which reads as a `GS r` answer.
    needsPoll: realtime && (checked || confirmation !== 'process-id'),
    needsEveryPoll: checked || (confirmation === 'none' && framing.ownRealtimeRequests === 0),
    silenceMs: realtime ? busyMs + (mayFill ? FULL_SILENCE_MS : SILENCE_MS) : blindMs,
    stoppedSilenceMs: realtime && serial && !mayFill ? SILENCE_MS : Infinity,
    confirmationMs: realtime
      ? busyMs + CONFIRMATION_MS + (length * 1000) / SLOWEST_BYTES_PER_SECOND
      : Infinity,
  };
}
