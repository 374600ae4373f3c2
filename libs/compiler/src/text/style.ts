import { type CharacterStyle, characterStyleFields } from '@tearbar/document';
import type { PrinterModel } from '../printer-model';

export interface Size {
  width: number;
  height: number;
}

/** A character style with every field filled in. */
export interface Style extends Size {
  /** 0 is font A. */
  font: number;
  bold: boolean;
  doubleStrike: boolean;
  /** In dots. */
  underline: number;
  invert: boolean;
  /** As the document asks. What that comes to is for {@link isReversed} and {@link isRed} to say. */
  color: 'black' | 'red';
  spacing: number;
  /** Quarter turns, clockwise. */
  turns: number;
  smooth: boolean;
  draw: boolean | undefined;
}

export const plainStyle: Style = {
  font: 0,
  width: 1,
  height: 1,
  bold: false,
  doubleStrike: false,
  underline: 0,
  invert: false,
  color: 'black',
  spacing: 0,
  turns: 0,
  smooth: false,
  draw: undefined,
};

export function fontNumber(font: NonNullable<CharacterStyle['font']>): number {
  return 'abcde'.indexOf(font.toLowerCase());
}

const STYLE_FIELDS = new Set<string>(characterStyleFields);

function hasStyle(own: CharacterStyle): boolean {
  for (const field in own) if (STYLE_FIELDS.has(field)) return true;
  return false;
}

/** The most that `ESC !` enlarges. */
const DOUBLE = 2;

export function restyle(base: Style, own: CharacterStyle, model: PrinterModel): Style {
  if (!hasStyle(own)) return base;
  const { size, font, underline, rotate, draw = base.draw } = own;
  const largest = draw === false && !model.has('size') ? DOUBLE : Infinity;
  return {
    font: font === undefined ? base.font : fontNumber(font),
    width: Math.min((typeof size === 'object' ? size.width : size) ?? base.width, largest),
    height: Math.min((typeof size === 'object' ? size.height : size) ?? base.height, largest),
    bold: own.bold ?? base.bold,
    doubleStrike: own.doubleStrike ?? base.doubleStrike,
    underline: underline === undefined ? base.underline : Number(underline),
    invert: own.invert ?? base.invert,
    color: own.color ?? base.color,
    spacing: own.spacing ?? base.spacing,
    turns: rotate === undefined ? base.turns : rotate / 90,
    smooth: own.smooth ?? base.smooth,
    draw,
  };
}

export const isRed = ({ color }: Style, { printsRed }: PrinterModel): boolean =>
  color === 'red' && printsRed;

/** White on black stands in for red, where a model has one colour. */
export const isReversed = ({ invert, color }: Style, { printsRed }: PrinterModel): boolean =>
  invert || (color === 'red' && !printsRed);

const legibleStyles = new WeakMap<Style, Style>();

/** The style in which text is drawn on a coarse grid, where one band is too few dots to read. */
export function legible(style: Style): Style {
  let known = legibleStyles.get(style);
  if (!known) {
    const width = style.turns % 2 ? Math.max(style.width, DOUBLE) : style.width;
    known = { ...style, draw: true, width, height: Math.max(style.height, DOUBLE) };
    legibleStyles.set(style, known).set(known, known);
  }
  return known;
}

const SMALL_FONT = { width: 9, height: 17 };
/** The sizes at which fonts D and E are drawn on a model that lacks them. B and C are small. */
const DRAWN_FONTS: Record<number, Size> = {
  3: { width: 8, height: 16 },
  4: { width: 16, height: 18 },
};

export function fontCell(font: number, { profile }: PrinterModel): Size {
  return profile.fonts[font] ?? DRAWN_FONTS[font] ?? SMALL_FONT;
}

/** On a coarse grid, drawn text is whole bands tall. */
function baseCell(style: Style, model: PrinterModel): Size {
  const cell = fontCell(style.font, model);
  return style.draw && model.grid.coarse ? { width: cell.width, height: model.grid.band } : cell;
}

/** The dots of a character that is `columns` wide, before it is turned. */
export function cellOf(style: Style, model: PrinterModel, columns = 1): Size {
  const { width, height } = baseCell(style, model);
  return { width: width * style.width * columns, height: height * style.height };
}

/** The blank dots that `spacing` adds after a character. */
export function gapOf(style: Style): number {
  return style.spacing * style.width;
}

/** From the left edge of a character to that of the next. */
export function pitchOf(style: Style, model: PrinterModel, columns = 1): number {
  const { width, height } = baseCell(style, model);
  const across = style.turns % 2 ? height * style.height : width * style.width * columns;
  return across + gapOf(style);
}

export function heightOf(style: Style, model: PrinterModel, columns = 1): number {
  const { width, height } = baseCell(style, model);
  return style.turns % 2 ? width * style.width * columns : height * style.height;
}

/** Whether the printer can print its single-byte characters in this style. */
export function isNative(style: Style, model: PrinterModel): boolean {
  if (style === plainStyle) return true;
  const { fonts, text } = model.profile;
  const bits = text.printModeBits;
  const { font, width, height, underline, spacing, turns } = style;
  return (
    !style.draw &&
    (font === 0 ||
      (font < fonts.length && (model.has('font') || (font === 1 && 'smallFont' in bits)))) &&
    (model.has('size') ||
      (width <= ('doubleWidth' in bits ? DOUBLE : 1) &&
        height <= ('doubleHeight' in bits ? DOUBLE : 1))) &&
    (!(style.bold || style.doubleStrike) || model.has('bold') || 'bold' in bits) &&
    (!underline || model.has('underline')) &&
    (!isReversed(style, model) || model.has('invert')) &&
    (!spacing || (model.has('characterSpacing') && model.across(spacing) <= 0xff)) &&
    // A printer does not underline turned characters, and the manuals disagree on their spacing.
    (!turns || (turns <= text.maxTurns && model.has('rotate') && !underline && !spacing))
  );
}

/** Whether it can print double-byte characters in a native style. They come in one font only. */
export function isNativeDoubleByte(style: Style, model: PrinterModel): boolean {
  const { cell, followsPrintMode } = model.profile.doubleByte;
  const { width, height } = fontCell(style.font, model);
  return (
    cell.width === 2 * width &&
    cell.height === height &&
    (style.width * style.height === 1 || followsPrintMode || model.has('size')) &&
    (!style.spacing || model.has('doubleByteSpacing')) &&
    (!style.underline ||
      followsPrintMode ||
      model.has('doubleByteUnderline') ||
      (style.underline === 1 && model.has('doubleByteMode')))
  );
}
