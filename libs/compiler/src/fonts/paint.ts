import { Bitmap } from '../bitmap';
import type { PrinterModel } from '../printer-model';
import type { Language } from '../text/language';
import type { TextRun } from '../text/run';
import { lookalike } from '../text/glyph-source';
import { cellOf, gapOf, type Size, type Style } from '../text/style';
import { findFont, type Font } from './catalog';
import { drawText } from './draw';

const isBold = ({ bold, doubleStrike }: Style): boolean => bold || doubleStrike;

/** How much wider than in font A a character is, for its height. */
function stretchOf(style: Style, model: PrinterModel): number {
  const { width, height } = cellOf(style, model);
  return (2 * width) / height;
}

/** The dots of any run, even one that the printer could print: a tall line is drawn whole. */
export function paint(run: TextRun, model: PrinterModel, language: Language = 'zh-Hans'): Bitmap {
  const { width, height, style } = run;
  const letters = lettersOf(run, model, language);
  if (run.source.kind === 'blank' || (!style.invert && !style.underline)) return letters;
  return Bitmap.from(width, height, (x, y) =>
    style.invert ? !letters.get(x, y) : letters.get(x, y) || y >= height - style.underline,
  );
}

function lettersOf(run: TextRun, model: PrinterModel, language: Language): Bitmap {
  const { text, width, height, style, source } = run;
  const bold = isBold(style);
  const stretch = stretchOf(style, model);
  const glyph = (text: string, font: Font | undefined, size: Size): Bitmap =>
    font ? drawText({ text, font, bold, stretch, rightToLeft: false, ...size }) : emptyBox(size);

  switch (source.kind) {
    case 'blank':
      return new Bitmap(width, height);
    case 'shaped': {
      const rightToLeft = run.level % 2 === 1;
      return drawText({ text, font: source.font, bold, stretch, rightToLeft, width, height });
    }
    case 'cell':
      return inCells(run, [text], (cluster, size) => glyph(lookalike(cluster), source.font, size));
    case 'defined': {
      const picture = bold ? emboldened(source.picture) : source.picture;
      return inCells(run, [text], (_, size) => picture.resized(size.width, size.height));
    }
    case 'single-byte':
    case 'double-byte':
      return inCells(run, [...text].map(lookalike), (character, size) =>
        glyph(character, findFont(character, language), size),
      );
  }
}

/** Shares a run's width equally among its clusters, each turned and spaced as its style says. */
function inCells(
  { width, height, style }: TextRun,
  clusters: string[],
  drawCell: (cluster: string, size: Size) => Bitmap,
): Bitmap {
  const pitch = width / clusters.length;
  // A squeezed character has no room for its spacing.
  const across = pitch > gapOf(style) ? pitch - gapOf(style) : pitch;
  const size = style.turns % 2 ? { width: height, height: across } : { width: across, height };
  const bitmap = new Bitmap(width, height);
  clusters.forEach((cluster, index) => {
    bitmap.paste(drawCell(cluster, size).turned(style.turns), index * pitch, 0);
  });
  return bitmap;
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
