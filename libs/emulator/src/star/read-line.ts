/** Finds the characters in the dots of one line. Only an exact likeness counts. */
import { Bitmap } from '../bitmap';
import { type Mark, pictureMark, textMark } from '../marks';
import type { Glyph, GlyphIndex } from './glyph-index';

export const LARGEST_SCALE = 8;
/** In place of a column whose dots no character of some height can have made. */
const NO_COLUMN = -1;
/** What stands for ink that is no character. */
const BLOT = new Bitmap(1, 1, Uint8Array.of(0x80));

/** A line that may hold characters, which all stand on its last row. */
export interface Strip {
  width: number;
  cellHeight: number;
  /** The strip is this many cells tall. */
  scale: number;
  isBlack(x: number, y: number): boolean;
  /** The first black row of a column, which may be below the strip. */
  topOf(x: number): number;
}

interface Match {
  glyph: Glyph;
  /** Where its cell starts and ends. */
  x: number;
  end: number;
}

export interface ReadLine {
  marks: Mark[];
  characters: number;
}

/** With `whole`, it is undefined if any ink is no character. */
export function readLine(strip: Strip, index: GlyphIndex, whole: boolean): ReadLine | undefined {
  const columns = new Columns(strip);
  const matches: Match[] = [];
  const blots: Mark[] = [];
  for (let x = 0; x < strip.width; x++) {
    if (strip.topOf(x) >= strip.scale * strip.cellHeight) continue;
    const match = matchAt(x, matches.at(-1)?.end ?? 0, columns, index);
    if (match) {
      matches.push(match);
      x = match.end - 1;
    } else if (!columns.isSolid(x)) {
      if (whole) return undefined;
      const last = blots.at(-1);
      const joins =
        last &&
        x - last.x - last.width < strip.cellHeight / 2 &&
        last.x >= (matches.at(-1)?.end ?? 0);
      if (joins) last.width = x + 1 - last.x;
      else blots.push({ ...pictureMark(BLOT), x });
    }
  }
  return { marks: [...textMarksOf(matches), ...blots], characters: matches.length };
}

class Columns {
  private readonly known = new Map<number, number>();
  readonly solid: number;

  constructor(readonly strip: Strip) {
    this.solid = 2 ** strip.cellHeight - 1;
  }

  /** The column as that of a character `scale` times as tall as its cell. */
  at(x: number, scale: number): number {
    const { strip } = this;
    if (strip.topOf(x) < (strip.scale - scale) * strip.cellHeight) return NO_COLUMN;
    const key = x * (LARGEST_SCALE + 1) + scale;
    const column = this.known.get(key) ?? this.read(x, scale);
    this.known.set(key, column);
    return column;
  }

  /** As in a space that is printed white on black. */
  isSolid(x: number): boolean {
    for (let scale = this.strip.scale; scale > 0; scale--) {
      if (this.at(x, scale) === this.solid) return true;
    }
    return false;
  }

  private read(x: number, scale: number): number {
    const { strip } = this;
    const top = (strip.scale - scale) * strip.cellHeight;
    let column = 0;
    for (let y = 0; y < scale * strip.cellHeight; y++) {
      const dot = Number(strip.isBlack(x, top + y));
      if (y % scale === 0) column = 2 * column + dot;
      else if (dot !== (column & 1)) return NO_COLUMN;
    }
    return column;
  }
}

/** The widest character whose ink starts at `x`, and whose cell starts no sooner than `from`. */
function matchAt(x: number, from: number, columns: Columns, index: GlyphIndex): Match | undefined {
  let best: Match | undefined;
  for (let scaleY = columns.strip.scale; scaleY > 0; scaleY--) {
    const first = columns.at(x, scaleY);
    if (first === NO_COLUMN) continue;
    for (const inverse of [0, columns.solid]) {
      for (const glyph of index.get(first ^ inverse) ?? []) {
        for (let scaleX = 1; scaleX <= LARGEST_SCALE; scaleX++) {
          const [start, end] = [x - glyph.left * scaleX, x + glyph.columns.length * scaleX];
          if (start < from || end > columns.strip.width) break;
          if (best && end - start <= best.end - best.x) continue;
          const isAlike = (at: number): boolean =>
            columns.at(at, scaleY) ===
            ((glyph.columns[Math.floor((at - x) / scaleX)] ?? 0) ^ inverse);
          let at = start;
          while (at < end && isAlike(at)) at++;
          if (at === end) best = { glyph, x: start, end };
        }
      }
    }
  }
  return best;
}

const SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];

/** One mark for each word. Of letters that look alike, it takes those in the script of the others. */
function textMarksOf(matches: Match[]): Mark[] {
  const words: Match[][] = [];
  for (const [i, match] of matches.entries()) {
    if (matches[i - 1]?.end === match.x) words.at(-1)?.push(match);
    else words.push([match]);
  }
  return words.flatMap((word, i) => {
    const [first, last] = [word[0] as Match, word.at(-1) as Match];
    const lettersIn = (script: RegExp): number =>
      word.filter(({ glyph }) => glyph.characters.some((each) => script.test(each))).length;
    const script = SCRIPTS.reduce((a, b) => (lettersIn(b) > lettersIn(a) ? b : a));
    const text = word
      .map(({ glyph: { characters } }) => characters.find((c) => script.test(c)) ?? characters[0])
      .join('');
    // A gap of one character is a space, however wide the characters are.
    const isSpaced = words[i + 1]?.[0]?.x === 2 * last.end - last.x;
    const style = { cell: first.glyph.cell, scaleX: 1, scaleY: 1, left: 0, right: 0 };
    const width = (isSpaced ? 2 * last.end - last.x : last.end) - first.x;
    return { ...textMark(isSpaced ? `${text} ` : text, style), x: first.x, width };
  });
}
