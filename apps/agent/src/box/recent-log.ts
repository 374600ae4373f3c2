import { appendFileSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type LogEntry, logSchema, MOST_LOG_ENTRIES } from '@tearbar/protocol';
import { giveToOwnerOf, messageOf } from '@tearbar/runtime';
import { jsonOf } from '../http';

const LARGEST_FILE = 128 * 1024;

/**
 * The end of the agent's log, in two files of the data folder that take turns. The system's log is
 * closed to the service, and one in memory would lose the lines before a crash.
 */
export class RecentLog {
  private readonly path: string;
  private readonly older: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, 'recent.log');
    this.older = `${this.path}.1`;
  }

  write(line: string): void {
    try {
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > LARGEST_FILE) renameSync(this.path, this.older);
      appendFileSync(this.path, line, { mode: 0o600 });
      giveToOwnerOf(this.folder, this.path);
    } catch {
      // A full disk must not stop the printing.
    }
  }

  /** For what ends the process, which Node writes to stderr by itself. */
  noteFailure(error: unknown): void {
    const msg = `The agent has stopped: ${messageOf(error)}`;
    this.write(`${JSON.stringify({ level: 'error', time: new Date(), msg })}\n`);
  }

  /** The last entries, the oldest first. A power cut may have left a part of a line, which is skipped. */
  async read(): Promise<LogEntry[]> {
    const texts = await Promise.all(
      [this.older, this.path].map((path) => readFile(path, 'utf8').catch(() => '')),
    );
    const lines = texts
      .join('\n')
      .split(/\n|(?=\{"level":)/)
      .filter(Boolean);
    return lines.slice(-MOST_LOG_ENTRIES).flatMap((line) => {
      const { time, level, msg, job } = (jsonOf(line) ?? {}) as Record<string, unknown>;
      return logSchema.element.safeParse({ at: time, level, message: msg, job }).data ?? [];
    });
  }
}
