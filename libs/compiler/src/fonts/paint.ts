import { Bitmap } from '../bitmap';
import type { PlacedRun } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import type { Language } from '../text/language';
import type { TextRun } from '../text/run';
import { lookalike } from '../text/glyph-source';
import { cellOf, gapOf, isReversed, type Size, type Style } from '../text/style';
import { findFont, type Font } from './catalog';
import { type Drawing, drawTexts } from './draw';

const isBold = ({ bold, doubleStrike }: Style): boolean => bold || doubleStrike;

/** How much wider than in font A a character is, for its height. */
function stretchOf(style: Style, model: PrinterModel): number {
  const { width, height } = cellOf(style, model);
  return (2 * width) / height;
}

/** A character or a shaped word: its dots, or what has to be drawn to get them. */
type Glyph = Bitmap | Drawing;

/**
 * The dots of any runs, even those that the printer could print, since a tall line is drawn whole.
 * The bitmap starts at dot `left` of the line, and the runs stand on its bottom edge.
 */
export function paint(
  runs: readonly PlacedRun[],
  { left, height }: { left: number; height: number },
  model: PrinterModel,
  language: Language = 'zh-Hans',
): Bitmap {
  const glyphs = runs.map(({ run }) => glyphsOf(run, model, language));
  const drawn = drawTexts(glyphs.flat().filter((each): each is Drawing => 'text' in each));
  const last = runs.at(-1);
  const bitmap = new Bitmap(last ? last.x + last.run.width - left : 0, height);
  let next = 0;
  runs.forEach(({ x, run }, index) => {
    const own = (glyphs[index] ?? []).map((each) => ('text' in each ? drawn[next++] : each));
    if (own.length === 0) return;
    bitmap.paste(
      decorated(inCells(run, own as Bitmap[]), run, model),
      x - left,
      height - run.height,
    );
  });
  return bitmap;
}

function glyphsOf(run: TextRun, model: PrinterModel, language: Language): Glyph[] {
  const { text, style, source } = run;
  const bold = isBold(style);
  const stretch = stretchOf(style, model);
  const glyph = (text: string, font: Font | undefined, { width, height }: Size): Glyph => {
    const rightToLeft = source.kind === 'shaped' && run.level % 2 === 1;
    return font
      ? { text, font, bold, stretch, rightToLeft, width, height }
      : emptyBox({ width, height });
  };

  switch (source.kind) {
    case 'blank':
      return [];
    case 'shaped':
      return [glyph(text, source.font, run)];
    case 'cell':
      return [glyph(lookalike(text), source.font, glyphSize(run, 1))];
    case 'defined': {
      const { width, height } = glyphSize(run, 1);
      return [(bold ? emboldened(source.picture) : source.picture).resized(width, height)];
    }
    case 'single-byte':
    case 'double-byte': {
      const characters = [...text].map(lookalike);
      const size = glyphSize(run, characters.length);
      return characters.map((character) => glyph(character, findFont(character, language), size));
    }
  }
}

/** The size, before it is turned, of each of `count` glyphs that share a run's width equally. */
function glyphSize({ width, height, style }: TextRun, count: number): Size {
  const pitch = width / count;
  // A squeezed character has no room for its spacing.
  const across = pitch > gapOf(style) ? pitch - gapOf(style) : pitch;
  return style.turns % 2 ? { width: height, height: across } : { width: across, height };
}

/** Glyphs side by side, each turned and spaced as the run's style says. */
function inCells({ width, height, style }: TextRun, glyphs: Bitmap[]): Bitmap {
  const [first] = glyphs;
  if (first?.width === width && style.turns === 0) return first;
  const bitmap = new Bitmap(width, height);
  glyphs.forEach((glyph, index) => {
    bitmap.paste(glyph.turned(style.turns), (index * width) / glyphs.length, 0);
  });
  return bitmap;
}

function decorated(
  letters: Bitmap,
  { width, height, style }: TextRun,
  model: PrinterModel,
): Bitmap {
  const reversed = isReversed(style, model);
  if (!reversed && !style.underline) return letters;
  return Bitmap.from(width, height, (x, y) =>
    reversed ? !letters.get(x, y) : letters.get(x, y) || y >= height - style.underline,
  );
}

/** As a printer does it: each dot again, one to the right. */
function emboldened(picture: Bitmap): Bitmap {
  const { width, height } = picture;
  return Bitmap.from(width, height, (x, y) => picture.get(x, y) || picture.get(x - 1, y));
}

function emptyBox({ width, height }: Size): Bitmap {
  const stroke = Math.ceil(height / 24);
  return Bitmap.from(width, height, (x, y) => {
    const inset = Math.min(
      x - stroke,
      width - 1 - stroke - x,
      y - 3 * stroke,
      height - 4 * stroke - y,
    );
    return inset >= 0 && inset < stroke;
  });
}
