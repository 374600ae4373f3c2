import {
  appendFileSync,
  createReadStream,
  createWriteStream,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32, createGunzip } from 'node:zlib';
import { type Attempt, type Framing, framingIn } from '@tearbar/protocol';
import { syncFolder } from '@tearbar/runtime';

const LINE_FEED = 0x0a;
/** The framing of the largest job, for a printer with the smallest buffer, has some megabytes. */
const LONGEST_HEADER = 32 * 2 ** 20;
/** A download that was broken off is kept this long, in case the server offers the job again. */
const KEEP_MS = 3600_000;

/** A job that has arrived whole, and is in its file. */
export interface Unpacked {
  framing: Framing;
  checksum: number;
}

const nameOf = ({ job, attempt }: Attempt): string => `${job}-${attempt}`;

/** The files of the jobs that come in pieces, which are too large for memory and for the journal. */
export class Spool {
  private readonly folder: string;

  constructor(data: string) {
    this.folder = join(data, 'spool');
  }

  /** How much of the packed job has been downloaded, in this run of the agent or an earlier one. */
  downloaded(attempt: Attempt): number {
    return statSync(this.downloadOf(attempt), { throwIfNoEntry: false })?.size ?? 0;
  }

  /** Not synced: whatever a power cut spoils, `unpack` finds. */
  append(attempt: Attempt, piece: Uint8Array): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    appendFileSync(this.downloadOf(attempt), piece, { mode: 0o600 });
  }

  /** Makes the job's file from its download. Throws unless that is whole, and of `size` bytes. */
  async unpack(attempt: Attempt, size: number): Promise<Unpacked> {
    const header: Buffer[] = [];
    let [inHeader, unpacked, length, checksum] = [true, 0, 0, 0];
    async function* withoutHeader(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      for await (let chunk of chunks) {
        if ((unpacked += chunk.length) > size + LONGEST_HEADER) throw new Error('It is too long');
        if (inHeader) {
          const end = chunk.indexOf(LINE_FEED) + 1;
          inHeader = end === 0;
          header.push(chunk.subarray(0, end || undefined));
          chunk = chunk.subarray(end || chunk.length);
        }
        length += chunk.length;
        if (chunk.length === 0) continue;
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    }
    await pipeline(
      createReadStream(this.downloadOf(attempt)),
      createGunzip(),
      withoutHeader,
      createWriteStream(this.fileOf(attempt), { mode: 0o600, flush: true }),
    );
    if (length !== size) throw new Error('It has another length than its offer says');
    syncFolder(this.folder);
    return { framing: framingIn(String(Buffer.concat(header)), attempt), checksum };
  }

  /** Nothing if the file is gone or has changed. */
  read(attempt: Attempt, checksum: number | undefined): Buffer | undefined {
    try {
      const bytes = readFileSync(this.fileOf(attempt));
      return crc32(bytes) === checksum ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  removeDownload(attempt: Attempt): void {
    remove(this.downloadOf(attempt));
  }

  removeFile(attempt: Attempt): void {
    remove(this.fileOf(attempt));
  }

  /** Removes what a crash or a lost connection has left behind. */
  prune(needed: Attempt[]): void {
    const names = new Set(needed.map(nameOf));
    try {
      for (const file of readdirSync(this.folder)) {
        const path = join(this.folder, file);
        const isOld = Math.abs(Date.now() - statSync(path).mtimeMs) > KEEP_MS;
        if (isOld && !names.has(file.replace(/\.gz$/, ''))) remove(path);
      }
    } catch {
      // There is no folder until the first download.
    }
  }

  private fileOf(attempt: Attempt): string {
    return join(this.folder, nameOf(attempt));
  }

  private downloadOf(attempt: Attempt): string {
    return `${this.fileOf(attempt)}.gz`;
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The disk has turned read-only. `prune` tries again.
  }
}
