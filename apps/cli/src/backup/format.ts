/**
 * A backup is gzipped text: a manifest on one line, then each of its tables in the text format of
 * PostgreSQL's COPY. It holds no SQL, so it moves between versions of PostgreSQL and both modes.
 */
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { z } from 'zod';

export const FORMAT = 'tearbar-backup-1';
export const END_OF_TABLE = Buffer.from('\\.\n');
const LINE_FEED = 0x0a;

const table = z.object({ name: z.string(), columns: z.array(z.string()) });
const manifest = z.object({
  format: z.literal(FORMAT),
  at: z.iso.datetime(),
  migrations: z.array(z.string()),
  tables: z.array(table),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});
export type Table = z.infer<typeof table>;
export type Manifest = z.infer<typeof manifest>;

export const copyTarget = ({ name, columns }: Table): string =>
  `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;

export class BackupReader {
  private readonly lines: AsyncGenerator<Buffer, void>;

  constructor(source: Readable) {
    // A failure of either stream reaches whoever reads the last.
    this.lines = linesOf(pipeline(source, createGunzip(), () => undefined));
  }

  async manifest(): Promise<Manifest> {
    try {
      return manifest.parse(JSON.parse(String(await this.line())));
    } catch (cause) {
      throw new Error('This is not a file that "tearbar backup" wrote.', { cause });
    }
  }

  /** The rows of the next table. */
  async *rows(): AsyncGenerator<Buffer> {
    for (let line = await this.line(); !line?.equals(END_OF_TABLE); line = await this.line()) {
      if (!line) throw damaged();
      yield line;
    }
  }

  /** Only at its end does gzip check its sum. */
  async end(): Promise<void> {
    if (await this.line()) throw damaged();
  }

  private async line(): Promise<Buffer | undefined> {
    const { value } = await this.lines.next().catch((cause: unknown) => {
      throw damaged(cause);
    });
    return value ?? undefined;
  }
}

const damaged = (cause?: unknown): Error =>
  new Error('The backup is damaged or cut short. Nothing was restored.', { cause });

async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  const pieces: Buffer[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start) + 1) > 0; start = end)
      yield Buffer.concat([...pieces.splice(0), chunk.subarray(start, end)]);
    pieces.push(chunk.subarray(start));
  }
}
