import { type Attempt, type Down, type Setup, setupFrom, type Up } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { Clock } from './clock';
import { JournalFile } from './journal-file';
import { OfferBuffer } from './offer-buffer';
import { Outbox } from './outbox';
import type { DamageRecord } from './prepare';
import { isSameAttempt, type Placed, type Printable, PrintQueue } from './print-queue';
import { Session } from './session';
import { Spool, type Unpacked } from './spool';

/** Everything that the agent knows, in memory and in its data folder. */
export class Journal {
  readonly disk: JournalFile;
  readonly spool: Spool;
  readonly clock: Clock;
  readonly session: Session;
  readonly outbox: Outbox;
  setup: Setup;
  private readonly queues = new Map<string, PrintQueue>();
  private readonly buffers = new Map<string, OfferBuffer>();

  constructor(
    folder: string,
    log: Log,
    /** Whether it has just taken the place of a damaged one. */
    private readonly afterDamage = false,
  ) {
    this.disk = new JournalFile(folder, log);
    this.spool = new Spool(folder);
    this.clock = new Clock(this.disk);
    this.session = new Session(this.disk);
    this.outbox = new Outbox(this.disk);
    this.setup = setupFrom(this.disk.get<Setup>(['setup']) ?? { revision: 0, printers: [] });
    for (const { key } of this.disk.list('position')) this.queue(String(key[1]));
  }

  queue(printer: string): PrintQueue {
    const queue = this.queues.get(printer) ?? new PrintQueue(printer, this, this.afterDamage);
    this.queues.set(printer, queue);
    return queue;
  }

  /** Takes offers and recalls in the order of their positions, whatever order they came in. */
  take(message: Placed): void {
    const { printer } = message;
    const buffer = this.buffers.get(printer) ?? new OfferBuffer(this.queue(printer), this.session);
    this.buffers.set(printer, buffer);
    buffer.add(message);
  }

  /** The jobs that are next in their queues, and have yet to be fetched. */
  toFetch(): Down<'offer-in-pieces'>[] {
    return [...this.buffers.values()].flatMap((buffer) => buffer.toFetch() ?? []);
  }

  /** The offer may have been recalled, or its connection lost, while the job was being unpacked. */
  acceptFetched(offer: Down<'offer-in-pieces'>, unpacked: Unpacked): void {
    const [queue, buffer] = [this.queue(offer.printer), this.buffers.get(offer.printer)];
    if (isSameAttempt(offer, buffer?.toFetch())) {
      queue.acceptFetched(offer, unpacked);
      this.endDownload(offer);
    } else if (!queue.waiting.some((ticket) => isSameAttempt(offer, ticket))) {
      this.spool.removeFile(offer);
    }
  }

  endDownload(offer: Down<'offer-in-pieces'>): void {
    this.spool.removeDownload(offer);
    this.buffers.get(offer.printer)?.forget(offer);
  }

  pruneSpool(): void {
    const waiting = [...this.queues.values()].flatMap((queue) => queue.waiting);
    this.spool.prune([...waiting, ...this.toFetch()]);
  }

  /** Takes the next ticket of each queue, once one commit says of all that they may have printed. */
  start(queues: PrintQueue[]): (Printable | undefined)[] {
    const starts = queues.map((queue) => queue.nextStart());
    const ready = starts.filter((start) => start !== undefined);
    const reports = ready.map(({ report }) => report);
    const writes = ready.flatMap((start) => start.writes);
    const stored = ready.length > 0 && this.outbox.commitThenReport(reports, writes);
    return starts.map((start) => (stored ? start?.begin() : undefined));
  }

  withdraw(attempts: Attempt[]): void {
    for (const attempt of attempts)
      [...this.queues.values()].some((queue) => queue.release(attempt));
  }

  expire(): void {
    for (const queue of this.queues.values()) queue.expire();
  }

  configure(setup: Setup): void {
    this.setup = setupFrom(setup);
    this.disk.defer([['setup'], setup]);
    this.disk.commit();
  }

  summary(): Pick<Up<'hello'>, 'positions' | 'waiting' | 'damage'> {
    const queues = [...this.queues.values()];
    const damage = this.disk.get<DamageRecord>(['damage']);
    return {
      positions: Object.fromEntries(queues.map((queue) => [queue.printer, queue.position])),
      waiting: queues.flatMap((queue) => queue.summary()),
      damage: damage && { id: damage.id, cause: damage.cause },
    };
  }
}
