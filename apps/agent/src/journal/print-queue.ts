import type { Attempt, Down, Framing, Report } from '@tearbar/protocol';
import type { Clock } from './clock';
import type { JournalFile, Key, Write } from './journal-file';
import type { Outbox } from './outbox';

export interface Ticket extends Attempt {
  position: number;
  expiresAt: number;
  framing: Framing;
}

/** How a ticket ended, as the server is told. */
export type Outcome = Omit<Report, keyof Attempt | 'at'>;

/** The ticket whose bytes have begun to go out. It stays until the printer is in a known state. */
export interface Started extends Ticket {
  /** Whether the server has been told how it ended. */
  reported: boolean;
}

export interface Printable {
  ticket: Ticket;
  bytes: Uint8Array;
}

/** What starting a ticket takes: `writes` and `report` on the disk, and only then `begin`. */
export interface Start {
  report: Report;
  writes: Write[];
  begin(): Printable;
}

type Placed = Down<'offer' | 'recall'>;

/** Offers past this are left with the server, which repeats them. */
const MOST_WAITING = 2000;

const same = (a: Attempt, b: Attempt | undefined): boolean =>
  a.job === b?.job && a.attempt === b.attempt;

/**
 * One printer's tickets, on disk and in order. A ticket leaves the queue before its first byte goes
 * out and can never come back: positions only rise, so the last one taken is all that must be
 * remembered to recognise any repeat.
 */
export class PrintQueue {
  position: number;
  started: Started | undefined;
  waiting: Ticket[];

  constructor(
    readonly printer: string,
    private readonly disk: JournalFile,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {
    this.position = disk.get<number>(['position', printer]) ?? 0;
    this.waiting = disk.list<Ticket>('ticket', printer).map(({ value }) => value);
    this.started = disk.get<Started>(['started', printer]);
    if (this.started?.reported === false) {
      this.interrupt({ state: 'unconfirmed', reasons: ['agent-restarted'] });
    }
  }

  /** Whether everything ahead of this message in the queue has arrived. */
  isReadyFor({ after }: Placed): boolean {
    return after <= this.position;
  }

  accept(offer: Down<'offer'>): void {
    const { job, attempt, position, expiresAt, framing } = offer;
    if (position <= this.position) return this.answerRepeat(offer);
    if (this.waiting.length >= MOST_WAITING) return;
    const ticket = { job, attempt, position, expiresAt, framing };
    this.clock.save();
    this.outbox.promise(
      this.report(ticket, { state: 'delivered', reasons: [] }),
      [['position', this.printer], position],
      [this.key('ticket', ticket), ticket],
      [this.key('bytes', ticket), Buffer.from(offer.bytes, 'base64')],
    );
    this.position = position;
    this.waiting.push(ticket);
  }

  /** Gives an attempt back unless it has started. One that never arrived can no longer do so. */
  recall(recall: Down<'recall'>): void {
    if (recall.position <= this.position) {
      if (!this.release(recall)) this.answerRepeat(recall);
      return;
    }
    const released = this.report(recall, { state: 'released', reasons: [] });
    if (this.outbox.announce([released], [[['position', this.printer], recall.position]])) {
      this.position = recall.position;
    }
  }

  /** Says whether the attempt was waiting. */
  release(attempt: Attempt): boolean {
    const ticket = this.waiting.find((each) => same(attempt, each));
    if (ticket) this.drop(ticket, { state: 'released', reasons: [] });
    return ticket !== undefined;
  }

  expire(): void {
    const now = this.clock.now();
    for (const ticket of this.waiting.filter(({ expiresAt }) => expiresAt <= now)) {
      this.drop(ticket, { state: 'expired', reasons: [] });
    }
  }

  /** How to start the next ticket, if there is one. */
  nextStart(): Start | undefined {
    this.expire();
    const [ticket] = this.waiting;
    const bytes = ticket && this.disk.get<Uint8Array>(this.key('bytes', ticket));
    if (!ticket || !bytes || ticket.expiresAt <= this.clock.now()) return undefined;
    const started = { ...ticket, reported: false };
    return {
      report: this.report(ticket, { state: 'printing', reasons: [] }),
      writes: [...this.removal(ticket), this.startedIs(started)],
      begin: () => {
        this.waiting.shift();
        this.started = started;
        return { ticket, bytes };
      },
    };
  }

  isPrinting(attempt: Attempt): boolean {
    return same(attempt, this.started) && this.started?.reported === false;
  }

  /** Tells the server why the started ticket was not given up. */
  stillPrinting(reasons: string[]): void {
    if (this.started) this.outbox.record(this.report(this.started, { state: 'printing', reasons }));
  }

  /** The started ticket ended, and left the printer ready for the next. */
  finish(outcome: Outcome): void {
    if (this.started) this.outbox.record(this.report(this.started, outcome), this.startedIs());
    this.started = undefined;
  }

  /** The started ticket ended for the server, but the printer may hold a part of it. */
  interrupt(outcome: Outcome): void {
    if (!this.started) return;
    this.started = { ...this.started, reported: true };
    this.outbox.record(this.report(this.started, outcome), this.startedIs(this.started));
  }

  /** The printer is in a known state again. */
  recovered(): void {
    this.started = undefined;
    this.disk.defer(this.startedIs());
  }

  /** The server repeats itself because it lacks a report, or because its message was late. */
  private answerRepeat(attempt: Attempt): void {
    if (this.outbox.mentions(attempt.job)) return;
    const waits = this.waiting.some((ticket) => same(attempt, ticket));
    const outcome: Outcome = waits
      ? { state: 'delivered', reasons: [] }
      : this.isPrinting(attempt)
        ? { state: 'printing', reasons: [] }
        : { state: 'unconfirmed', reasons: ['record-lost'] };
    this.outbox.record(this.report(attempt, outcome));
  }

  /** Reports only once the ticket is off the disk, or a restart would print it after all. */
  private drop(ticket: Ticket, outcome: Outcome): void {
    if (this.outbox.announce([this.report(ticket, outcome)], this.removal(ticket))) {
      this.waiting = this.waiting.filter((each) => each !== ticket);
    } else {
      // It must not start meanwhile either. `expire` tries the disk again.
      ticket.expiresAt = 0;
    }
  }

  private report({ job, attempt }: Attempt, outcome: Outcome): Report {
    return { job, attempt, at: this.clock.now(), ...outcome };
  }

  private key(kind: 'ticket' | 'bytes', { position }: Ticket): Key {
    return [kind, this.printer, position];
  }

  private removal(ticket: Ticket): Write[] {
    return [[this.key('ticket', ticket)], [this.key('bytes', ticket)]];
  }

  private startedIs(started?: Started): Write {
    return [['started', this.printer], started];
  }
}
