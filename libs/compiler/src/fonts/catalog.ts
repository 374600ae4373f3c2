import { readFileSync } from 'node:fs';
import { lazy, BoundedCache, require } from '../lazy';
import type { Language } from '../text/language';
import { charactersOf, type Ranges } from './cmap';
import { emoji, type Face, ideographs, monospace, scripts, symbols, unifont } from './faces';

/** One file of a face. */
export interface Font {
  face: Face;
  /** A name of its own, so that no font of the system can stand in for it. */
  family: string;
  path(): string;
  /** The characters that its package lists. That saves opening most files, but promises too much. */
  promised: Ranges;
  has(codePoint: number): boolean;
}

function includes(ranges: Ranges, code: number): boolean {
  for (let low = 0, high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    const [first, last] = ranges[middle] as Ranges[number];
    if (code < first) high = middle;
    else if (code > last) low = middle + 1;
    else return true;
  }
  return false;
}

/** Reads a CSS `unicode-range`, such as `U+20AC,U+2000-206F`. */
function parseRanges(text: string): Ranges {
  return text
    .split(',')
    .map((range) => {
      const [first = 0, last = first] = range
        .slice('U+'.length)
        .split('-')
        .map((hex) => parseInt(hex, 16));
      return [first, last] as const;
    })
    .sort(([a], [b]) => a - b);
}

function fontOf(face: Face, subset: string, promised: Ranges): Font {
  const [scope, name] = face.package.split('/');
  const weight = scope === '@fontsource-variable' ? 'wght' : '400';
  const file = `${name}-${subset.replace(/[[\]]/g, '')}-${weight}-normal.woff2`;
  const path = lazy(() => require.resolve(`${face.package}/files/${file}`));
  const held = lazy(() => charactersOf(readFileSync(path())));
  return {
    face,
    family: `tearbar ${file}`,
    path,
    promised,
    has: (code) => includes(promised, code) && includes(held(), code),
  };
}

const EVERYTHING = { latin: 'U+0-10FFFF' };
const fontsByFace = new Map<Face, Font[]>();

function fontsOf(face: Face): Font[] {
  let fonts = fontsByFace.get(face);
  if (!fonts) {
    const listed = require(`${face.package}/unicode.json`) as Record<string, string>;
    const subsets = Object.entries(Object.keys(listed).length > 0 ? listed : EVERYTHING);
    // A script's own subset comes first. Otherwise, as in CSS, the last one wins.
    if (!face.shaped) subsets.reverse();
    fonts = subsets.map(([subset, ranges]) => fontOf(face, subset, parseRanges(ranges)));
    fontsByFace.set(face, fonts);
  }
  return fonts;
}

const candidates = new BoundedCache<Font[]>(50_000);

/** The files of a face that may have a character. A face of ideographs has over a hundred. */
function candidatesFor(code: number, face: Face): Font[] {
  return candidates.get(`${face.package} ${code}`, () =>
    fontsOf(face).filter(({ promised }) => includes(promised, code)),
  );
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
    const [first = SPACE] = codes;
    for (const face of facesFor(cluster, language)) {
      const font = candidatesFor(first, face).find((font) => codes.every((code) => font.has(code)));
      if (font) return font;
    }
    return undefined;
  });
}
