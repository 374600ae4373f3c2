import { Controller, Get, Headers, Query, Res } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { Cursor, typePattern } from '@tearbar/events';
import { NO_STORE_IN_REACH } from '@tearbar/fleet';
import { idSchema } from '@tearbar/protocol';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { invalidAll, notFound } from '../http/problem';
import { Route } from '../http/route';
import { EventStreamService } from './event-stream.service';

const HEADER = 'Last-Event-ID';

const eventsQuery = z.strictObject({
  store: idSchema.optional(),
  printer: idSchema.optional(),
  types: z
    .string()
    .superRefine((text, context) => {
      const stranger = text.split(',').find((type) => !typePattern.safeParse(type).success);
      const message = `"${stranger}" is not one of ${typePattern.options.join(', ')}.`;
      if (stranger !== undefined) context.addIssue({ code: 'custom', message });
    })
    .optional()
    .describe('Types or families, with commas: `job.printed,alert.*`.'),
  after: z.string().optional().describe(`Stands in for the header ${HEADER}.`),
  heartbeat: z
    .enum(['true', 'false'])
    .optional()
    .describe('Send heartbeats as events, not comments.'),
});

@Controller('v1/events')
export class EventsController {
  constructor(private readonly streams: EventStreamService) {}

  @Get()
  @Route('Follow events, as server-sent events', {
    access: ['read', 'print'],
    answers: 'text/event-stream',
  })
  @ApiHeader({ name: HEADER, required: false, description: 'The last `id:` line that was read.' })
  follow(
    @CurrentCaller() caller: Caller,
    @Query({ schema: eventsQuery }) query: z.infer<typeof eventsQuery>,
    @Res() reply: FastifyReply,
    @Headers() headers: Record<string, string | undefined>,
  ): Promise<void> {
    const { store, printer } = query;
    if (store && !caller.sees(store)) notFound('store', store);
    const filter = {
      types: query.types?.split(','),
      // The caller's stores change with their tags while the stream is open.
      get stores(): string[] | undefined {
        if (!store) return caller.stores;
        return [caller.sees(store) ? store : NO_STORE_IN_REACH];
      },
      printer,
      onlyJobsOf: caller.has('read') ? caller.onlyJobsOf : caller.key.id,
      onlyJobsAndOrders: !caller.has('read'),
    };
    // A browser reconnects to the same URL, with a header that is newer than the query.
    const after = cursorIn(HEADER, headers[HEADER.toLowerCase()]) ?? cursorIn('after', query.after);
    return this.streams.serve(reply, {
      keyId: caller.key.id,
      filter,
      after,
      heartbeat: query.heartbeat === 'true',
    });
  }
}

function cursorIn(parameter: string, text?: string): Cursor | undefined {
  const cursor = text ? Cursor.parse(text) : undefined;
  if (cursor || !text) return cursor;
  const code = parameter === HEADER ? 'invalid-header' : 'invalid-query';
  throw invalidAll(code, [{ parameter, detail: 'This is not an id from the event stream.' }], 400);
}
