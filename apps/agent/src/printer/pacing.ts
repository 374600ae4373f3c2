/** The stretches in which a ticket goes out, and the time that a printer takes over each. */
import type { Framing, PrinterSetup, Segment } from '@tearbar/protocol';
import type { Transport } from './transport';

/** In millimetres a second: the slowest thermal printer that is known, and an impact printer on plain text. */
const SPEED = { assumed: 50, slowest: 20 };
/** A printer reaches its top speed only on light text. */
const SHARE_OF_TOP_SPEED = 2 / 3;
/** An impact printer is many times slower over tall text in two colours. */
const LEAST_SHARE_OF_TOP_SPEED = 1 / 8;
/** A cut takes as long as feeding this many millimetres. */
const CUT_AS_PAPER = 25;
/** Slower than any printer works through bytes that move no paper. */
const SLOWEST_MS_PER_BYTE = 2;
/** Of ordinary text. Used where the server has not measured the paper. */
const BYTES_PER_MM = 8;

/** Only the chaos run turns pacing off, to show that its judge notices the lost tickets. */
export const isPacingOn = (): boolean => process.env.TEARBAR_TEST_PACING !== 'off-and-lose-tickets';

export function printMsOf(
  segment: Segment,
  { paperSpeed }: PrinterSetup,
  transport: Transport,
): number {
  if (!isPacingOn()) return 0;
  const claimed = paperSpeed === undefined ? SPEED.assumed : paperSpeed * SHARE_OF_TOP_SPEED;
  // Where too fast a pace loses bytes, no profile is believed to be quick.
  const speed = transport.dropsWhenFull ? Math.min(claimed, SPEED.assumed) : claimed;
  return (1000 * travelOf(segment)) / speed;
}

export function slowestMsOf(
  segment: Segment,
  bytes: number,
  { paperSpeed = Infinity }: PrinterSetup,
): number {
  const isImpact = paperSpeed < SPEED.assumed;
  const speed = isImpact ? paperSpeed * LEAST_SHARE_OF_TOP_SPEED : SPEED.slowest;
  return (1000 * travelOf(segment)) / speed + bytes * SLOWEST_MS_PER_BYTE;
}

const travelOf = ({ paper, cuts = 0 }: Segment): number => paper + cuts * CUT_AS_PAPER;

/**
 * Whether requests go between a ticket's segments. Raw bytes are left in one piece on TCP and USB,
 * which hold back by themselves what the printer has no room for.
 */
export const isDivided = ({ disarms }: Framing, { serial }: Transport): boolean =>
  isPacingOn() && (serial || !disarms);

export function segmentsFor(framing: Framing, length: number, transport: Transport): Segment[] {
  const segments = framing.segments?.length ? framing.segments : estimate(framing, length);
  return isDivided(framing, transport) ? segments : joinUpToRestarts(segments);
}

/** For a ticket that release 0.1.0 framed. */
function estimate(framing: Framing, length: number): Segment[] {
  const { pollAt, ownInTurnRequests, ownRealtimeRequests, restartMs } = framing;
  const segmentTo = (end: number, start = 0): Segment => ({
    end,
    paper: Math.ceil((end - start) / BYTES_PER_MM),
  });
  return [
    ...pollAt.map((end, i) => segmentTo(end, pollAt[i - 1])),
    {
      ...segmentTo(length, pollAt.at(-1)),
      cuts: 1,
      inTurnRequests: ownInTurnRequests,
      realtimeRequests: ownRealtimeRequests,
      restartMs,
    },
  ];
}

function joinUpToRestarts(segments: Segment[]): Segment[] {
  const joined: Segment[] = [];
  for (const segment of segments) {
    const open = joined.at(-1)?.restartMs ? undefined : joined.pop();
    const total = (field: 'paper' | 'cuts' | 'inTurnRequests' | 'realtimeRequests'): number =>
      (open?.[field] ?? 0) + (segment[field] ?? 0);
    joined.push({
      end: segment.end,
      paper: total('paper'),
      cuts: total('cuts'),
      inTurnRequests: total('inTurnRequests'),
      realtimeRequests: total('realtimeRequests'),
      restartMs: segment.restartMs,
    });
  }
  return joined;
}
