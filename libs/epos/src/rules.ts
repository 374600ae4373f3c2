/** Ruled lines, as marks. */
import { Bitmap, type Box, type Mark, pictureMark } from '@tearbar/emulator/layout';
import type { ElementOf, LineStyle } from './elements';

const DOT = Bitmap.from(1, 1, () => true);

/** The thinnest is two dots, so that it outlasts being scaled to narrower paper. */
const strokeOf = (style: LineStyle): number =>
  style.startsWith('thin') ? 2 : style.startsWith('medium') ? 3 : 5;

/** Where each stroke starts, across the line. */
const offsetsOf = (style: LineStyle): number[] =>
  style.endsWith('double') ? [0, 2 * strokeOf(style)] : [0];

export const thicknessOf = (style: LineStyle): number =>
  (style.endsWith('double') ? 3 : 1) * strokeOf(style);

const solid = (box: Box): Mark => ({ ...pictureMark(DOT, box.width, box.height), ...box });

export function horizontal(x1: number, x2: number, y: number, style: LineStyle): Mark[] {
  const box = { x: Math.min(x1, x2), width: Math.abs(x2 - x1) + 1, height: strokeOf(style) };
  return offsetsOf(style).map((offset) => solid({ ...box, y: y + offset }));
}

export function vertical(x: number, y1: number, y2: number, style: LineStyle): Mark[] {
  const box = { y: Math.min(y1, y2), width: strokeOf(style), height: Math.abs(y2 - y1) + 1 };
  return offsetsOf(style).map((offset) => solid({ ...box, x: x + offset }));
}

/** A line or rectangle in an area of this size. One along the far edge is moved in, to show whole. */
export function figureOf(
  figure: ElementOf<'line' | 'rectangle'>,
  area: Pick<Box, 'width' | 'height'>,
): Mark[] | undefined {
  const { name, style } = figure;
  const [x1, x2] = within(figure.x1, figure.x2, area.width);
  const [y1, y2] = within(figure.y1, figure.y2, area.height);
  const inset = thicknessOf(style) - 1;
  if (name === 'rectangle') {
    return [
      ...[y1, Math.max(y1, y2 - inset)].flatMap((y) => horizontal(x1, x2, y, style)),
      ...[x1, Math.max(x1, x2 - inset)].flatMap((x) => vertical(x, y1, y2, style)),
    ];
  }
  if (figure.y1 === figure.y2)
    return horizontal(x1, x2, Math.min(y1, area.height - 1 - inset), style);
  if (figure.x1 === figure.x2) return vertical(Math.min(x1, area.width - 1 - inset), y1, y2, style);
  return undefined;
}

const within = (a: number, b: number, size: number): [low: number, high: number] => [
  Math.min(a, b, size - 1),
  Math.min(Math.max(a, b), size - 1),
];
