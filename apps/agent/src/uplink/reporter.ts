import { randomUUID } from 'node:crypto';
import type { UpMessage } from '@tearbar/protocol';
import type { Journal } from '../journal/journal';

const REPEAT_MS = 3000;

/** Sends the outbox, one batch at a time, each until its receipt. */
export class Reporter {
  private batch: { id: string; numbers: number[]; sentAt: number } | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly send: (message: UpMessage) => void,
  ) {}

  get idle(): boolean {
    return this.batch === undefined;
  }

  flush(): void {
    if (this.batch && performance.now() - this.batch.sentAt < REPEAT_MS) return;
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
