import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { canvasLibrary } from '../canvas';
import { BoundedCache, lazy, require } from '../lazy';
import type { Language } from '../text/language';
import { charactersOf, type Ranges } from './cmap';
import { emoji, type Face, ideographs, monospace, scripts, symbols, unifont } from './faces';
import { tablesOf, trueTypeOf } from './woff';

/** One file of a face. */
export interface Font {
  face: Face;
  /** A name of its own, so that no font of the system can stand in for it. */
  family: string;
  /** The first call opens the file, and from then on the canvas can draw in it. */
  has(codePoint: number): boolean;
}

function includes(ranges: Ranges, code: number): boolean {
  for (let low = 0, high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    const range = ranges[middle] as Ranges[number];
    if (code < range[0]) high = middle;
    else if (code > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}

/** Gives a font file to the canvas, and returns the characters that it has. */
function open(path: string, family: string): Ranges {
  const tables = tablesOf(readFileSync(path));
  if (!canvasLibrary().GlobalFonts.register(trueTypeOf(tables), family)) {
    throw new Error(`Cannot load the font ${path}.`);
  }
  return charactersOf(tables.get('cmap') as Buffer);
}

function fontOf(face: Face, subset: string, folder: string): Font {
  const [scope, name] = face.package.split('/');
  const weight = scope === '@fontsource-variable' ? 'wght' : '400';
  const file = `${name}-${subset.replace(/[[\]]/g, '')}-${weight}-normal.${face.format ?? 'woff2'}`;
  const family = `tearbar ${file}`;
  const held = lazy(() => open(join(folder, 'files', file), family));
  return { face, family, has: (code) => includes(held(), code) };
}

/** The files that a face's package lists for a character. It lists some that they do not have. */
type Listing = (codePoint: number) => readonly Font[];

function listingOf(face: Face): Listing {
  const path = require.resolve(`${face.package}/unicode.json`);
  const subsets = Object.entries(require(path) as Record<string, string>);
  if (subsets.length === 0) {
    const whole = [fontOf(face, 'latin', dirname(path))];
    return () => whole;
  }
  // A script's own subset comes first. Otherwise, as in CSS, the last one wins.
  if (!face.shaped) subsets.reverse();
  const index = new Map<number, Font[]>();
  for (const [subset, ranges] of subsets) {
    addRanges(index, ranges, [fontOf(face, subset, dirname(path))]);
  }
  return (code) => index.get(code) ?? [];
}

/** `ranges` is a CSS `unicode-range`, such as `U+20AC,U+2000-206F`. */
function addRanges(index: Map<number, Font[]>, ranges: string, fonts: Font[]): void {
  for (const range of ranges.split(',')) {
    const first = parseInt(range.slice('U+'.length), 16);
    const dash = range.indexOf('-');
    const last = dash < 0 ? first : parseInt(range.slice(dash + 1), 16);
    for (let code = first; code <= last; code++) {
      index.set(code, index.get(code)?.concat(fonts) ?? fonts);
    }
  }
}

const listings = new Map<Face, Listing>();

function listedFor(code: number, face: Face): readonly Font[] {
  let listing = listings.get(face);
  if (!listing) listings.set(face, (listing = listingOf(face)));
  return listing(code);
}

const AS_EMOJI = /\p{Emoji_Presentation}|\ufe0f|\u20e3/u;
const SPACE = 0x20;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;

function facesFor(cluster: string, language: Language): Face[] {
  const [base = ''] = cluster;
  return [
    ...(AS_EMOJI.test(cluster) ? [emoji] : []),
    // Marks that many scripts share must not pull a Latin letter into one of them.
    ...scripts.filter(([script]) => script.test(base)).map(([, face]) => face),
    monospace,
    ...(base.length > 1 ? [emoji] : []),
    ideographs[language],
    ...Object.values(ideographs),
    emoji,
    symbols,
    unifont,
  ];
}

const found = new BoundedCache<Font | undefined>(50_000);

/** The best font that has all of a cluster. */
export function findFont(cluster: string, language: Language): Font | undefined {
  return found.get(`${language} ${cluster}`, () => {
    const codes = Array.from(cluster.replace(IGNORABLE, ''), (char) => char.codePointAt(0) ?? 0);
    if (codes.length === 0) codes.push(SPACE);
    const first = codes[0] as number;
    for (const face of facesFor(cluster, language)) {
      for (const font of listedFor(first, face)) {
        if (codes.every((code) => listedFor(code, face).includes(font) && font.has(code))) {
          return font;
        }
      }
    }
    return undefined;
  });
}
