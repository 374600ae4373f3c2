import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { holderOf, type JobEvent, JobRepository } from '@tearbar/jobs';
import { attemptOf, type JobResult, tokenOf } from '@tearbar/polling';
import type { Attempt } from '@tearbar/protocol';
import { type Log, messageOf } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { type FrontJob, PollerRepository, type PollingPrinter } from './poller.repository';

/** The job that the printer may fetch next. */
export const waitingJobOf = ({ front }: PollingPrinter): FrontJob | undefined =>
  front?.state === 'rendered' && front.agentId === null && !front.expired ? front : undefined;

/** The job that the printer has fetched, and has given no result for. */
export const fetchedJobOf = ({ id, front }: PollingPrinter): FrontJob | undefined =>
  front?.agentId === holderOf(id) ? front : undefined;

/** Turns what a printer fetches and reports into the events of its job's lifecycle. */
@Injectable()
export class HandoverService {
  constructor(
    private readonly jobs: JobRepository,
    private readonly pollers: PollerRepository,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /**
   * Commits that the printer has the job, which must come before its first byte goes out. Of all
   * the requests that try, on any replica, one gets `true`.
   */
  async handOver(printer: PollingPrinter, front: FrontJob, mac?: string): Promise<boolean> {
    const request = randomUUID();
    const event = {
      type: 'fetched',
      printer: printer.id,
      attempt: front.attempt,
      request,
    } as const;
    if ((await this.jobs.apply(front.job, event))?.journal !== request) return false;
    // The job now counts as fetched, so a failure to note by whom must not keep it from the printer.
    await this.pollers.recordFetch(printer.id, tokenOf(front), mac).catch((error: unknown) => {
      this.log.warn({ printer: printer.id }, `Noting a fetch failed: ${messageOf(error)}`);
    });
    return true;
  }

  /** It counts however late it comes. One for a job that this printer never had changes nothing. */
  async recordResult(printer: PollingPrinter, token: string, result: JobResult): Promise<void> {
    const attempt = attemptOf(token);
    if (attempt) await this.jobs.apply(attempt.job, eventOf(holderOf(printer.id), attempt, result));
  }

  /** Fails a job that the printer turns down without fetching it. */
  async refuseUnfetched({ job, attempt }: FrontJob, message: string): Promise<void> {
    await this.jobs.apply(job, { type: 'failed', attempt, reason: REFUSED, message });
  }
}

const REFUSED = 'refused-by-printer';

function eventOf(agent: string, { job, attempt }: Attempt, result: JobResult): JobEvent {
  const report = { job, attempt, at: Date.now(), reasons: [] };
  switch (result.type) {
    case 'printed':
    case 'sent': {
      const confirmation = result.type === 'printed' ? 'job-result' : 'none';
      return { type: 'report', agent, report: { ...report, state: result.type, confirmation } };
    }
    case 'unconfirmed':
      return {
        type: 'report',
        agent,
        report: { ...report, state: result.type, reasons: result.reasons },
      };
    case 'interrupted':
      return { type: 'interrupted', agent, attempt, reasons: result.reasons };
    case 'refused':
      return { type: 'failed', agent, attempt, reason: REFUSED, message: result.message };
  }
}
