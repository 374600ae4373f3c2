import { eastAsianWidth } from 'get-east-asian-width';
import type { LayoutContext } from '../context';
import { findFont } from '../fonts/catalog';
import { isWideGlyph } from '../fonts/draw';
import { refuse } from '../errors';
import { codePointName } from './clean';
import type { Language } from './language';
import { blank, singleByte, type GlyphSource } from './run';
import { fontCell, isNativeDoubleByte, type Style } from './style';

/** What a cluster's surroundings say about how it is printed. */
interface Surroundings {
  style: Style;
  /** Whether the printer has the style. */
  native: boolean;
  /** The forms in which Chinese characters are drawn. */
  language: Language;
  /** A code page has the letters but not their points, so then all of them are drawn. */
  pointedHebrew: boolean;
  pointer: string;
}

const NARROW_SPACE = /^[^\P{Zs}\u3000]$/u;
const HYPHEN = /^[\u2010\u2011]$/;
const HEBREW = /\p{sc=Hebrew}/u;
const MARK = /\p{M}/u;

/** The ASCII character that a special space or hyphen looks like, or else the text itself. */
export function lookalike(cluster: string): string {
  return NARROW_SPACE.test(cluster) ? ' ' : HYPHEN.test(cluster) ? '-' : cluster;
}

/** Picks the cheapest way to print one cluster right. */
export function sourceOf(
  text: string,
  surroundings: Surroundings,
  context: LayoutContext,
): GlyphSource {
  if (text === '\t') return blank;
  const { model } = context;
  const { style, native } = surroundings;

  const picture = context.characters?.get(text);
  if (picture) {
    const { width, height } = fontCell(style.font, model);
    const fits = style.font === 0 && picture.width === width && picture.height === height;
    const definable = model.has('defineCharacters') && model.has('userCharacters');
    const columns = picture.width === picture.height ? 2 : 1;
    return { kind: 'defined', picture, columns, native: native && fits && definable };
  }

  const cluster = lookalike(text);
  if (native) {
    const besidePoints = surroundings.pointedHebrew && HEBREW.test(cluster);
    if (model.repertoire.hasSingleByte(cluster) && !besidePoints) return singleByte;
    const character = model.repertoire.doubleByte(cluster, context.language);
    if (character && isNativeDoubleByte(style, model)) return { kind: 'double-byte', ...character };
  }
  return drawn(cluster, surroundings, context);
}

export function drawn(
  cluster: string,
  { style, language, pointer }: Pick<Surroundings, 'style' | 'language' | 'pointer'>,
  { model, warnings }: LayoutContext,
): GlyphSource {
  if (!model.has('rasterImage') && !model.has('columnImage')) {
    const message = `${model.profile.name} cannot print "${cluster}" in this style, nor draw it.`;
    refuse('unsupported', pointer, message);
  }
  const font = findFont(cluster, language);
  if (!font) {
    const name = [...cluster].map(codePointName).join(' ');
    warnings.add('missing-glyph', pointer, `No font has ${name}; a box is printed for it.`);
  } else if (font.face.lastResort && MARK.test(cluster)) {
    const message = `Only the fallback font has "${cluster}", and it may misplace marks.`;
    warnings.add('unshaped-text', pointer, message);
  }
  // Characters that are turned one by one cannot join.
  if (font?.face.shaped && style.turns === 0) return { kind: 'shaped', font };
  const wide =
    eastAsianWidth(cluster.codePointAt(0) ?? 0) === 2 || (font && isWideGlyph(cluster, font));
  return { kind: 'cell', font, columns: wide ? 2 : 1 };
}
