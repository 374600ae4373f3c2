import type * as Canvas from '@napi-rs/canvas';
import { Bitmap } from '../bitmap';
import { canvasLibrary } from '../canvas';
import { BoundedCache } from '../lazy';
import type { Size } from '../text/style';
import type { Font } from './catalog';
import { monospace } from './faces';

/** Of 255. Below a half, because a thin stroke that straddles two dots must not vanish. */
const INK = 104;
/** A cell of font A is half as wide as it is high. In any other cell, text is stretched. */
const NORMAL_ASPECT = 0.5;
/** They ask for colour, and would send the canvas looking for a colour font. */
const VARIATION_SELECTORS = /[\ufe0e\ufe0f]/g;

const canvases = new BoundedCache<Canvas.SKRSContext2D>(16);

/** Reading a canvas takes time in proportion to its size, so each sheet gets one that is near. */
function canvasFor({ width, height }: Size): Canvas.SKRSContext2D {
  const rounded = 2 ** Math.ceil(Math.log2(width));
  return canvases.get(`${rounded} ${height}`, () => {
    const canvas = canvasLibrary().createCanvas(rounded, height).getContext('2d');
    // Otherwise the shapes of letters would follow the server's language.
    canvas.lang = 'en';
    canvas.textAlign = 'left';
    return canvas;
  });
}

function setFont(canvas: Canvas.SKRSContext2D, font: Font, height: number, bold: boolean): void {
  const { weights, size } = font.face;
  canvas.font = `${weights[bold ? 1 : 0]} ${size * height}px "${font.family}"`;
}

const advances = new BoundedCache<number>(20_000);

function advanceOf(text: string, font: Font, cellHeight: number, bold: boolean): number {
  return advances.get(`${font.family} ${cellHeight} ${bold} ${text}`, () => {
    const canvas = canvasFor({ width: 1, height: 1 });
    setFont(canvas, font, cellHeight, bold);
    return canvas.measureText(text.replace(VARIATION_SELECTORS, '')).width;
  });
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

/** Text in the middle of a box. Whatever would stick out of the box is squeezed into it. */
export interface Drawing extends Size {
  text: string;
  font: Font;
  bold: boolean;
  /** How much wider than its font makes it the text should be, if the box has room. */
  stretch: number;
  rightToLeft: boolean;
}

/** Up to a wide character of double size. There is room for all the usual ideographs. */
const SMALL_DOTS = 48 * 48;
const drawn = { small: new BoundedCache<Bitmap>(30_000), large: new BoundedCache<Bitmap>(1_000) };

const cacheFor = ({ width, height }: Size): BoundedCache<Bitmap> =>
  width * height <= SMALL_DOTS ? drawn.small : drawn.large;

const keyOf = ({ text, font, width, height, bold, stretch, rightToLeft }: Drawing): string =>
  `${font.family} ${width} ${height} ${bold} ${stretch} ${rightToLeft} ${text}`;

/** The dots of each drawing. Those not seen before share a canvas, since reading one is slow. */
export function drawTexts(drawings: Drawing[]): Bitmap[] {
  const missing = new Map<string, { drawing: Drawing; bitmap: Bitmap }>();
  const bitmaps = drawings.map((drawing) => {
    const key = keyOf(drawing);
    const known = cacheFor(drawing).find(key) ?? missing.get(key)?.bitmap;
    if (known) return known;
    const bitmap = new Bitmap(drawing.width, drawing.height);
    missing.set(key, { drawing, bitmap });
    return bitmap;
  });
  if (missing.size > 0) drawSideBySide([...missing.values()]);
  for (const [key, { bitmap }] of missing) cacheFor(bitmap).set(key, bitmap);
  return bitmaps;
}

/** Blank dots between drawings, so that the soft edge of one does not reach the next. */
const GUTTER = 4;

function drawSideBySide(boxes: { drawing: Drawing; bitmap: Bitmap }[]): void {
  const width = boxes.reduce((sum, { drawing }) => sum + drawing.width + GUTTER, 0);
  const height = Math.max(...boxes.map(({ drawing }) => drawing.height));
  const canvas = canvasFor({ width, height });
  canvas.resetTransform();
  canvas.clearRect(0, 0, canvas.canvas.width, height);
  let left = 0;
  for (const { drawing } of boxes) {
    draw(canvas, drawing, left);
    left += drawing.width + GUTTER;
  }
  const { data } = canvas.getImageData(0, 0, width, height);
  left = 0;
  for (const { bitmap } of boxes) {
    for (let y = 0; y < bitmap.height; y++) {
      for (let x = 0, alpha = (y * width + left) * 4 + 3; x < bitmap.width; x++, alpha += 4) {
        if ((data[alpha] as number) >= INK) bitmap.set(x, y);
      }
    }
    left += bitmap.width + GUTTER;
  }
}

function draw(canvas: Canvas.SKRSContext2D, drawing: Drawing, boxLeft: number): void {
  const { font, width, height, bold, stretch, rightToLeft } = drawing;
  const text = drawing.text.replace(VARIATION_SELECTORS, '');
  setFont(canvas, font, height, bold);
  canvas.direction = rightToLeft ? 'rtl' : 'ltr';

  const ink = canvas.measureText(text);
  const overhang = Math.max(0, ink.actualBoundingBoxLeft);
  const span = overhang + Math.max(ink.width, ink.actualBoundingBoxRight, 1);
  const scale = Math.min(stretch, width / span);
  const left = boxLeft + (width - span * scale) / 2 + overhang * scale;
  const baseline = Math.round(font.face.baseline * height);

  // Above and below the baseline are squeezed apart, so that all words stay on one line.
  const halves = [
    { top: 0, room: baseline, needed: ink.actualBoundingBoxAscent },
    { top: baseline, room: height - baseline, needed: ink.actualBoundingBoxDescent },
  ];
  if (halves.every(({ room, needed }) => needed <= room)) {
    canvas.setTransform(scale, 0, 0, 1, left, baseline);
    return canvas.fillText(text, 0, 0);
  }
  canvas.resetTransform();
  for (const { top, room, needed } of halves) {
    canvas.save();
    canvas.beginPath();
    canvas.rect(boxLeft, top, width, room);
    canvas.clip();
    canvas.setTransform(scale, 0, 0, needed > room ? room / needed : 1, left, baseline);
    canvas.fillText(text, 0, 0);
    canvas.restore();
  }
}
