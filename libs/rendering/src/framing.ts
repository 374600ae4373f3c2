import { type Command, encode, type Parsed } from '@tearbar/escpos';
import { cutCommands, dialectOf, feedCommands, type Profile } from '@tearbar/profiles';
import type { Framing } from '@tearbar/protocol';

/** A serial line carries this in about half a second; a printer takes longer to power up. */
const POLL_EVERY_BYTES = 2048;
/** How much a raw job that stops in mid-command is taken to leave wanting. */
const UNKNOWN_REST = 64 * 1024;
const RESTART_MS = 4000;

const POLL = Buffer.of(0x10, 0x04);
/** `GS r`, `GS I 1` to `3`, and the older `ESC u` and `ESC v`: each is answered with one byte. */
// eslint-disable-next-line no-control-regex
const IN_TURN_REQUEST = /^(\x1dr[\x01\x0212]|\x1dI[\x01-\x03123]|\x1b[uv])/;

export interface Framed {
  /** Where the reset at the start ends. Left out for bytes that must stay as they are. */
  afterReset?: number;
  restarts?: boolean;
}

/** What the agent has to know about a job's bytes, which its printer reads as `commands`. */
export function framingOf(
  job: Uint8Array,
  commands: Parsed[],
  profile: Profile,
  { afterReset, restarts }: Framed,
): Framing {
  const bytes = Buffer.from(job.buffer, job.byteOffset, job.length);
  const verbatim = afterReset === undefined;
  const lengthOf = ({ command, length }: Parsed): number =>
    command.name === 'truncated' ? UNKNOWN_REST : command.name === 'text' ? 0 : length;
  const isInTurnRequest = ({ command, offset }: Parsed): boolean =>
    !['unknown', 'invalid', 'text'].includes(command.name) &&
    IN_TURN_REQUEST.test(bytes.toString('latin1', offset, offset + 3));

  return {
    armAt: verbatim ? [] : [afterReset],
    pollAt: verbatim ? [] : checkpoints(commands),
    disarms: verbatim,
    ownRealtimeRequests: verbatim ? countPolls(bytes) : 0,
    ownInTurnRequests: verbatim ? commands.filter(isInTurnRequest).length : 0,
    restartMs: restarts ? RESTART_MS : 0,
    longestCommand: commands.reduce((longest, each) => Math.max(longest, lengthOf(each)), 0),
    recovery: recoveryOf(profile),
  };
}

function checkpoints(commands: Parsed[]): number[] {
  const offsets: number[] = [];
  for (const { offset } of commands) {
    if (offset - (offsets.at(-1) ?? 0) >= POLL_EVERY_BYTES) offsets.push(offset);
  }
  return offsets;
}

/** A printer answers `DLE EOT 1` to `4` wherever they stand, inside a picture too. */
function countPolls(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(POLL); at >= 0; at = bytes.indexOf(POLL, at + 1)) {
    if ([1, 2, 3, 4].includes(bytes[at + POLL.length] ?? 0)) count++;
  }
  return count;
}

const recoveries = new WeakMap<Profile, string>();

/** Selects the printer, in case a raw job turned it away; resets it; and cuts off what hangs out. */
function recoveryOf(profile: Profile): string {
  const known = recoveries.get(profile);
  if (known) return known;
  const dialect = dialectOf(profile);
  const select: Command[] = dialect.commands.has('selectDevice')
    ? [{ name: 'selectDevice', mask: 1 }]
    : [];
  const cut = cutCommands(profile, 'partial') ?? feedCommands(profile, profile.cutter.distance);
  // Or the reset would let it cut nothing, should the roll end just then.
  const mask = profile.status.stopAtPaperEnd;
  const stop: Command[] = mask === null ? [] : [{ name: 'stopSensors', mask }];
  const bytes = encode([...select, { name: 'initialize' }, ...stop, ...cut], dialect);
  recoveries.set(profile, Buffer.from(bytes).toString('base64'));
  return recoveryOf(profile);
}
