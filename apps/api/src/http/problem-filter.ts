import { STATUS_CODES } from 'node:http';
import {
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  HttpException,
  Inject,
} from '@nestjs/common';
import { isUnavailable } from '@tearbar/database';
import { type Log, messageOf, withSourcePositions } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { WorkersBusyError, WorkLimitError } from '@tearbar/workers';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from './problem';

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  // Fastify hangs up on a body that is too large, and a client that is still sending then misses
  // the answer. The rest is read and dropped instead, within the request's time limit.
  if (problem.status === 413) reply.removeHeader('connection');
  void reply
    .status(problem.status)
    .headers(problem.headers)
    .type('application/problem+json')
    .send(problem.body());
}

/** Every failure leaves as a problem, whoever threw it. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(@Inject(LOG) private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendProblem(
      http.getResponse<FastifyReply>(),
      this.problemOf(error, http.getRequest<FastifyRequest>()),
    );
  }

  private problemOf(error: unknown, request: FastifyRequest): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof WorkLimitError) return new Problem(422, error.code, error.message);
    if (error instanceof WorkersBusyError)
      return new Problem(503, 'busy', error.message, undefined, { 'retry-after': '5' });
    const status =
      error instanceof HttpException
        ? error.getStatus()
        : (Object(error) as { statusCode?: number }).statusCode;
    if (status === 413) {
      const kib = request.routeOptions.bodyLimit / 1024;
      const limit = kib < 1024 ? `${kib} KiB` : `${kib / 1024} MiB`;
      return new Problem(413, 'body-too-large', `The body is over this route's limit of ${limit}.`);
    }
    if (status !== undefined && status < 500) {
      const code = (STATUS_CODES[status] ?? 'Bad Request').toLowerCase().replaceAll(' ', '-');
      return new Problem(status, code, messageOf(error));
    }
    if (isUnavailable(error)) {
      const detail =
        'The database is not answering, or is read-only. Repeat the request with the same Idempotency-Key.';
      return new Problem(503, 'unavailable', detail, undefined, { 'retry-after': '1' });
    }
    // A database error's message may quote what was posted; where it was thrown does not.
    const trace = withSourcePositions((error instanceof Error && error.stack) || '');
    const stack = trace.split('\n').filter((line) => /^\s+at /.test(line));
    const { name, code } = Object(error) as { name?: string; code?: string };
    this.log.error({ route: request.routeOptions.url, name, code, stack }, 'A request failed.');
    return new Problem(500, 'internal-error', "The request failed. The server's log says where.");
  }
}
