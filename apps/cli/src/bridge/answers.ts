import { stopsPrinting } from '@tearbar/escpos';
import { within } from '@tearbar/runtime';
import type { Request } from './language';
import type { RemotePrinter } from './remote-printer';

/** How long an answer waits for the printer's status to be read afresh. */
const FRESH_STATUS_MS = 700;

/** `sent` is for a printer that cannot confirm. */
export type Outcome = 'printed' | 'sent' | 'lost';

/** Answers one connection's requests, each when its printer would. */
export class Answers {
  /** Requests that have not been answered yet. */
  waiting = 0;
  /** The ids of the jobs since the last request for confirmation. */
  private jobs: Promise<string | undefined>[] = [];
  private confirming = 0;
  /** Of the last jobs that were asked about. It holds for a second request about them. */
  private outcome: Outcome = 'printed';
  private fresh?: Promise<unknown>;
  private lastInTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly printer: Pick<RemotePrinter, 'status' | 'refresh' | 'finalStateOf'>,
    private readonly send: (bytes: Uint8Array | undefined) => void,
    /** Told that the app waits for the confirmation of a job that did not print. */
    private readonly onLost: () => void,
    private readonly signal: AbortSignal,
  ) {}

  /** Whether the app waits to hear that something has printed. */
  get isConfirming(): boolean {
    return this.confirming > 0;
  }

  addJob(id: Promise<string | undefined>): void {
    this.jobs.push(id);
  }

  ask(request: Request): void {
    this.waiting++;
    const fresh = (this.fresh ??= within(FRESH_STATUS_MS, this.printer.refresh()));
    if (request.when === 'now') return void fresh.then(() => this.answer(request));

    const jobs = request.when === 'printed' ? this.jobs.splice(0) : [];
    this.confirming += jobs.length;
    this.lastInTurn = Promise.all([fresh, this.lastInTurn]).then(async () => {
      if (jobs.length > 0) this.outcome = await this.outcomeOf(jobs);
      this.confirming -= jobs.length;
      if (this.outcome === 'printed' || request.when === 'in-turn') return this.answer(request);
      // A printer that cannot confirm would leave the request unanswered too.
      this.waiting--;
      if (this.outcome === 'lost') this.onLost();
    });
  }

  /** Resolves once every request so far has been dealt with. */
  async answered(): Promise<void> {
    await Promise.all([this.fresh, this.lastInTurn]);
  }

  /** The outcome of the jobs that the app has not asked about. */
  outcomeOfRest(): Promise<Outcome> {
    return this.outcomeOf(this.jobs.splice(0));
  }

  private answer(request: Request): void {
    this.waiting--;
    this.send(request.answer(this.printer.status));
  }

  private async outcomeOf(jobs: Promise<string | undefined>[]): Promise<Outcome> {
    let outcome: Outcome = 'printed';
    for (const accepted of jobs) {
      const id = await accepted;
      const state = id && (await this.printer.finalStateOf(id, this.signal));
      if (state === 'sent') outcome = 'sent';
      else if (state !== 'printed') return 'lost';
    }
    // The news of a fault's end may be behind that of the job, and an answer must not repeat the fault.
    if (this.printer.status.conditions.some(stopsPrinting))
      await within(FRESH_STATUS_MS, this.printer.refresh());
    return outcome;
  }
}
