import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { WorkerPool } from '@tearbar/workers';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { PRINTNODE_PATHS } from '../../http/paths';
import { Problem } from '../../http/problem';
import { MOST_FIELD_BYTES, readPrintNodeBody } from './body';
import { dropNamelessHeaders } from './nameless-header';
import { asciiJson, printNodeErrorOf } from './reply';

const MOST_JOB_BODY_BYTES = 16 * 2 ** 20;
const CHILD_ACCOUNT_HEADERS = ['id', 'email', 'creatorref'].map((by) => `x-child-account-by-${by}`);
const UNSUPPORTED =
  "Tearbar does not have this route of PrintNode's API. It has no sub-accounts, tags, " +
  'client downloads, scales or WebSocket.';

/** Puts what comes in under `/printnode` into the API's own terms, and what goes out into PrintNode's. */
@Injectable()
export class PrintNodeHooks {
  constructor(private readonly workers: WorkerPool) {}

  /** Call it before the routes are added. */
  listenTo(fastify: FastifyInstance): void {
    fastify.addHook('onRoute', (route) => {
      if (!PRINTNODE_PATHS.test(route.url)) return;
      if (route.url === '/printnode/printjobs') route.bodyLimit = MOST_JOB_BODY_BYTES;
      route.preValidation = (request) => this.read(request);
    });
    // Not on the routes, since the refusal of an unknown path has to pass here too.
    fastify.addHook('onSend', (request, reply, payload, done) => {
      const isOurs = PRINTNODE_PATHS.test(request.routeOptions.url ?? request.url);
      done(null, isOurs ? write(reply, String(payload)) : payload);
    });
    dropNamelessHeaders(fastify.server);
  }

  private async read(request: FastifyRequest): Promise<void> {
    const { body, headers, method, caller } = request;
    // Ignoring it would print one customer's job on another's printer.
    if (CHILD_ACCOUNT_HEADERS.some((name) => name in headers)) {
      const detail =
        "Tearbar has no sub-accounts. Use a key that is bound to the account's stores.";
      throw new Problem(403, 'forbidden', detail);
    }
    request.body = undefined;
    if (method !== 'POST' && method !== 'PATCH') return;
    const bytes = (body as Buffer | undefined) ?? Buffer.alloc(0);
    const input = { bytes, type: headers['content-type'] ?? '' };
    const options = { owner: `bodies of ${caller?.key.id}`, errors: [Problem] };
    request.body =
      bytes.length <= MOST_FIELD_BYTES
        ? readPrintNodeBody(input)
        : await this.workers.run('readPrintNodeBody', input, options);
  }
}

function write(reply: FastifyReply, json: string): string {
  const uid = randomUUID();
  // The Python library refuses a type with a charset.
  void reply.headers({ 'content-type': 'application/json', 'request-id': uid });
  if (reply.statusCode < 400) return asciiJson(json);

  const { status, body } = printNodeErrorOf(JSON.parse(json) as ReturnType<Problem['body']>, uid);
  if (status === 404 && reply.request.is404) body.message = UNSUPPORTED;
  // The Java library sends its key only once it has been asked for it in this way.
  if (status === 401) void reply.header('www-authenticate', 'Basic realm="Tearbar"');
  void reply.status(status);
  return asciiJson(JSON.stringify(body));
}
