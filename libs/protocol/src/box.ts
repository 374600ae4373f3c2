/** What an agent says of its box, and the few things that the server can have it do. */
import { z } from 'zod';
import { storableLine } from './vocabulary';

export const PACKAGE_PATH = '/agent/tearbar-agent.tgz';
export const MOST_LOG_ENTRIES = 200;
export const MOST_ADDRESSES = 16;
const MOST_FINDINGS = 1000;
const LONGEST_TEXT = 500;

const text = z.string().overwrite((given) => storableLine(given, LONGEST_TEXT));
const count = z.int().nonnegative();

/** The SHA-256 of an agent's package, which tells two builds of one version apart. */
export const buildSchema = z.string().regex(/^[0-9a-f]{64}$/);

/** There is no command that runs what the server names, so this list is all that it can do. */
export const commandTypes = ['log', 'doctor', 'restart', 'update'] as const;
export type CommandType = (typeof commandTypes)[number];

/**
 * Whether a box takes updates. `off`: its owner has said no. `insecure`: it reaches the server
 * without TLS. `unmanaged`: the Linux installer has not set it up, so nothing could take one back.
 */
export const updateModes = ['on', 'off', 'insecure', 'unmanaged'] as const;
export type UpdateMode = (typeof updateModes)[number];

export const factsSchema = z.object({
  system: z.object({
    hostname: text,
    platform: text.describe('As Node names it: `linux` or `win32`.'),
    os: text,
    kernel: text,
    processor: text,
    node: text,
    memoryBytes: count,
    freeMemoryBytes: count,
    agentMemoryBytes: count,
    upSeconds: count,
    agentUpSeconds: count,
  }),
  disk: z
    .object({ bytes: count, freeBytes: count, writable: z.boolean() })
    .describe('The one that holds the data folder.'),
  clock: z.object({
    aheadSeconds: z.int().describe("Of the server's clock. Negative if it is behind."),
  }),
  line: z.object({
    server: text,
    broker: text,
    addresses: z.array(text).max(MOST_ADDRESSES).describe("The box's own."),
    roundTripMs: count.describe('From its last hello to the welcome.'),
    connectedSeconds: count,
    drops: count.describe('Connections lost since the agent started.'),
    lastError: text.nullable(),
  }),
});
export type Facts = z.infer<typeof factsSchema>;

export const logSchema = z
  .array(
    z.object({
      at: text.describe("By the box's clock."),
      level: text,
      message: text,
      job: text.optional(),
    }),
  )
  .max(MOST_LOG_ENTRIES);
export type LogEntry = z.infer<typeof logSchema>[number];

export const findingsSchema = z
  .array(
    z.object({
      subject: text,
      verdict: z.enum(['ok', 'warn', 'fail']),
      says: text,
      advice: text.optional(),
    }),
  )
  .max(MOST_FINDINGS);

export const outcomeSchema = z.object({
  /** Left out if the command was carried out. */
  failure: z.enum(['refused', 'went-back']).catch('refused').optional(),
  message: text.optional(),
  log: logSchema.optional(),
  findings: findingsSchema.optional(),
});
export type Outcome = z.infer<typeof outcomeSchema>;
