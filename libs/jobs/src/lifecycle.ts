/** Every way in which a job changes after it is rendered or instead of it. Pure. */
import type { Report } from '@tearbar/protocol';
import { activeStates, isFinal, type Job, type JobState } from './job';

export type JobEvent =
  | { type: 'due' }
  | { type: 'failed'; attempt: number; reason: string; message: string }
  | { type: 'report'; agent: string; report: Report }
  | { type: 'cancel' }
  | { type: 'acknowledge' }
  | { type: 'expire' }
  /** Moves it off `from`. To the same printer, it is compiled and offered afresh. */
  | { type: 'reroute'; from: string; to: string; agentOnline: boolean }
  /** The agent that holds it has stayed away past its expiry and the grace. */
  | { type: 'agent-lost' }
  /** Its printer's agent is back with `journal`, and knows nothing of what any other held. */
  | { type: 'agent-replaced'; journal: string };

/** A job that keeps losing its printer stops being repeated at this many attempts. */
const MOST_ATTEMPTS = 5;

/** The position of a job that joins the tail of its line. The database gives it the real one. */
export const TAIL = -1;

/** The job after `event`: the same object if the event changes nothing. */
export function decide(job: Job, event: JobEvent, now: Date): Job {
  if (event.type === 'report') return onReport(job, event.agent, event.report, now);
  if (event.type === 'acknowledge')
    return job.acknowledgedAt ? job : { ...job, acknowledgedAt: now };
  if (isFinal(job.state)) return job;

  const offered = job.agentId !== null;
  switch (event.type) {
    case 'due':
      return job.position === null ? { ...job, position: TAIL } : job;
    case 'failed':
      if (offered || event.attempt !== job.attempt) return job;
      return notPrinted({ ...job, message: event.message }, 'failed', event.reason);
    case 'expire':
      return offered || job.expiresAt > now ? job : notPrinted(job, 'expired', 'job-expired');
    case 'cancel':
      if (!offered) return notPrinted(job, 'canceled', 'job-canceled-by-user');
      if (job.state === 'printing' || job.recall === 'cancel') return job;
      return { ...job, recall: 'cancel', recallTo: null };
    case 'reroute':
      return onReroute(job, event, now);
    case 'agent-lost':
      return offered ? end(job, 'unconfirmed', ['agent-lost']) : job;
    case 'agent-replaced':
      // Jobs that were never offered go to the tail as well, so that the line keeps its order.
      if (!offered) return job.position === null ? job : again(job, job.printerId, now);
      if (job.journal === event.journal) return job;
      return job.state === 'printing'
        ? doubted(job, ['agent-replaced'], now)
        : repeated(job, ['agent-replaced'], now);
  }
}

function onReport(job: Job, agent: string, report: Report, now: Date): Job {
  const current = report.attempt === job.attempt;
  const holder = current
    ? { printer: job.printerId, agent: job.agentId }
    : job.earlier[report.attempt];
  if (holder?.agent !== agent) return job;

  if (report.state === 'printed' || report.state === 'sent') {
    // Any attempt's confirmation settles the job, also one that was given up for lost.
    if (isFinal(job.state) && job.state !== 'unconfirmed') return job;
    const { confirmation = null, information = [] } = report;
    return end({ ...job, printerId: holder.printer, confirmation, information }, report.state, []);
  }
  if (!current) return job;

  if (isFinal(job.state)) {
    const neverStarted = ['expired', 'released'].includes(report.state) && !report.mayStillPrint;
    const settles = neverStarted && job.reasons.includes('agent-lost') && !job.mayHavePrinted;
    return settles ? end(job, 'expired', ['job-expired']) : job;
  }
  switch (report.state) {
    case 'delivered':
    case 'printing':
      return advance(job, report.state);
    case 'unconfirmed':
      return doubted(job, report.reasons, now);
    case 'expired':
      return notPrinted(job, 'expired', 'job-expired');
    case 'released':
      if (report.mayStillPrint) return repeated(job, ['may-still-print'], now);
      if (job.recall === 'cancel') return notPrinted(job, 'canceled', 'job-canceled-by-user');
      return again(job, job.recallTo ?? job.printerId, now);
  }
}

function advance(job: Job, state: 'delivered' | 'printing'): Job {
  const states: readonly JobState[] = activeStates;
  if (states.indexOf(state) <= states.indexOf(job.state)) return job;
  const next = { ...job, state };
  const tooLate = state === 'printing' && !(job.recall === 'reroute' && movesOnceStarted(job));
  return tooLate ? { ...next, recall: null, recallTo: null } : next;
}

function onReroute(job: Job, event: Extract<JobEvent, { type: 'reroute' }>, now: Date): Job {
  const { from, to, agentOnline } = event;
  if (job.printerId !== from || job.position === null || job.recall === 'cancel') return job;
  if (job.agentId === null) return again(job, to, now);
  const recalled: Job = { ...job, recall: 'reroute', recallTo: to };
  if (job.state === 'printing' && !movesOnceStarted(recalled)) return job;
  if (!agentOnline) return repeated(recalled, ['agent-offline'], now);
  return job.recallTo === to ? job : recalled;
}

const movesOnceStarted = (job: Job): boolean =>
  job.onUnconfirmed === 'reprint' && job.recallTo !== job.printerId;

/** The ticket was begun, and may or may not be on paper. */
function doubted(job: Job, reasons: string[], now: Date): Job {
  return job.onUnconfirmed === 'reprint'
    ? repeated(job, reasons, now)
    : end(job, 'unconfirmed', reasons);
}

/** Prints a marked copy, since the attempt so far may be on paper. */
function repeated(job: Job, reasons: string[], now: Date): Job {
  if (job.recall === 'cancel' || job.kind === 'action' || job.attempt + 1 >= MOST_ATTEMPTS) {
    return end(job, 'unconfirmed', reasons);
  }
  return { ...again(job, job.recallTo ?? job.printerId, now), mayHavePrinted: true, reasons };
}

/** Starts the next attempt, at the tail of a printer's line. */
function again(job: Job, printerId: string, now: Date): Job {
  const home = job.reroutedFrom ?? job.printerId;
  // Expiry stopped at the first byte, so a copy gets its time anew.
  const renewed = new Date(now.getTime() + job.expiresIn * 1000);
  return {
    ...job,
    state: 'queued',
    reasons: [],
    printerId,
    reroutedFrom: printerId === home ? null : home,
    attempt: job.attempt + 1,
    earlier: [...job.earlier, { printer: job.printerId, agent: job.agentId }],
    expiresAt: job.state === 'printing' ? renewed : job.expiresAt,
    position: TAIL,
    agentId: null,
    journal: null,
    recall: null,
    recallTo: null,
  };
}

/** These three states promise that no whole ticket came out, which an earlier attempt may belie. */
function notPrinted(job: Job, state: 'failed' | 'expired' | 'canceled', reason: string): Job {
  return end(job, job.mayHavePrinted ? 'unconfirmed' : state, [reason]);
}

function end(job: Job, state: JobState, reasons: string[]): Job {
  return { ...job, state, reasons, recall: null, recallTo: null };
}
