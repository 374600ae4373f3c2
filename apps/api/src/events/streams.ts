import type { OutgoingHttpHeaders } from 'node:http';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Audience, Cursor, EventPage } from '@tearbar/events';
import type { FastifyReply } from 'fastify';
import { Problem } from '../http/problem';
import { Feed } from './feed';
import { Stream } from './stream';

const HEARTBEAT_MS = 15_000;
const MOST_STREAMS_PER_KEY = 1000;

const HEADERS = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
  connection: 'close',
};

interface Wish {
  keyId: string;
  audience: Audience;
  after?: Cursor;
  heartbeat: boolean;
}

/** The open streams of a process. The Authenticator cuts those whose key is revoked. */
@Injectable()
export class Streams implements OnModuleInit, OnModuleDestroy {
  private readonly open = new Map<Stream, string>();
  private beating?: NodeJS.Timeout;
  private closing = false;

  constructor(private readonly feed: Feed) {}

  onModuleInit(): void {
    this.beating = setInterval(
      () => this.open.forEach((_key, stream) => stream.beat()),
      HEARTBEAT_MS,
    );
  }

  onModuleDestroy(): void {
    this.closing = true;
    for (const stream of this.open.keys()) stream.end();
    clearInterval(this.beating);
  }

  /** Throws only before the answer has begun. */
  async serve(reply: FastifyReply, { keyId, audience, after, heartbeat }: Wish): Promise<void> {
    const { feed } = this;
    const { from, missed } = after
      ? await feed.log.resume(after)
      : { from: await feed.log.head(), missed: false };
    this.checkRoom(keyId);
    const { raw } = reply.hijack();
    if (raw.destroyed) return;
    raw.writeHead(200, { ...(reply.getHeaders() as OutgoingHttpHeaders), ...HEADERS });

    const stream = new Stream(raw, audience, from, heartbeat);
    const hear = (page: EventPage): void => stream.hear(page);
    this.open.set(stream, keyId);
    raw.once('close', () => {
      this.open.delete(stream);
      feed.leave(hear);
    });
    if (missed) stream.say('stream.reset');
    stream.beat();
    void feed
      .join(hear)
      .then(() => stream.catchUp(feed.log))
      .catch(() => stream.end());
  }

  private checkRoom(keyId: string): void {
    const later = { 'retry-after': '1' };
    if (this.closing)
      throw new Problem(503, 'unavailable', 'The server is stopping.', undefined, later);
    if ([...this.open.values()].filter((id) => id === keyId).length < MOST_STREAMS_PER_KEY) return;
    const detail = `A key may hold ${MOST_STREAMS_PER_KEY} streams open.`;
    throw new Problem(429, 'too-many-streams', detail, undefined, later);
  }
}
