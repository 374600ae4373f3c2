import type { Framing } from '@tearbar/protocol';
import type { Job } from './job';

/** A job's content as one printer takes it. */
export interface Rendering {
  bytes: Uint8Array;
  framing: Framing;
  /** The fingerprint covers everything but the content that decided the bytes. */
  renderedFor: { profile: string; overrides: unknown; fingerprint?: string; language?: string };
  warnings: Job['warnings'];
  /** In millimetres. */
  paperLength: number;
  /** What the printer's flash holds once these bytes have printed, if they change that. */
  storedLogos?: unknown;
}

/** The rendering of one attempt at a job. */
export interface RenderedJob extends Rendering {
  job: Pick<Job, 'id' | 'attempt' | 'printerId'>;
}

/** A warning may quote a user's text, and PostgreSQL holds neither NUL nor half a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');
