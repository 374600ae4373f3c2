import { control } from '../mnemonic';

export type Reply =
  | { type: 'asb'; bytes: number[] }
  /** The answer to a `DLE EOT`. Only the order of asking tells which one. */
  | { type: 'realtime'; byte: number }
  /** The answer to a `GS r`, or to another request that is answered in turn with one byte. */
  | { type: 'in-turn'; byte: number }
  | { type: 'process-id'; id: string }
  | { type: 'buffer-cleared' }
  /** The answer to a `GS I` for a name, version or serial number. */
  | { type: 'information'; text: string };

const { NUL, XON, XOFF } = control;
const [EVENT_BLOCK, INFORMATION_BLOCK] = [0x37, 0x5f];
const [PROCESS_ID, BUFFER_CLEARED] = [0x22, 0x25];
const ASB_LENGTH = 4;
/** A header and the 80 bytes that `GS I` sends at most. */
const LONGEST_BLOCK = 81;

const startsAsb = (byte: number): boolean => (byte & 0b1001_0011) === 0b0001_0000;
/** Bit 7 is left open: some models use it for "ticket not yet torn off". */
const isRealtime = (byte: number): boolean => (byte & 0b0001_0011) === 0b0001_0010;
const isPlainStatus = (byte: number): boolean => (byte & 0b1001_0000) === 0;
const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

/**
 * Splits what a printer sends into replies, however it is fragmented. A byte that cannot continue
 * the reply in progress discards that reply and is read afresh, so noise costs one reply at most.
 */
export class ReplyReader {
  private pending: number[] = [];

  push(chunk: Uint8Array): Reply[] {
    return [...chunk].flatMap((byte) => this.read(byte) ?? []);
  }

  private read(byte: number): Reply | undefined {
    if (byte === XON || byte === XOFF) return undefined;
    const [first] = this.pending;
    if (first === undefined) return this.start(byte);

    if (startsAsb(first)) {
      if (isPlainStatus(byte)) {
        const complete = this.pending.push(byte) === ASB_LENGTH;
        return complete ? { type: 'asb', bytes: this.pending.splice(0) } : undefined;
      }
    } else if (byte === NUL) {
      return readBlock(this.pending.splice(0));
    } else if (isPrintable(byte) && this.pending.length < LONGEST_BLOCK) {
      this.pending.push(byte);
      return undefined;
    }
    this.pending = [];
    return this.start(byte);
  }

  private start(byte: number): Reply | undefined {
    if (isRealtime(byte)) return { type: 'realtime', byte };
    if (isPlainStatus(byte)) return { type: 'in-turn', byte };
    if (startsAsb(byte) || byte === EVENT_BLOCK || byte === INFORMATION_BLOCK) {
      this.pending.push(byte);
    }
    return undefined;
  }
}

function readBlock([header, ...body]: number[]): Reply | undefined {
  const text = String.fromCharCode(...body);
  if (header === INFORMATION_BLOCK) return { type: 'information', text };
  if (body[0] === PROCESS_ID) return { type: 'process-id', id: text.slice(1) };
  return body[0] === BUFFER_CLEARED ? { type: 'buffer-cleared' } : undefined;
}
