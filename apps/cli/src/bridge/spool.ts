import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { type Log, messageOf } from '@tearbar/runtime';
import { JobFolder } from './job-folder';

/** How long a job that is still arriving holds back those that began after it. */
const LONGEST_HOLD_MS = 3000;
const POSITION_DIGITS = 12;

const nameAt = (position: string): string => `${position}-${randomUUID()}`;

export interface SpooledJob {
  /** Its file's name, which starts with its position. It is its idempotency key too. */
  name: string;
  bytes: Buffer;
  /** By `performance.now()`, since a small box sets its clock some time after it starts. */
  receivedAt: number;
  /** False if the disk did not take it. */
  isOnDisk: boolean;
  /** Hears of the id that the server gave it, or of none if it was refused. */
  settle?: (id: string | undefined) => void;
}

/**
 * The jobs that the server has not yet accepted, in the order in which they began to arrive. The
 * folder needs no lock: two bridges that send the same file send it under the same key.
 */
export class Spool extends EventEmitter<{ change: [] }> {
  private readonly waiting: JobFolder;
  private readonly refused: JobFolder;
  private readonly jobs: SpooledJob[] = [];
  /** The positions of the jobs that are still arriving, and when each began. */
  private readonly arriving = new Map<string, number>();
  private lastPosition: number;
  private notOnDisk = 0;

  constructor(
    folder: string,
    private readonly log: Log,
  ) {
    super();
    this.waiting = new JobFolder(folder);
    this.refused = new JobFolder(join(folder, 'refused'));
    for (const name of this.waiting.names) {
      const file = this.waiting.read(name);
      if (!file) continue;
      const receivedAt = performance.now() - file.ageMs;
      this.jobs.push({ name, bytes: file.bytes, receivedAt, isOnDisk: true });
    }
    const names = [...this.waiting.names, ...this.refused.names];
    this.lastPosition = names.reduce((last, name) => Math.max(last, parseInt(name) || 0), 0);
  }

  get length(): number {
    return this.jobs.length;
  }

  /** It still takes the jobs that have begun, but no more should begin. */
  get isFull(): boolean {
    return this.waiting.isFull || this.notOnDisk > 0;
  }

  /** How many jobs the disk did not take. They would be lost with this process. */
  get inMemoryOnly(): number {
    return this.notOnDisk;
  }

  /** Gives a position to a job that has begun to arrive. Pass it to `add` or `release`. */
  reserve(): string {
    const position = this.nextPosition();
    this.arriving.set(position, performance.now());
    return position;
  }

  release(position: string): void {
    this.arriving.delete(position);
    this.emit('change');
  }

  /** Tries to write the job to disk before it returns. Resolves with its id, or with none if it is refused. */
  add(position: string, bytes: Buffer): Promise<string | undefined> {
    const name = nameAt(position);
    const isOnDisk = this.attempt('A job is held in memory only', () =>
      this.waiting.write(name, bytes),
    );
    if (!isOnDisk) this.notOnDisk++;
    return new Promise((settle) => {
      const job = { name, bytes, receivedAt: performance.now(), isOnDisk, settle };
      this.jobs.splice(this.jobs.findLastIndex((other) => other.name < name) + 1, 0, job);
      this.release(position);
    });
  }

  /** The job to send next, unless one that began before it is about to be complete. */
  next(): SpooledJob | undefined {
    const [job] = this.jobs;
    const now = performance.now();
    for (const [position, since] of this.arriving) {
      if (job && position < job.name && now - since < LONGEST_HOLD_MS) return undefined;
    }
    return job;
  }

  accepted(job: SpooledJob, id: string): void {
    this.remove(job, id);
  }

  setAside(job: SpooledJob, cause: string): void {
    this.keepRefused(job.bytes, cause, job.name);
    this.remove(job, undefined);
  }

  /** Keeps what will not be printed where a person can find it, and logs where. */
  keepRefused(bytes: Buffer, cause: string, name = nameAt(this.nextPosition())): void {
    const file = this.refused.pathOf(name);
    const isKept = this.attempt('A refused job could not be kept', () => {
      for (const oldest of this.refused.isFull ? this.refused.names : []) {
        if (!this.refused.isFull) break;
        this.log.warn({ file: this.refused.pathOf(oldest) }, 'An old refused job was removed.');
        this.refused.remove(oldest);
      }
      this.refused.write(name, bytes);
    });
    this.log.error(isKept ? { file } : {}, `A job was not printed. ${cause}`);
  }

  private nextPosition(): string {
    return String(++this.lastPosition).padStart(POSITION_DIGITS, '0');
  }

  private remove(job: SpooledJob, id: string | undefined): void {
    this.jobs.splice(this.jobs.indexOf(job), 1);
    if (!job.isOnDisk) this.notOnDisk--;
    else this.attempt("A job's file could not be removed", () => this.waiting.remove(job.name));
    job.settle?.(id);
    this.emit('change');
  }

  /** A failing disk does not stop the printing. */
  private attempt(consequence: string, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.log.error(`${consequence}: ${messageOf(error)}`);
      return false;
    }
  }
}
