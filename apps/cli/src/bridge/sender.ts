import { type ClientOptions, type Job, Tearbar, TearbarError } from '@tearbar/client';
import { Backoff, type Log, Outage, pause, Wakeup } from '@tearbar/runtime';
import type { Spool, SpooledJob } from './spool';

/** Half the time for which the server remembers an idempotency key. */
const OLDEST_JOB_HOURS = 24;
const LOOK_AGAIN_MS = 500;
const REQUEST_SECONDS = 20;
/** A request gets more time for its size, as on a line of this speed. */
const SLOWEST_BYTES_PER_SECOND = 5000;

/** Any other failure would meet every job alike: a key that has expired, a printer that was removed. */
const refusesTheJob = (error: unknown): error is TearbarError =>
  error instanceof TearbarError &&
  [413, 422].includes(error.status) &&
  error.code !== 'unknown-printer';

/** Posts the spool's jobs one at a time, each until the server accepts or refuses it. */
export class Sender {
  private readonly backoff = new Backoff(250, 3000);
  private readonly outage: Outage;

  constructor(
    private readonly spool: Spool,
    private readonly server: ClientOptions,
    private readonly printer: string,
    private readonly log: Log,
  ) {
    this.outage = new Outage(log, 'Sending a job');
  }

  async run(signal: AbortSignal): Promise<void> {
    const wakeup = new Wakeup();
    this.spool.on('change', () => wakeup.wake());
    signal.addEventListener('abort', () => wakeup.wake());
    while (!signal.aborted) {
      const job = this.spool.next();
      await (job ? this.send(job, signal) : wakeup.sleep(LOOK_AGAIN_MS));
    }
  }

  private async send(job: SpooledJob, signal: AbortSignal): Promise<void> {
    if (performance.now() - job.receivedAt > OLDEST_JOB_HOURS * 3_600_000)
      return this.spool.setAside(job, `It has waited for over ${OLDEST_JOB_HOURS} hours.`);
    try {
      const { id, warnings } = await this.post(job, signal);
      this.spool.accepted(job, id);
      this.outage.over();
      this.backoff.reset();
      const fields = {
        job: id,
        bytes: job.bytes.length,
        warnings: warnings.map(({ code }) => code),
      };
      this.log.info(fields, 'The server accepted a job.');
    } catch (error) {
      if (signal.aborted) return;
      if (refusesTheJob(error)) return this.spool.setAside(job, error.message);
      this.outage.failed(error);
      await pause(this.backoff.next(), signal);
    }
  }

  private post({ name, bytes }: SpooledJob, signal: AbortSignal): Promise<Job> {
    const timeout = REQUEST_SECONDS + Math.round(bytes.length / SLOWEST_BYTES_PER_SECOND);
    return new Tearbar({ ...this.server, retries: 0, timeout }).print(
      { printer: this.printer, raw: bytes.toString('base64'), metadata: { source: 'bridge' } },
      { idempotencyKey: `bridge-${name}`, signal },
    );
  }
}
