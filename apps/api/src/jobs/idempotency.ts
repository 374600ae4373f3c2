import { createHash, randomUUID } from 'node:crypto';
import { createParamDecorator, Injectable } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { Database, type Transaction } from '@tearbar/database';
import { type IdempotencyRecord, type Job, JobRepository } from '@tearbar/jobs';
import { hashOf } from '@tearbar/runtime';
import type { FastifyRequest } from 'fastify';
import { ValidatedDocument } from '../http/json-body';
import { invalidAll, type Problem } from '../http/problem';
import { sortedJson } from '../http/sorted-json';

const HEADER = 'Idempotency-Key';
const LONGEST_KEY = 255;

/** Describes the header on a route that takes it. */
export const Idempotent = (): MethodDecorator =>
  ApiHeader({
    name: HEADER,
    required: false,
    description: 'A repeat with the same key gets the first answer, and prints nothing.',
  });

/** Takes the header's name, where a protocol has its own. */
export const IdempotencyKey = createParamDecorator(
  (name: string | undefined, context): string | undefined => {
    const { headers, caller } = context.switchToHttp().getRequest<FastifyRequest>();
    const key = headers[(name ?? HEADER).toLowerCase()];
    if (key === undefined) return undefined;
    // Rivals in one store must not meet each other's keys. No header can hold a line feed.
    if (typeof key === 'string' && key && key.length <= LONGEST_KEY)
      return caller?.onlyJobsOf ? `${caller.onlyJobsOf}\n${key}` : key;
    const detail = `A key is 1 to ${LONGEST_KEY} characters.`;
    throw invalidAll('invalid-header', [{ parameter: HEADER, detail }], 400);
  },
);

/** The order of an object's fields makes no difference to the fingerprint. */
export function idempotencyRecordOf(
  key: string | undefined,
  request: object,
): IdempotencyRecord | undefined {
  return key === undefined ? undefined : { key, fingerprint: fingerprintOf(request) };
}

function fingerprintOf(request: { document?: unknown }): string {
  const { document } = request;
  if (!(document instanceof ValidatedDocument)) return hashOf(sortedJson(request));
  // The same hash, without parsing the document again.
  const place = randomUUID();
  const [before = '', after = ''] = sortedJson({ ...request, document: place }).split(`"${place}"`);
  return createHash('sha256').update(before).update(document.json).update(after).digest('hex');
}

export function keyReused(): Problem {
  const detail = 'This key was already used in this store, for a different request.';
  return invalidAll('idempotency-key-reused', [{ parameter: HEADER, detail }]);
}

/** Takes a key for a request of many jobs. Roll back unless it was free in all of `stores`. */
export async function takeKey(
  { prisma }: Transaction,
  stores: string[],
  { key, fingerprint }: IdempotencyRecord,
  resultId: string,
): Promise<boolean> {
  // In one order everywhere, so that two requests cannot deadlock.
  const data = stores.toSorted().map((storeId) => ({ storeId, key, fingerprint, resultId }));
  const { count } = await prisma.idempotencyKey.createMany({ data, skipDuplicates: true });
  return count === stores.length;
}

/** Finds what the first request with a key made. The key itself is taken as the job is stored. */
@Injectable()
export class IdempotencyService {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobRepository,
  ) {}

  async firstResult(
    store: string,
    { key, fingerprint }: IdempotencyRecord,
  ): Promise<string | undefined> {
    const first = await this.database.prisma.idempotencyKey.findUnique({
      where: { storeId_key: { storeId: store, key } },
    });
    if (!first || first.fingerprint === fingerprint) return first?.resultId;
    throw keyReused();
  }

  async firstJob(store: string, idempotency: IdempotencyRecord): Promise<Job | undefined> {
    const id = await this.firstResult(store, idempotency);
    return id === undefined ? undefined : this.jobs.get(id);
  }
}
