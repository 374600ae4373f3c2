import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { entriesOf, JOURNAL, type Key, nameOf, openDatabase } from './entries';
import { findDamage, type Inspection } from './find-damage';
import type { JournalFile, Write } from './journal-file';
import { readLogin } from './login-file';
import { salvageLogin } from './prepare';
import { trialRead } from './trial-read';

/** A journal's entries at one moment, for the doctor. Changes stay in memory. */
export class JournalSnapshot implements Pick<JournalFile, 'get' | 'list' | 'defer'> {
  private readonly entries = new Map<string, { key: Key; value: unknown }>();

  /** With `damage`, the snapshot has only the login. */
  private constructor(readonly damage: string | undefined) {}

  /** Safe beside a running agent, and on a journal in any state. */
  static async of(folder: string, { inUse }: { inUse: boolean }): Promise<JournalSnapshot> {
    const path = join(folder, JOURNAL);
    // A running agent has checked its journal, and its commits would upset the checks.
    const { read, damage }: Inspection = inUse ? await trialRead(path) : await findDamage(folder);
    const snapshot = new JournalSnapshot(damage);
    if (damage || !read) {
      snapshot.defer([['identity'], readLogin(folder) ?? (await salvageAside(path))]);
    } else {
      const db = openDatabase(path, true);
      for (const { key, bytes } of entriesOf(db)) {
        if (key[0] !== 'bytes') snapshot.defer([key, db.encoder.decode(bytes)]);
      }
      await db.close();
    }
    return snapshot;
  }

  get<T>(key: Key): T | undefined {
    return this.entries.get(nameOf(key))?.value as T | undefined;
  }

  list<T>(...prefix: Key): { key: Key; value: T }[] {
    return [...this.entries.values()].filter(
      ({ key, value }) => value !== undefined && prefix.every((part, i) => part === key[i]),
    ) as { key: Key; value: T }[];
  }

  defer(...writes: Write[]): void {
    for (const [key, value] of writes) this.entries.set(nameOf(key), { key, value });
  }
}

async function salvageAside(path: string): ReturnType<typeof salvageLogin> {
  const scratch = mkdtempSync(join(tmpdir(), 'tearbar-doctor-'));
  try {
    return await salvageLogin(path, join(scratch, JOURNAL));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
