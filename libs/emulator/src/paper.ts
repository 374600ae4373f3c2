import type { Profile } from '@tearbar/profiles';
import type { Mark, Row } from './marks';
import { textReaderOf } from './text-reader';

export interface Ticket {
  text: string;
  /** False for the paper that still hangs from the printer. */
  cut: boolean;
}

const DEFAULT_PAPER_MEMORY = 128 * 1024 * 1024;

/** The line of the text view that shows a cut. */
const CUT_LINE = '[cut]\n';

/** About what an object with a few properties takes on the heap. */
const OBJECT_BYTES = 150;

function markBytes(mark: Mark): number {
  if (mark.kind === 'group') return mark.marks.reduce((sum, each) => sum + markBytes(each), 0);
  return 2 * OBJECT_BYTES + (mark.kind === 'picture' ? mark.bitmap.data.length : 0);
}

const rowBytes = ({ marks, text = '' }: Row): number =>
  marks.reduce((sum, mark) => sum + markBytes(mark), OBJECT_BYTES + 4 * text.length);

const isBlank = (row: Row): boolean => row.marks.length === 0;

/** The two parts of a row that is cut `at` dots from its top. Its text goes with most of its ink. */
function split(row: Row, at: number, width: number): [above: Row, below: Row] {
  const ink = row.marks.reduce((bottom, mark) => Math.max(bottom, mark.y + mark.height), 0);
  const rest = row.feed - at;
  if (at >= ink)
    return [
      { ...row, feed: at },
      { feed: rest, marks: [] },
    ];
  const part = (top: number, height: number, withText: boolean): Row => {
    const marks = row.marks.map((mark) => ({ ...mark, y: mark.y - top }));
    const group = { kind: 'group', x: 0, y: 0, width, height, turns: 0, marks } as const;
    return { ...(withText && row), feed: height, marks: [group] };
  };
  return [part(0, at, 2 * at >= ink), part(at, rest, 2 * at < ink)];
}

/** All that has come out of a printer, up to a limit past which the oldest is forgotten. */
export class Paper {
  /** How many rows have been forgotten. */
  forgotten = 0;
  private readonly cutOff: { rows: Row[]; text: string }[] = [];
  private hanging: Row[] = [];
  private bytes = 0;

  constructor(
    private readonly profile: Profile,
    private readonly memory = DEFAULT_PAPER_MEMORY,
  ) {}

  add(row: Row): void {
    this.hanging.push(row);
    this.bytes += rowBytes(row);
    if (this.bytes > this.memory) this.forgetOldest();
  }

  /** Cuts above the print head, so that what has not passed the cutter goes to the next ticket. */
  cut(): [ticket: Ticket, png: () => Promise<Buffer>] {
    const rows = this.hanging;
    const behind: Row[] = [];
    for (let left = this.profile.cutter.distance; left > 0;) {
      const row = rows.pop();
      if (!row) break;
      if (row.feed > left) {
        const [above, below] = split(row, row.feed - left, this.profile.width);
        this.bytes += rowBytes(above) + rowBytes(below) - rowBytes(row);
        rows.push(above);
        behind.push(below);
        break;
      }
      behind.push(row);
      left -= row.feed;
    }
    // Blank paper between the cutter and the head is every ticket's top margin; it is not shown.
    for (let row = behind.at(-1); row && isBlank(row); row = behind.at(-1)) {
      this.bytes -= rowBytes(row);
      behind.pop();
    }
    this.hanging = behind.reverse();
    const text = this.textOf(rows);
    this.cutOff.push({ rows, text });
    this.bytes += OBJECT_BYTES;
    if (this.bytes > this.memory) this.forgetOldest();
    return [{ text, cut: true }, () => this.draw([rows])];
  }

  tickets(): Ticket[] {
    const tickets: Ticket[] = this.cutOff.map(({ text }) => ({ text, cut: true }));
    if (!this.hanging.every(isBlank)) tickets.push({ text: this.textOf(this.hanging), cut: false });
    return tickets;
  }

  text(): string {
    return this.cutOff.map(({ text }) => text + CUT_LINE).join('') + this.textOf(this.hanging);
  }

  /** The rows of each ticket. */
  pieces(): Row[][] {
    const pieces = this.cutOff.map(({ rows }) => rows);
    return this.hanging.every(isBlank) ? pieces : [...pieces, [...this.hanging]];
  }

  /** One ticket, counted from the end if `index` is negative, or else all the paper. */
  async png(index?: number): Promise<Buffer> {
    let pieces = this.pieces();
    if (index !== undefined) {
      const rows = pieces.at(index);
      if (!rows)
        throw new RangeError(`There is no ticket ${index}: the paper has ${pieces.length}.`);
      pieces = [rows];
    }
    return this.draw(pieces);
  }

  private textOf(rows: Row[]): string {
    return textReaderOf(this.profile).finish(rows);
  }

  private async draw(pieces: Row[][]): Promise<Buffer> {
    const { drawPng } = await import('./draw/png');
    return drawPng(pieces, this.profile);
  }

  /** Frees a quarter at once, so that the cost of moving what stays is spread thin. */
  private forgetOldest(): void {
    const full = (): boolean => this.bytes > this.memory * 0.75;
    const forget = (row: Row): void => {
      this.bytes -= rowBytes(row);
      this.forgotten++;
    };
    let count = 0;
    for (; full() && count < this.cutOff.length; count++) {
      this.cutOff[count]?.rows.forEach(forget);
      this.bytes -= OBJECT_BYTES;
    }
    this.cutOff.splice(0, count);
    for (count = 0; full() && count < this.hanging.length; count++) {
      forget(this.hanging[count] as Row);
    }
    this.hanging.splice(0, count);
  }
}
