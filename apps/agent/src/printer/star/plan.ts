/**
 * Turns a Star's ticket into chunks, each with ETBs behind it. ETB stops the paper, so a ticket is
 * divided only on a serial line. One chunk is in the printer at a time. Pure.
 */
import type { Framing, Segment } from '@tearbar/protocol';
import { starRequests } from '@tearbar/star';
import type { Ticket } from '../../journal/print-queue';
import { confirmationOf } from '../capabilities';
import { isPacingOn, segmentsFor, slowestMsOf } from '../pacing';
import {
  type Destination,
  divide,
  LATE_CONFIRMATION_MS,
  NETWORK_SILENCE_MS,
  type PlannedChunk,
  type PrintPlan,
} from '../print-plan';
import { SILENCE_MS } from '../printer-connection';
import { awayFromZero, type Marker, nextValue, unreachableValue } from './markers';

/** Star says not to poll while automatic status is on, so only a long silence is broken. */
const POLL_AFTER_MS = { withAsb: 4000, withoutAsb: 200 };
/** A till's last job may still be in a shared printer, with an ETB before it and one behind. */
const TILLS_ETBS = 2;
/** Slower than any Star takes in a picture. */
const SLOWEST_MS_PER_BYTE = 0.1;
const NOTHING = new Uint8Array();
const NO_PAPER: Segment = { end: 0, paper: 0 };

/** `counter` is what the printer's ETB counter stands at. */
export function planStarPrint(
  { framing }: Ticket,
  bytes: Uint8Array,
  to: Destination,
  counter: number | undefined,
): PrintPlan {
  const { capabilities, transport } = to;
  const segments = starSegments(framing, bytes.length, to);
  const counts = confirmationOf(capabilities) === 'etb' && counter !== undefined;
  const markers = counts ? markersFor(segments, counter, to) : undefined;
  const chunks = chunksOf(segments, markers, bytes, framing, to);

  const polls = capabilities.polls.length > 0;
  const announcesStop = capabilities.asb !== 0 && !framing.disarms;
  // A poll waits behind all that the printer has no room for.
  const longestMs = chunks.reduce((most, { slowestMs }) => Math.max(most, slowestMs), 0);
  const silenceMs = (transport.kind === 'serial' ? SILENCE_MS : NETWORK_SILENCE_MS) + longestMs;
  return {
    chunks,
    window: 0,
    confirmation: markers ? 'etb' : 'none',
    processId: '',
    polls,
    pollAfterMs: POLL_AFTER_MS[capabilities.asb !== 0 ? 'withAsb' : 'withoutAsb'],
    paperEndBits: 0,
    holdsAtPaperEnd: true,
    holdsAfterPaperEndAnswer: true,
    needsEveryPoll: false,
    silenceMs: polls && (announcesStop || transport.dropsWhenFull) ? silenceMs : Infinity,
    stoppedSilenceMs: polls && transport.dropsWhenFull ? silenceMs : Infinity,
    lateMs: transport.serial && polls ? 0 : LATE_CONFIRMATION_MS,
  };
}

function starSegments(framing: Framing, length: number, { transport }: Destination): Segment[] {
  if (transport.serial && isPacingOn() && framing.segments?.length) return framing.segments;
  // As for raw ESC/POS, this gives one segment.
  const whole = segmentsFor({ ...framing, disarms: true }, length, { ...transport, serial: false });
  return whole.map((segment) => ({ ...segment, disarms: framing.disarms }));
}

interface SegmentMarkers {
  ahead?: Marker;
  behind: Marker;
}

/** Undefined for a job whose own ETBs leave no value that would confirm it. */
function markersFor(
  segments: Segment[],
  start: number,
  { setup, transport }: Destination,
): SegmentMarkers[] | undefined {
  const showsRestart = transport.kind === 'tcp' && !transport.serial;
  const all: SegmentMarkers[] = [];
  for (const { disarms, inTurnRequests = 0 } of segments) {
    const counter = all.at(-1)?.behind.awaited ?? start;
    const others = inTurnRequests + (setup.shared && all.length === 0 ? TILLS_ETBS : 0);
    const isUndisturbed = !disarms && others === 0;
    const ahead = isUndisturbed && !showsRestart ? awayFromZero(counter) : undefined;
    const behind = isUndisturbed
      ? nextValue(ahead?.awaited ?? counter)
      : unreachableValue(counter, others);
    if (!behind) return undefined;
    all.push({ ahead, behind });
  }
  return all;
}

function chunksOf(
  segments: Segment[],
  markers: SegmentMarkers[] | undefined,
  bytes: Uint8Array,
  { armAt: [armAt = 0] }: Framing,
  to: Destination,
): PlannedChunk[] {
  const { capabilities, transport } = to;
  const asb = (on: boolean): Uint8Array =>
    capabilities.asb === 0 ? NOTHING : starRequests.automaticStatus(on);
  const unconfirmedProof = capabilities.polls.length > 0 ? 'poll' : 'time';
  let answers = 0;

  const planned = (
    segment: Segment,
    body: Uint8Array[],
    marker?: Marker,
    last = NOTHING as Uint8Array,
  ): PlannedChunk[] => {
    // The job may have turned automatic status off.
    const parts = [...(marker ? [asb(true), marker.bytes] : []), last];
    const proof = marker ? 'marker' : unconfirmedProof;
    const ending = { parts, proof, answers: marker ? ++answers : 0 } as const;
    return divide(segment, body, ending, to).map((chunk, _, { length: pieces }) => ({
      ...chunk,
      ...(marker && chunk.proof === 'marker' && { counter: marker }),
      slowestMs:
        slowestMsOf(segment, 0, to.setup) / pieces +
        chunk.length * (SLOWEST_MS_PER_BYTE + transport.msPerByte),
    }));
  };

  return segments.flatMap((segment, i) => {
    const from = segments[i - 1]?.end ?? 0;
    const { ahead, behind } = markers?.[i] ?? {};
    const body = [
      ...(i === 0 ? [bytes.subarray(0, armAt), asb(true)] : []),
      Buffer.from(segment.band?.head ?? '', 'base64'),
      bytes.subarray(i === 0 ? armAt : from, segment.end),
      Buffer.from(segment.tail ?? '', 'base64'),
    ];
    return [
      ...(ahead ? planned(NO_PAPER, [], ahead) : []),
      ...planned(segment, body, behind, i === segments.length - 1 ? asb(false) : NOTHING),
    ];
  });
}
