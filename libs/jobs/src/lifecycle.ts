/** Every way in which a job changes after it is rendered or instead of it. Pure. */
import type { Report as AgentReport } from '@tearbar/protocol';
import {
  activeStates,
  holderOf,
  isFinal,
  type Job,
  type JobConfirmation,
  type JobState,
} from './job';

type Report = Omit<AgentReport, 'confirmation'> & { confirmation?: JobConfirmation };

/** Failover or a redirect takes it off `from`. To the same printer, it is compiled and offered afresh. */
interface Reroute {
  type: 'reroute';
  from: string;
  to: string;
  agentOnline: boolean;
  /** Set while `from` cannot print: whether its agent can be asked to clear its buffer. */
  stuck?: { clearable: boolean };
}

export type JobEvent =
  | { type: 'due' }
  /** Once it is offered, only the `agent` that holds it can say this. */
  | { type: 'failed'; attempt: number; reason: string; message: string; agent?: string }
  /** A printer that polls is about to be sent it, in the answer to `request`. */
  | { type: 'fetched'; printer: string; attempt: number; request: string }
  /** Its holder has stopped in mid-ticket, and has dropped the rest. */
  | { type: 'interrupted'; agent: string; attempt: number; reasons: string[] }
  | { type: 'report'; agent: string; report: Report }
  | { type: 'cancel' }
  /** Withdraws a cancel that its agent has not answered. If the agent does give it up, it is offered afresh. */
  | { type: 'keep' }
  | { type: 'acknowledge'; by: string }
  | { type: 'reprinted'; reprint: NonNullable<Job['reprint']> }
  | { type: 'expire' }
  | Reroute
  /** A person sends it to `to`, however far it has come. `agentOnline` is of the agent that holds it. */
  | { type: 'move'; to: string; agentOnline: boolean }
  /** The agent that holds it has stayed away past its expiry and the grace. */
  | { type: 'agent-lost' }
  /** Its agent cannot take pieces, and loses its connection whenever it is sent this job whole. */
  | { type: 'undeliverable' }
  /** Its printer's agent is back with `journal`, and knows nothing of what any other held. */
  | AgentReplaced;

interface AgentReplaced {
  type: 'agent-replaced';
  journal: string;
  /** The new journal has used none of the positions in this job's queue, so they can stay. */
  keepsPosition?: boolean;
}

/** A job that keeps losing its printer stops being repeated at this many attempts. */
const MOST_ATTEMPTS = 5;

const TOO_LARGE =
  "The store's line is too slow to carry this job in one message. Update its agent, which then takes large jobs in pieces.";

const LOST_STATES: JobState[] = ['expired', 'failed', 'unconfirmed'];

/** A started job's reason: failover or a redirect wants it elsewhere, and it cannot be got out. */
export const STAYS = 'stays-in-printer';
/** An agent's reason: it was asked to clear the printer's buffer, and could not. */
const NOT_CLEARED = 'buffer-not-cleared';

/** The position of a job that joins the tail of its queue. The database gives it the real one. */
export const TAIL = -1;

/** The job after `event`: the same object if the event changes nothing. */
export function decide(job: Job, event: JobEvent, now: Date): Job {
  if (event.type === 'report') return onReport(job, event.agent, event.report, now);
  if (event.type === 'acknowledge') {
    if (job.acknowledgedAt) return job;
    return { ...job, lost: false, acknowledgedAt: now, acknowledgedBy: event.by };
  }
  if (event.type === 'reprinted') {
    const { reprint } = event;
    const known = job.reprint !== null && job.reprint.id >= reprint.id;
    return known ? job : { ...job, lost: false, reprint };
  }
  if (isFinal(job.state)) return job;

  const offered = job.agentId !== null;
  switch (event.type) {
    case 'due':
      return job.position === null ? { ...job, position: TAIL } : job;
    case 'failed':
      if (job.agentId !== (event.agent ?? null) || event.attempt !== job.attempt) return job;
      return notPrinted({ ...job, message: event.message }, 'failed', event.reason);
    case 'fetched': {
      const meant = job.printerId === event.printer && job.attempt === event.attempt;
      if (!meant || offered || job.state !== 'rendered' || job.expiresAt <= now) return job;
      return {
        ...job,
        state: 'printing',
        agentId: holderOf(event.printer),
        journal: event.request,
      };
    }
    case 'interrupted':
      if (job.agentId !== event.agent || job.attempt !== event.attempt) return job;
      // No whole ticket came out, so a copy is due whatever `onUnconfirmed` says, and it is still first.
      return { ...markedCopy(job, event.reasons, now), position: job.position };
    case 'expire':
      return offered || job.expiresAt > now ? job : notPrinted(job, 'expired', 'job-expired');
    case 'cancel':
      if (!offered) return notPrinted(job, 'canceled', 'job-canceled-by-user');
      if (job.state === 'printing' || job.recall === 'cancel') return job;
      return { ...job, recall: 'cancel', recallTo: null };
    case 'keep':
      return job.recall === 'cancel' ? unrecalled(job) : job;
    case 'reroute':
      return onReroute(job, event, now);
    case 'move':
      return onMove(job, event.to, event.agentOnline, now);
    case 'undeliverable':
      return offered && job.state === 'rendered' && job.recall === null
        ? { ...job, recall: 'undeliverable' }
        : job;
    case 'agent-lost':
      return offered ? end(job, 'unconfirmed', ['agent-lost']) : job;
    case 'agent-replaced':
      return onAgentReplaced(job, event, now);
  }
}

function onAgentReplaced(job: Job, { journal, keepsPosition }: AgentReplaced, now: Date): Job {
  if (job.agentId === null) {
    // If the others go to the tail, it does too, so that the queue keeps its order.
    return job.position === null || keepsPosition ? job : nextAttempt(job, job.printerId, now);
  }
  if (job.journal === journal) return job;
  const next = (job.state === 'printing' ? afterDoubt : markedCopy)(job, ['agent-replaced'], now);
  const stays = keepsPosition && next.printerId === job.printerId;
  return stays ? { ...next, position: job.position } : next;
}

function onReport(job: Job, agent: string, report: Report, now: Date): Job {
  const current = report.attempt === job.attempt;
  const holder: Job['earlier'][number] | undefined = current
    ? { printer: job.printerId, agent: job.agentId }
    : job.earlier[report.attempt];
  if (holder?.agent !== agent) return job;

  if (report.state === 'printed' || report.state === 'sent') {
    // Any attempt's confirmation settles the job, also one that was given up for lost.
    if (isFinal(job.state) && job.state !== 'unconfirmed') return job;
    // But `sent` says nothing against a person who saw that the ticket did not come out.
    if (report.state === 'sent' && holder.started && !isFinal(job.state)) return job;
    const { confirmation = null, information = [] } = report;
    return end({ ...job, printerId: holder.printer, confirmation, information }, report.state, []);
  }
  if (!current) return job;

  if (isFinal(job.state)) {
    const neverStarted = ['expired', 'released'].includes(report.state) && !report.mayStillPrint;
    const settles = neverStarted && job.reasons.includes('agent-lost') && !mayBeOnPaper(job);
    return settles ? end(job, 'expired', ['job-expired']) : job;
  }
  switch (report.state) {
    case 'delivered':
      return advance(job, 'delivered');
    case 'printing':
      if (job.recall === 'reroute' && report.reasons.includes(NOT_CLEARED)) {
        return { ...unrecalled(job), state: 'printing', reasons: [STAYS, NOT_CLEARED] };
      }
      return advance(job, 'printing');
    case 'unconfirmed':
      return afterDoubt(job, report.reasons, now);
    case 'expired':
      return notPrinted(job, 'expired', 'job-expired');
    case 'released':
      if (report.mayStillPrint) return markedCopy(job, ['may-still-print'], now);
      if (job.recall === 'cancel') return notPrinted(job, 'canceled', 'job-canceled-by-user');
      if (job.recall === 'undeliverable') {
        return notPrinted({ ...job, message: TOO_LARGE }, 'failed', 'too-large-for-line');
      }
      if (job.state === 'rendered' && job.recall === null && job.expiresAt <= now) {
        return notPrinted(job, 'expired', 'job-expired');
      }
      return nextAttempt(job, job.recallTo ?? job.printerId, now);
  }
}

function advance(job: Job, state: 'delivered' | 'printing'): Job {
  const states: readonly JobState[] = activeStates;
  if (states.indexOf(state) <= states.indexOf(job.state)) return job;
  const next = { ...job, state };
  const tooLate = state === 'printing' && !movesOnceStarted(job);
  return tooLate || job.recall === 'undeliverable' ? unrecalled(next) : next;
}

function onReroute(job: Job, { from, to, agentOnline, stuck }: Reroute, now: Date): Job {
  if (job.printerId !== from || job.position === null) return job;
  if (job.recall === 'cancel' || job.recall === 'move') return job;
  if (job.agentId === null) return nextAttempt(job, to, now);
  const recalled: Job = { ...job, recall: 'reroute', recallTo: to };
  if (job.state === 'printing' && !movesOnceStarted(recalled)) {
    // It has not opted for duplicates, so it leaves only a printer that will not finish it.
    if (!stuck || job.reasons.includes(NOT_CLEARED)) return job;
    if (!stuck.clearable) return job.reasons.includes(STAYS) ? job : { ...job, reasons: [STAYS] };
    return job.recallTo === to && job.reasons.length === 0 ? job : { ...recalled, reasons: [] };
  }
  if (!agentOnline) return withoutAsking(recalled, now);
  return job.recallTo === to ? job : recalled;
}

function onMove(job: Job, to: string, agentOnline: boolean, now: Date): Job {
  if (job.recall === 'cancel') return job;
  if (to === job.printerId) return job.recall === 'move' ? unrecalled(job) : job;
  // A job that is not due yet stays out of every queue.
  if (job.position === null) return { ...nextAttempt(job, to, now), position: null };
  if (job.agentId === null) return nextAttempt(job, to, now);
  const recalled: Job = { ...job, recall: 'move', recallTo: to };
  if (!agentOnline) return withoutAsking(recalled, now);
  return job.recall === 'move' && job.recallTo === to ? job : recalled;
}

/** Its agent is away, or it is in a printer that polls, which cannot be asked for anything. */
const withoutAsking = (job: Job, now: Date): Job =>
  markedCopy(
    job,
    [job.agentId === holderOf(job.printerId) ? 'may-still-print' : 'agent-offline'],
    now,
  );

/** Whether its recall holds past the first byte, even at the price of a marked duplicate. */
const movesOnceStarted = ({ recall, recallTo, printerId, onUnconfirmed }: Job): boolean =>
  recall === 'move' ||
  (recall === 'reroute' && onUnconfirmed === 'reprint' && recallTo !== printerId);

const unrecalled = (job: Job): Job => ({ ...job, recall: null, recallTo: null });

/** The ticket was begun, and may or may not be on paper. */
function afterDoubt(job: Job, reasons: string[], now: Date): Job {
  return job.onUnconfirmed === 'reprint' || job.recall === 'move'
    ? markedCopy(job, reasons, now)
    : end(job, 'unconfirmed', reasons);
}

/** Prints a marked copy, since the attempt so far may be on paper. */
function markedCopy(job: Job, reasons: string[], now: Date): Job {
  const exhausted = job.attempt + 1 >= MOST_ATTEMPTS && job.recall !== 'move';
  if (job.recall === 'cancel' || job.kind === 'action' || exhausted) {
    return end(job, 'unconfirmed', reasons);
  }
  return { ...nextAttempt(job, job.recallTo ?? job.printerId, now), mayHavePrinted: true, reasons };
}

/** Starts the next attempt, at the tail of a printer's queue. */
function nextAttempt(job: Job, printerId: string, now: Date): Job {
  const home = job.reroutedFrom ?? job.printerId;
  const started = job.state === 'printing';
  const earlier = [
    ...job.earlier,
    { printer: job.printerId, agent: job.agentId, ...(started && { started }) },
  ];
  // What came out before the buffer was cleared needs a mark, and at home there is no other.
  // Of several copies, some may have come out whole.
  const doubtful = earlier.some((each) => each.started) && (printerId === home || job.copies > 1);
  // Expiry stopped at the first byte, so a copy gets its time anew.
  const renewed = new Date(now.getTime() + job.expiresIn * 1000);
  return {
    ...job,
    state: 'queued',
    reasons: [],
    printerId,
    reroutedFrom: printerId === home ? null : home,
    attempt: job.attempt + 1,
    earlier,
    mayHavePrinted: job.mayHavePrinted || doubtful,
    expiresAt: started ? renewed : job.expiresAt,
    position: TAIL,
    agentId: null,
    journal: null,
    recall: null,
    recallTo: null,
  };
}

/** These three states promise that no whole ticket came out, which an earlier attempt may belie. */
function notPrinted(job: Job, state: 'failed' | 'expired' | 'canceled', reason: string): Job {
  return end(job, mayBeOnPaper(job) ? 'unconfirmed' : state, [reason]);
}

const mayBeOnPaper = (job: Job): boolean =>
  job.mayHavePrinted || job.earlier.some(({ started }) => started);

function end(job: Job, state: JobState, reasons: string[]): Job {
  const ended = { ...job, state, reasons, recall: null, recallTo: null };
  const isTicket = job.kind !== 'action' && !job.origin?.notice;
  if (!isTicket || job.reprint || !LOST_STATES.includes(state)) return { ...ended, lost: false };
  // Whoever acknowledged it while it was on its way did not know of the loss.
  if (!isFinal(job.state))
    return { ...ended, lost: true, acknowledgedAt: null, acknowledgedBy: null };
  return ended;
}
