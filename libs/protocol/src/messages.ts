/**
 * Every MQTT message: QoS 1, never retained. Any of them may be lost, doubled or late.
 * Either side may be the newer one: unknown messages and fields are dropped, reasons are
 * open-ended, and an unknown value is read as the one that claims least.
 */
import { z } from 'zod';
import { buildSchema, commandTypes, factsSchema, outcomeSchema, updateModes } from './box';
import {
  confirmations,
  idSchema,
  MOST_PRINTERS_PER_AGENT,
  printerStates,
  storableLine,
} from './vocabulary';

export const MOST_REPORTS_PER_MESSAGE = 200;
export const MOST_DEVICES = 256;
export const LARGEST_PIECE = 64 * 1024;
const LONGEST_LABEL = 300;

const count = z.int().nonnegative();
/** Milliseconds since 1970, by the server's clock. */
const instant = z.number().min(0).max(Date.UTC(9999));
const reasons = z.array(z.string().regex(/^[a-z0-9-]{1,64}$/)).max(16);
const printable = z.string().regex(/^[ -~]{0,300}$/);

/**
 * Names one stretch of an agent's journal. The agent starts a new session at each connection and
 * names the one before, so the server can tell its agent from a copy or a replacement of it.
 */
const session = z.uuid();

/** One go at printing a job on one printer. Moving or repeating a job starts its next attempt. */
const attempt = z.object({ job: z.uuid(), attempt: count });
export type Attempt = z.infer<typeof attempt>;

/** An attempt's place in a printer's queue. The agent takes `position` only once it has `after`. */
const place = attempt.extend({ session, printer: idSchema, position: count, after: count });

const printerSetup = z.object({
  id: idSchema,
  connection: z.string(),
  /** How it reports status, if not in ESC/POS. It travels in `connection`: see `language.ts`. */
  language: z.literal('star').optional().catch(undefined),
  /** Connect only to print and to poll, because a till uses the printer too. */
  shared: z.boolean(),
  paused: z.boolean(),
  /** The profile's id. The agent forgets what it knew of a printer when this changes. */
  profile: z.string().optional(),
  receiveBuffer: count,
  /** The model's top speed in millimetres a second, if that is known. */
  paperSpeed: z.number().positive().optional(),
  /** The level of the drawer's switch while it is open. Left out for a model with no drawer. */
  drawerOpenLevel: z.enum(['low', 'high']).optional().catch(undefined),
  /** The fields of `status` that an operator has set. The agent uses no more than those allow. */
  overridden: z.array(z.string()).optional(),
  /** What the profile says. The agent finds out what the printer really answers. */
  status: z.object({
    /** The mask for `GS a`; 0 without automatic status. */
    asb: count,
    /** Whether it answers `DLE EOT` on this connection. */
    realtime: z.boolean(),
    confirmation: z.enum(confirmations).catch('none'),
    /** The bits of the answer to `GS r 1` that mean "no paper". */
    paperStatusEndBits: count,
    clearBuffer: z.boolean(),
    /** The `ESC c 4` without which it goes on printing with no paper. */
    stopAtPaperEnd: count.nullable(),
  }),
});
export type PrinterSetup = z.infer<typeof printerSetup>;

const setup = z.object({ revision: count, printers: z.array(printerSetup) });
export type Setup = z.infer<typeof setup>;

/** A stretch of a job's bytes, after which a status request may stand. It starts at the last one's `end`. */
const segment = z.object({
  end: count,
  /** The millimetres of paper that it takes. */
  paper: count,
  cuts: count.optional(),
  /** How many answers it asks for by itself. */
  realtimeRequests: count.optional(),
  inTurnRequests: count.optional(),
  /** For a band of a tall picture: `head` is sent in place of the first `skip` bytes. */
  band: z.object({ skip: count, head: z.base64() }).optional(),
  /** Sent behind it if a request follows, to leave a mode that the next one's `head` enters again. */
  tail: z.base64().optional(),
  /** It may change a Star's counter, or how that reports. */
  disarms: z.boolean().optional(),
  /** How long the printer takes no data after it, because it writes its flash or restarts. */
  restartMs: count.optional(),
});
export type Segment = z.infer<typeof segment>;

/** What the server read in a job's bytes, so that the agent needs no parser and no profiles. */
export const framingSchema = z.object({
  /** Left out for ESC/POS. */
  language: z.literal('star').optional().catch(undefined),
  /** Offsets just after a reset, where status is to be turned on again. */
  armAt: z.array(count),
  /** Offsets between commands. Used only where `segments` are missing or not understood. */
  pollAt: z.array(count),
  /** Whether the job holds a reset that `armAt` does not mend, as a raw job may. */
  disarms: z.boolean(),
  /** How many answers the job asks for by itself. */
  ownRealtimeRequests: count,
  ownInTurnRequests: count,
  /** How long the printer takes no data after these bytes, because it restarts. */
  restartMs: count,
  /** After a break in mid-job: NULs enough to finish any command, then `recovery`. */
  longestCommand: count,
  recovery: z.base64(),
  /** The whole job, in stretches that the printer's buffer can hold where the commands allow it. */
  segments: z.array(segment).optional(),
  /** The offset behind the last command that prints, feeds or cuts. */
  printEnd: count.optional(),
});
export type Framing = z.infer<typeof framingSchema>;

const report = attempt.extend({
  /** `released`: the agent gave the attempt up, as the server asked. */
  state: z.enum(['delivered', 'printing', 'printed', 'sent', 'unconfirmed', 'expired', 'released']),
  at: instant,
  reasons: reasons.default([]),
  confirmation: z.enum(confirmations).optional().catch(undefined),
  /** With `released`: the printer has bytes that it may yet print. */
  mayStillPrint: z.boolean().optional(),
  /** What the printer said about itself, if the job asked. */
  information: z.array(printable).max(16).optional(),
});
export type Report = z.infer<typeof report>;

/** What a printer was found to answer. */
const detected = z.object({
  confirmation: z.enum(confirmations).catch('none'),
  realtime: z.boolean(),
  automaticStatus: z.boolean(),
  /** The maker and model that it names. A clone may name another's. */
  model: printable.optional(),
  /** Where it was found again, if it has left the address in its `connection`. */
  movedTo: printable.optional(),
  /** How all this differs from its profile, in sentences. */
  differences: z.array(printable).max(16),
});
export type Detected = z.infer<typeof detected>;

const printerStatus = z.object({
  id: idSchema,
  state: z.enum(printerStates).catch('unknown'),
  reasons,
  /** The cause in words, such as the error of a failed connection. */
  message: printable.optional(),
  drawer: z.enum(['open', 'closed']).optional().catch(undefined),
  detected: detected.optional().catch(undefined),
});
export type PrinterStatus = z.infer<typeof printerStatus>;

/** What a device says of itself, as one short line that can be stored. Undefined if that is empty. */
export const labelOf = (text: string): string | undefined =>
  storableLine(text, LONGEST_LABEL) || undefined;
const label = z.string().transform(labelOf).optional();

/** Something that a printer could be added on. */
const device = z.object({
  connection: z.string().regex(/^[a-z]+:\/\/[^\p{Cc}\p{Cs}]{1,4096}$/u),
  usbId: label,
  manufacturer: label,
  model: label,
  serialNumber: label,
  /** The agent's printer that is on it. */
  printer: idSchema.optional(),
});
export type Device = z.infer<typeof device>;
const devices = z.array(device).max(MOST_DEVICES);

/** The agent found its journal damaged, and set it aside. The id tells one time from the next. */
const journalDamage = z.object({ id: z.uuid(), cause: printable });
export type JournalDamage = z.infer<typeof journalDamage>;

export const upMessage = z.discriminatedUnion('type', [
  /** Sent on connecting and on `resync`, and repeated until the `welcome`. */
  z.object({
    type: z.literal('hello'),
    session,
    previous: session.nullable(),
    version: printable,
    /** The last position taken, by printer. */
    positions: z.record(idSchema, count),
    /** Attempts on the agent's disk that have not started, with a hash where it has no checksum. */
    waiting: z.array(attempt.extend({ sha256: printable.optional() })).max(100_000),
    /** Whether it understands `offer-in-pieces`. */
    takesPieces: z.boolean().optional(),
    /** The last one, however long ago it was. */
    damage: journalDamage.optional(),
    /** Left out by an agent that takes no `command`. */
    updates: z.enum(updateModes).catch('unmanaged').optional(),
    build: buildSchema.optional().catch(undefined),
  }),
  /** Every printer's status: at each change, and as the heartbeat. The highest `sequence` wins. */
  z.object({
    type: z.literal('status'),
    session,
    sequence: z.int32().nonnegative(),
    revision: count,
    printers: z.array(printerStatus).max(MOST_PRINTERS_PER_AGENT),
    /** After a `status-receipt`, heartbeats list no printers until one changes. */
    wantsReceipt: z.boolean().optional(),
  }),
  /** The head of the outbox, repeated until its `receipt`. */
  z.object({
    type: z.literal('reports'),
    batch: z.uuid(),
    reports: z.array(report).max(MOST_REPORTS_PER_MESSAGE),
  }),
  /** Asks for a part of a packed job. Repeated until its `piece`, or an `unavailable`. */
  attempt.extend({
    type: z.literal('fetch'),
    offset: z
      .int()
      .min(0)
      .max(2 ** 30),
    length: z.int().min(1).max(LARGEST_PIECE),
  }),
  /** All that is plugged into the box: after the `welcome`, and at each change. */
  z.object({ type: z.literal('devices'), session, devices }),
  /** The answer to a `search`. With a `message`, it failed. */
  z.object({ type: z.literal('found'), search: z.uuid(), devices, message: label }),
  /** After the `welcome`, with each `outcome`, and now and then. */
  z.object({ type: z.literal('facts'), session, facts: factsSchema }),
  /** The answer to a `command`. */
  outcomeSchema.extend({ type: z.literal('outcome'), command: z.uuid() }),
  /** The last will, also sent before a clean stop. */
  z.object({ type: z.literal('goodbye'), session }),
]);

export const downMessage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('welcome'),
    session,
    now: instant,
    setup,
    /** Those of the waiting attempts that the server has moved or settled meanwhile. */
    withdrawn: z.array(attempt),
  }),
  /** The server counts this session as gone, and wants a new `hello`. */
  z.object({ type: z.literal('resync'), session }),
  z.object({ type: z.literal('setup'), setup }),
  /** Repeated until the agent reports on it. */
  place.extend({
    type: z.literal('offer'),
    expiresAt: instant,
    bytes: z.base64(),
    framing: framingSchema,
  }),
  /** An offer of a job of `size` bytes, which the agent is to fetch. */
  place.extend({ type: z.literal('offer-in-pieces'), expiresAt: instant, size: count }),
  /** A part of a packed job, which has `total` bytes in all. */
  attempt.extend({
    type: z.literal('piece'),
    offset: count,
    total: count,
    bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array),
  }),
  /** The attempt that the agent tried to fetch is no longer on offer. */
  attempt.extend({ type: z.literal('unavailable') }),
  /** Asks for an attempt back. Takes the place of an offer that never arrived. */
  place.extend({
    type: z.literal('recall'),
    evenIfStarted: z.boolean(),
    /** A started ticket is given up only if it could be cleared from the printer's buffer. */
    onlyIfCleared: z.boolean().optional(),
  }),
  z.object({ type: z.literal('status-receipt'), session, sequence: count }),
  z.object({ type: z.literal('receipt'), batch: z.uuid() }),
  /** Asks which addresses take a connection. Repeated until its `found`. */
  z.object({
    type: z.literal('search'),
    search: z.uuid(),
    range: z.string(),
    port: z.int().min(1).max(65_535),
    identify: z.boolean(),
    /** The hosts of printers that are in use, and must not be disturbed. */
    skip: z.array(z.string()),
  }),
  /** Repeated until its `outcome`, which for a restart or an update comes from the next process. */
  z.object({
    type: z.literal('command'),
    command: z.uuid(),
    action: z.enum(commandTypes),
    /** The agent does not stop for a restart or an update any later than this. */
    withinMs: z.int32().nonnegative(),
    /** For an update: the hash that the server's package must have. */
    build: buildSchema.optional(),
  }),
]);

export type UpMessage = z.infer<typeof upMessage>;
export type DownMessage = z.infer<typeof downMessage>;
export type Up<T extends UpMessage['type']> = Extract<UpMessage, { type: T }>;
export type Down<T extends DownMessage['type']> = Extract<DownMessage, { type: T }>;
