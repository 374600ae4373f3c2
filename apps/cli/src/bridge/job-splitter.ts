import type { Interpreter, Meaning, Request } from './language';

/** The most that the API takes as `raw`. */
export const MOST_JOB_BYTES = 8 * 2 ** 20;
/** A job of this size ends with its ticket, so that a long run of tickets stays under the limit. */
const LARGE_JOB_BYTES = 2 ** 20;
/** So much may come with nothing to print, before all of it but the settings is forgotten. */
const MOST_IDLE_BYTES = 64 * 1024;
/** An unfinished command that is longer than this has begun its data. */
const LONGEST_HEADER = 16;

/** How long an app may be silent before what it has sent counts as a job. */
const SILENCE_MS = { finished: 150, 'between-lines': 1500, 'mid-line': 10_000 };

export type Found =
  | { type: 'job'; bytes: Buffer }
  | { type: 'request'; request: Request }
  /** Nothing more can be read. `bytes` are what has come of the job. */
  | { type: 'refusal'; cause: string; bytes: Buffer };

/**
 * Splits one connection's bytes into jobs and requests, however they are fragmented. Other jobs may
 * print between two of these, so each after the first starts with the settings made before it.
 */
export class JobSplitter {
  /** Counts the bytes that were not requests. A till that only polls is silent. */
  dataBytes = 0;
  /** The job is in `buffer` up to `jobEnd`. From `readAt` to `end` is an unfinished command. */
  private buffer = Buffer.alloc(0);
  private jobEnd = 0;
  private readAt = 0;
  private end = 0;
  private hasOutput = false;
  /** In the order in which they were last made, since one command may override part of another. */
  private readonly settings = new Map<string, Buffer>();
  private preamble = Buffer.alloc(0);

  constructor(private readonly interpreter: Interpreter) {}

  get heldBytes(): number {
    return this.preamble.length + this.jobEnd + this.end - this.readAt;
  }

  /** Whether something that will print has begun to arrive. */
  get isInJob(): boolean {
    return this.hasOutput || this.end - this.readAt > LONGEST_HEADER;
  }

  /** After this much silence, call {@link endJob}. */
  get silenceMs(): number {
    return SILENCE_MS[this.end > this.readAt ? 'mid-line' : this.interpreter.progress];
  }

  push(bytes: Uint8Array): Found[] {
    this.append(bytes);
    this.interpreter.push(bytes);
    this.dataBytes += bytes.length;
    const found: Found[] = [];
    for (let next = this.interpreter.next(); next; next = this.interpreter.next()) {
      const { length, meaning } = next;
      if (meaning.kind === 'foreign') return [...found, this.refuse(meaning.cause)];
      if (meaning.kind === 'request') {
        this.readAt += length;
        this.dataBytes -= length;
        if (meaning.request.when === 'printed') found.push(...this.endJob());
        found.push({ type: 'request', request: meaning.request });
        continue;
      }
      this.keep(length, meaning);
      if (this.preamble.length + this.jobEnd > MOST_JOB_BYTES) break;
      if (this.isFull()) found.push(...this.takeJob());
    }
    if (this.heldBytes <= MOST_JOB_BYTES) return found;
    return [...found, this.refuse(`It is over the limit of ${MOST_JOB_BYTES / 2 ** 20} MiB.`)];
  }

  /** Ends the job at its last whole command, if it has anything to print. */
  endJob(): Found[] {
    return this.hasOutput ? this.takeJob() : [];
  }

  /** Ends the last job. The server completes a command that it ends in, and warns of that. */
  close(): Found[] {
    if (!this.isInJob) return [];
    this.keep(this.end - this.readAt, { kind: 'output' });
    return this.takeJob();
  }

  /** Gives up the job that is arriving. */
  refuse(cause: string): Found {
    const bytes = Buffer.concat(this.held());
    [this.jobEnd, this.readAt, this.hasOutput] = [0, this.end, false];
    return { type: 'refusal', cause, bytes };
  }

  private isFull(): boolean {
    return this.hasOutput
      ? this.jobEnd > LARGE_JOB_BYTES && this.interpreter.progress === 'finished'
      : this.jobEnd > MOST_IDLE_BYTES;
  }

  private append(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.buffer.length) {
      const held = this.held();
      this.end -= this.readAt - this.jobEnd;
      this.readAt = this.jobEnd;
      this.buffer = Buffer.concat(held, 2 * (this.end + bytes.length));
    }
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  /** Moves the next command into the job, over the gap that requests have left. */
  private keep(length: number, meaning: Meaning): void {
    const { buffer, jobEnd, readAt } = this;
    if (jobEnd < readAt) buffer.copyWithin(jobEnd, readAt, readAt + length);
    this.jobEnd += length;
    this.readAt += length;

    if (meaning.kind === 'output') this.hasOutput = true;
    if (meaning.kind === 'setting') {
      this.settings.delete(meaning.key);
      this.settings.set(meaning.key, Buffer.from(buffer.subarray(jobEnd, this.jobEnd)));
    }
    if (meaning.kind === 'reset') {
      const { only = '' } = meaning;
      for (const key of this.settings.keys()) if (key.startsWith(only)) this.settings.delete(key);
      if (jobEnd === 0 && !only) this.preamble = Buffer.alloc(0);
    }
  }

  private takeJob(): Found[] {
    const bytes = Buffer.concat([this.preamble, this.buffer.subarray(0, this.jobEnd)]);
    const found: Found[] = this.hasOutput ? [{ type: 'job', bytes }] : [];
    [this.jobEnd, this.hasOutput] = [0, false];
    this.preamble = Buffer.concat([this.interpreter.reset, ...this.settings.values()]);
    return found;
  }

  private held(): Buffer[] {
    return [this.buffer.subarray(0, this.jobEnd), this.buffer.subarray(this.readAt, this.end)];
  }
}
