import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http, { type IncomingHttpHeaders, type RequestListener } from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { createParser } from 'eventsource-parser';
import type { Api, Json } from './api';
import type { Deployment } from './deployment';

export interface Listening {
  /** Each with the `cursor` of its frame. */
  events: Json[];
  types(): string[];
  ended: Promise<unknown>;
}

/** One connection to the event stream, which is never opened again. */
export async function listenTo(api: Api, query: string, headers = {}): Promise<Listening> {
  const { status, body } = await fetch(`${api.url}/v1/events?${query}`, {
    headers: { ...api.credentials, ...headers },
  });
  if (status !== 200 || !body) throw new Error(`The event stream answered ${status}.`);
  const events: Json[] = [];
  const parser = createParser({
    onEvent: ({ id, data }) => events.push({ ...JSON.parse(data), cursor: id }),
  });
  const ended = body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => parser.feed(chunk) }))
    .catch(() => undefined);
  return { events, types: () => events.map(({ type }) => type), ended };
}

export interface Receiver {
  url: string;
  /** What it answers from now on. With 0 it never does. */
  status: number;
  requests: { headers: IncomingHttpHeaders; body: string; event: Json }[];
}

/** A webhook's other end. With the files of a certificate for `localhost`, it speaks HTTPS. */
export async function startReceiver(
  { cleanup }: Deployment,
  status = 204,
  tls?: Record<'cert' | 'key', string>,
): Promise<Receiver> {
  const receiver: Receiver = { url: '', status, requests: [] };
  const receive: RequestListener = (request, response) => {
    const note = (body: string): void => {
      receiver.requests.push({ headers: request.headers, body, event: JSON.parse(body) });
      if (receiver.status) response.writeHead(receiver.status).end();
    };
    text(request).then(note, () => undefined);
  };
  const server = tls
    ? https.createServer({ cert: readFileSync(tls.cert), key: readFileSync(tls.key) }, receive)
    : http.createServer(receive);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanup.add(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  receiver.url = tls ? `https://localhost:${port}/` : `http://127.0.0.1:${port}/`;
  return receiver;
}
