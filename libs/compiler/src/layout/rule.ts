import type { BlockOf } from '@tearbar/document';
import { Bitmap } from '../bitmap';
import type { LayoutContext } from '../context';
import type { LayoutItem } from './items';
import { areaOf } from './lines';
import { layOutText } from './text';

/** Each style as a character of the printer's, or else as the rows that are drawn. */
const RULES = {
  dashed: { character: '-', rows: [] },
  solid: { character: '─', rows: [11, 12] },
  double: { character: '═', rows: [9, 10, 13, 14] },
  thick: { character: undefined, rows: [9, 10, 11, 12, 13, 14] },
};

export function layOutRule(
  { style = 'dashed', margin }: Omit<BlockOf<'rule'>, 'type'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { model } = context;
  const { character, rows } = RULES[style];
  const { left, width } = areaOf({ margin }, context, pointer);
  const native = character && model.repertoire.hasSingleByte(character);
  if (native || !(model.has('rasterImage') || model.has('columnImage'))) {
    const count = Math.floor(width / model.profile.fonts[0].width);
    const text = (native ? character : '-').repeat(count);
    return layOutText({ text, margin }, { ...context, characters: undefined }, pointer);
  }
  const black = new Set<number>(rows);
  const height = Math.max(model.profile.lineSpacing, 24);
  const bitmap = Bitmap.from(width, height, (_, y) => black.has(y - (y % model.grid.dotSize)));
  return [{ type: 'picture', x: left, bitmap }];
}
