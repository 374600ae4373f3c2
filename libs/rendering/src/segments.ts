/** Divides a job into the stretches by which the agent paces it. Pure. */
import { type Command, encode, type Parsed } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import type { Segment } from '@tearbar/protocol';
import { feedsOf, type Logos, wholeMillimetres } from './paper-length';

export const RESTART_MS = 4000;
export const CUTS: readonly Command['name'][] = ['cut', 'feedAndCut', 'fullCut', 'partialCut'];

/** However large the buffer: a serial line that breaks for a moment must lose a segment's end. */
const LONGEST_SEGMENT = 2048;
/** Segments grow past their length sooner than a job has many more of them than this. */
const MOST_SEGMENTS = 4096;
const MOST_RESTARTS = 16;
const MOST_INDENTS = 4;
/** `GS v 0`, the scale, the width and the height. */
const RASTER_HEADER = 8;
/** Left in a band for its header, and for the request behind it. */
const BAND_OVERHEAD = 32;
/** Some cheap printers break after a band of exactly this many rows. */
const RISKY_HEIGHTS = [48, 96];

const POLL = Buffer.of(0x10, 0x04);
/** `GS r`, `GS I 1` to `3`, and the older `ESC u` and `ESC v`: each is answered with one byte. */
// eslint-disable-next-line no-control-regex
const IN_TURN_REQUEST = /^(\x1dr[\x01\x0212]|\x1dI[\x01-\x03123]|\x1b[uv])/;
/** Counted whatever the profile says: the agent counts answers only where `GS r 1` gets one. */
// eslint-disable-next-line no-control-regex
const PAPER_REQUEST = /^\x1dr[\x011]/;
/** A printer that confirms against its profile may answer these too. One too many confirms nothing. */
// eslint-disable-next-line no-control-regex
const LIKELY_REQUEST = /^\x1d(r[\x01\x0212]|I[\x01-\x03123])/;

interface Options {
  /** The bytes are the sender's own, and may hold status requests and unknown commands. */
  verbatim: boolean;
  /** The printer restarts after the last of them. */
  restarts?: boolean;
  logos?: Logos;
}

/** The most bytes of a job of this length that may be in the printer at once: half its buffer. */
export const segmentLengthOf = (jobLength: number, { receiveBuffer }: Profile): number =>
  Math.max(Math.min(receiveBuffer / 2, LONGEST_SEGMENT), (2 * jobLength) / MOST_SEGMENTS);

/**
 * A job that fits half the printer's buffer is one segment. A longer one has segments of a quarter,
 * so that the line carries one while the printer prints another. Only a picture is ever divided.
 */
export function segmentsOf(
  bytes: Buffer,
  commands: Parsed[],
  profile: Profile,
  { verbatim, restarts, logos }: Options,
): Segment[] {
  const half = segmentLengthOf(bytes.length, profile);
  const wanted = bytes.length <= half ? half : half / 2;
  const feeds = feedsOf(commands, profile, logos);
  const list = new SegmentList(bytes, verbatim);
  const reading = new ReadingState();
  let restartsLeft = MOST_RESTARTS;

  for (const [i, parsed] of commands.entries()) {
    const { command, offset, length } = parsed;
    const paper = feeds[i] ?? 0;
    if (offset + length - list.start > wanted && reading.isBetweenCommands) list.close(offset);

    if (command.name === 'rasterImage' && length > half && reading.mayDivide) {
      let end = offset + RASTER_HEADER;
      for (const height of bandHeights(
        command.height,
        (half - BAND_OVERHEAD) / command.widthBytes,
      )) {
        const data = command.data.subarray(0, height * command.widthBytes);
        const header = encode([{ ...command, height, data }], dialectOf(profile));
        const isFirst = list.start === offset;
        const head = Buffer.concat([
          ...(isFirst ? [] : reading.indent.map((each) => bytesOf(bytes, each))),
          header.subarray(0, RASTER_HEADER),
        ]);
        list.paper += (paper * height) / command.height;
        end += data.length;
        list.close(end, {
          band: { skip: isFirst ? RASTER_HEADER : 0, head: head.toString('base64') },
        });
      }
    } else {
      list.paper += paper;
    }
    if (CUTS.includes(command.name)) list.cuts++;
    if (verbatim && asksInTurn(bytes, parsed, profile)) list.inTurnRequests++;
    if (deafens(command, profile) && restartsLeft-- > 0) {
      list.close(offset + length, { restartMs: RESTART_MS });
    }
    reading.follow(parsed);
  }
  list.close(bytes.length);
  const last = list.segments.at(-1);
  if (restarts && last) last.restartMs = RESTART_MS;
  return list.segments;
}

/** The segments so far, and the counts of the one that is still open. */
class SegmentList {
  readonly segments: Segment[] = [];
  start = 0;
  paper = 0;
  cuts = 0;
  inTurnRequests = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly mayPoll: boolean,
  ) {}

  close(end: number, more?: Pick<Segment, 'band' | 'restartMs'>): void {
    if (end === this.start) return;
    const { cuts, inTurnRequests } = this;
    const realtimeRequests = this.mayPoll ? countPolls(this.bytes.subarray(this.start, end)) : 0;
    this.segments.push({
      end,
      paper: wholeMillimetres(this.paper),
      ...(cuts > 0 && { cuts }),
      ...(realtimeRequests > 0 && { realtimeRequests }),
      ...(inTurnRequests > 0 && { inTurnRequests }),
      ...more,
    });
    this.start = end;
    this.paper = this.cuts = this.inTurnRequests = 0;
  }
}

/** Follows what decides whether a request may stand at a place in a job. */
class ReadingState {
  /** The commands that have moved the print position since a line or a picture ended. */
  indent: Parsed[] = [];
  /** After a command that the profile lacks, what reads as commands may be that one's data. */
  private sure = true;
  private selected = true;
  private inPage = false;
  /** A request would become a part of the macro, and be answered at each run of it. */
  private inMacro = false;
  private endedText = false;
  private previous: Command['name'] | undefined;

  get isBetweenCommands(): boolean {
    return this.selected && !this.inMacro && (this.sure || this.endedText);
  }

  get mayDivide(): boolean {
    return this.selected && this.sure && !this.inPage && !this.inMacro;
  }

  follow(parsed: Parsed): void {
    const { command } = parsed;
    this.endedText = command.name === 'lineFeed' && this.previous === 'text';
    this.previous = command.name;
    switch (command.name) {
      case 'unknown':
      case 'invalid':
        // A lone control character has no data.
        this.sure &&= parsed.length === 1;
        return;
      case 'selectDevice':
        this.selected = (command.mask & 1) === 1;
        return;
      case 'position':
      case 'move':
      case 'tab':
        if (command.name === 'position') this.indent = [];
        if (this.indent.length < MOST_INDENTS) this.indent.push(parsed);
        return;
      case 'pageMode':
      case 'standardMode':
      case 'formFeed':
      case 'initialize':
        this.inPage = command.name === 'pageMode';
        this.indent = [];
        return;
      case 'lineFeed':
      case 'feed':
      case 'feedLines':
      case 'rasterImage':
        this.indent = [];
        return;
      case 'defineMacro':
        this.inMacro = !this.inMacro;
        return;
      default:
    }
  }
}

function* bandHeights(height: number, fitting: number): Generator<number> {
  const most = fitting >= 8 ? fitting - (fitting % 8) : Math.max(1, Math.floor(fitting));
  for (let left = height; left > 0;) {
    const rows = Math.min(most, left);
    const band = RISKY_HEIGHTS.includes(rows) ? rows - 8 : rows;
    left -= band;
    yield band;
  }
}

/** Whether the printer takes no data for a while after this command. */
const deafens = ({ name }: Command, { storedLogos }: Profile): boolean =>
  name === 'testPrint' || (name === 'defineLogos' && storedLogos?.restarts === true);

const bytesOf = (bytes: Buffer, { offset, length }: Parsed): Buffer =>
  bytes.subarray(offset, offset + length);

function asksInTurn(bytes: Buffer, { command, offset }: Parsed, { status }: Profile): boolean {
  if (command.name === 'text') return false;
  const isKnown = command.name !== 'unknown' && command.name !== 'invalid';
  const unknown = status.confirmation === 'none' ? LIKELY_REQUEST : PAPER_REQUEST;
  return (isKnown ? IN_TURN_REQUEST : unknown).test(bytes.toString('latin1', offset, offset + 3));
}

/** A printer answers `DLE EOT 1` to `4` wherever they stand, inside a picture too. */
function countPolls(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(POLL); at >= 0; at = bytes.indexOf(POLL, at + 1)) {
    if ([1, 2, 3, 4].includes(bytes[at + POLL.length] ?? 0)) count++;
  }
  return count;
}
