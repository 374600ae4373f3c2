import { documentLimits } from '@tearbar/document';
import type { LayoutContext } from './context';
import { CommandWriter } from './emit/command-writer';
import { refuse } from './errors';
import type { LayoutItem } from './layout/items';

interface Chunk {
  bytes: Uint8Array;
  /** `ESC @` and the drawer pulses are not repeated. */
  firstCopyOnly: boolean;
}

const hasInk = (item: LayoutItem): boolean =>
  item.type === 'picture' ||
  item.type === 'symbol' ||
  (item.type === 'line' && item.runs.length > 0);

export function checkLength(bytes: number): void {
  if (bytes <= documentLimits.outputBytes) return;
  refuse('too-long', '', `A job may send ${documentLimits.outputBytes} bytes to its printer.`);
}

/** Takes laid-out items in order, and makes the bytes of a job with its marks and copies. */
export class JobEncoder {
  private readonly writer: CommandWriter;
  private readonly chunks: Chunk[] = [];
  private length = 0;
  /** What has come since the last ink of a marked ticket. It goes below the bottom marks. */
  private sinceInk: LayoutItem[] | undefined;

  constructor(
    context: LayoutContext,
    private readonly options: { marks: readonly LayoutItem[]; copies: number; drawer: boolean },
  ) {
    this.writer = new CommandWriter(context.model, context.language);
    if (options.copies > 1) this.flush(true);
  }

  /** Marks go at the top and the bottom of each ticket, since a ticket rail hides the top. */
  add(item: LayoutItem): void {
    const { marks } = this.options;
    if (marks.length > 0 && hasInk(item)) {
      for (const earlier of this.sinceInk ?? marks) this.write(earlier);
      this.sinceInk = [];
    } else if (this.sinceInk) {
      this.sinceInk.push(item);
      if (item.type === 'cut') this.endTicket();
      return;
    }
    this.write(item);
  }

  finish(): Uint8Array {
    this.endTicket();
    this.writer.restore();
    this.writer.endLabel();
    this.flush(false);
    const { copies } = this.options;
    const first = this.chunks.map(({ bytes }) => bytes);
    if (copies === 1 && first.length === 1) return first[0] as Uint8Array;
    // The writer leaves the modes as it found them, so a later copy is the same bytes again.
    const later = Buffer.concat(
      this.chunks.flatMap((chunk) => (chunk.firstCopyOnly ? [] : chunk.bytes)),
    );
    checkLength(this.length + (copies - 1) * later.length);
    return new Uint8Array(Buffer.concat([...first, ...Array<Buffer>(copies - 1).fill(later)]));
  }

  private endTicket(): void {
    if (!this.sinceInk) return;
    for (const item of [...this.options.marks, ...this.sinceInk]) this.write(item);
    this.sinceInk = undefined;
  }

  private write(item: LayoutItem): void {
    const isDrawer = item.type === 'drawer';
    if (isDrawer && !this.options.drawer) return;
    if (isDrawer) this.flush(false);
    this.writer.write(item);
    if (isDrawer) this.flush(true);
    checkLength(this.length + this.writer.out.length);
  }

  private flush(firstCopyOnly: boolean): void {
    const bytes = this.writer.out.take();
    this.chunks.push({ bytes, firstCopyOnly });
    checkLength((this.length += bytes.length));
  }
}
