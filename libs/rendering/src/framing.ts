import { type Command, encode, type Parsed } from '@tearbar/escpos';
import { cutCommands, dialectOf, feedCommands, type Profile } from '@tearbar/profiles';
import type { Framing } from '@tearbar/protocol';
import type { Logos } from './paper-length';
import { CUTS, RESTART_MS, segmentsOf } from './segments';

/** A serial line carries this in about half a second; a printer takes longer to power up. */
const POLL_EVERY_BYTES = 2048;
/** How much a raw job that stops in mid-command is taken to leave wanting. */
const UNKNOWN_REST = 64 * 1024;

/** The commands that set the mechanism going. */
const PRINTS = new Set<Command['name']>([
  ...CUTS,
  ...(['lineFeed', 'feed', 'feedLines', 'reverseFeed', 'formFeed', 'printPage'] as const),
  ...(['feedToPeeler', 'feedToLabelEnd', 'feedToLabelStart'] as const),
  ...([
    'rasterImage',
    'printImage',
    'printLogo',
    'printGraphics',
    'printGraphicsAlias',
    'runMacro',
  ] as const),
  ...(['barcode', 'qrPrint', 'portableQr', 'symbolPrint', 'selfTest', 'testPrint'] as const),
]);

export interface Framed {
  /** Where the reset at the start ends. Left out for bytes that must stay as they are. */
  afterReset?: number;
  restarts?: boolean;
  /** The stored logos that the bytes may call up. */
  logos?: Logos;
}

/** What the agent has to know about a job's bytes, which its printer reads as `commands`. */
export function framingOf(
  job: Uint8Array,
  commands: Parsed[],
  profile: Profile,
  { afterReset, restarts, logos }: Framed,
): Framing {
  const bytes = Buffer.from(job.buffer, job.byteOffset, job.length);
  const verbatim = afterReset === undefined;
  const lengthOf = ({ command, length }: Parsed): number =>
    command.name === 'truncated' ? UNKNOWN_REST : command.name === 'text' ? 0 : length;
  const segments = segmentsOf(bytes, commands, profile, { verbatim, restarts, logos });
  const total = (field: 'realtimeRequests' | 'inTurnRequests'): number =>
    segments.reduce((sum, segment) => sum + (segment[field] ?? 0), 0);
  const lastPrint = commands.findLast(({ command }) => PRINTS.has(command.name));

  return {
    armAt: verbatim ? [] : [afterReset],
    pollAt: verbatim ? [] : checkpoints(commands),
    disarms: verbatim,
    ownRealtimeRequests: total('realtimeRequests'),
    ownInTurnRequests: total('inTurnRequests'),
    restartMs: restarts ? RESTART_MS : 0,
    longestCommand: commands.reduce((longest, each) => Math.max(longest, lengthOf(each)), 0),
    recovery: recoveryOf(profile),
    segments,
    printEnd: lastPrint ? lastPrint.offset + lastPrint.length : bytes.length,
  };
}

function checkpoints(commands: Parsed[]): number[] {
  const offsets: number[] = [];
  for (const { offset } of commands) {
    if (offset - (offsets.at(-1) ?? 0) >= POLL_EVERY_BYTES) offsets.push(offset);
  }
  return offsets;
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
