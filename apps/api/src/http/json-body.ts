import type { WorkerPool } from '@tearbar/workers';
import type { FastifyRequest } from 'fastify';
import { MOST_STRUCTURE_BYTES, readJson } from './large-body';
import { Problem } from './problem';

/** A document of up to this size is validated in a few milliseconds. */
const SMALL_BYTES = 32 * 1024;
const WITH_DOCUMENT = ['/v1/jobs', '/v1/previews', '/v1/broadcasts'];

/**
 * Stands in a body for a large document that a worker thread has validated. It stays JSON, so the
 * event loop never walks through it.
 */
export class ValidatedDocument {
  constructor(readonly json: Buffer) {}
}

export async function readJsonBody(
  request: FastifyRequest,
  bytes: Buffer,
  workers: WorkerPool,
): Promise<unknown> {
  const hasDocument = WITH_DOCUMENT.includes(request.routeOptions.url ?? '');
  if (bytes.length <= (hasDocument ? SMALL_BYTES : MOST_STRUCTURE_BYTES)) return readJson(bytes);
  const options = { owner: `bodies of ${request.caller?.key.id}`, errors: [Problem] };
  const split = await workers.run('splitLargeBody', { bytes, hasDocument }, options);
  if (!split) return readJson(bytes);
  const { buffer, byteOffset, length } = split.document;
  const document = new ValidatedDocument(Buffer.from(buffer, byteOffset, length));
  return Object.assign(JSON.parse(split.rest) as object, { document });
}
