import { commandsIn, control, type Dialect } from '@tearbar/escpos';

/** More than the tallest band of a full-width picture. A serial line takes a minute over it. */
const MOST_MISSING_BYTES = 256 * 1024;
/** Half a metre of blank paper. */
const MOST_MISSING_ROWS = 4096;
/** A control code that starts no command. */
const ACK = 0x06;

/** The first of the missing bytes, where zeros would do harm. */
function startOfRest(start: Buffer, dialect: Dialect): number[] {
  const head = start.toString('latin1', 0, 3);
  // A cut in place would go through the last lines.
  if (head === '\x1dV') return dialect.commands.has('feedAndCut') ? [66, 0] : [1];
  if (head === '\x1b=') return [1];
  // Part of a barcode could scan as another number. No symbology holds FF, so it is left out.
  if (head.startsWith('\x1dk') && start.length > head.length) return [0xff];
  // DLE DC4 and three zeros open some drawers, from inside a picture too.
  const dle = start.lastIndexOf(control.DLE);
  const isPulse = dle >= 0 && start[dle + 1] === control.DC4 && start.length - dle < 5;
  return isPulse ? [ACK] : [];
}

/**
 * The bytes that complete the command of which `start` is the beginning: for a picture, blank dots.
 * Undefined if too much is missing. `own` is the printer's dialect, and `reading` the one to parse by.
 */
export function restOfCommand(
  start: Uint8Array,
  reading: Dialect,
  own: Dialect,
): Uint8Array | undefined {
  const known = Buffer.from(start.buffer, start.byteOffset, start.length);
  const padded = Buffer.alloc(start.length + MOST_MISSING_BYTES);
  padded.set(start);
  padded.set(startOfRest(known, own), start.length);
  const [first] = commandsIn(padded, reading);
  if (!first || first.command.name === 'truncated') return undefined;

  const { command } = first;
  // A printer may give up at a bad byte of a barcode, or read as many as the length says.
  const counted = command.name === 'invalid' && command.inData && (start[2] ?? 0) >= 65;
  const length = Math.max(counted ? 4 + (start[3] ?? 0) : first.length, start.length + 1);
  const missing = length - start.length;
  const rows = 'height' in command && 'data' in command ? (missing * command.height) / length : 0;
  return rows > MOST_MISSING_ROWS ? undefined : padded.subarray(start.length, length);
}
