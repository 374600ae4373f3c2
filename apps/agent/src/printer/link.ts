import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import {
  asbConditions,
  type Condition,
  polledConditions,
  type Reply,
  ReplyReader,
  statusRequests,
  stopsPrinting,
} from '@tearbar/escpos';
import { openPort, type Port } from '@tearbar/ports';
import { parseConnection, type PrinterSetup } from '@tearbar/protocol';

export const ANSWER_MS = 3000;
const ANSWERS_PER_POLL = 4;
/** Answers to `GS r` carry no id. After this much silence, none is left from earlier requests. */
const QUIET_MS = 300;

interface Events {
  reply: [Reply];
  /** `polled`: a poll was answered. Otherwise the printer spoke by itself. */
  status: [polled: boolean];
  end: [];
}

/** An open connection to a printer, which turns its bytes into replies and conditions. */
export class Link extends EventEmitter<Events> {
  conditions: Condition[] = [];
  /** Why the link ended, once it has. */
  error: Error | undefined;
  private port: Port | undefined;
  private writes: Promise<unknown> = Promise.resolve();
  private readonly reader = new ReplyReader();
  /** The `DLE EOT` answers to come, in order: true for a poll's, false for a job's own. */
  private expected: boolean[] = [];
  private answers: number[] = [];
  private inStep = false;

  constructor(readonly setup: PrinterSetup) {
    super();
  }

  get stopped(): boolean {
    return this.conditions.some(stopsPrinting);
  }

  get awaitsPoll(): boolean {
    return this.expected.length > 0;
  }

  async open(): Promise<void> {
    this.port = await openPort(parseConnection(this.setup.connection), {
      onData: (bytes) => this.reader.push(bytes).forEach((reply) => this.read(reply)),
      onLost: (error) => this.end(error),
    });
  }

  async close(): Promise<void> {
    this.end(new Error('The connection was closed'));
    await this.port?.close();
  }

  /** Writes in turn. Never rejects: a write that fails ends the link. */
  async send(...parts: Uint8Array[]): Promise<void> {
    const write = this.writes.then(() => this.port?.write(Buffer.concat(parts)));
    await (this.writes = write.catch((error: Error) => this.end(error)));
  }

  /** Notes the answers that bytes about to be sent will ask for. */
  expect(polls: number, ownRequests = 0): void {
    const answers = (length: number, ours: boolean): boolean[] => Array<boolean>(length).fill(ours);
    this.expected = this.expected.concat(
      answers(ownRequests, false),
      answers(polls * ANSWERS_PER_POLL, true),
    );
  }

  forgetPolls(): void {
    this.expected = [];
    this.answers = [];
  }

  poll(): void {
    this.expect(1);
    void this.send(statusRequests.poll);
  }

  /** Whether the printer answers now, by the best means it has. One that never answers passes. */
  async probe(): Promise<boolean> {
    const { realtime, confirmation } = this.setup.status;
    if (!realtime) return confirmation === 'none' || this.reachEnd(ANSWER_MS);
    this.forgetPolls();
    this.poll();
    return this.next('status', ANSWER_MS, (polled) => polled);
  }

  /** Whether the printer works off all that it was ever sent within `ms`. */
  async reachEnd(ms: number, quietMs = this.inStep ? 0 : QUIET_MS): Promise<boolean> {
    const { confirmation, realtime, paperStatusEndBits } = this.setup.status;
    if (confirmation === 'process-id') {
      const id = randomBytes(2).toString('hex');
      void this.send(statusRequests.processId(id));
      return this.next('reply', ms, (reply) => reply.type === 'process-id' && reply.id === id);
    }
    const isAnswer = (reply: Reply): boolean => {
      if (reply.type !== 'in-turn') return false;
      if (!realtime) this.update(reply.byte & paperStatusEndBits ? ['media-empty'] : [], false);
      return true;
    };
    void this.send(statusRequests.paper);
    this.inStep = await this.next('reply', ms, isAnswer);
    if (this.inStep && quietMs > 0) while (await this.next('reply', quietMs, isAnswer));
    return this.inStep;
  }

  /** Whether a matching event comes within `ms`, and before the link ends. */
  next<E extends keyof Events>(
    event: E,
    ms: number,
    matches: (...args: Events[E]) => boolean = () => true,
  ): Promise<boolean> {
    const events = this as EventEmitter;
    return new Promise((resolve) => {
      if (this.error) return resolve(false);
      const settle = (came: boolean): void => {
        clearTimeout(timer);
        events.off(event, onEvent).off('end', giveUp);
        resolve(came);
      };
      const onEvent = (...args: Events[E]): void => void (matches(...args) && settle(true));
      const giveUp = (): void => settle(false);
      // An answer that arrived while the process was busy is read before the time counts as up.
      const timer = setTimeout(() => setImmediate(giveUp), ms);
      events.on(event, onEvent as () => void).on('end', giveUp);
    });
  }

  private read(reply: Reply): void {
    this.emit('reply', reply);
    if (reply.type === 'asb') this.update(asbConditions(reply.bytes), false);
    if (reply.type !== 'realtime' || !this.expected.shift()) return;
    if (this.answers.push(reply.byte) === ANSWERS_PER_POLL) {
      this.update(polledConditions(this.answers.splice(0)), true);
    }
  }

  private update(conditions: Condition[], polled: boolean): void {
    this.conditions = conditions;
    this.emit('status', polled);
  }

  private end(error: Error): void {
    if (this.error) return;
    this.error = error;
    this.emit('end');
  }
}
