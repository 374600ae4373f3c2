import { Bitmap } from '../bitmap';
import type { Model } from '../model';
import type { Language } from '../text/language';
import type { Piece } from '../text/piece';
import { lookalike } from '../text/source';
import { cellOf, gapOf, type Size, type Style } from '../text/style';
import { findFont, type Font } from './catalog';
import { drawText } from './draw';

const isBold = ({ bold, doubleStrike }: Style): boolean => bold || doubleStrike;

/** How much wider than in font A a character is, for its height. */
function stretchOf(style: Style, model: Model): number {
  const { width, height } = cellOf(style, model);
  return (2 * width) / height;
}

/** The dots of any piece, even one that the printer could print: a tall line is drawn whole. */
export function paint(piece: Piece, model: Model, language: Language = 'zh-Hans'): Bitmap {
  const { width, height, style } = piece;
  const letters = lettersOf(piece, model, language);
  if (piece.source.kind === 'blank' || (!style.invert && !style.underline)) return letters;
  return Bitmap.from(width, height, (x, y) =>
    style.invert ? !letters.get(x, y) : letters.get(x, y) || y >= height - style.underline,
  );
}

function lettersOf(piece: Piece, model: Model, language: Language): Bitmap {
  const { text, width, height, style, source } = piece;
  const bold = isBold(style);
  const stretch = stretchOf(style, model);
  const glyph = (text: string, font: Font | undefined, size: Size): Bitmap =>
    font ? drawText({ text, font, bold, stretch, rightToLeft: false, ...size }) : emptyBox(size);

  switch (source.kind) {
    case 'blank':
      return new Bitmap(width, height);
    case 'shaped': {
      const rightToLeft = piece.level % 2 === 1;
      return drawText({ text, font: source.font, bold, stretch, rightToLeft, width, height });
    }
    case 'cell':
      return inCells(piece, [text], (cluster, size) =>
        glyph(lookalike(cluster), source.font, size),
      );
    case 'defined': {
      const picture = bold ? emboldened(source.picture) : source.picture;
      return inCells(piece, [text], (_, size) => picture.resized(size.width, size.height));
    }
    case 'single-byte':
    case 'double-byte':
      return inCells(piece, [...text].map(lookalike), (character, size) =>
        glyph(character, findFont(character, language), size),
      );
  }
}

/** Shares a piece's width equally among its clusters, each turned and spaced as its style says. */
function inCells(
  { width, height, style }: Piece,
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
