/** How an answer looks over HTTP. The clients are pages of other origins, and take only a 200. */
import {
  type EposCode,
  type EposParameters,
  type EposResponse,
  writeResponse,
} from '@tearbar/epos';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { refusal } from './responses';

export interface EposAnswer extends EposResponse {
  /** The request's header. */
  echoed?: EposParameters;
  /** The cause of a refusal in words, for which the protocol has no place. */
  detail?: string;
  job?: string;
}

const LONGEST_DETAIL = 300;
const CODES: Record<string, EposCode> = {
  'body-too-large': 'RequestEntityTooLarge',
  'too-long': 'RequestEntityTooLarge',
  'image-too-large': 'RequestEntityTooLarge',
  'too-slow': 'RequestEntityTooLarge',
  'too-much-memory': 'RequestEntityTooLarge',
  busy: 'TooManyRequests',
  'backlog-full': 'EX_SPOOLER',
  'unknown-printer': 'DeviceNotFound',
  'drawer-denied': 'PrintSystemError',
};

/** Sets the reply's status and headers, and gives its body. */
export function dress(
  reply: FastifyReply,
  { detail, job, echoed, ...response }: EposAnswer,
): string {
  void reply.status(200).type('text/xml; charset=utf-8').header('cache-control', 'no-store');
  if (job) void reply.header('tearbar-job', job);
  if (detail)
    void reply.header('tearbar-detail', detail.slice(0, LONGEST_DETAIL).replace(/[^ -~]/g, '?'));
  return writeResponse(response, echoed);
}

export function allowPreflight(reply: FastifyReply): void {
  void reply.headers({
    'access-control-allow-methods': 'POST, OPTIONS',
    'access-control-allow-headers': 'Content-Type, If-Modified-Since, SOAPAction, *',
    'access-control-allow-private-network': 'true',
    'access-control-max-age': '7200',
  });
}

/** The ePOS-Print answer for one of the API's problems. */
export function problemAnswer(problem: {
  status: number;
  code: string;
  detail: string;
}): EposAnswer {
  const { status, code, detail } = problem;
  return { ...refusal(CODES[code] ?? (status < 500 ? 'SchemaError' : 'PrintSystemError')), detail };
}

/** Lets any origin read every reply under an address, and rewrites the problems of its one service. */
export function answerAsEpos(fastify: FastifyInstance): void {
  fastify.addHook('onSend', (request, reply, payload, done) => {
    if (!request.url.startsWith('/epos/')) return done(null, payload);
    void reply.headers({
      'access-control-allow-origin': '*',
      'access-control-expose-headers': 'Tearbar-Job, Tearbar-Detail',
    });
    const isProblem = reply.statusCode >= 400 && !request.is404 && typeof payload === 'string';
    if (!isProblem) return done(null, payload);
    done(
      null,
      dress(reply, problemAnswer(JSON.parse(payload) as Parameters<typeof problemAnswer>[0])),
    );
  });
}
