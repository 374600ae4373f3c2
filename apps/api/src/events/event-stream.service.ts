import type { OutgoingHttpHeaders } from 'node:http';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EventFilter, Cursor, EventPage } from '@tearbar/events';
import type { FastifyReply } from 'fastify';
import { Problem } from '../http/problem';
import { LiveEventReader } from './live-event-reader';
import { EventStream } from './event-stream';

const HEARTBEAT_MS = 15_000;
const MOST_STREAMS_PER_KEY = 1000;

const HEADERS = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
  connection: 'close',
};

interface StreamRequest {
  keyId: string;
  filter: EventFilter;
  after?: Cursor;
  heartbeat: boolean;
}

/** The open streams of a process. The StreamWatcher cuts those whose key is revoked. */
@Injectable()
export class EventStreamService implements OnModuleInit, OnModuleDestroy {
  private readonly open = new Map<EventStream, string>();
  private heartbeats?: NodeJS.Timeout;
  private closing = false;

  constructor(private readonly reader: LiveEventReader) {}

  onModuleInit(): void {
    this.heartbeats = setInterval(
      () => this.open.forEach((_key, stream) => stream.sendHeartbeat()),
      HEARTBEAT_MS,
    );
  }

  onModuleDestroy(): void {
    this.closing = true;
    for (const stream of this.open.keys()) stream.end();
    clearInterval(this.heartbeats);
  }

  /** Throws only before the answer has begun. */
  async serve(
    reply: FastifyReply,
    { keyId, filter, after, heartbeat }: StreamRequest,
  ): Promise<void> {
    const { reader } = this;
    const { from, missed } = after
      ? await reader.log.resume(after)
      : { from: await reader.log.head(), missed: false };
    this.checkLimit(keyId);
    const { raw } = reply.hijack();
    if (raw.destroyed) return;
    raw.writeHead(200, { ...(reply.getHeaders() as OutgoingHttpHeaders), ...HEADERS });

    const stream = new EventStream(raw, filter, from, heartbeat);
    const push = (page: EventPage): void => stream.push(page);
    this.open.set(stream, keyId);
    raw.once('close', () => {
      this.open.delete(stream);
      reader.unsubscribe(push);
    });
    if (missed) stream.sendStreamEvent('stream.reset');
    stream.sendHeartbeat();
    void reader
      .subscribe(push)
      .then(() => stream.catchUp(reader.log))
      .catch(() => stream.end());
  }

  private checkLimit(keyId: string): void {
    const later = { 'retry-after': '1' };
    if (this.closing)
      throw new Problem(503, 'unavailable', 'The server is stopping.', undefined, later);
    if ([...this.open.values()].filter((id) => id === keyId).length < MOST_STREAMS_PER_KEY) return;
    const detail = `A key may hold ${MOST_STREAMS_PER_KEY} streams open.`;
    throw new Problem(429, 'too-many-streams', detail, undefined, later);
  }
}
