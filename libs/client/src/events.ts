import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { isTransient, noAnswer, problemIn, TearbarError, unexpected } from './error.js';
import { Deadline, delayAfter, sleep } from './timing.js';
import type { Transport } from './transport.js';
import type { TearbarEvent } from './types.js';

/** Three heartbeats. */
const SILENCE_MS = 45_000;

export interface EventOptions {
  store?: string;
  printer?: string;
  /** Types or families, such as `job.printed` and `alert.*`. */
  types?: string[];
  /** The `cursor` of the last event that was dealt with. */
  after?: string;
  /** Ends the stream, without an error. */
  signal?: AbortSignal;
  /** Told of each lost connection. Throw from it to give up. */
  onError?: (error: TearbarError) => void;
  /** Called at each connection, once no later event can be missed. */
  onOpen?: () => unknown;
}

export type StreamedEvent = TearbarEvent & { cursor: string };

export async function* follow(
  transport: Transport,
  options: EventOptions,
): AsyncGenerator<StreamedEvent, void> {
  const { store, printer, types, signal, onError, onOpen } = options;
  const query = { store, printer, types: types?.join(',') || undefined, heartbeat: true };
  let { after } = options;
  let failures = 0;
  while (!signal?.aborted) {
    let open = false;
    for await (const message of messages(
      transport,
      transport.urlOf('/v1/events', { query: { ...query, after } }),
      signal,
    )) {
      if (signal?.aborted) return;
      if (message instanceof TearbarError) {
        if (!isTransient(message)) throw message;
        onError?.(message);
        break;
      }
      if (!open) await onOpen?.();
      [open, failures, after] = [true, 0, message.id];
      const event = JSON.parse(message.data) as TearbarEvent;
      if (event.type !== 'stream.heartbeat') yield { ...event, cursor: message.id ?? '' };
    }
    await sleep(delayAfter(failures++), signal);
  }
}

/** What comes over one connection, and last the error that ended it, if one did. */
async function* messages(
  transport: Transport,
  url: URL,
  signal?: AbortSignal,
): AsyncGenerator<EventSourceMessage | TearbarError, void> {
  const deadline = new Deadline(signal);
  try {
    deadline.set(SILENCE_MS);
    const response = await transport.send(url, { signal: deadline.signal });
    if (!response.ok) return yield await problemIn(response);
    if (!response.body || !response.headers.get('content-type')?.includes('text/event-stream'))
      return yield unexpected(response);

    const parsed: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (message) => parsed.push(message) });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      parser.feed(chunk.value);
      yield* parsed.splice(0);
      deadline.set(SILENCE_MS);
    }
  } catch (error) {
    yield noAnswer(transport.server, error);
  } finally {
    deadline.end();
  }
}
