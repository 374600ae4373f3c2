import { statSync } from 'node:fs';
import { join } from 'node:path';
import { type Log, Outage } from '@tearbar/runtime';
import { open, type RootDatabase } from 'lmdb';

export type Key = [kind: string, ...rest: (string | number)[]];
/** Sets a key, or removes it when there is no value. */
export type Write = [key: Key, value?: unknown];

const FORMAT = 1;

const nameOf = (key: Key): string => key.join('/');

/** The agent's one file. A commit is atomic and synced, so power may fail at any moment. */
export class JournalFile {
  /** Whether the last commit failed, as it does on a full disk. */
  failing = false;
  onCommit: () => void = () => undefined;
  /** Tells this file from a copy of it. */
  readonly fingerprint: string;
  private readonly db: RootDatabase<unknown, Key>;
  private readonly deferred = new Map<string, Write>();
  private readonly outage: Outage;
  private due: NodeJS.Timeout | undefined;

  constructor(folder: string, log: Log) {
    const path = join(folder, 'journal.mdb');
    // With overlapping sync, a commit would return before it is on the disk.
    this.db = open({ path, overlappingSync: false, permissionsMode: 0o600 } as { path: string });
    this.fingerprint = String(statSync(path, { bigint: true }).ino);
    this.outage = new Outage(log, `Writing to ${folder}`);

    const format = this.get<number>(['format']) ?? FORMAT;
    if (format > FORMAT) throw new Error(`${folder} was written by a newer tearbar-agent.`);
    this.defer([['format'], format]);
  }

  get<T>(key: Key): T | undefined {
    const deferred = this.deferred.get(nameOf(key));
    return (deferred ? deferred[1] : this.db.get(key)) as T | undefined;
  }

  /** Every entry whose key starts with `prefix`, in the order of the keys. */
  list<T>(...prefix: Key): { key: Key; value: T }[] {
    const range = this.db.getRange({ start: prefix, end: [...prefix, '\uffff'] });
    return [...range] as { key: Key; value: T }[];
  }

  /** Writes all of `writes` and all that was deferred, or nothing. Says which. */
  commit(...writes: Write[]): boolean {
    clearTimeout(this.due);
    this.due = undefined;
    const all = new Map(this.deferred);
    for (const write of writes) all.set(nameOf(write[0]), write);
    if (all.size === 0) return true;
    try {
      this.db.transactionSync(() => {
        for (const [key, value] of all.values()) {
          if (value === undefined) this.db.removeSync(key);
          else this.db.putSync(key, value);
        }
      });
      this.deferred.clear();
      this.outage.over();
      this.failing = false;
    } catch (error) {
      this.outage.failed(error);
      this.failing = true;
    }
    if (!this.failing) this.onCommit();
    return !this.failing;
  }

  commitWithin(ms: number): void {
    this.due ??= setTimeout(() => this.commit(), ms);
  }

  /** Adds `writes` to the next commit that succeeds. */
  defer(...writes: Write[]): void {
    for (const write of writes) this.deferred.set(nameOf(write[0]), write);
  }

  async close(): Promise<void> {
    this.commit();
    await this.db.close();
  }
}
