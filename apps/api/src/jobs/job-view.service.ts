import { Injectable } from '@nestjs/common';
import { type Accepted, isFinal, type Job, marksOf, STAYS } from '@tearbar/jobs';
import { type JobHistory, JobHistoryRepository } from './job-history.repository';
import type { JobView } from './job.schemas';

/** What a printer may say of itself without holding up its jobs. */
const NO_OBSTACLE = ['media-low', 'status-unsupported'];

const STAYS_IN_WORDS =
  'The ticket had begun, and cannot be cleared out of its printer. It stays, and is finished when ' +
  'the printer can go on. You can move it all the same; it is then marked as a possible duplicate.';

/** Jobs as the API shows them: with their history, and with what their printer makes them wait for. */
@Injectable()
export class JobViewService {
  constructor(private readonly histories: JobHistoryRepository) {}

  /** Never fails: a sender who gets an error for an accepted job would post it again. */
  async one(job: Job | Accepted): Promise<JobView> {
    if ('printerReasons' in job) return view(job, historyAtAcceptance(job));
    return view(
      job,
      await this.histories.of(job).catch(() => ({ printerReasons: null, history: null })),
    );
  }

  many(jobs: Job[]): Promise<JobView[]> {
    return Promise.all(jobs.map((job) => this.one(job)));
  }
}

function historyAtAcceptance(job: Accepted): JobHistory {
  const { printerReasons, state, printerId: printer, reasons, createdAt } = job;
  return { printerReasons, history: [{ state, printer, reasons, at: createdAt.toISOString() }] };
}

function view(job: Job, { printerReasons, history }: JobHistory): JobView {
  // The history was read after the job, and may have run ahead of it.
  const events = (history ?? []).map((entry) => ({
    ...entry,
    at: new Date(entry.at).toISOString(),
  }));
  const shown = events.findLastIndex(({ state }) => state === job.state) + 1;
  const reasons = reasonsOf(job, printerReasons ?? []);
  return {
    id: job.id,
    state: job.state,
    store: job.storeId,
    printer: job.printerId,
    ...originOf(job),
    kind: job.kind,
    reasons,
    message: reasons.includes(STAYS) ? STAYS_IN_WORDS : (job.message ?? undefined),
    warnings: warningsOf(job),
    confirmation: job.confirmation,
    marks: marksOf(job),
    reroutedFrom: job.reroutedFrom,
    reprintOf: job.reprintOf,
    information: job.information.length > 0 ? job.information : undefined,
    copies: job.copies,
    onUnconfirmed: job.onUnconfirmed,
    metadata: job.metadata === null ? undefined : (JSON.parse(job.metadata) as JobView['metadata']),
    createdAt: job.createdAt.toISOString(),
    printAt: job.dueAt.toISOString(),
    expiresAt: job.expiresAt.toISOString(),
    notice: job.origin?.notice,
    lost: job.lost,
    acknowledgedAt: job.acknowledgedAt?.toISOString() ?? null,
    acknowledgedBy: job.acknowledgedBy,
    reprint: job.reprint,
    events: events.slice(0, shown),
  };
}

function originOf({
  groupId,
  origin,
}: Job): Pick<JobView, 'station' | 'order' | 'broadcast' | 'template'> {
  const { station = null, orderNumber, role = '', template, templateVersion = 0 } = origin ?? {};
  const { ticketKind: kind = null, revision = null } = origin ?? {};
  return {
    station,
    order:
      groupId && orderNumber ? { id: groupId, number: orderNumber, role, kind, revision } : null,
    broadcast: role === 'broadcast' ? groupId : null,
    template: template ? { id: template, version: templateVersion } : null,
  };
}

const warningsOf = ({ origin, warnings }: Job): JobView['warnings'] =>
  origin?.templateFault
    ? [{ code: 'template-fault', message: origin.templateFault }, ...warnings]
    : warnings;

function reasonsOf(job: Job, printerReasons: string[]): string[] {
  if (isFinal(job.state)) return job.reasons;
  if (job.position === null) return ['job-hold-until-specified'];
  const obstacles = printerReasons.filter((reason) => !NO_OBSTACLE.includes(reason));
  if (job.recall === 'cancel' || job.recall === 'move') {
    return [...obstacles, `${job.recall}-requested`];
  }
  return obstacles.length > 0 && job.reasons.includes(STAYS) ? [...obstacles, STAYS] : obstacles;
}
