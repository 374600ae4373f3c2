/** How the journal's entries are stored in LMDB, which has no checksums of its own. */
import { crc32 } from 'node:zlib';
import { open, type RootDatabase } from 'lmdb';

export const JOURNAL = 'journal.mdb';

export type Key = [kind: string, ...rest: (string | number)[]];

export type Database = RootDatabase<unknown, Key> & {
  encoder: {
    encode(value: unknown): Buffer;
    decode(bytes: Uint8Array): unknown;
    unpackMultiple(bytes: Uint8Array, each: (value: unknown) => boolean): void;
  };
};

/** The entry under `SEAL`, which every commit renews. Release 0.1.0 wrote none. */
export interface Seal {
  /** The sum of the checksums of all other entries. */
  sum: number;
  /** LMDB's number for the commit. If a later one exists, release 0.1.0 has written since. */
  transaction: number;
  /** The size of the file, which never shrinks. */
  fileSize: number;
}
export const SEAL: Key = ['seal'];

export const nameOf = (key: Key): string => key.join('/');

export const checksumOf = (name: string, bytes: Uint8Array): number => crc32(bytes, crc32(name));

export function openDatabase(path: string, readOnly = false): Database {
  // With overlapping sync, a commit would return before it is on the disk.
  const options = {
    path,
    readOnly,
    noSubdir: true,
    overlappingSync: false,
    permissionsMode: 0o600,
  };
  return open(options as { path: string }) as Database;
}

export function* entriesOf(db: Database): Generator<{ key: Key; name: string; bytes: Buffer }> {
  for (const stored of db.getKeys()) {
    // LMDB gives a key of one part back as that part.
    const key = [stored].flat() as Key;
    yield { key, name: nameOf(key), bytes: db.getBinary(key) ?? Buffer.alloc(0) };
  }
}
