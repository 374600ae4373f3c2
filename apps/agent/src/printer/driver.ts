import { isDeepStrictEqual } from 'node:util';
import { type Condition, type Reply, statusRequests, stopsPrinting } from '@tearbar/escpos';
import type { Attempt, PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { Backoff, Wakeup, messageOf, within } from '@tearbar/runtime';
import type { PrintQueue, Printable } from '../journal/print-queue';
import { ANSWER_MS, Link } from './link';
import { arming, checkpointsOf, MUTE_GRACE_MS, processIdOf } from './plan';
import { print } from './print';
import { PARAMETER_PADDING, tearOff, workOff } from './recover';

const POLL_MS = { withAsb: 2000, withoutAsb: 1000, onDemand: 5000 };
const FINISH_MS = 5000;
/** A printer is busy for a moment with every ticket. That is news only if it lasts. */
const BUSY_NEWS_MS = 200;

export interface DriverHost {
  /** Takes the next ticket off the queue, if it may print and the printer is then still ready. */
  start(isReady: () => boolean): Promise<Printable | undefined>;
  onStatus(): void;
}

class Silence extends Error {
  constructor() {
    super('The printer does not answer');
  }
}

/** Keeps one printer connected and watched, and prints its queue one ticket at a time. */
export class Driver {
  private link: Link | undefined;
  /** What the printer last said, or why it cannot be reached. */
  private health: Condition[] | Error | undefined;
  private printing = false;
  /** Whether it shows as `printing`. */
  private busy = false;
  private stopping = false;
  private readonly wakeup = new Wakeup();
  private readonly backoff = new Backoff(250, 4000);
  private readonly running: Promise<void>;

  constructor(
    private setup: PrinterSetup,
    private readonly queue: PrintQueue,
    private readonly host: DriverHost,
  ) {
    this.running = this.run();
  }

  status(): PrinterStatus {
    const { health, setup } = this;
    const paused = setup.paused ? ['paused'] : [];
    const is = (state: PrinterStatus['state'], ...reasons: string[]): PrinterStatus => ({
      id: setup.id,
      state,
      reasons: [...reasons, ...paused],
    });
    if (health === undefined) return is('unknown');
    if (health instanceof Error) {
      const reason = health instanceof Silence ? 'timed-out' : 'connecting-to-device';
      const message = health.message.replace(/[^ -~]/g, '?').slice(0, 300);
      return { ...is('offline', reason), message };
    }
    if (health.some(stopsPrinting)) return is('stopped', ...health);
    if (this.busy) return is('printing', ...health);
    if (setup.paused) return is('stopped', ...health);
    return isMute(setup) ? is('unknown', 'status-unsupported') : is('idle', ...health);
  }

  /** A new connection or profile takes effect after the ticket in progress. */
  configure(setup: PrinterSetup): void {
    this.setup = setup;
    this.wake();
  }

  wake(): void {
    this.wakeup.wake();
  }

  /** Gives up a ticket that is stuck in a stopped printer, out of its buffer if the model can. */
  async giveUp(attempt: Attempt): Promise<void> {
    const { link, queue } = this;
    if (!link?.stopped || !queue.isPrinting(attempt)) return;
    if (link.setup.status.clearBuffer) {
      void link.send(statusRequests.clearBuffer);
      // That answer also ends the watch over the ticket, which reports it as released.
      if (await link.next('reply', ANSWER_MS, ({ type }) => type === 'buffer-cleared')) return;
    }
    if (queue.isPrinting(attempt)) {
      queue.interrupt({ state: 'released', reasons: [], mayStillPrint: true });
    }
  }

  /** Lets the ticket in progress finish, if it does so soon. */
  async stop(): Promise<void> {
    this.stopping = true;
    this.wake();
    if (this.printing) await within(FINISH_MS, this.running);
    await this.link?.close();
    await this.running;
  }

  private async run(): Promise<void> {
    while (!this.stopping) {
      const link = (this.link = new Link(this.setup));
      let restMs = POLL_MS.onDemand;
      let answered = false;
      link.on('reply', (reply) => this.settleLate(reply));
      link.on('status', () => {
        answered = true;
        this.observe(link);
      });
      try {
        await link.open();
        await this.serve(link);
      } catch (error) {
        // Some network cards drop a connection that sits idle: only a failed return is trouble.
        const dropped = answered && !(error instanceof Silence);
        if (!dropped) this.setHealth(error instanceof Error ? error : new Error(messageOf(error)));
        restMs = this.backoff.next();
      }
      await link.close();
      if (!this.stopping && this.isCurrent(link)) await this.wakeup.sleep(restMs);
    }
  }

  /** Returns when the link is no longer wanted, and throws when it fails. */
  private async serve(link: Link): Promise<void> {
    let [armed, tornOff] = [false, false];
    if (isMute(link.setup)) await link.next('end', MUTE_GRACE_MS);

    while (!this.stopping && this.isCurrent(link)) {
      const interrupted = this.queue.started;
      if (interrupted && !tornOff) void link.send(PARAMETER_PADDING);
      await this.check(link);
      if (!armed && !interrupted) void link.send(arming(link.setup));
      armed = true;

      if (interrupted && !link.stopped) {
        if (!tornOff) await tearOff(link, interrupted);
        tornOff = !(await workOff(link, interrupted));
        if (!tornOff) this.queue.recovered();
      } else if (!(await this.printNext(link))) {
        if (isOnDemand(link.setup)) return;
        await this.idle(link);
      }
    }
  }

  private async idle(link: Link): Promise<void> {
    if (link.error) return;
    const wake = (): void => this.wake();
    link.on('end', wake);
    await this.wakeup.sleep(link.setup.status.asb ? POLL_MS.withAsb : POLL_MS.withoutAsb);
    link.off('end', wake);
  }

  /** Before every ticket too, so that no first byte goes into a connection that is already dead. */
  private async check(link: Link): Promise<void> {
    const answers = await link.probe();
    if (link.error) throw link.error;
    // USB and network interfaces may take nothing while stopped, and they show a loss by themselves.
    const excused = link.stopped && !link.setup.connection.startsWith('serial:');
    if (!answers && !excused) throw new Silence();
    this.backoff.reset();
    this.setHealth(link.conditions);
  }

  /** Says whether the queue may have more to do at once. */
  private async printNext(link: Link): Promise<boolean> {
    const { queue } = this;
    const isReady = (): boolean =>
      !queue.started && !link.stopped && !link.error && !this.setup.paused && !this.stopping;
    const next = queue.waiting.length > 0 && (await this.host.start(isReady));
    if (!next) return false;
    this.printing = true;
    const news = setTimeout(() => this.setBusy(true), BUSY_NEWS_MS);
    const outcome = await print(link, next.ticket, next.bytes);
    if (outcome.state === 'printed' || outcome.state === 'sent') queue.finish(outcome);
    else queue.interrupt(outcome);
    this.printing = false;
    clearTimeout(news);
    this.setBusy(false);
    if (outcome.state === 'unconfirmed') {
      // A fresh link drops whatever of the ticket is still waiting to be written.
      throw outcome.reasons.includes('timed-out') ? new Silence() : new Error(outcome.reasons[0]);
    }
    return queue.waiting.length > 0 || queue.started !== undefined;
  }

  /** A printer that kept an interrupted ticket confirms it on the next connection. */
  private settleLate(reply: Reply): void {
    const { started } = this.queue;
    if (this.printing || !started || reply.type !== 'process-id') return;
    if (reply.id === processIdOf(started) && checkpointsOf(started, this.setup).length === 0) {
      this.queue.interrupt({ state: 'printed', reasons: [], confirmation: 'process-id' });
    }
  }

  private observe(link: Link): void {
    const wasStopped = Array.isArray(this.health) && this.health.some(stopsPrinting);
    this.setHealth(link.conditions);
    if (wasStopped && !link.stopped) this.wake();
  }

  private isCurrent({ setup }: Link): boolean {
    return (
      setup === this.setup || isDeepStrictEqual({ ...setup, paused: this.setup.paused }, this.setup)
    );
  }

  private setHealth(health: Condition[] | Error): void {
    const changed = !isDeepStrictEqual(health, this.health);
    this.health = health;
    if (changed && !this.stopping) this.host.onStatus();
  }

  private setBusy(busy: boolean): void {
    if (busy === this.busy) return;
    this.busy = busy;
    this.host.onStatus();
  }
}

const isMute = ({ status }: PrinterSetup): boolean =>
  !status.realtime && status.confirmation === 'none';

/** A mute printer cannot be asked whether an old connection still stands, so it gets a new one. */
const isOnDemand = (setup: PrinterSetup): boolean =>
  setup.connection.startsWith('tcp:') && (setup.shared || isMute(setup));
