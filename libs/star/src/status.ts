/** Star's status frame, which is both its automatic status and its answer to `ESC ACK SOH`. */
import { type Condition, control, stopsPrinting } from '@tearbar/escpos';

/** The ETB counter goes from 0 to one less than this, and round again. */
export const COUNTER_VALUES = 32;

export interface StarStatus {
  conditions: Condition[];
  /** How many ETBs it has reached. The short frames of some old models have no counter. */
  counter: number | undefined;
  drawerLevel: 'low' | 'high';
}

/** A condition, the index of the byte that holds it, and its bits there. */
const LAYOUT: [condition: Condition, byte: number, bits: number][] = [
  ['media-empty', 5, 0x08],
  ['media-low', 5, 0x06],
  ['cover-open', 2, 0x20],
  ['cutter-error', 3, 0x08],
  ['hardware-error', 3, 0x20],
  // The voltage.
  ['hardware-error', 4, 0x02],
  // The mechanism, and a head that is too hot.
  ['recoverable-error', 3, 0x44],
  // A jam, and a black mark that was not found.
  ['recoverable-error', 4, 0x0c],
  ['other', 2, 0x48],
];
const [STATE_BYTE, COUNTER_BYTE] = [2, 7];
const [ETB_DONE, DRAWER_SWITCH, OFFLINE] = [0x02, 0x04, 0x08];
const SHORTEST = 7;
const USUAL_LENGTH = 9;
const VERSION = 3;
/** In the second byte: two bytes of length follow the frame, and then that many more. */
const HAS_APPENDIX = 0x80;

/** Numbers leave out bits 0, 4 and 7, which tell the bytes of a frame apart. */
const numberIn = (byte: number): number => ((byte >> 1) & 0x07) | ((byte >> 2) & 0x18);
const byteOf = (number: number): number => ((number & 0x07) << 1) | ((number & 0x18) << 2);
const startsFrame = (byte: number): boolean => (byte & 0x91) === 1 && numberIn(byte) >= SHORTEST;
const fits = (byte: number, index: number): boolean => (byte & (index === 1 ? 0x11 : 0x91)) === 0;

/** Reads the frame that `bytes` begin with. Undefined if they begin with no whole one. */
export function readStatusFrame(bytes: ArrayLike<number>): StarStatus | undefined {
  const first = bytes[0] ?? 0;
  const length = numberIn(first);
  if (!startsFrame(first) || bytes.length < length) return undefined;
  const frame = Array.from({ length }, (_, i) => bytes[i] as number);
  if (!frame.every((byte, i) => i === 0 || fits(byte, i))) return undefined;

  const has = (at: number, bits: number): boolean => ((frame[at] ?? 0) & bits) !== 0;
  const found = new Set(LAYOUT.filter(([, at, bits]) => has(at, bits)).map(([each]) => each));
  if (found.has('media-empty')) found.delete('media-low');
  if ([...found].filter(stopsPrinting).length > 1) found.delete('other');
  const counter = frame[COUNTER_BYTE];
  return {
    conditions: [...found],
    counter: counter === undefined ? undefined : numberIn(counter),
    drawerLevel: has(STATE_BYTE, DRAWER_SWITCH) ? 'high' : 'low',
  };
}

interface FrameOptions {
  /** As the Ethernet card sends it, with an appendix. */
  network?: boolean;
  /** The answer to another request, which the card wraps in a frame. */
  appendix?: Uint8Array;
  /** It is sent because an ETB has been reached. */
  etb?: boolean;
}

export function statusFrame(
  { conditions = [], counter = 0, drawerLevel }: Partial<StarStatus>,
  { network, appendix = new Uint8Array(), etb }: FrameOptions = {},
): Uint8Array {
  const frame = new Uint8Array(USUAL_LENGTH);
  const set = (at: number, bits: number): unknown => (frame[at] = (frame[at] ?? 0) | bits);
  set(0, byteOf(USUAL_LENGTH) | 1);
  set(1, byteOf(VERSION) | (network ? HAS_APPENDIX : 0));
  for (const condition of conditions) {
    const [, at = 0, bits = 0] = LAYOUT.find(([each]) => each === condition) ?? [];
    // The lowest of the bits that mean it.
    set(at, bits & -bits);
  }
  if (conditions.some(stopsPrinting)) set(STATE_BYTE, OFFLINE);
  if (drawerLevel === 'high') set(STATE_BYTE, DRAWER_SWITCH);
  if (etb) set(STATE_BYTE, ETB_DONE);
  set(COUNTER_BYTE, byteOf(counter));
  if (!network) return frame;
  return Uint8Array.of(...frame, appendix.length & 0xff, appendix.length >> 8, ...appendix);
}

/**
 * Finds the frames in what a printer sends, however it is fragmented. A byte that cannot continue
 * the frame in progress discards that frame and is read afresh, so noise costs one frame, unless it
 * reads as the length of an appendix. A reader that finds no answer is therefore to be replaced.
 */
export class StatusFrameReader {
  private frame: number[] = [];
  /** The bytes of the appendix's length so far, while that is being read. */
  private lengthBytes: number[] | undefined;
  private appendixLeft = 0;

  push(chunk: Uint8Array): StarStatus[] {
    return [...chunk].flatMap((byte) => this.read(byte) ?? []);
  }

  private read(byte: number): StarStatus | undefined {
    if (this.lengthBytes || this.appendixLeft > 0) return void this.skipAppendix(byte);
    if (byte === control.XON || byte === control.XOFF) return undefined;
    const [first, second = 0] = this.frame;
    if (first === undefined || !fits(byte, this.frame.length)) {
      this.frame = startsFrame(byte) ? [byte] : [];
      return undefined;
    }
    if (this.frame.push(byte) < numberIn(first)) return undefined;
    if (second & HAS_APPENDIX) this.lengthBytes = [];
    return readStatusFrame(this.frame.splice(0));
  }

  private skipAppendix(byte: number): void {
    if (!this.lengthBytes) return void this.appendixLeft--;
    const [low] = this.lengthBytes;
    this.lengthBytes = low === undefined ? [byte] : undefined;
    if (low !== undefined) this.appendixLeft = low + 256 * byte;
  }
}
