import { closeSync, fsyncSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isWindows, type Log, messageOf, Outage } from '@tearbar/runtime';
import { asBinary } from 'lmdb';
import {
  checksumOf,
  type Database,
  entriesOf,
  JOURNAL,
  type Key,
  nameOf,
  openDatabase,
  SEAL,
  type Seal,
} from './entries';

export type { Key };
/** Sets a key, or removes it when there is no value. */
export type Write = [key: Key, value?: unknown];

export const FORMAT = 1;
/** LMDB's own errors for pages that make no sense, as against those of a full disk. */
const DAMAGED = /MDB_(CORRUPTED|PAGE_NOTFOUND|INVALID|PANIC|CURSOR_FULL|PAGE_FULL|PROBLEM)/;

/**
 * The file of the agent's journal. A commit is atomic and synced, so power may fail at any moment.
 * Call `prepareJournal` first: LMDB crashes its process on a damaged file.
 */
export class JournalFile {
  /** Whether the last commit failed, as it does on a full disk. */
  failing = false;
  /** What is wrong with the file, once something is. Nothing is read or written after that. */
  damage: string | undefined;
  onCommit: () => void = () => undefined;
  onDamage: () => void = () => undefined;
  /** Tells this file from a copy of it. */
  readonly fingerprint: string;
  private readonly path: string;
  private readonly db: Database;
  /**
   * On Windows, LMDB only asks the disk to write through its cache, which most SATA disks ignore.
   * So each commit also flushes the file, through this descriptor.
   */
  private flushable: number | undefined;
  private readonly checksums = new Map<string, number>();
  private readonly deferred = new Map<string, Write>();
  private readonly outage: Outage;
  private sum = 0;
  private fileSize = 0;
  private due: NodeJS.Timeout | undefined;

  constructor(
    readonly folder: string,
    log: Log,
    name = JOURNAL,
  ) {
    this.path = join(folder, name);
    this.db = openDatabase(this.path);
    this.flushable = isWindows ? openSync(this.path, 'r+') : undefined;
    this.fingerprint = fingerprintOf(this.path);
    this.outage = new Outage(log, `Writing to ${folder}`);
    for (const { name, bytes } of entriesOf(this.db)) {
      if (name !== nameOf(SEAL)) this.checksums.set(name, checksumOf(name, bytes));
    }
    for (const checksum of this.checksums.values()) this.sum = (this.sum + checksum) >>> 0;
    this.defer([['format'], FORMAT]);
  }

  get<T>(key: Key): T | undefined {
    const name = nameOf(key);
    const deferred = this.deferred.get(name);
    if (deferred) return deferred[1] as T | undefined;
    if (!this.checksums.has(name) || !this.isIntact()) return undefined;
    try {
      const bytes = this.db.getBinary(key);
      if (bytes && checksumOf(name, bytes) === this.checksums.get(name)) {
        return this.db.encoder.decode(bytes) as T;
      }
      this.markDamaged('An entry has changed on the disk.');
    } catch {
      this.markDamaged('An entry cannot be read.');
    }
    return undefined;
  }

  /** Every entry whose key starts with `prefix`, in the order of the keys. */
  list<T>(...prefix: Key): { key: Key; value: T }[] {
    if (!this.isIntact()) return [];
    const keys = [...this.db.getKeys({ start: prefix, end: [...prefix, '\uffff'] })];
    return keys.flatMap((key) => {
      const value = this.get<T>(key);
      return value === undefined ? [] : { key, value };
    });
  }

  /** Writes all of `writes` and all that was deferred, or nothing. Says which. */
  commit(...writes: Write[]): boolean {
    clearTimeout(this.due);
    this.due = undefined;
    const all = new Map(this.deferred);
    for (const write of writes) all.set(nameOf(write[0]), write);
    if (all.size === 0) return true;
    if (!this.isIntact()) return false;
    try {
      this.write(all);
      this.deferred.clear();
      this.outage.over();
      this.failing = false;
    } catch (error) {
      if (DAMAGED.test(messageOf(error))) this.markDamaged('Its pages make no sense.');
      else this.outage.failed(error);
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

  markDamaged(cause: string): void {
    if (this.damage !== undefined) return;
    this.damage = cause;
    this.onDamage();
  }

  async close(): Promise<void> {
    this.commit();
    if (this.flushable !== undefined) closeSync(this.flushable);
    this.flushable = undefined;
    await this.db.close();
  }

  private write(writes: Map<string, Write>): void {
    const { db, checksums, fileSize } = this;
    const written = new Map<string, number | undefined>();
    let { sum } = this;
    db.transactionSync(() => {
      for (const [name, [key, value]] of writes) {
        const bytes = value === undefined ? undefined : db.encoder.encode(value);
        const checksum = bytes && checksumOf(name, bytes);
        if (bytes) db.putSync(key, asBinary(bytes));
        else db.removeSync(key);
        written.set(name, checksum);
        sum = (sum - (checksums.get(name) ?? 0) + (checksum ?? 0)) >>> 0;
      }
      const seal: Seal = { sum, transaction: db.getWriteTxnId(), fileSize };
      db.putSync(SEAL, asBinary(db.encoder.encode(seal)));
    });
    this.sum = sum;
    for (const [name, checksum] of written) {
      if (checksum === undefined) checksums.delete(name);
      else checksums.set(name, checksum);
    }
    if (this.flushable !== undefined) fsyncSync(this.flushable);
  }

  /** The file is mapped into memory, where reading past its end would kill the process. */
  private isIntact(): boolean {
    const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? -1;
    if (size < this.fileSize) this.markDamaged('It was cut short.');
    this.fileSize = size;
    return this.damage === undefined;
  }
}

export const fingerprintOf = (path: string): string => String(statSync(path, { bigint: true }).ino);
