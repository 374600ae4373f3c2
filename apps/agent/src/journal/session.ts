import { randomUUID } from 'node:crypto';
import type { JournalFile, Write } from './journal-file';

interface Saved {
  id: string;
  previous: string | null;
  welcomed: boolean;
  fingerprint: string;
}

/**
 * Proves to the server that this journal is the one it last spoke to: each session names the one
 * before. An agent that lost its journal, or runs on a copy, breaks that chain, and the server
 * then marks whatever it sends again.
 */
export class Session {
  /** The journal is a copy, so its original may have printed the tickets in it. */
  readonly copied: boolean;
  private saved: Saved;

  constructor(private readonly disk: JournalFile) {
    const { fingerprint } = disk;
    const saved = disk.get<Saved>(['session']);
    const own = saved?.fingerprint === fingerprint;
    this.saved = own ? saved : { id: randomUUID(), previous: null, welcomed: false, fingerprint };
    this.copied = saved !== undefined && (!own || (!saved.welcomed && saved.previous === null));
    disk.defer([['session'], this.saved]);
    disk.commit();
  }

  get id(): string {
    return this.saved.id;
  }

  get previous(): string | null {
    return this.saved.previous;
  }

  /** Before each connection. A session that the server may not know of yet is kept instead. */
  renew(): void {
    if (!this.saved.welcomed) return;
    const next = { ...this.saved, id: randomUUID(), previous: this.id, welcomed: false };
    if (this.disk.commit([['session'], next])) this.saved = next;
  }

  confirm(): void {
    this.saved = { ...this.saved, welcomed: true };
    this.disk.defer([['session'], this.saved]);
  }
}

/** What keeps the chain of sessions whole when the agent itself has copied its journal to `file`. */
export function sessionMovedTo(file: JournalFile, originalFingerprint: string): Write[] {
  const saved = file.get<Saved>(['session']);
  if (!saved) return [];
  const fingerprint = saved.fingerprint === originalFingerprint ? file.fingerprint : 'a copy';
  return [[['session'], { ...saved, fingerprint }]];
}
