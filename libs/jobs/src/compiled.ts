import type { Framing } from '@tearbar/protocol';
import type { Job } from './job';

/** What the renderer makes of a job. */
export interface Compiled {
  job: Pick<Job, 'id' | 'attempt' | 'printerId'>;
  bytes: Uint8Array;
  framing: Framing;
  renderedFor: { profile: string; overrides: unknown };
  warnings: Job['warnings'];
  /** In millimetres. */
  paperLength: number;
  /** What the printer's flash holds once these bytes have printed, if they change that. */
  storedLogos?: unknown;
}

/** A warning may quote a user's text, and PostgreSQL holds neither NUL nor half a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');
