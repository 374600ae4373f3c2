import { TearbarError } from '@tearbar/client';
import { api } from '../api/client';
import type { Job } from '../api/types';
import { WAITING } from '../jobs/words';

/** The server's answer to a job that has ended meanwhile, or that the other model cannot print. */
const isAboutTheJob = (error: unknown): error is TearbarError =>
  error instanceof TearbarError && [409, 422].includes(error.status);

/**
 * Moves the jobs that are due at a printer, oldest first so that they keep their order. One that
 * cannot move does not hold back the rest. Returns whether none was left behind.
 */
export async function moveWaitingJobs(from: string, to: string): Promise<boolean> {
  const due: Job[] = [];
  for await (const job of api.list('/v1/jobs', { query: { printer: from, state: WAITING } })) {
    if (job.kind !== 'action' && !job.reasons.includes('job-hold-until-specified')) due.push(job);
  }
  let all = true;
  for (const { id } of due.reverse()) {
    try {
      const job = await api.post('/v1/jobs/{id}/move', { path: { id }, body: { printer: to } });
      if (job.reasons.includes('move-requested')) all = false;
    } catch (error) {
      if (!isAboutTheJob(error)) throw error;
      if (error.code !== 'too-late') all = false;
    }
  }
  return all;
}
