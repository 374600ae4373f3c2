import { rm, statfs, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type DamageRecord, SET_ASIDE } from '../journal/prepare';
import type { JournalSnapshot } from '../journal/snapshot';
import { fail, type Finding, ok, warn } from './finding';

const LOW_DISK_MB = 100;
const WORN = 'If this happens again, replace the memory card or the power supply.';

export async function checkDisk(data: string): Promise<Finding> {
  const { bavail, bsize } = await statfs(data);
  const free = Math.floor((bavail * bsize) / 1e6);
  const advice = 'Make room, for instance with: sudo journalctl --vacuum-size=50M';
  if (!(await isWritable(data))) {
    const worn = 'If there is room, the memory card may be worn out.';
    return fail(`${data} cannot be written to; ${free} MB are free.`, `${advice}. ${worn}`);
  }
  return free < LOW_DISK_MB
    ? warn(`Only ${free} MB are free.`, advice)
    : ok(`${free} MB are free.`);
}

export function checkJournal(journal: JournalSnapshot): Finding {
  if (journal.damage) {
    const advice = 'Start the agent. It sets the journal aside, and its tickets come out marked.';
    return fail(`It is damaged. ${journal.damage}`, `${advice} ${WORN}`);
  }
  const earlier = journal.get<DamageRecord>(['damage']);
  if (!earlier) return ok('It is sound.');
  const when = new Date(earlier.at).toUTCString();
  return warn(`A damaged one was set aside as ${SET_ASIDE} on ${when}. ${earlier.cause}`, WORN);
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
