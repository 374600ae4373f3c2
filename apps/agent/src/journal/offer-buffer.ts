import type { Attempt, Down } from '@tearbar/protocol';
import { isSameAttempt, type Placed, type PrintQueue } from './print-queue';

/** The server lets fewer go unanswered, and repeats any that fall out. */
const MOST_HELD = 300;
/** Of two messages for one position, the one that is later in this list stands. */
const PRECEDENCE: Placed['type'][] = ['offer-in-pieces', 'offer', 'recall'];

/**
 * Gives one printer's queue its offers and recalls in the order of their positions. It holds those
 * that overtook the one before them, and those whose job has yet to be fetched.
 */
export class OfferBuffer {
  private held: Placed[] = [];

  constructor(
    private readonly queue: PrintQueue,
    private readonly session: { readonly id: string },
  ) {}

  add(message: Placed): void {
    const rank = ({ type }: Placed): number => PRECEDENCE.indexOf(type);
    const others = this.current().filter(({ position }) => position !== message.position);
    const rival = this.current().find(({ position }) => position === message.position);
    this.held = [...others, rival && rank(rival) > rank(message) ? rival : message]
      .sort((a, b) => a.position - b.position)
      .slice(0, MOST_HELD);
    this.release();
  }

  /** The job that the queue is waiting for, if it has to be fetched. */
  toFetch(): Down<'offer-in-pieces'> | undefined {
    if (this.held.length === 0 || this.queue.isFull) return undefined;
    return this.current().find(
      (message): message is Down<'offer-in-pieces'> =>
        message.type === 'offer-in-pieces' && this.queue.isReadyFor(message),
    );
  }

  /** Forgets an offer in pieces, because its job has arrived or is no longer to be had. */
  forget(attempt: Attempt): void {
    this.held = this.held.filter(
      (message) => message.type !== 'offer-in-pieces' || !isSameAttempt(attempt, message),
    );
    this.release();
  }

  private current(): Placed[] {
    return this.held.filter(({ session }) => session === this.session.id);
  }

  private release(): void {
    const { queue } = this;
    const isDue = (message: Placed): boolean =>
      queue.isReadyFor(message) && (message.type !== 'offer-in-pieces' || queue.hasTaken(message));
    for (let next; (next = (this.held = this.current()).find(isDue));) {
      this.held.splice(this.held.indexOf(next), 1);
      if (next.type === 'recall') queue.recall(next);
      else if (next.type === 'offer') queue.accept(next);
      else queue.answerRepeat(next);
    }
  }
}
