import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { checksumOf, type Database, entriesOf, JOURNAL, openDatabase } from './entries';
import { FORMAT } from './journal-file';
import { loginSchema, readLogin } from './login-file';
import { type Trial, trialRead } from './trial-read';

const count = z.int().nonnegative();
const attempt = z.object({ job: z.uuid(), attempt: count });
const ticket = attempt.extend({ position: count, expiresAt: z.number(), framing: z.object({}) });
const seal = z.object({ sum: count, transaction: count, fileSize: count });

/** All that can be checked of a journal that has no checksums, by the kind of entry. */
const SHAPES: Record<string, z.ZodType> = {
  bytes: z.instanceof(Uint8Array),
  clock: z.object({ server: z.number(), wall: z.number() }),
  format: count,
  identity: loginSchema,
  outbox: attempt.extend({ state: z.string(), at: z.number() }),
  position: count,
  session: z.object({ id: z.uuid(), previous: z.uuid().nullable(), welcomed: z.boolean() }),
  setup: z.object({ revision: count, printers: z.array(z.object({ status: z.object({}) })) }),
  started: ticket,
  ticket,
};

const NEWER = 'It is of a newer format.';

export interface Inspection extends Trial {
  /** What is wrong, as a sentence. */
  damage?: string;
}

/** Looks a folder's journal over, and changes nothing in it. A new folder has no damage. */
export async function findDamage(folder: string, copyPath?: string): Promise<Inspection> {
  const path = join(folder, JOURNAL);
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (size === undefined) return readLogin(folder) ? { damage: 'It is missing.' } : {};
  if (size === 0) return { damage: 'It is empty.' };
  accessSync(path, constants.R_OK | constants.W_OK);

  const trial = await trialRead(path, copyPath);
  if (trial.inUse) return trial;
  if (!trial.read) return { damage: 'It is cut short, or its pages make no sense.' };
  if (!hasBothCommits(path, trial.read)) return { damage: 'Its last commit may be lost.' };
  const db = openDatabase(path, true);
  try {
    const damage = checkEntries(db, trial.read.transaction, size);
    if (damage === NEWER) throw new Error(`${folder} was written by a newer tearbar-agent.`);
    return { ...trial, damage };
  } finally {
    await db.close();
  }
}

/**
 * LMDB's first two pages describe the last two commits. If the newer is overwritten, LMDB silently
 * goes back to the older, in which a ticket that has printed may still be waiting.
 */
function hasBothCommits(path: string, { transaction, pageSize }: Required<Trial>['read']): boolean {
  const pages = Buffer.alloc(2 * pageSize);
  const file = openSync(path, 'r');
  readSync(file, pages);
  closeSync(file);
  const [last, before] = transaction % 2 === 0 ? [0, pageSize] : [pageSize, 0];
  const holds = (at: number, number: number): boolean => pages.readUInt32LE(at) === number >>> 0;
  // Where the number stands depends on the processor, but it is the same place in both.
  for (let at = 0; at < pageSize; at += 4) {
    if (holds(last + at, transaction) && holds(before + at, transaction - 1)) return true;
  }
  return transaction === 0;
}

function checkEntries(db: Database, transaction: number, size: number): string | undefined {
  const values = new Map<string, unknown>();
  let sum = 0;
  try {
    if (Number(db.get(['format'])) > FORMAT) return NEWER;
    for (const { key, name, bytes } of entriesOf(db)) {
      const value = db.encoder.decode(bytes);
      if (name !== 'seal') sum = (sum + checksumOf(name, bytes)) >>> 0;
      const isSound = (name === 'seal' ? seal : SHAPES[key[0]])?.safeParse(value).success ?? true;
      if (!isSound) return 'An entry makes no sense.';
      if (key.length === 1) values.set(name, value);
    }
  } catch {
    return 'An entry cannot be read.';
  }

  const sealed = values.get('seal') as z.infer<typeof seal> | undefined;
  const isCurrent = sealed !== undefined && sealed.transaction >= transaction;
  if (isCurrent && size < sealed.fileSize) return 'It was cut short.';
  if (isCurrent && sum !== sealed.sum) return 'An entry has changed on the disk.';
  return values.has('format') || transaction === 0 ? undefined : 'Its entries are missing.';
}
