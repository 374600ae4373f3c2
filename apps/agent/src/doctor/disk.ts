import { rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type DamageRecord, SET_ASIDE } from '../journal/prepare';
import type { JournalSnapshot } from '../journal/snapshot';
import { systemAdvice } from './advice';
import { fail, type Finding, ok, warn } from './finding';

const LOW_DISK_MB = 100;
const { makeRoom, unwritable, damaged } = systemAdvice;

export async function checkDisk(data: string): Promise<Finding> {
  const { bavail, bsize } = await statfs(data);
  const free = Math.floor((bavail * bsize) / 1e6);
  if (!(await isWritable(data))) {
    return fail(`${data} cannot be written to; ${free} MB are free.`, `${makeRoom}. ${unwritable}`);
  }
  return free < LOW_DISK_MB
    ? warn(`Only ${free} MB are free.`, makeRoom)
    : ok(`${free} MB are free.`);
}

export function checkJournal(journal: Pick<JournalSnapshot, 'damage' | 'get'>): Finding {
  if (journal.damage) {
    const advice = 'Start the agent. It sets the journal aside, and its tickets come out marked.';
    return fail(`It is damaged. ${journal.damage}`, `${advice} ${damaged}`);
  }
  const earlier = journal.get<DamageRecord>(['damage']);
  if (!earlier) return ok('It is sound.');
  const when = new Date(earlier.at).toUTCString();
  return warn(`A damaged one was set aside as ${SET_ASIDE} on ${when}. ${earlier.cause}`, damaged);
}

async function isWritable(data: string): Promise<boolean> {
  const probe = join(data, `doctor-${process.pid}`);
  try {
    await writeFile(probe, Buffer.alloc(4096), { flush: true });
    return true;
  } catch {
    return false;
  } finally {
    await rm(probe, { force: true }).catch(() => undefined);
  }
}
