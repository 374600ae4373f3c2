import { Inject, Injectable } from '@nestjs/common';
import { finalStates, isFinal, type JobHistoryData } from '@tearbar/jobs';
import type { LoggedEvent } from '@tearbar/events';
import type { Log } from '@tearbar/runtime';
import { LOG, Metrics } from '@tearbar/services';
import { Counter, Histogram } from 'prom-client';
import { JobTelemetryRepository } from './job-telemetry.repository';

/** Logs each change of a job's state, and times the states. Each event comes to one tracker, so their figures add up. */
@Injectable()
export class JobTelemetryService {
  private readonly finished: Counter;
  private readonly stages: Histogram;

  constructor(
    private readonly repository: JobTelemetryRepository,
    @Inject(LOG) private readonly log: Log,
    { registry }: Metrics,
  ) {
    this.finished = new Counter({
      name: 'tearbar_jobs_finished_total',
      help: 'Jobs that reached a final state.',
      labelNames: ['state'],
      registers: [registry],
    });
    for (const state of finalStates) this.finished.inc({ state }, 0);
    this.stages = new Histogram({
      name: 'tearbar_job_stage_seconds',
      help: 'Time that finished jobs spent in each state on their way.',
      labelNames: ['stage'],
      buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600],
      registers: [registry],
    });
  }

  async record(logged: LoggedEvent[]): Promise<void> {
    const steps = logged
      .filter(({ event }) => event.type.startsWith('job.'))
      .map(({ event: { subject: job, store, at, data }, keyId }) => {
        const { state, printer, reasons } = data as unknown as JobHistoryData;
        return { job, state, store, printer, reasons, at, key: keyId ?? undefined };
      });
    const timings = await this.repository.stagesOf(
      steps.flatMap((s) => (isFinal(s.state) ? s.job : [])),
    );
    for (const step of steps) {
      const { job, state } = step;
      const message = `Job is ${state}.`;
      if (!isFinal(state)) {
        this.log[state === 'queued' ? 'info' : 'debug'](step, message);
        continue;
      }
      const seconds = timings.get(job) ?? {};
      this.finished.inc({ state });
      for (const [stage, spent] of Object.entries(seconds)) this.stages.observe({ stage }, spent);
      const lost = ['unconfirmed', 'failed', 'expired'].includes(state);
      this.log[lost ? 'warn' : 'info']({ ...step, seconds }, message);
    }
  }
}
