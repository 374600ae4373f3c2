import { z } from 'zod';

/** Ids stand in MQTT topics and in URLs, so they hold nothing that either gives a meaning to. */
export const idSchema = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    'An id is 1 to 64 letters, digits, dots, dashes or underscores, and starts with a letter or digit',
  );

export const printerStates = ['idle', 'printing', 'stopped', 'offline', 'unknown'] as const;
export type PrinterState = (typeof printerStates)[number];

/** How a printer says that a job is on paper. `etb` is Star's counter. */
export const confirmations = ['process-id', 'paper-status', 'etb', 'none'] as const;
export type Confirmation = (typeof confirmations)[number];

export const HEARTBEAT_MS = 10_000;
export const MOST_PRINTERS_PER_AGENT = 500;

/** Where an agent trades its token for a broker login. The token is the bearer key. */
export const ENROLMENT_PATH = '/v1/enrolment';

export const enrolmentRequestSchema = z.object({
  password: z
    .string()
    .regex(/^[\w-]{32,128}$/)
    .describe('Chosen by the agent, at random, so that it can repeat a request that got no answer'),
});

export const enrolmentSchema = z.object({
  agent: idSchema,
  mqtt: z.object({ url: z.string(), username: z.string() }),
});
export type Enrolment = z.infer<typeof enrolmentSchema>;

/** An agent's text as one line that the database can store. */
export const storableLine = (text: string, longest: number): string =>
  text
    .slice(0, longest)
    .replace(/[\p{Cc}\p{Cs}]/gu, '')
    .trim();
