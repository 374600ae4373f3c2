import type { Problem } from './types.js';

/** A problem that the server answered with, or the lack of an answer. */
export class TearbarError extends Error {
  override readonly name = 'TearbarError';
  /** 0 if there was no answer. */
  readonly status: number;
  /** The server's stable code, or `no-answer`, or `unexpected-answer` for what is not Tearbar's. */
  readonly code: string;
  readonly errors: NonNullable<Problem['errors']>;
  /** The key that the request went with. Repeating it under this key prints nothing twice. */
  idempotencyKey?: string;

  constructor(
    problem: Pick<Problem, 'status' | 'code' | 'detail' | 'errors'>,
    options?: ErrorOptions,
  ) {
    super(problem.detail, options);
    this.status = problem.status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
  }
}

export function unexpected({ status, url }: Response): TearbarError {
  const detail = `${url} answered with status ${status}, but not as Tearbar does.`;
  return new TearbarError({ status, code: 'unexpected-answer', detail });
}

export async function problemIn(response: Response): Promise<TearbarError> {
  const body = (await response.json().catch(() => undefined)) as Problem | undefined;
  const isProblem = typeof body?.code === 'string' && typeof body.detail === 'string';
  return isProblem ? new TearbarError({ ...body, status: response.status }) : unexpected(response);
}

export function noAnswer(server: string, error: unknown): TearbarError {
  const { cause = error } = Object(error) as { cause?: unknown };
  const { message, code } = Object(cause) as { message?: string; code?: string };
  const detail = `No answer from ${server}: ${message || code}`;
  return new TearbarError({ status: 0, code: 'no-answer', detail }, { cause });
}

/** Whether the same request may work later. */
export const isTransient = ({ status }: TearbarError): boolean =>
  status === 0 || status === 408 || status === 429 || status >= 500;

/** Whether the server is known to have done nothing. */
export const wasNotProcessed = ({ status, cause }: TearbarError): boolean =>
  status === 429 || (Object(cause) as { code?: string }).code === 'ECONNREFUSED';
