import type { Database } from '@tearbar/database';
import type { Framing } from '@tearbar/protocol';
import { type Job, JOB_COLUMNS } from './job';

export type Unrendered = Job & { content: Buffer };

export interface Compiled {
  job: Job;
  bytes: Uint8Array;
  framing: Framing;
  renderedFor: { profile: string; overrides: unknown };
  warnings: Job['warnings'];
  /** In millimetres. */
  paperLength: number;
  /** What the printer's flash holds once these bytes have printed, if they change that. */
  storedLogos?: unknown;
}

const UNRENDERED = `
  SELECT ${JOB_COLUMNS}, content FROM jobs
  WHERE id = ANY($1) AND state = 'queued' AND position IS NOT NULL
  ORDER BY position`;

/** The jobs that wait for the renderer. */
export class Renderings {
  constructor(
    private readonly database: Database,
  ) {}

  /** Those of `ids` that are due and not rendered yet. */
  load(ids: string[]): Promise<Unrendered[]> {
    return this.database.keyed.query<Unrendered>(UNRENDERED, ids);
  }

  /** Counted beforehand, so that a job which takes the process down is counted too. */
  async countTry(id: string): Promise<number> {
    const [row] = await this.database.query<{ renderTries: number }>(
      'UPDATE jobs SET render_tries = render_tries + 1 WHERE id = $1 RETURNING render_tries',
      id,
    );
    return row?.renderTries ?? 0;
  }
}

/** A warning may quote a user's text, and PostgreSQL holds neither NUL nor half a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');
