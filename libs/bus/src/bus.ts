import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';

/** What is said on each topic is the id of the thing that changed. */
type Topic = 'job' | 'agent-login' | 'key' | 'tags' | 'events';

/** Carries text to every other server process, or loses it. */
export interface Relay {
  onMessage: (text: string) => void;
  send(text: string): void;
  close(): Promise<void>;
}

/** Under the 8,000 bytes that a PostgreSQL notification holds. */
const HINTS_PER_MESSAGE = 80;

/**
 * Tells the server's processes that something in the database has changed. These are hints, which
 * only save waiting: every listener also looks for itself from time to time.
 */
export class Bus {
  private readonly local = new EventEmitter().setMaxListeners(0);
  private readonly origin = randomUUID();
  private outgoing: [Topic, string][] = [];

  /** Without a relay, hints stay in this process. */
  constructor(private readonly relay?: Relay) {
    if (relay) relay.onMessage = (text) => this.receive(text);
  }

  publish(topic: Topic, id = ''): void {
    this.emit(topic, id);
    if (this.relay && this.outgoing.push([topic, id]) === 1) setImmediate(() => this.flush());
  }

  /** Listens to a topic, or to one id on it. Returns the way to stop. */
  on(subject: Topic | `${Topic}:${string}`, listener: (id: string) => void): () => void {
    this.local.on(subject, listener);
    return () => void this.local.off(subject, listener);
  }

  async close(): Promise<void> {
    await this.relay?.close();
  }

  private emit(topic: Topic, id: string): void {
    this.local.emit(topic, id);
    this.local.emit(`${topic}:${id}`, id);
  }

  private flush(): void {
    while (this.outgoing.length > 0) {
      const hints = this.outgoing.splice(0, HINTS_PER_MESSAGE);
      this.relay?.send(JSON.stringify({ origin: this.origin, hints }));
    }
  }

  private receive(text: string): void {
    try {
      const { origin, hints } = JSON.parse(text) as { origin: string; hints: [Topic, string][] };
      if (origin !== this.origin) for (const [topic, id] of hints) this.emit(topic, id);
    } catch {
      // Someone else's message on our channel.
    }
  }
}
