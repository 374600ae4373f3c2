import { destination, type Level, type Logger, multistream, pino, stdTimeFunctions } from 'pino';
import { messageOf } from './errors';

export type Log = Logger;

const MOST_UNWRITTEN_BYTES = 4 * 2 ** 20;
const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/**
 * JSON lines on stderr. Log ids and causes; never a ticket's contents or a secret.
 * `copy` gets the lines from `info` up, whatever the level is.
 */
export function createLog(defaultLevel = 'info', copy?: { write(line: string): void }): Log {
  const level = process.env.TEARBAR_LOG_LEVEL || defaultLevel;
  if (!LEVELS.includes(level)) {
    throw new Error(`TEARBAR_LOG_LEVEL is "${level}". It must be one of: ${LEVELS.join(', ')}.`);
  }
  // Neither a full disk nor a slow reader of the log may stop the printing.
  const stderr = destination({ dest: 2, sync: false, maxLength: MOST_UNWRITTEN_BYTES });
  stderr.on('error', () => undefined);
  return pino(
    {
      level: copy && level !== 'debug' ? 'info' : level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    copy
      ? multistream([
          { level: level as Level, stream: stderr },
          { level: 'info', stream: copy },
        ])
      : stderr,
  );
}

/** Logs a failure when it starts and when it ends, not at every retry in between. */
export class Outage {
  private failing = false;

  constructor(
    private readonly log: Log,
    private readonly subject: string,
  ) {}

  failed(error: unknown): void {
    if (!this.failing) this.log.warn(`${this.subject} failed; trying again: ${messageOf(error)}`);
    this.failing = true;
  }

  over(): void {
    if (this.failing) this.log.info(`${this.subject} works again.`);
    this.failing = false;
  }

  /** Runs work that something else will repeat, so that a failure only needs logging. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
      this.over();
    } catch (error) {
      this.failed(error);
    }
  }
}
