/** The shapes of characters. No manual gives a printer's own, so open fonts stand in for them. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Canvas from '@napi-rs/canvas';
import type { DoubleByteEncoding } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import type { Size } from '../marks';

const require = createRequire(import.meta.url);
const { resolve } = require;
/** Loaded with the first glyph, which most printers never draw. */
const canvas = (): typeof Canvas => require('@napi-rs/canvas') as typeof Canvas;

const MONOSPACE = 'noto-sans-mono';
const IDEOGRAPHS: Record<DoubleByteEncoding, string> = {
  gb2312: 'noto-sans-sc',
  gbk: 'noto-sans-sc',
  gb18030: 'noto-sans-sc',
  big5: 'noto-sans-tc',
  shift_jis: 'noto-sans-jp',
  'euc-kr': 'noto-sans-kr',
};

/** Unifont is a bitmap font of this height, with its baseline two dots from the foot. */
const UNIFONT_DOTS = 16;
const UNIFONT_BASELINE = 14;
const MAX_CACHED_GLYPHS = 20_000;

const families = new Set<string>();

function register(file: string): string {
  const family = `emulator-${file.replace(/\W/g, '-')}`;
  if (!families.has(family)) canvas().GlobalFonts.registerFromPath(resolve(file), family);
  families.add(family);
  return family;
}

type Subset = { name: string; first: number; last: number };
const subsets = new Map<string, Subset[]>();

/** A Fontsource font comes in many files, and lists which characters each is for. */
function subsetsOf(font: string): Subset[] {
  let known = subsets.get(font);
  if (!known) {
    const file = resolve(`@fontsource-variable/${font}/unicode.json`);
    const ranges = JSON.parse(readFileSync(file, 'utf8')) as Record<string, string>;
    known = Object.entries(ranges).flatMap(([name, list]) =>
      Array.from(list.matchAll(/U\+(\w+)(?:-(\w+))?/g), ([, first = '', last = first]) => ({
        name: name.replace(/[[\]]/g, ''),
        first: parseInt(first, 16),
        last: parseInt(last, 16),
      })),
    );
    subsets.set(font, known);
    // Unifont is loaded anew after each registration, so the few files of this font go at once.
    if (font === MONOSPACE) for (const name of Object.keys(ranges)) registerSubset(font, name);
  }
  return known;
}

const registerSubset = (font: string, name: string): string =>
  register(`@fontsource-variable/${font}/files/${font}-${name}-wght-normal.woff2`);

function outlineFamily(character: string, font: string): string | undefined {
  const code = character.charCodeAt(0);
  const subset = subsetsOf(font).findLast(({ first, last }) => code >= first && code <= last);
  return subset && registerSubset(font, subset.name);
}

const unifont = (): string => register('@fontsource/unifont/files/unifont-latin-400-normal.woff2');

/** Draws a character `em` dots tall into a cell, squeezing it if it is wider. */
function rasterize(
  character: string,
  font: string,
  cell: Size,
  em: number,
  baseline: number,
): Bitmap {
  const { width, height } = cell;
  const context = canvas().createCanvas(width, height).getContext('2d');
  context.font = `${em}px ${font}`;
  context.fontVariationSettings = "'wght' 450";
  const advance = context.measureText(character).width;
  const squeeze = Math.min(1, width / (advance || width));
  context.scale(squeeze, 1);
  context.fillText(character, advance ? (width / squeeze - advance) / 2 : width, baseline);
  // In a small cell a stroke is thinner than a dot, and may be spread over two.
  const threshold = height < 20 ? 88 : 112;
  const { data } = context.getImageData(0, 0, width, height);
  return Bitmap.from(width, height, (x, y) => (data[4 * (y * width + x) + 3] ?? 0) >= threshold);
}

/** Stretched to fill the cell, so that rule characters join their neighbours. */
function fromUnifont(character: string, { width, height }: Size): Bitmap {
  const probe = canvas().createCanvas(1, 1).getContext('2d');
  probe.font = `${UNIFONT_DOTS}px ${unifont()}`;
  const cell = { width: Math.round(probe.measureText(character).width) || 8, height: UNIFONT_DOTS };
  const small = rasterize(character, unifont(), cell, UNIFONT_DOTS, UNIFONT_BASELINE);
  return Bitmap.from(width, height, (x, y) =>
    small.get(Math.floor((x * small.width) / width), Math.floor((y * small.height) / height)),
  );
}

function draw(character: string, cell: Size, encoding: DoubleByteEncoding | undefined): Bitmap {
  const family = outlineFamily(character, encoding ? IDEOGRAPHS[encoding] : MONOSPACE);
  if (!family || character === '\ufffd') return fromUnifont(character, cell);
  // Unifont behind it keeps a missing glyph from being looked up in the system's fonts.
  const font = `${family}, ${unifont()}`;
  const [em, baseline] = encoding ? [0.96, 0.86] : [0.84, 0.79];
  return rasterize(character, font, cell, em * cell.height, Math.round(baseline * cell.height));
}

const glyphs = new Map<string, Bitmap>();

export function glyphOf(character: string, cell: Size, encoding?: DoubleByteEncoding): Bitmap {
  const key = `${character} ${cell.width} ${cell.height} ${encoding}`;
  let glyph = glyphs.get(key);
  if (!glyph) {
    if (glyphs.size >= MAX_CACHED_GLYPHS) glyphs.clear();
    glyphs.set(key, (glyph = draw(character, cell, encoding)));
  }
  return glyph;
}
