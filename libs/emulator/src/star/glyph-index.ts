/** The virtual printer's characters, to be found by their dots. */
import { codePageTable, type Profile } from '@tearbar/profiles';
import { glyphOf } from '../draw/fonts';
import type { Size } from '../marks';

/** A column has one bit for each row, so a cell that is taller than this is not read. */
const MOST_ROWS = 30;

export interface Glyph {
  /** All that look like this, Latin first. */
  characters: string[];
  cell: Size;
  /** The blank columns before its ink. */
  left: number;
  /** From its first column with ink to the end of its cell, with the top dot in the highest bit. */
  columns: number[];
}

/** By the first column that has ink. */
export type GlyphIndex = Map<number, Glyph[]>;

const ASCII = Array.from({ length: 94 }, (_, i) => String.fromCharCode(0x21 + i));
/** Blanks; accents, which look like dashes; and blocks, of which any black area could be made. */
const UNREAD = /[\s\p{C}\p{Sk}\ufffd▀-▟]/u;
const indexes = new Map<string, GlyphIndex>();

/** Of the fonts that are as tall as font A, plain and bold, in the profile's code pages. */
export function glyphIndexOf({ fonts, codePages }: Profile): GlyphIndex {
  const key = JSON.stringify([fonts, codePages]);
  const known = indexes.get(key);
  if (known) return known;
  const pages = Object.values(codePages).flatMap((page) => (page ? [...codePageTable(page)] : []));
  const characters = new Set([...ASCII, ...pages.filter((each) => !UNREAD.test(each))]);
  const index: GlyphIndex = new Map();
  for (const cell of fonts) {
    if (cell.height !== fonts[0].height || cell.height > MOST_ROWS) continue;
    for (const character of characters) {
      const plain = columnsOf(character, cell);
      const bold = plain.map((column, x) => column | (plain[x - 1] ?? 0));
      for (const columns of [plain, bold]) add(index, character, cell, columns);
    }
  }
  indexes.set(key, index);
  return index;
}

function columnsOf(character: string, cell: Size): number[] {
  const shape = glyphOf(character, cell);
  return Array.from({ length: cell.width }, (_, x) => {
    let column = 0;
    for (let y = 0; y < cell.height; y++) column = 2 * column + Number(shape.get(x, y));
    return column;
  });
}

function add(index: GlyphIndex, character: string, cell: Size, whole: number[]): void {
  const left = whole.findIndex((column) => column !== 0);
  const columns = whole.slice(left);
  const [first] = columns;
  if (!first) return;
  const alike = index.get(first) ?? [];
  index.set(first, alike);
  const same = alike.find((each) => each.left === left && String(each.columns) === String(columns));
  if (same) same.characters.push(character);
  else alike.push({ characters: [character], cell, left, columns });
}
