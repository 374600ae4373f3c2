import { checkpoint } from '@tearbar/checkpoint';
import type { Profile } from '@tearbar/profiles';
import type { Row } from '../marks';
import { lineText } from '../text-view';
import { dotsOf, inkHeightOf } from './dots';
import { glyphIndexOf } from './glyph-index';
import { LARGEST_SCALE, readLine } from './read-line';

/** A line that also has other ink is taken for text if it has this many letters or digits. */
const LEAST_LETTERS = 3;

/** A row of dots, or undefined for one with no ink. */
type Dots = Uint8Array | undefined;

/**
 * Reads back the lines in a picture that were drawn in the virtual printer's own fonts. It takes the
 * rows of the paper, and gives rows for the text view: lines of text, and what remains a picture.
 */
export class PictureReader {
  /** From the first row with ink that has not been read. */
  private pending: Dots[] = [];
  /** Blank rows since the last that were read. */
  private gap = 0;
  /** What is known to be no text, and goes on until a blank row. */
  private picture: { left: number; right: number; height: number } | undefined;
  private output: Row[] = [];

  constructor(private readonly profile: Profile) {}

  read(row: Row): Row[] {
    const isPicture = row.text === undefined && row.marks.length > 0;
    if (row.text !== undefined) return [...this.finish(), row];
    if (isPicture) {
      for (const dots of dotsOf(row, this.profile.width)) {
        this.pending.push(dots.some((byte) => byte !== 0) ? dots : undefined);
      }
    }
    const blank = Math.max(0, row.feed - inkHeightOf(row));
    const kept = Math.min(blank, this.tallest + 1);
    this.pending.push(...Array<Dots>(kept).fill(undefined));
    this.work();
    this.gap += blank - kept;
    return this.output.splice(0);
  }

  /** Gives all that it still holds. */
  finish(): Row[] {
    this.pending.push(...Array<Dots>(this.tallest + 1).fill(undefined));
    this.work();
    this.gap = 0;
    return this.output.splice(0);
  }

  private get tallest(): number {
    return LARGEST_SCALE * this.profile.fonts[0].height;
  }

  private work(): void {
    while (this.pending.length > 0) {
      const [dots] = this.pending;
      if (!dots) {
        this.endPicture();
        this.gap++;
      } else if (this.picture) {
        this.addToPicture(dots);
      } else if (this.takeLine(true)) {
        continue;
      } else if (this.pending.length <= this.tallest) {
        return;
      } else if (this.takeLine(false)) {
        continue;
      } else {
        this.addToPicture(dots);
      }
      this.pending.shift();
    }
  }

  /** Tries each height that a line may have, and each place of its first ink in it. */
  private takeLine(whole: boolean): boolean {
    const { pending, profile } = this;
    const { width, fonts } = profile;
    const cellHeight = fonts[0].height;
    let best: { text: string; letters: number; above: number; rows: number } | undefined;
    const [index, tops] = [glyphIndexOf(profile), topsOf(pending.slice(0, this.tallest), width)];
    checkpoint();
    for (let scale = 1; scale <= LARGEST_SCALE && !(best && whole); scale++) {
      if (!sameDots(pending[0], pending[scale - 1])) break;
      for (let above = 0; above < cellHeight * scale; above += scale) {
        const rows = cellHeight * scale - above;
        // Without a blank row below, only a line that is all characters shows where it ends.
        if (rows > pending.length - 1 || (pending[rows] && !whole)) continue;
        const isBlack = (x: number, y: number): boolean =>
          ((pending[y - above]?.[x >> 3] ?? 0) & (0x80 >> (x & 7))) !== 0;
        const topOf = (x: number): number => above + (tops[x] ?? Infinity);
        const line = readLine({ width, cellHeight, scale, isBlack, topOf }, index, whole);
        if (!line?.characters) continue;
        const text = lineText(line.marks, fonts[0].width);
        const letters = text.match(/[\p{L}\d]/gu)?.length ?? 0;
        // The top edge of any picture looks like underscores, and a barcode like the sides of boxes.
        const least = whole ? Number(pending[rows] !== undefined) : LEAST_LETTERS;
        if (letters < least || (best && letters <= best.letters)) continue;
        best = { letters, text, above, rows };
        if (whole) break;
      }
    }
    if (!best) return false;
    const blankLines = Math.max(0, Math.floor((this.gap - best.above) / profile.lineSpacing));
    this.output.push({ feed: 0, marks: [], text: '\n'.repeat(blankLines) + best.text });
    pending.splice(0, best.rows);
    this.gap = 0;
    return true;
  }

  private addToPicture(dots: Uint8Array): void {
    const [first, last] = [dots.findIndex(Boolean), dots.findLastIndex(Boolean)];
    const lastByte = dots[last] ?? 0;
    const left = 8 * first + Math.clz32(dots[first] ?? 0) - 24;
    const right = 8 * last + Math.clz32(lastByte & -lastByte) - 23;
    const picture = (this.picture ??= { left, right, height: 0 });
    picture.left = Math.min(picture.left, left);
    picture.right = Math.max(picture.right, right);
    picture.height++;
  }

  private endPicture(): void {
    if (!this.picture) return;
    const { left, right, height } = this.picture;
    this.output.push(
      { feed: this.gap, marks: [] },
      { feed: height, marks: [], picture: { width: right - left, height } },
    );
    this.picture = undefined;
    this.gap = 0;
  }
}

const sameDots = (a: Dots, b: Dots): boolean => !!a && !!b && Buffer.compare(a, b) === 0;

/** The first black row of each column that has one. */
function topsOf(rows: Dots[], width: number): (number | undefined)[] {
  const tops = Array<number | undefined>(width);
  const seen = new Uint8Array(Math.ceil(width / 8));
  for (const [y, dots] of rows.entries()) {
    dots?.forEach((byte, at) => {
      const fresh = byte & ~(seen[at] ?? 0);
      if (fresh === 0) return;
      seen[at] = (seen[at] ?? 0) | fresh;
      for (let bit = 0; bit < 8; bit++) if (fresh & (0x80 >> bit)) tops[8 * at + bit] = y;
    });
  }
  return tops;
}
