import { maxHeaderSize } from 'node:http';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { MOST_REQUEST_BYTES } from '@tearbar/epos';
import type { WorkerPool } from '@tearbar/workers';
import type { FastifyReply, FastifyRequest, FastifyServerOptions } from 'fastify';
import type { ApiSettings } from '../settings';
import { readJsonBody } from './json-body';
import { UNPARSED_BODIES } from './paths';
import { Problem } from './problem';
import { sendProblem } from './problem-filter';
import { upgradeOptions } from './websocket';

const MIB = 2 ** 20;
/** The routes that take pictures or spreadsheets. */
const LARGE_BODIES = /^\/v1\/(jobs|previews|assets|broadcasts|templates|import)\b/;

/** A printer's poll is read on the event loop, and has a few hundred bytes. */
const LARGEST_POLL = 64 * 1024;

function bodyLimitOf(route: string): number {
  if (route.startsWith('/poll/')) return LARGEST_POLL;
  if (route.startsWith('/epos/')) return MOST_REQUEST_BYTES;
  return LARGE_BODIES.test(route) ? 16 * MIB : MIB;
}

/** Fastify, with the API's limits and its way of reading a body. */
export function createAdapter(
  { tls, dialBroker }: ApiSettings,
  workers: WorkerPool,
  rewriteUrl: FastifyServerOptions['rewriteUrl'],
): FastifyAdapter {
  const server = dialBroker && upgradeOptions();
  const adapter = new FastifyAdapter({
    // Nest's types have no server that is HTTPS only sometimes.
    ...((tls ? { https: { ...tls, ...server } } : { http: server }) as object),
    bodyLimit: MIB,
    requestTimeout: 120_000,
    return503OnClosing: false,
    rewriteUrl,
    // A parameter may be a long list of ids. Each route's schema limits its own.
    routerOptions: { maxParamLength: maxHeaderSize },
    frameworkErrors: (error: Error, _request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(reply, new Problem(400, 'bad-request', error.message)),
  });
  const fastify = adapter.getInstance();
  fastify.addHook('onRoute', (route) => {
    route.bodyLimit = bodyLimitOf(route.url);
  });
  // Whatever the content type says: curl, for one, calls everything a form.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser(
    '*',
    { parseAs: 'buffer' },
    async (request: FastifyRequest, body: Buffer) =>
      UNPARSED_BODIES.test(request.routeOptions.url ?? request.url)
        ? body
        : readJsonBody(request, body, workers),
  );
  return adapter;
}
