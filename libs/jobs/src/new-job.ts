import type { Job } from './job';
import type { Rendering } from './rendering';

/** An idempotency key, and a hash of the request that came with it. */
export interface IdempotencyRecord {
  key: string;
  fingerprint: string;
}

type OptionalField =
  'keyId' | 'groupId' | 'origin' | 'metadata' | 'reprintOf' | 'reroutedFrom' | 'dueAt';
type RequiredField =
  'id' | 'storeId' | 'printerId' | 'kind' | 'copies' | 'expiresIn' | 'onUnconfirmed';

export interface NewJob extends Pick<Job, RequiredField>, Partial<Pick<Job, OptionalField>> {
  content: Buffer;
  /** For this printer and with this job's marks. Without it, a renderer makes one. */
  rendering?: Rendering;
  idempotency?: IdempotencyRecord;
}

/** A job as it was stored, with what its printer said of itself at that moment. */
export type Accepted = Job & { printerReasons: string[] | null };

/** A job as it starts out. The database gives it its position. */
export function queuedJob(posted: NewJob, now: Date): Job {
  const dueAt = posted.dueAt && posted.dueAt > now ? posted.dueAt : now;
  return {
    id: posted.id,
    version: 0,
    storeId: posted.storeId,
    printerId: posted.printerId,
    kind: posted.kind,
    copies: posted.copies,
    onUnconfirmed: posted.onUnconfirmed,
    reprintOf: posted.reprintOf ?? null,
    keyId: posted.keyId ?? null,
    groupId: posted.groupId ?? null,
    origin: posted.origin ?? null,
    metadata: posted.metadata ?? null,
    createdAt: now,
    dueAt,
    expiresIn: posted.expiresIn,
    expiresAt: new Date(+dueAt + posted.expiresIn * 1000),
    state: 'queued',
    reasons: [],
    message: null,
    warnings: [],
    confirmation: null,
    information: [],
    changedAt: now,
    lost: false,
    acknowledgedAt: null,
    acknowledgedBy: null,
    reprint: null,
    attempt: 0,
    earlier: [],
    position: null,
    agentId: null,
    journal: null,
    recall: null,
    recallTo: null,
    reroutedFrom: posted.reroutedFrom ?? null,
    mayHavePrinted: false,
  };
}
