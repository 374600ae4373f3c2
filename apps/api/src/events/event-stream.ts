import { once } from 'node:events';
import type { Writable } from 'node:stream';
import {
  type EventFilter,
  type Cursor,
  type EventLog,
  type EventPage,
  matchesFilter,
  type PublicEvent,
} from '@tearbar/events';

/** A client this far behind the live events is dropped. It can resume where it was. */
const MOST_UNSENT_BYTES = 4 * 2 ** 20;

/** One client's server-sent events: first what it missed, at its own pace, and then live. */
export class EventStream {
  private readonly closed = new AbortController();
  private live = false;
  /** Live pages that came while the last page of the past was being read. */
  private held?: EventPage[];

  constructor(
    private readonly out: Writable,
    private readonly filter: EventFilter,
    private cursor: Cursor,
    private readonly heartbeatsAreEvents: boolean,
  ) {
    out.once('close', () => this.closed.abort());
  }

  /** `push` must already be getting the live pages. */
  async catchUp(log: Pick<EventLog, 'read'>): Promise<void> {
    const { signal } = this.closed;
    while (!signal.aborted) {
      this.held = [];
      const page = await log.read(this.cursor);
      this.send(page);
      if (!page.more) {
        for (const each of this.held) this.send(each);
        [this.live, this.held] = [true, undefined];
        return;
      }
      this.held = undefined;
      if (this.out.writableNeedDrain) await once(this.out, 'drain', { signal });
    }
  }

  push(page: EventPage): void {
    if (!this.live) this.held?.push(page);
    else if (this.out.writableLength > MOST_UNSENT_BYTES) this.out.destroy();
    else this.send(page);
  }

  /** Keeps proxies from closing the connection, and moves the client past what was not for it. */
  sendHeartbeat(): void {
    if (this.heartbeatsAreEvents) this.sendStreamEvent('stream.heartbeat');
    else this.write(`: heartbeat\nid: ${this.cursor.toString()}\n\n`);
  }

  sendStreamEvent(type: 'stream.reset' | 'stream.heartbeat'): void {
    const at = new Date().toISOString();
    this.write(
      this.frame({ id: String(this.cursor.last), type, at, store: null, subject: null, data: {} }),
    );
  }

  /** Does not wait for a client that has stopped reading. */
  end(): void {
    this.closed.abort();
    if (this.out.writableLength > 0) this.out.destroy();
    else this.out.end();
  }

  private send({ events, settled }: EventPage): void {
    let text = '';
    for (const logged of events) {
      if (this.cursor.has(logged.id)) continue;
      this.cursor = this.cursor.with(logged.id).settled(Math.min(settled, logged.id));
      if (matchesFilter(this.filter, logged)) text += this.frame(logged.event);
    }
    this.cursor = this.cursor.settled(settled);
    if (text) this.write(text);
  }

  private frame(event: PublicEvent): string {
    return `id: ${this.cursor.toString()}\nevent: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`;
  }

  private write(text: string): void {
    if (!this.closed.signal.aborted) this.out.write(text);
  }
}
