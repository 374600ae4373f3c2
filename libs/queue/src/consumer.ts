import { type Log, Outage, repeat, type Repeating, within } from '@tearbar/runtime';
import type { Backend, Processor, WorkerSettings } from './backend';

const REOPEN_MS = 1000;
/** BullMQ waits for its server when it closes, also when that server is gone. */
export const CLOSE_MS = 5000;

const SETTINGS: WorkerSettings = {
  concurrency: 4,
  autorun: false,
  // A sweep has long done the work by the time that BullMQ finds a stalled task.
  maxStalledCount: 0,
};

/**
 * Keeps one BullMQ worker running, and replaces it at its first error. Left alone, a worker takes no
 * task for 15 seconds after a lost connection, and retries a refused command without any pause.
 */
export class Consumer {
  /** Why it takes no tasks, while it takes none. */
  fault: unknown;
  private readonly outage: Outage;
  private readonly running: Repeating;
  private interrupt?: () => void;

  constructor(
    private readonly backend: Backend,
    private readonly process: Processor,
    log: Log,
  ) {
    this.outage = new Outage(log, 'Taking tasks from the queue');
    this.running = repeat(REOPEN_MS, () =>
      this.runWorker().catch((error: unknown) => {
        this.fault = error;
        this.outage.failed(error);
      }),
    );
  }

  /** Lets the tasks in progress finish. */
  stop(): Promise<void> {
    const stopped = this.running.stop();
    this.interrupt?.();
    return stopped;
  }

  private async runWorker(): Promise<void> {
    const { worker, disconnect } = this.backend.openWorker(this.process, SETTINGS);
    const works = (): void => {
      this.fault = undefined;
      this.outage.over();
    };
    let failed = true;
    try {
      await new Promise<void>((resolve, reject) => {
        this.interrupt = resolve;
        worker.on('error', reject).on('active', works).on('drained', works);
        // BullMQ keeps a failed first connection for good, and a worker that runs on one never yields.
        worker
          .waitUntilReady()
          .then(() => worker.run())
          .then(resolve, reject);
      });
      failed = false;
    } finally {
      await within(CLOSE_MS, worker.close(failed));
      await within(CLOSE_MS, Promise.resolve(disconnect()));
    }
  }
}
