/** Turns a ticket into the chunks to write, and the rules by which the print cycle judges them. Pure. */
import { createHash } from 'node:crypto';
import { statusRequests } from '@tearbar/escpos';
import type { Attempt, Framing, PrinterSetup, Segment } from '@tearbar/protocol';
import { starRequests } from '@tearbar/star';
import type { Ticket } from '../journal/print-queue';
import { type Capabilities, confirmationOf } from './capabilities';
import { MUTE_GRACE_MS } from './print-cycle';
import type { Chunk, Rules } from './print-state';
import { SILENCE_MS } from './printer-connection';
import { isPacingOn, printMsOf, segmentsFor, slowestMsOf } from './pacing';
import type { Transport } from './transport';

/** Wi-Fi stalls for many seconds, and loses nothing. */
export const NETWORK_SILENCE_MS = 20_000;
export const LATE_CONFIRMATION_MS = 120_000;
/** Without polls, silence may be a roll that is being changed, or a printer that was switched off. */
const UNPOLLED_SILENCE_MS = 5 * 60_000;
const MARKER_ID = 'mark';
const STANDARD_PAPER_END = 0b1100;
/** The bit of `GS a` that reports going offline. */
const ASB_OFFLINE = 0b10;
const NOTHING = new Uint8Array();

/** The printer that a ticket goes to. */
export interface Destination {
  setup: PrinterSetup;
  capabilities: Capabilities;
  transport: Transport;
}

export interface PlannedChunk extends Chunk {
  parts: Uint8Array[];
  /** The polls that the job holds here by itself. */
  ownPolls: number;
  /** How long after its write it is still on a serial line, where that counts. */
  lineMs: number;
}

export interface PrintPlan extends Rules {
  chunks: PlannedChunk[];
  /** How long the printer may say nothing before it is polled, if that is not at the usual interval. */
  pollAfterMs?: number;
}

/** Turns on what `ESC @` and a power cycle turn off. */
export function statusSettings(
  { status, language }: PrinterSetup,
  { asb }: Capabilities,
): Uint8Array {
  // Between tickets a Star is polled, which it must not be while its automatic status is on.
  if (language === 'star') return asb === 0 ? NOTHING : starRequests.automaticStatus(false);
  return Buffer.concat([
    status.stopAtPaperEnd === null ? NOTHING : statusRequests.stopAtPaperEnd(status.stopAtPaperEnd),
    asb === 0 ? NOTHING : statusRequests.asb(asb),
  ]);
}

/**
 * Whether there is a ticket, and it is in the printer's language. After a change of profile it may
 * not be, until the server has recalled it. Release 0.1.0 kept neither `language` nor `segments`.
 */
export function isFor(ticket: Ticket | undefined, { language }: PrinterSetup): boolean {
  return ticket !== undefined && (!ticket.framing.segments || ticket.framing.language === language);
}

export const processIdOf = ({ job, attempt }: Attempt): string =>
  createHash('sha256').update(`${job}/${attempt}`).digest('base64url').slice(0, 4);

export function planPrint(ticket: Ticket, bytes: Uint8Array, to: Destination): PrintPlan {
  const { framing } = ticket;
  const { setup, capabilities, transport } = to;
  const chunks = chunksOf(ticket, bytes, to);
  const confirmation = confirmationOf(capabilities);
  const polls = capabilities.polls.length > 0;
  const window = setup.receiveBuffer / 2;
  const holdsAtPaperEnd = setup.status.stopAtPaperEnd === null || !framing.disarms;
  const isAsClaimed = confirmation === setup.status.confirmation;

  const announcesStop = (capabilities.asb & ASB_OFFLINE) !== 0 && !framing.disarms;
  const overfills = chunks.some(({ length }) => length > setup.receiveBuffer * 0.75);
  const mayStopInSilence =
    (transport.blocksWhenStopped && !announcesStop) || (overfills && !transport.dropsWhenFull);
  const silenceMs =
    (transport.kind === 'serial' ? SILENCE_MS : NETWORK_SILENCE_MS) + window * transport.msPerByte;
  const unpolledMs = transport.serial ? UNPOLLED_SILENCE_MS : Infinity;

  return {
    chunks,
    window,
    confirmation,
    processId: processIdOf(ticket),
    markerId: capabilities.paperStatus ? undefined : MARKER_ID,
    polls,
    paperEndBits: isAsClaimed ? setup.status.paperStatusEndBits : STANDARD_PAPER_END,
    holdsAtPaperEnd,
    holdsAfterPaperEndAnswer: isAsClaimed,
    needsEveryPoll: confirmation === 'none' && framing.ownRealtimeRequests === 0,
    silenceMs: !polls ? unpolledMs : mayStopInSilence ? Infinity : silenceMs,
    stoppedSilenceMs: polls && transport.dropsWhenFull ? silenceMs : Infinity,
    lateMs: transport.serial && polls ? 0 : LATE_CONFIRMATION_MS,
  };
}

function chunksOf(ticket: Ticket, bytes: Uint8Array, to: Destination): PlannedChunk[] {
  const { framing } = ticket;
  const { setup, capabilities, transport } = to;
  const segments = segmentsFor(framing, bytes.length, transport);
  const settings = statusSettings(setup, capabilities);
  const confirmation = confirmationOf(capabilities);
  const request = processIdRequest(ticket, bytes.length, capabilities);
  const insertions = [...framing.armAt.map((at) => ({ at, bytes: settings })), ...request.inside];
  const marker = capabilities.paperStatus
    ? statusRequests.paper
    : statusRequests.processId(MARKER_ID);

  // A job's own requests may go unanswered, and nothing needs them counted where the id will do.
  const idAlone =
    confirmation === 'process-id' &&
    request.inside.length === 0 &&
    segments.length === 1 &&
    (framing.ownInTurnRequests > 0 || !capabilities.paperStatus);
  const unconfirmedProof = capabilities.polls.length > 0 ? 'poll' : 'time';
  const proof = confirmation === 'none' ? unconfirmedProof : idAlone ? 'process-id' : 'marker';

  let answers = 0;
  return segments.flatMap((segment, i) => {
    const [from, isLast] = [segments[i - 1]?.end ?? 0, i === segments.length - 1];
    const body = [
      ...(i === 0 ? [statusRequests.select] : []),
      Buffer.from(segment.band?.head ?? '', 'base64'),
      ...slice(bytes, from + (segment.band?.skip ?? 0), segment.end, insertions),
    ];
    const ending = [
      ...(isLast ? request.behind : []),
      ...(proof === 'marker' ? [marker] : []),
      // Behind the request: a printer that these stop would answer only once it had a new roll.
      ...(isLast && framing.disarms ? [settings] : []),
    ];
    if (proof === 'marker')
      answers += 1 + (capabilities.paperStatus ? (segment.inTurnRequests ?? 0) : 0);
    return divide(segment, body, { parts: ending, proof, answers }, to);
  });
}

interface Insertion {
  at: number;
  bytes: Uint8Array;
}

/**
 * `GS ( H` waits for the paper only straight behind a print command. In a document it is put
 * there. Raw bytes stay as they are, and get a print command that moves no paper, as long as a
 * `GS r` can stand behind that in case the printer does not count it.
 */
function processIdRequest(
  ticket: Ticket,
  length: number,
  { processId, paperStatus }: Capabilities,
): { inside: Insertion[]; behind: Uint8Array[] } {
  if (!processId) return { inside: [], behind: [] };
  const { printEnd, disarms }: Framing = ticket.framing;
  const bytes = statusRequests.processId(processIdOf(ticket));
  if (printEnd === length) return { inside: [], behind: [bytes] };
  if (printEnd === undefined || (disarms && paperStatus))
    return { inside: [], behind: [statusRequests.printNothing, bytes] };
  return { inside: [{ at: printEnd, bytes }], behind: [] };
}

function slice(bytes: Uint8Array, from: number, to: number, insertions: Insertion[]): Uint8Array[] {
  const inside = insertions.filter(({ at }) => from < at && at <= to);
  return [...inside, { at: to, bytes: NOTHING }].flatMap((insertion, i) => [
    bytes.subarray(inside[i - 1]?.at ?? from, insertion.at),
    insertion.bytes,
  ]);
}

/**
 * A segment is one chunk as a rule. One that a serial printer cannot hold goes out in pieces, at
 * the pace of the paper. The request behind one that restarts the printer waits for that.
 */
export function divide(
  segment: Segment,
  body: Uint8Array[],
  ending: Pick<PlannedChunk, 'parts' | 'proof' | 'answers'>,
  { setup, capabilities, transport }: Destination,
): PlannedChunk[] {
  const length = lengthOf(body);
  const isTooLong = isPacingOn() && transport.serial && length > setup.receiveBuffer * 0.75;
  const pieces = isTooLong ? piecesOf(Buffer.concat(body), setup.receiveBuffer / 4) : [body];
  const { restartMs = 0, realtimeRequests = 0 } = segment;

  const chunk = (
    parts: Uint8Array[],
    fields: Partial<PlannedChunk>,
    share: number,
  ): PlannedChunk => {
    const { proof = 'time' } = fields;
    const isTimed = proof === 'time' || proof === 'poll';
    const isMuteEnd = proof === 'time' && 'answers' in fields;
    return {
      proof,
      answers: 0,
      restartMs: 0,
      endsInsideCommand: false,
      mayOverrun: false,
      ownPolls: 0,
      ...fields,
      parts,
      length: lengthOf(parts),
      printMs: Math.max(
        share * printMsOf(segment, setup, transport),
        isMuteEnd ? MUTE_GRACE_MS : 0,
      ),
      slowestMs: share * slowestMsOf(segment, length, setup),
      lineMs: isTimed ? lengthOf(parts) * transport.msPerByte : 0,
    };
  };
  const share = 1 / pieces.length;
  const last = pieces.pop() ?? [];
  // A marker shows lost bytes by itself, since the command that lacks them swallows it.
  const mayOverrun = isTooLong && transport.dropsWhenFull && ending.proof === 'poll';
  const chunks = [
    ...pieces.map((piece) => chunk(piece, { endsInsideCommand: true }, share)),
    ...(restartMs > 0
      ? [chunk(last, { restartMs }, share), chunk(ending.parts, { ...ending, mayOverrun }, 0)]
      : [chunk([...last, ...ending.parts], { ...ending, mayOverrun }, share)]),
  ];
  if (chunks[0] && capabilities.polls.length > 0) chunks[0].ownPolls = realtimeRequests;
  return chunks;
}

const lengthOf = (parts: Uint8Array[]): number =>
  parts.reduce((sum, { length }) => sum + length, 0);

function piecesOf(bytes: Uint8Array, most: number): Uint8Array[][] {
  const length = Math.ceil(most);
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, i) => [
    bytes.subarray(i * length, (i + 1) * length),
  ]);
}
