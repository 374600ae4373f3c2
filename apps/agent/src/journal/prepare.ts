/** What happens to the journal before the agent uses it. The caller holds the folder's lock. */
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { JournalDamage } from '@tearbar/protocol';
import {
  folderInUse,
  giveToOwnerOf,
  type Log,
  pause,
  renameFile,
  syncFolder,
} from '@tearbar/runtime';
import { JOURNAL, openDatabase } from './entries';
import { findDamage, type Inspection } from './find-damage';
import { fingerprintOf, JournalFile, type Write } from './journal-file';
import { type Login, readLogin, salvageLogins, saveLogin } from './login-file';
import { sessionMovedTo } from './session';

const DRAFT = `${JOURNAL}.new`;
/** Only the last damaged journal is kept. */
export const SET_ASIDE = `${JOURNAL}.damaged`;
/** The doctor has the journal open for a moment too. */
const IN_USE = { tries: 5, pauseMs: 400 };

/** The entry `damage`, in a journal that took the place of a damaged one. */
export interface DamageRecord extends JournalDamage {
  /** By this box's clock. */
  at: number;
}

interface Known {
  /** What was found wrong with the journal while it was in use. */
  damage?: string;
  /** The token that the agent was started with. */
  token?: string;
}

/**
 * Leaves a journal that is safe to open, and says whether a damaged one was set aside. A sound
 * journal is written anew, because damage to LMDB's list of free pages would show only at some
 * later commit.
 */
export async function prepareJournal(
  folder: string,
  log: Log,
  known: Known = {},
): Promise<boolean> {
  try {
    const { damage, copied }: Inspection = known.damage ? known : await inspect(folder);
    if (damage) await setAside(folder, damage, known.token, log);
    else if (copied) await replaceWithCopy(folder, log);
    return damage !== undefined;
  } finally {
    removeDraft(folder);
  }
}

/** An agent of 0.1.0 in another container takes no lock that reaches here, but LMDB knows of it. */
async function inspect(folder: string): Promise<Inspection> {
  for (let tries = 1; ; tries++) {
    removeDraft(folder);
    const inspection = await findDamage(folder, join(folder, DRAFT));
    if (!inspection.inUse) return inspection;
    if (tries === IN_USE.tries) throw folderInUse(folder);
    await pause(IN_USE.pauseMs);
  }
}

/** On a full disk, the agent goes on with the original. */
async function replaceWithCopy(folder: string, log: Log): Promise<void> {
  const original = fingerprintOf(join(folder, JOURNAL));
  if (await writeDraft(folder, log, (draft) => sessionMovedTo(draft, original))) {
    putDraftInPlace(folder);
  }
}

/**
 * Starts an empty journal. It names no earlier session, so the server sends all that the old one
 * held again, marked. Nothing but the login is taken over, since nothing else can be trusted.
 */
async function setAside(
  folder: string,
  cause: string,
  token: string | undefined,
  log: Log,
): Promise<void> {
  const [path, aside] = [join(folder, JOURNAL), join(folder, SET_ASIDE)];
  removeDraft(folder);
  const login = readLogin(folder) ?? (await salvageLogin(path, join(folder, DRAFT), token));
  if (login) saveLogin(folder, login);

  const record: DamageRecord = { id: randomUUID(), cause, at: Date.now() };
  const writes: Write[] = [
    [['damage'], record],
    [['identity'], login],
  ];
  if (!(await writeDraft(folder, log, () => writes))) {
    throw new Error(
      `The journal in ${folder} is damaged, and the disk refuses a new one. ${cause}`,
    );
  }
  if (existsSync(path)) renameFile(path, aside);
  putDraftInPlace(folder);
  const next = login
    ? 'The server sends the tickets that it held again, marked.'
    : 'The login was lost with it, so this agent needs a new token.';
  log.error(`The journal is damaged, and was set aside as ${aside}. ${cause} ${next}`);
}

/** For a folder that only 0.1.0 has used. `scratch` is a path for a database that lends its decoder. */
export async function salvageLogin(
  path: string,
  scratch: string,
  token?: string,
): Promise<Login | undefined> {
  if (!existsSync(path)) return undefined;
  const db = openDatabase(scratch);
  try {
    const logins = salvageLogins(readFileSync(path), db);
    return logins.findLast((login) => login.token === token) ?? logins.at(-1);
  } catch {
    return undefined;
  } finally {
    await db.close();
  }
}

async function writeDraft(
  folder: string,
  log: Log,
  writesFor: (draft: JournalFile) => Write[],
): Promise<boolean> {
  const draft = new JournalFile(folder, log, DRAFT);
  const written = draft.commit(...writesFor(draft));
  await draft.close();
  return written;
}

function putDraftInPlace(folder: string): void {
  for (const suffix of ['-lock', '']) {
    giveToOwnerOf(folder, join(folder, DRAFT + suffix));
    renameFile(join(folder, DRAFT + suffix), join(folder, JOURNAL + suffix));
  }
  syncFolder(folder);
}

function removeDraft(folder: string): void {
  for (const name of [DRAFT, `${DRAFT}-lock`]) rmSync(join(folder, name), { force: true });
}
