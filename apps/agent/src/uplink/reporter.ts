import { randomUUID } from 'node:crypto';
import type { Report, UpMessage } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';

const REPEAT_MS = 3000;
/** Most tickets end within this, and then their whole story goes out in one message. */
const PROGRESS_MS = 50;

/** Sends the outbox, one batch at a time, each until its receipt. */
export class Reporter {
  private delayed: NodeJS.Timeout | undefined;
  private batch: { id: string; numbers: number[]; sentAt: number } | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly send: (message: UpMessage) => void,
  ) {}

  get idle(): boolean {
    return this.journal.outbox.head().size === 0;
  }

  flush(): void {
    if (this.batch && performance.now() - this.batch.sentAt < REPEAT_MS) return;
    const head = this.journal.outbox.head();
    if (head.size === 0) return;
    if ([...head.values()].some(isOutcome)) return this.sendHead();
    this.delayed ??= setTimeout(() => this.sendHead(), PROGRESS_MS).unref();
  }

  private sendHead(): void {
    clearTimeout(this.delayed);
    this.delayed = undefined;
    const head = this.journal.outbox.head();
    if (head.size === 0) return;
    // A repeat keeps its id and its reports, so that a slow receipt for the first still counts.
    const { id = randomUUID(), numbers = [...head.keys()] } = this.batch ?? {};
    this.batch = { id, numbers, sentAt: performance.now() };
    this.send({ type: 'reports', batch: id, reports: [...head.values()].slice(0, numbers.length) });
  }

  receipt(batch: string): void {
    if (this.batch?.id !== batch) return;
    this.journal.outbox.remove(this.batch.numbers);
    this.restart();
  }

  restart(): void {
    this.batch = undefined;
    this.flush();
  }
}

const isOutcome = ({ state }: Report): boolean => state !== 'delivered' && state !== 'printing';
