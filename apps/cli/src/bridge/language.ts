/** What the bridge has to know of a printer language, to tell an app's jobs from its requests. */
import type { Condition } from '@tearbar/escpos';

/** The real printer's state, as far as an app can ask for it. */
export interface Status {
  conditions: Condition[];
  drawerLevel: 'low' | 'high';
}

/** What the bridge answers itself, and keeps out of the job. */
export interface Request {
  /** At once; after the requests before it; or also once all that came before it has printed. */
  when: 'now' | 'in-turn' | 'printed';
  answer(status: Status): Uint8Array | undefined;
}

export type Meaning =
  /** It prints, moves or stores something, so it makes a job. */
  | { kind: 'output' }
  /** It lasts until a reset, or until the next setting with the same key. */
  | { kind: 'setting'; key: string }
  /** It undoes all settings, or `only` those whose keys start so. */
  | { kind: 'reset'; only?: string }
  /** It goes with a job, but makes none. */
  | { kind: 'other' }
  | { kind: 'request'; request: Request }
  /** It must not reach this printer, and nor must the job that it is in. */
  | { kind: 'foreign'; cause: string };

/** How far a ticket has come. `mid-line` is wherever the printer holds data that it has not printed. */
export type Progress = 'finished' | 'between-lines' | 'mid-line';

/** Follows one connection's bytes as the printer would. */
export interface Interpreter {
  /** What clears the settings that another job has left in the printer. */
  readonly reset: Uint8Array;
  readonly progress: Progress;
  push(bytes: Uint8Array): void;
  /** The next whole command. Together they cover every byte, in order. */
  next(): { length: number; meaning: Meaning } | undefined;
  /** What the printer sends unasked. `isPrinting` says that the app may be waiting for a job. */
  automaticStatus(before: Status, after: Status, isPrinting: boolean): Uint8Array | undefined;
}

export const request = (when: Request['when'], answer: Request['answer']): Meaning => ({
  kind: 'request',
  request: { when, answer },
});
