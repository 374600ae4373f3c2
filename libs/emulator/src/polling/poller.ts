import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { VirtualPrinter } from '../virtual-printer';

export interface PollOptions {
  /** Between polls. 5 s by default. */
  intervalMs?: number;
}

/** The next such message is lost: a reply that holds a job, a job's result, or the reply to that. */
export type Loss = 'job' | 'result' | 'reply-to-result';

export interface Reply {
  status: number;
  headers: Headers;
  body: Buffer;
}

interface Events {
  /** The server has done something that its protocol does not allow. */
  problem: [problem: string];
  /** The server has stopped answering, and why; or, with nothing, it answers again. */
  contact: [trouble?: string];
  poll: [];
  /** A job has come in whole, and is about to print. */
  job: [];
}

const USUAL_INTERVAL_MS = 5000;
const REQUEST_MS = 20_000;
const LOOK_MS = 10;
const MOST_PROBLEMS = 1000;

/** The network side of a printer that fetches its own jobs: what the two protocols have in common. */
export abstract class Poller extends EventEmitter<Events> {
  readonly problems: string[] = [];
  /** Polls that the server has answered. */
  polls = 0;
  protected readonly intervalMs: number;
  /** How often it has been switched off. What it held before that is gone. */
  private powerCuts = 0;
  private readonly stopping = new AbortController();
  private readonly wakeups = new EventEmitter();
  private loss: Loss | undefined;
  /** Results that the server has not taken yet, oldest first. Each says whether it now has. */
  private results: ((tries: number) => Promise<boolean>)[] = [];
  private tries = 0;
  private holding = false;
  private woken = false;
  private trouble: string | undefined;
  private hasFragment = false;
  private readonly running: Promise<void>;

  /** `url` may be changed while it runs, as in a printer's settings. */
  constructor(
    readonly printer: VirtualPrinter,
    public url: string,
    { intervalMs = USUAL_INTERVAL_MS }: PollOptions,
  ) {
    super();
    this.intervalMs = intervalMs;
    printer.on('change', this.onChange);
    // After the subclass's own fields are set.
    this.running = Promise.resolve().then(() => this.run());
  }

  /** With nothing, it calls that off. */
  lose(loss: Loss | undefined): void {
    this.loss = loss;
  }

  /** While it holds them, it polls and prints as ever, so the server gets them late. */
  holdResults(on: boolean): void {
    this.holding = on;
    this.wake();
  }

  async stop(): Promise<void> {
    this.printer.off('change', this.onChange);
    this.stopping.abort();
    this.wake();
    await this.running;
  }

  /** One poll, and what comes of it. */
  protected abstract poll(): Promise<void>;
  /** Its sensors, its power or its link have changed. */
  protected abstract changed(): void;

  /** Polls again without waiting out the interval. */
  protected wake(): void {
    this.woken = true;
    this.wakeups.emit('wake');
  }

  protected problem(problem: string): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(problem);
    this.emit('problem', problem);
  }

  protected loses(loss: Loss): boolean {
    if (this.loss !== loss) return false;
    this.loss = undefined;
    return true;
  }

  protected countPoll(): void {
    this.polls++;
    this.emit('poll');
  }

  /** Gives nothing if no whole reply came. A printer follows no redirect. */
  protected async request(url: string | URL, init: RequestInit): Promise<Reply | undefined> {
    const { printer, powerCuts } = this;
    if (!printer.reachable || this.stopping.signal.aborted) return undefined;
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const timer = setTimeout(end, REQUEST_MS);
    this.stopping.signal.addEventListener('abort', end);
    try {
      const response = await fetch(url, { ...init, redirect: 'manual', signal: ending.signal });
      const { status, headers } = response;
      const body = Buffer.from(await response.arrayBuffer());
      return printer.reachable && powerCuts === this.powerCuts
        ? { status, headers, body }
        : undefined;
    } catch (error) {
      const { message, cause } = error as Error;
      if (!this.stopping.signal.aborted)
        this.noteContact(cause instanceof Error ? cause.message : message);
      return undefined;
    } finally {
      clearTimeout(timer);
      this.stopping.signal.removeEventListener('abort', end);
    }
  }

  /** Whether a poll was answered as it should be. */
  protected answered(reply: Reply | undefined): reply is Reply {
    if (reply) this.noteContact(reply.status === 200 ? undefined : `it answers ${reply.status}`);
    return reply?.status === 200;
  }

  /** Sends a result before the next poll, and again before each later one until it is taken. */
  protected sendResult(send: (tries: number) => Promise<Reply | undefined>): void {
    if (this.loses('result')) return this.wake();
    this.results.push(async (tries) => {
      const status = (await send(tries))?.status ?? Infinity;
      return status < 500 && status !== 429 && !this.loses('reply-to-result');
    });
    this.wake();
  }

  /** Prints a job. A fault ends it for good: the printer drops the rest, and is left with a fragment. */
  protected async print(job: Uint8Array): Promise<'printed' | 'stopped' | 'switched-off'> {
    const { printer, powerCuts } = this;
    if (this.hasFragment) printer.tearOff();
    this.hasFragment = true;
    this.emit('job');
    let stopped = false;

    const watch = (): void => {
      if (stopped || !printer.sensors.offline || (!printer.printing && !printer.buffered)) return;
      stopped = true;
      printer.dropJob();
    };
    printer.on('change', watch).takeJob(job);
    watch();
    while (printer.printing && !this.stopping.signal.aborted) await sleep(LOOK_MS);
    printer.off('change', watch);
    if (powerCuts !== this.powerCuts || this.stopping.signal.aborted) return 'switched-off';
    if (stopped) return 'stopped';
    if (printer.buffered > 0) {
      this.problem('A job ends in the middle of a command.');
      printer.dropJob();
    }
    this.hasFragment = false;
    return 'printed';
  }

  private readonly onChange = (): void => {
    if (!this.printer.powered) {
      this.powerCuts++;
      this.results = [];
    }
    this.changed();
  };

  private async run(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      this.woken = false;
      await this.sendResults();
      // A job may have ended meanwhile, and its result goes before the poll.
      if (this.woken) continue;
      if (this.printer.reachable) await this.poll();
      if (this.woken) continue;
      const timer = setTimeout(() => this.wake(), this.intervalMs);
      await once(this.wakeups, 'wake');
      clearTimeout(timer);
    }
  }

  private async sendResults(): Promise<void> {
    for (let send; !this.holding && (send = this.results[0]);) {
      if (!(await send(this.tries++))) return;
      if (this.results[0] === send) this.results.shift();
      this.tries = 0;
    }
  }

  private noteContact(trouble: string | undefined): void {
    if (trouble === this.trouble) return;
    this.trouble = trouble;
    this.emit('contact', trouble);
  }
}
