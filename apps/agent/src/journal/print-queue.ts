import { crc32 } from 'node:zlib';
import type { Attempt, Down, Framing, Report, Up } from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import type { Clock } from './clock';
import type { JournalFile, Key, Write } from './journal-file';
import type { Outbox } from './outbox';
import type { Spool, Unpacked } from './spool';

export interface Ticket extends Attempt {
  position: number;
  expiresAt: number;
  framing: Framing;
  /** Of its bytes. A ticket that 0.1.0 took has none. */
  checksum?: number;
  /** Whether its bytes are in the spool, and not in the journal. */
  spooled?: boolean;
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

/** A message that has a place in a printer's queue. */
export type Placed = Down<'offer' | 'offer-in-pieces' | 'recall'>;

/** The parts of the journal that all queues share. */
export interface JournalParts {
  disk: JournalFile;
  spool: Spool;
  outbox: Outbox;
  clock: Clock;
}

/** Offers past this are left with the server, which repeats them. */
const MOST_WAITING = 2000;
const NO_JOB = '00000000-0000-0000-0000-000000000000';

/** Whether a started ticket only stands for one that was lost with a journal, whose commands are unknown. */
export const standsForLost = ({ job }: Ticket): boolean => job === NO_JOB;

export const isSameAttempt = (a: Attempt, b: Attempt | undefined): boolean =>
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
  /** Waiting tickets that are to be dropped, once the disk takes that write. None of them starts. */
  private readonly dropping = new WeakMap<Ticket, Outcome>();
  private readonly disk: JournalFile;
  private readonly spool: Spool;
  private readonly outbox: Outbox;
  private readonly clock: Clock;

  constructor(
    readonly printer: string,
    { disk, spool, outbox, clock }: JournalParts,
    /** Whether a journal that was lost may have left a part of a ticket in the printer. */
    private mayHoldFragment = false,
  ) {
    [this.disk, this.spool, this.outbox, this.clock] = [disk, spool, outbox, clock];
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

  hasTaken({ position }: Placed): boolean {
    return position <= this.position;
  }

  get isFull(): boolean {
    return this.waiting.length >= MOST_WAITING;
  }

  accept(offer: Down<'offer'>): void {
    if (this.hasTaken(offer)) return this.answerRepeat(offer);
    if (this.isFull) return;
    const { job, attempt, position, expiresAt, framing } = offer;
    const bytes = Buffer.from(offer.bytes, 'base64');
    const ticket = { job, attempt, position, expiresAt, framing, checksum: crc32(bytes) };
    this.add(ticket, [this.key('bytes', ticket), bytes]);
  }

  /** Takes a job that has been fetched into the spool. */
  acceptFetched(offer: Down<'offer-in-pieces'>, { framing, checksum }: Unpacked): void {
    const { job, attempt, position, expiresAt } = offer;
    this.add({ job, attempt, position, expiresAt, framing, checksum, spooled: true });
  }

  /** The waiting attempts, for the hello. The server checks the bytes that the agent cannot. */
  summary(): Up<'hello'>['waiting'] {
    return this.waiting.map((ticket) => {
      const { job, attempt, checksum } = ticket;
      if (checksum !== undefined) return { job, attempt };
      return { job, attempt, sha256: hashOf(this.bytesOf(ticket) ?? '') };
    });
  }

  /** Gives an attempt back unless it has started. One that never arrived can no longer do so. */
  recall(recall: Down<'recall'>): void {
    if (this.hasTaken(recall)) {
      if (!this.release(recall)) this.answerRepeat(recall);
      return;
    }
    this.spool.removeDownload(recall);
    const released = this.report(recall, { state: 'released', reasons: [] });
    if (this.outbox.commitThenReport([released], [[['position', this.printer], recall.position]])) {
      this.position = recall.position;
    }
  }

  /** Says whether the attempt was waiting. */
  release(attempt: Attempt): boolean {
    const ticket = this.waiting.find((each) => isSameAttempt(attempt, each));
    if (ticket) this.drop(ticket, { state: 'released', reasons: [] });
    return ticket !== undefined;
  }

  expire(): void {
    const now = this.clock.now();
    for (const ticket of this.waiting) {
      const outcome = this.dropping.get(ticket);
      if (outcome) this.drop(ticket, outcome);
      else if (ticket.expiresAt <= now) this.drop(ticket, { state: 'expired', reasons: [] });
    }
  }

  /** How to start the next ticket, if there is one. */
  nextStart(): Start | undefined {
    this.expire();
    const [ticket] = this.waiting;
    const bytes = ticket && this.bytesOf(ticket);
    if (!ticket || !bytes || this.dropping.has(ticket)) return undefined;
    const started = { ...ticket, reported: false };
    return {
      report: this.report(ticket, { state: 'printing', reasons: [] }),
      writes: [...this.removal(ticket), this.startedIs(started)],
      begin: () => {
        this.waiting.shift();
        if (ticket.spooled) this.spool.removeFile(ticket);
        this.started = started;
        return { ticket, bytes };
      },
    };
  }

  isPrinting(attempt: Attempt): boolean {
    return isSameAttempt(attempt, this.started) && this.started?.reported === false;
  }

  /** Tells the server why the started ticket was not given up. */
  stillPrinting(reasons: string[]): void {
    if (this.started)
      this.outbox.reportNow(this.report(this.started, { state: 'printing', reasons }));
  }

  /** The started ticket ended, and left the printer ready for the next. */
  finish(outcome: Outcome): void {
    if (this.started) this.outbox.reportNow(this.report(this.started, outcome), this.startedIs());
    this.started = undefined;
  }

  /** The started ticket ended for the server, but the printer may hold a part of it. */
  interrupt(outcome: Outcome): void {
    if (!this.started) return;
    this.started = { ...this.started, reported: true };
    this.outbox.reportNow(this.report(this.started, outcome), this.startedIs(this.started));
  }

  /** The printer is in a known state again. */
  recovered(): void {
    this.started = undefined;
    this.disk.defer(this.startedIs());
  }

  /** The server repeats itself because it lacks a report, or because its message was late. */
  answerRepeat(attempt: Attempt): void {
    if (this.outbox.mentions(attempt.job)) return;
    const waits = this.waiting.some((ticket) => isSameAttempt(attempt, ticket));
    const outcome: Outcome = waits
      ? { state: 'delivered', reasons: [] }
      : this.isPrinting(attempt)
        ? { state: 'printing', reasons: [] }
        : { state: 'unconfirmed', reasons: ['record-lost'] };
    this.outbox.reportNow(this.report(attempt, outcome));
  }

  private add(ticket: Ticket, ...writes: Write[]): void {
    if (this.mayHoldFragment) {
      // As after an interrupted ticket, the driver then brings the printer to a known state first.
      this.started = { ...ticket, job: NO_JOB, reported: true };
      writes.push(this.startedIs(this.started));
      this.mayHoldFragment = false;
    }
    this.clock.save();
    this.outbox.reportAfterCommit(
      this.report(ticket, { state: 'delivered', reasons: [] }),
      [['position', this.printer], ticket.position],
      [this.key('ticket', ticket), ticket],
      ...writes,
    );
    this.position = ticket.position;
    this.waiting.push(ticket);
  }

  private bytesOf(ticket: Ticket): Uint8Array | undefined {
    const bytes = ticket.spooled
      ? this.spool.read(ticket, ticket.checksum)
      : this.disk.get<Uint8Array>(this.key('bytes', ticket));
    if (!bytes) this.disk.markDamaged("A waiting ticket's bytes are missing or have changed.");
    return bytes;
  }

  /** Reports only once the ticket is off the disk, or a restart would print it after all. */
  private drop(ticket: Ticket, outcome: Outcome): void {
    if (this.outbox.commitThenReport([this.report(ticket, outcome)], this.removal(ticket))) {
      this.waiting = this.waiting.filter((each) => each !== ticket);
      if (ticket.spooled) this.spool.removeFile(ticket);
    } else {
      // `expire` tries the disk again.
      this.dropping.set(ticket, outcome);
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
