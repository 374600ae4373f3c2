import { type Condition, polledConditions, stopsPrinting } from '@tearbar/escpos';

const INTERVAL_MS = { answered: 1000, unanswered: 2000, longest: 60_000 };
/** Answers that belong together come closer than this, also on a busy box. */
const BURST_MS = 1500;
const REQUEST_LENGTH = 3;
/** The share of the printer's buffer that polls may take. A ticket has half of it. */
const BUFFER_SHARE = 0.45;
/** `DLE EOT 2` tells why it is offline, and shows the cover. */
const OFFLINE_CAUSE = 2;
/** In the list of answers to come: one that a job asks for by itself. */
const JOBS_OWN = 0;

/** How long after one poll the next is due, while so many bytes of polls wait in a printer. */
export function pollIntervalMs(
  unanswered: boolean,
  buffered: number,
  receiveBuffer: number,
): number {
  const room = Math.max(0, 1 - buffered / (receiveBuffer * BUFFER_SHARE));
  const least = unanswered ? INTERVAL_MS.unanswered : INTERVAL_MS.answered;
  return Math.min(INTERVAL_MS.longest, least / room ** 2);
}

/**
 * Chooses the `DLE EOT` requests of each poll, and pairs the answers with them. A printer answers
 * a poll at once, but its bytes stay in the buffer until it is back online. So a stopped printer is
 * asked only the one request that shows its trouble, and less often as the room runs out.
 */
export class StatusPoller {
  /** The kinds that the printer answers. */
  kinds: number[] = [];
  /** The last answer to each kind, from kind 1. */
  readonly answers: (number | undefined)[] = [];
  private expected: number[] = [];
  private wasShort = false;
  private wasRepeat = false;
  private changed = false;
  private answeredAt: number | undefined;
  private bufferedBytes = 0;

  constructor(private readonly receiveBuffer: number) {}

  get awaitsAnswer(): boolean {
    return this.expected.length > 0;
  }

  /** How long after one poll the next is due. */
  get intervalMs(): number {
    return pollIntervalMs(this.awaitsAnswer, this.bufferedBytes, this.receiveBuffer);
  }

  expectJobsOwn(count: number): void {
    this.expected = this.expected.concat(Array<number>(count).fill(JOBS_OWN));
  }

  /**
   * Gives up the answers that are still missing though a repeated poll has been answered. Says
   * whether there were any. Half of a first poll's answers only show a line that stopped in between.
   */
  dropLost(now: number): boolean {
    const isAnswered = this.answeredAt !== undefined && now - this.answeredAt >= BURST_MS;
    if (!this.wasRepeat || !isAnswered) return false;
    this.reset();
    return true;
  }

  reset(): void {
    this.expected = [];
    this.answers.length = 0;
    this.answeredAt = undefined;
  }

  /** The kinds to ask now. */
  ask(stopped: boolean, full = false): number[] {
    const isRepeat = this.expected.some((kind) => kind !== JOBS_OWN);
    const short = isRepeat ? this.kinds.slice(0, 1) : stopped ? this.showingTrouble() : [];
    this.wasRepeat = isRepeat;
    this.answeredAt = undefined;
    this.wasShort = !full && short.length > 0;
    const kinds = this.wasShort ? short : this.kinds;
    this.expected.push(...kinds);
    this.bufferedBytes += kinds.length * REQUEST_LENGTH;
    return kinds;
  }

  /** Takes one answer. Says what is known once the last that was due has come. */
  read(
    byte: number,
    stopped: boolean,
    now: number,
  ): Condition[] | 'unchanged' | 'ask-all' | undefined {
    const kind = this.expected.shift();
    if (kind === undefined) return undefined;
    this.answeredAt = this.awaitsAnswer ? now : undefined;
    if (kind === JOBS_OWN) return undefined;
    this.changed ||= this.answers[kind - 1] !== byte;
    this.answers[kind - 1] = byte;
    if (this.expected.some((each) => each !== JOBS_OWN)) return undefined;

    const { changed } = this;
    this.changed = false;
    if (this.wasShort) return changed || !stopped ? 'ask-all' : 'unchanged';
    const conditions = polledConditions(this.answers);
    if (!conditions.some(stopsPrinting)) this.bufferedBytes = 0;
    return conditions;
  }

  private showingTrouble(): number[] {
    const conditionsIn = (kind: number): Condition[] =>
      polledConditions(this.answers.map((byte, i) => (i === kind - 1 ? byte : undefined)));
    const kind = [OFFLINE_CAUSE, 4, 3, 1].find((each) => conditionsIn(each).some(stopsPrinting));
    if (kind === undefined) return [];
    // A jam is over once someone has opened the cover and shut it.
    const watchesCover =
      conditionsIn(kind).includes('cutter-error') && this.kinds.includes(OFFLINE_CAUSE);
    return watchesCover ? [OFFLINE_CAUSE, kind] : [kind];
  }
}
