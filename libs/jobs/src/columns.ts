import type { Job as JobRow } from '@tearbar/database';
import type { Job } from './job';

/** The SQL type of each field of a job. Every statement that reads or writes one is made from this. */
const TYPES = {
  id: 'uuid',
  version: 'int',
  storeId: 'text',
  printerId: 'text',
  kind: 'text',
  copies: 'int',
  onUnconfirmed: 'text',
  reprintOf: 'uuid',
  keyId: 'uuid',
  groupId: 'uuid',
  origin: 'jsonb',
  metadata: 'text',
  createdAt: 'timestamptz',
  dueAt: 'timestamptz',
  expiresIn: 'int',
  expiresAt: 'timestamptz',
  state: 'text',
  reasons: 'text[]',
  message: 'text',
  warnings: 'jsonb',
  confirmation: 'text',
  information: 'text[]',
  changedAt: 'timestamptz',
  lost: 'boolean',
  acknowledgedAt: 'timestamptz',
  acknowledgedBy: 'text',
  reprint: 'jsonb',
  attempt: 'int',
  earlier: 'jsonb',
  position: 'bigint',
  agentId: 'text',
  journal: 'uuid',
  recall: 'text',
  recallTo: 'text',
  reroutedFrom: 'text',
  mayHavePrinted: 'boolean',
} satisfies Record<keyof Job, string> & Partial<Record<keyof JobRow, string>>;

const columnOf = (field: string): string => field.replace(/[A-Z]/g, '_$&').toLowerCase();

/** The parts of a statement for all of a job's fields but those in `except`. */
export function jobColumns(...except: (keyof Job)[]): {
  /** `store_id, …` */
  names: string;
  /** `"storeId", …`, as they are called in a job's JSON. */
  fields: string;
  /** `"storeId" text, …`, for `jsonb_to_recordset`. */
  definitions: string;
  /** `store_id = "storeId", …`, with the fields of the record `from`. */
  assignments(from: string): string;
} {
  const fields = (Object.keys(TYPES) as (keyof Job)[]).filter((field) => !except.includes(field));
  const list = (part: (field: keyof Job) => string): string => fields.map(part).join(', ');
  return {
    names: list(columnOf),
    fields: list((field) => `"${field}"`),
    definitions: list((field) => `"${field}" ${TYPES[field]}`),
    assignments: (from) => list((field) => `${columnOf(field)} = ${from}."${field}"`),
  };
}

/** Prisma's `select` for a job, which leaves out its contents. */
export const JOB_SELECT = Object.fromEntries(
  Object.keys(TYPES).map((field) => [field, true]),
) as Record<keyof Job, true>;
