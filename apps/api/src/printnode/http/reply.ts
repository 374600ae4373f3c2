/** The form of every answer under `/printnode`. Pure. */
import { STATUS_CODES } from 'node:http';

export interface PrintNodeError {
  status: number;
  body: { uid: string; code: string; message: string };
}

/** PrintNode's clients know no 422. A key that was used for another job is a conflict. */
export function printNodeErrorOf(
  problem: { status: number; code: string; detail: string },
  uid: string,
): PrintNodeError {
  const unprocessable = problem.code === 'idempotency-key-reused' ? 409 : 400;
  const status = problem.status === 422 ? unprocessable : problem.status;
  const code = (STATUS_CODES[status === 401 ? 400 : status] ?? 'Error').replaceAll(' ', '');
  const message = problem.detail.replace(/\bIdempotency-Key\b/, 'X-$&');
  return { status, body: { uid, code, message } };
}

/** The PHP library takes a body's length in bytes for its length in characters. */
export const asciiJson = (json: string): string =>
  json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
