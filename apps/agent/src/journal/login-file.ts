/** A second copy of the agent's login, so that it outlives a damaged journal. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { enrolmentRequestSchema, enrolmentSchema } from '@tearbar/protocol';
import { giveToOwnerOf, renameFile, syncFolder } from '@tearbar/runtime';
import { z } from 'zod';
import type { Database } from './entries';

const LOGIN = 'login.json';

export const loginSchema = enrolmentSchema.extend({
  ...enrolmentRequestSchema.shape,
  server: z.string().regex(/^https?:\/\//i),
  token: z.string(),
  ca: z.string().optional(),
});
export type Login = z.infer<typeof loginSchema>;

export function readLogin(folder: string): Login | undefined {
  try {
    return loginSchema.parse(JSON.parse(readFileSync(join(folder, LOGIN), 'utf8')));
  } catch {
    return undefined;
  }
}

/** Says whether the file now holds this login. It writes only if that is a change. */
export function saveLogin(folder: string, login: Login): boolean {
  const [path, draft] = [join(folder, LOGIN), join(folder, `${LOGIN}.new`)];
  try {
    const text = JSON.stringify(loginSchema.parse(login));
    if (text === JSON.stringify(readLogin(folder))) return true;
    writeFileSync(draft, text, { mode: 0o600, flush: true });
    giveToOwnerOf(folder, draft);
    renameFile(draft, path);
    syncFolder(folder);
    return true;
  } catch {
    return false;
  }
}

/** How MessagePack starts an object that names its own fields, as every entry does. */
const RECORD = Buffer.of(0xd4, 0x72);
const LONGEST_LOGIN = 64 * 1024;

/**
 * Every login that can still be read in the bytes of a damaged journal. LMDB leaves old versions
 * of its pages about, so one is often there even when the current one is gone.
 */
export function salvageLogins(journal: Buffer, { encoder }: Pick<Database, 'encoder'>): Login[] {
  const logins: Login[] = [];
  for (let at = journal.indexOf(RECORD); at >= 0; at = journal.indexOf(RECORD, at + 1)) {
    if (!journal.subarray(at, at + 64).includes('password')) continue;
    try {
      encoder.unpackMultiple(journal.subarray(at, at + LONGEST_LOGIN), (value) => {
        logins.push(loginSchema.parse(value));
        return false;
      });
    } catch {
      // This one is damaged too.
    }
  }
  return logins;
}
