import { EventEmitter } from 'node:events';
import {
  asbConditions,
  type Condition,
  drawerLevel,
  type Reply,
  ReplyReader,
  statusRequests,
  stopsPrinting,
} from '@tearbar/escpos';
import { openPort, type Port } from '@tearbar/ports';
import { parseConnection, type PrinterSetup } from '@tearbar/protocol';
import { StatusPoller } from './status-poller';
import { type Transport, transportOf } from './transport';

/** How long a printer that is there takes to answer. */
export const ANSWER_MS = 3000;
/** How long it may say nothing before it counts as offline. Wi-Fi stalls for seconds. */
export const SILENCE_MS = 8000;

interface Events {
  reply: [Reply];
  /** `polled`: every poll so far has been answered. Otherwise the printer spoke by itself. */
  status: [polled: boolean];
  /** A Star has sent a status frame, and `counter` is the one in it. */
  frame: [];
  /** A poll went unanswered, and a later one did not. */
  'poll-lost': [];
  end: [];
}

/** An open connection to an ESC/POS printer, which turns its bytes into replies and conditions. */
export class PrinterConnection extends EventEmitter<Events> {
  conditions: Condition[] = [];
  drawerLevel: 'low' | 'high' | undefined;
  /** A Star's ETB counter, as it last gave it. */
  counter: number | undefined;
  /** Why the connection ended, once it has. */
  error: Error | undefined;
  /** When it was last checked, what had been written was not leaving the box. */
  isStuck = false;
  readonly poller: StatusPoller;
  private port: Port | undefined;
  private writes: Promise<unknown> = Promise.resolve();
  private readonly reader = new ReplyReader();
  protected polledAt = -Infinity;

  constructor(readonly setup: PrinterSetup) {
    super();
    this.poller = new StatusPoller(setup.receiveBuffer);
  }

  /** Throws for a kind of connection that only a newer agent knows. */
  get transport(): Transport {
    return transportOf(parseConnection(this.setup.connection));
  }

  get stopped(): boolean {
    return this.conditions.some(stopsPrinting);
  }

  /** How long until the next poll is due. */
  get pollDueMs(): number {
    return Math.max(0, this.polledAt + this.pollIntervalMs - performance.now());
  }

  async open(): Promise<void> {
    this.port = await openPort(parseConnection(this.setup.connection), {
      onData: (bytes) => this.receive(bytes),
      onLost: (error) => this.end(error),
    });
  }

  async close(): Promise<void> {
    this.end(new Error('The connection was closed'));
    await this.port?.close();
  }

  /** Checks that the printer takes what is written to it. */
  async takesBytes(): Promise<boolean> {
    this.isStuck = (await this.port?.isSending?.()) === false;
    return !this.isStuck;
  }

  /** Writes in turn, while the printer takes data. Never rejects: a write that fails ends the connection. */
  send(...parts: Uint8Array[]): Promise<void> {
    return this.write(parts, false);
  }

  /** The same for status requests, which go out also while the printer says that it is busy. */
  request(...parts: Uint8Array[]): void {
    void this.write(parts, true);
  }

  /** Only between commands: inside one, the printer would also take the poll for its data. */
  poll(full = false): void {
    this.polledAt = performance.now();
    const lost = this.poller.dropLost(this.polledAt);
    this.request(statusRequests.poll(this.poller.ask(this.stopped, full)));
    if (lost) this.emit('poll-lost');
  }

  /** Polls, and repeats that, until the printer answers. Says whether it did within `ms`. */
  async answersPoll(ms: number): Promise<boolean> {
    const deadline = performance.now() + ms;
    for (let left = ms; left > 0 && !this.error; left = deadline - performance.now()) {
      if (!this.awaitsAnswer || this.pollDueMs === 0) this.poll();
      const wait = Math.min(left, this.pollDueMs + 1);
      if (await this.next('status', wait, (polled) => polled)) return true;
    }
    return false;
  }

  /** Whether a matching event comes within `ms`, and before the connection ends. */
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

  /** Waits until no such reply has come for `ms`. A line full of noise is given up on. */
  async quiet(ms: number, matches: (reply: Reply) => boolean): Promise<void> {
    const deadline = performance.now() + SILENCE_MS;
    while (performance.now() < deadline && (await this.next('reply', ms, matches)));
  }

  /** Takes conditions that were read from a reply. */
  update(conditions: Condition[], polled: boolean): void {
    const wasShut = this.conditions.includes('cover-open') && !conditions.includes('cover-open');
    if (wasShut && conditions.includes('cutter-error')) this.request(statusRequests.resume);
    this.conditions = conditions;
    this.emit('status', polled);
  }

  protected get awaitsAnswer(): boolean {
    return this.poller.awaitsAnswer;
  }

  protected get pollIntervalMs(): number {
    return this.poller.intervalMs;
  }

  protected receive(bytes: Uint8Array): void {
    for (const reply of this.reader.push(bytes)) this.read(reply);
  }

  private async write(parts: Uint8Array[], urgent: boolean): Promise<void> {
    const bytes = Buffer.concat(parts);
    if (bytes.length === 0) return;
    const write = this.writes.then(() => this.port?.write(bytes, { urgent }));
    await (this.writes = write.catch((error: Error) => this.end(error)));
  }

  private read(reply: Reply): void {
    this.emit('reply', reply);
    if (reply.type === 'asb') {
      this.drawerLevel = drawerLevel(reply.bytes[0] ?? 0);
      return this.update(asbConditions(reply.bytes), false);
    }
    if (reply.type !== 'realtime') return;
    const known = this.poller.read(reply.byte, this.stopped, performance.now());
    if (known === undefined) return;
    if (known === 'ask-all') return this.poll(true);
    if (known === 'unchanged') return void this.emit('status', true);
    const [first] = this.poller.answers;
    if (first !== undefined) this.drawerLevel = drawerLevel(first);
    this.update(known, true);
  }

  private end(error: Error): void {
    if (this.error) return;
    this.error = error;
    this.emit('end');
  }
}
