import type * as Canvas from '@napi-rs/canvas';
import { Bitmap } from '../bitmap';
import { lazy, BoundedCache, require } from '../lazy';
import type { Size } from '../text/style';
import type { Font } from './catalog';
import { monospace } from './faces';

/** Of 255. Below a half, because a thin stroke that straddles two dots must not vanish. */
const INK = 104;
/** A cell of font A is half as wide as it is high. In any other cell, text is stretched. */
const NORMAL_ASPECT = 0.5;
/** They ask for colour, and would send the canvas looking for a colour font. */
const VARIATION_SELECTORS = /[\ufe0e\ufe0f]/g;

const library = lazy(() => require('@napi-rs/canvas') as typeof Canvas);
const canvases = new BoundedCache<Canvas.SKRSContext2D>(64);
const registered = new Set<Font>();

/** Reading a canvas takes time in proportion to its size, so each drawing gets one that is near. */
function canvasFor({ width, height }: Size): Canvas.SKRSContext2D {
  const rounded = 2 ** Math.ceil(Math.log2(width));
  return canvases.get(`${rounded} ${height}`, () =>
    library().createCanvas(rounded, height).getContext('2d'),
  );
}

function pen(font: Font, box: Size, bold: boolean): Canvas.SKRSContext2D {
  if (!registered.has(font)) {
    if (!library().GlobalFonts.registerFromPath(font.path(), font.family)) {
      throw new Error(`Cannot load the font ${font.path()}.`);
    }
    registered.add(font);
  }
  const { weights, size } = font.face;
  const context = canvasFor(box);
  context.lang = 'en';
  context.font = `${weights[bold ? 1 : 0]} ${size * box.height}px "${font.family}"`;
  return context;
}

const advances = new BoundedCache<number>(20_000);

function advanceOf(text: string, font: Font, cellHeight: number, bold: boolean): number {
  return advances.get(
    `${font.family} ${cellHeight} ${bold} ${text}`,
    () =>
      pen(font, { width: 1, height: cellHeight }, bold).measureText(
        text.replace(VARIATION_SELECTORS, ''),
      ).width,
  );
}

/** The dots that a shaped word takes, where one character of the printer takes `cell`. */
export function measureWord(text: string, font: Font, cell: Size, bold: boolean): number {
  const stretch = cell.width / cell.height / NORMAL_ASPECT;
  return Math.max(1, Math.ceil(advanceOf(text, font, cell.height, bold) * stretch));
}

/** Whether a character is too wide to be read in one cell. */
export function isWideGlyph(cluster: string, font: Font): boolean {
  const height = 24;
  return font.face !== monospace && advanceOf(cluster, font, height, false) > 0.7 * height;
}

interface Drawing extends Size {
  text: string;
  font: Font;
  bold: boolean;
  /** How much wider than its font makes it the text should be, if the box has room. */
  stretch: number;
  rightToLeft: boolean;
}

/** Up to a wide character of double size. There is room for all the usual ideographs. */
const SMALL_DOTS = 48 * 48;
const drawings = {
  small: new BoundedCache<Bitmap>(30_000),
  large: new BoundedCache<Bitmap>(4_000),
};

/** Draws text in the middle of a box. Whatever would stick out of the box is squeezed into it. */
export function drawText(drawing: Drawing): Bitmap {
  const { text, font, width, height, bold, stretch, rightToLeft } = drawing;
  const key = `${font.family} ${width} ${height} ${bold} ${stretch} ${rightToLeft} ${text}`;
  return drawings[width * height <= SMALL_DOTS ? 'small' : 'large'].get(key, () => draw(drawing));
}

function draw({ font, width, height, bold, stretch, rightToLeft, ...drawing }: Drawing): Bitmap {
  const text = drawing.text.replace(VARIATION_SELECTORS, '');
  const context = pen(font, { width, height }, bold);
  context.direction = rightToLeft ? 'rtl' : 'ltr';
  context.textAlign = 'left';
  context.clearRect(0, 0, width, height);

  const ink = context.measureText(text);
  const overhang = Math.max(0, ink.actualBoundingBoxLeft);
  const span = overhang + Math.max(ink.width, ink.actualBoundingBoxRight, 1);
  const scale = Math.min(stretch, width / span);
  const left = (width - span * scale) / 2 + overhang * scale;
  const baseline = Math.round(font.face.baseline * height);

  // Above and below the baseline are squeezed apart, so that all words stay on one line.
  const halves = [
    { top: 0, room: baseline, needed: ink.actualBoundingBoxAscent },
    { top: baseline, room: height - baseline, needed: ink.actualBoundingBoxDescent },
  ];
  const fits = halves.every(({ room, needed }) => needed <= room);
  for (const { top, room, needed } of fits ? [{ top: 0, room: height, needed: 0 }] : halves) {
    context.save();
    context.beginPath();
    context.rect(0, top, width, room);
    context.clip();
    context.setTransform(scale, 0, 0, needed > room ? room / needed : 1, left, baseline);
    context.fillText(text, 0, 0);
    context.restore();
  }

  const { data } = context.getImageData(0, 0, width, height);
  const alpha = (x: number, y: number): number => data[(y * width + x) * 4 + 3] ?? 0;
  return Bitmap.from(width, height, (x, y) => alpha(x, y) >= INK);
}
