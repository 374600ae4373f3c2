import type { Box, GroupMark, Mark, PictureMark, Size, TextMark } from '../marks';
import { characterSize } from '../marks';
import { glyphOf } from './fonts';

const WHITE = 255;
const BLACK = 0;
/** Stands for red ink among the greys. */
export const RED = 1;

const shadeOf = ({ red }: TextMark | PictureMark): number => (red ? RED : BLACK);

type Ink = (x: number, y: number) => boolean;

/** `ink`, turned clockwise by quarter turns so that it fills `size`. */
function turned(ink: Ink, turns: number, { width, height }: Size): Ink {
  if (turns === 1) return (x, y) => ink(y, width - 1 - x);
  if (turns === 2) return (x, y) => ink(width - 1 - x, height - 1 - y);
  if (turns === 3) return (x, y) => ink(height - 1 - y, x);
  return ink;
}

/** One character with its spacing, as a printer makes it: thickened, enlarged, turned, underlined. */
function characterInk(character: string, { style, glyph }: TextMark): Ink {
  const { cell, scaleX, scaleY, bold, invert = false, underline = 0, turns = 0 } = style;
  const enlarged = { width: cell.width * scaleX, height: cell.height * scaleY };
  const smooth = style.smooth && !glyph;
  const shape = glyph ?? glyphOf(character, smooth ? enlarged : cell, style.encoding);
  const dot: Ink = smooth
    ? (x, y) => shape.get(x, y)
    : (x, y) => shape.get(Math.floor(x / scaleX), Math.floor(y / scaleY));
  const upright: Ink = bold ? (x, y) => dot(x, y) || dot(x - scaleX, y) : dot;

  const sideways = turns % 2 === 1;
  const body = sideways ? { width: enlarged.height, height: enlarged.width } : enlarged;
  const left = style.left * (sideways ? scaleY : scaleX);
  const ink = turned(upright, turns, body);
  return (x, y) =>
    y >= body.height - underline ||
    (x >= left && x < left + body.width && ink(x - left, y)) !== invert;
}

/** Paper as grey pixels, one to a dot. Ink is only ever added. */
export class Sheet {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(width * height).fill(WHITE);
  }

  draw(mark: Mark, top: number): void {
    const box = { x: mark.x, y: mark.y + top, width: mark.width, height: mark.height };
    if (mark.kind === 'text') this.drawText(mark, box);
    else if (mark.kind === 'picture') this.drawPicture(mark, box);
    else this.drawGroup(mark, box);
  }

  fill({ x: left, y: top, width, height }: Box, ink: Ink, shade = BLACK): void {
    const [right, bottom] = [
      Math.min(left + width, this.width),
      Math.min(top + height, this.height),
    ];
    for (let y = Math.max(top, 0); y < bottom; y++) {
      for (let x = Math.max(left, 0); x < right; x++) {
        if (ink(x - left, y - top)) this.pixels[y * this.width + x] = shade;
      }
    }
  }

  private drawText(mark: TextMark, box: Box): void {
    const { width } = characterSize(mark.style);
    for (let i = 0; i < mark.text.length; i++) {
      this.fill(
        { ...box, x: box.x + i * width, width },
        characterInk(mark.text.charAt(i), mark),
        shadeOf(mark),
      );
    }
  }

  private drawPicture(mark: PictureMark, box: Box): void {
    const { bitmap, scaleX, scaleY } = mark;
    this.fill(
      box,
      (x, y) => bitmap.get(Math.floor(x / scaleX), Math.floor(y / scaleY)),
      shadeOf(mark),
    );
  }

  private drawGroup({ marks, turns }: GroupMark, box: Box): void {
    const inner = turns % 2 ? new Sheet(box.height, box.width) : new Sheet(box.width, box.height);
    for (const mark of marks) inner.draw(mark, 0);
    for (const shade of inner.pixels.includes(RED) ? [BLACK, RED] : [BLACK]) {
      const ink: Ink = (x, y) => inner.pixels[y * inner.width + x] === shade;
      this.fill(box, turned(ink, turns, box), shade);
    }
  }
}
