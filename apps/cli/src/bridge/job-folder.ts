import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { syncFolder } from '@tearbar/runtime';

const MOST_JOBS = 10_000;
const MOST_BYTES = 128 * 2 ** 20;
const EXTENSION = '.bin';

/**
 * Jobs on disk, each a file of its raw bytes. The calls are synchronous, so that a job is safe
 * before its connection hears anything more.
 */
export class JobFolder {
  private readonly sizes = new Map<string, number>();
  private bytes = 0;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const file of readdirSync(folder).sort()) {
      const size = statSync(join(folder, file), { throwIfNoEntry: false })?.size;
      if (file.endsWith(EXTENSION) && size) this.count(file.slice(0, -EXTENSION.length), size);
    }
  }

  /** Oldest first. */
  get names(): string[] {
    return [...this.sizes.keys()];
  }

  get isFull(): boolean {
    return this.sizes.size >= MOST_JOBS || this.bytes >= MOST_BYTES;
  }

  pathOf(name: string): string {
    return join(this.folder, name + EXTENSION);
  }

  /** Gives nothing for a file that has gone since it was listed. */
  read(name: string): { bytes: Buffer; ageMs: number } | undefined {
    const path = this.pathOf(name);
    try {
      return { bytes: readFileSync(path), ageMs: Date.now() - statSync(path).mtimeMs };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      this.remove(name);
      return undefined;
    }
  }

  write(name: string, bytes: Buffer): void {
    const draft = join(this.folder, `${name}.part`);
    try {
      writeFileSync(draft, bytes, { flush: true });
      renameSync(draft, this.pathOf(name));
    } finally {
      rmSync(draft, { force: true });
    }
    syncFolder(this.folder);
    this.count(name, bytes.length);
  }

  remove(name: string): void {
    this.bytes -= this.sizes.get(name) ?? 0;
    this.sizes.delete(name);
    rmSync(this.pathOf(name), { force: true });
  }

  private count(name: string, size: number): void {
    this.sizes.set(name, size);
    this.bytes += size;
  }
}
