/** A laid-out line of text as blocks, which the printer prints in its own fonts. */
import type { Align, BlockOf, CharacterStyle } from '@tearbar/document';
import { characterSize, type TextMark } from '@tearbar/emulator/layout';
import type { Profile } from '@tearbar/profiles';
import { eastAsianWidth } from 'get-east-asian-width';
import { type Scale, WIDE_LINE } from './scale';

const FONTS = ['a', 'b', 'c', 'd', 'e'] as const;
const TAKES_NO_ROOM = /[\p{M}\p{Default_Ignorable_Code_Point}]/u;
const RULE_CHARACTERS = '-=*_.~#─━═';
/** Fewer of one character than this are text, such as the stars of a card's number. */
const SHORTEST_RULE = 4;

interface Character {
  text: string;
  width: number;
  style: CharacterStyle;
}

export function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text)
    if (!TAKES_NO_ROOM.test(character)) columns += eastAsianWidth(character.codePointAt(0) ?? 0);
  return columns;
}

/** Holds only what differs from plain text. `fonts` are those that the line was laid out in. */
export function styleOf(
  { style, red }: Pick<TextMark, 'style' | 'red'>,
  fonts: Profile['fonts'],
): CharacterStyle {
  const { cell, scaleX: width, scaleY: height, bold, underline, invert, smooth, turns } = style;
  const font = fonts.indexOf(cell);
  return {
    ...(font > 0 && { font: FONTS[font] }),
    ...(width * height > 1 && { size: { width, height } }),
    ...(bold && { bold }),
    ...(underline && { underline: underline > 1 ? 2 : 1 }),
    ...(invert && { invert }),
    ...(smooth && { smooth }),
    ...(red && { color: 'red' }),
    ...(style.right && { spacing: Math.min(style.right, 64) }),
    ...(turns && { rotate: ([0, 90, 180, 270] as const)[turns] }),
  };
}

export function textBlocks(
  marks: TextMark[],
  align: Align,
  fonts: Profile['fonts'],
  scale: Scale,
): BlockOf<'text'>[] {
  return fitted(charactersOf(marks, align, fonts, scale), scale.line).map((characters) => {
    const spans: Character[] = [];
    for (const character of characters) {
      const last = spans.at(-1);
      if (last?.style === character.style) last.text += character.text;
      else spans.push({ ...character });
    }
    const [first, second] = spans;
    const content = second
      ? { text: spans.map(({ text, style }) => ({ text, ...style })) }
      : { text: first?.text ?? '', ...first?.style };
    return { type: 'text', ...content, align };
  });
}

/** A gap becomes spaces, so a position is kept to within half a character. */
function charactersOf(
  marks: TextMark[],
  align: Align,
  fonts: Profile['fonts'],
  { line, layout }: Scale,
): Character[] {
  const sorted = marks.toSorted((a, b) => a.x - b.x);
  const origin = align === 'left' ? 0 : (sorted[0]?.x ?? 0);
  const characters: Character[] = [];
  let [laidOut, used] = [origin, 0];
  for (const mark of sorted) {
    const style = styleOf(mark, fonts);
    if (mark.x > laidOut) {
      const { width } = fonts.includes(mark.style.cell) ? mark.style.cell : fonts[0];
      const space = { text: ' ', width, style: style.font ? { font: style.font } : {} };
      const spaces = Math.round((((mark.x - origin) * line) / layout - used) / width);
      for (let left = Math.max(spaces, mark.x - laidOut >= width ? 1 : 0); left > 0; left--) {
        characters.push(space);
        used += width;
      }
    }
    const pitch = characterSize(mark.style).width;
    for (const text of mark.text) {
      const width = mark.style.encoding ? pitch : pitch * columnsOf(text);
      characters.push({ text, width, style });
      used += width;
    }
    laidOut = mark.x + mark.width;
  }
  return characters;
}

/**
 * A line that is too long for any Epson breaks where the paper ends, as its app expects. One that was
 * padded for wider paper than this loses padding, so that a price stays beside its item.
 */
function fitted(characters: Character[], room: number): Character[][] {
  const width = characters.reduce((sum, { width }) => sum + width, 0);
  if (width <= room) return [characters];
  if (width <= WIDE_LINE) return [withLessPadding(characters, width - room)];
  const lines: Character[][] = [[]];
  let used = 0;
  for (const character of characters) {
    if (used > 0 && character.width > 0 && used + character.width > room) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(character);
    used += character.width;
  }
  return lines;
}

/** Takes from the longest stretch of spaces or of a rule first. The compiler wraps what is left. */
function withLessPadding(characters: Character[], excess: number): Character[] {
  const stretches: Character[][] = [];
  for (const character of characters) {
    const last = stretches.at(-1);
    if (last?.[0]?.text === character.text) last.push(character);
    else stretches.push([character]);
  }
  const spare = (stretch: Character[]): number => {
    const text = stretch[0]?.text;
    const isAtEnd = stretch === stretches[0] || stretch === stretches.at(-1);
    if (text === ' ') return stretch.length - (isAtEnd ? 0 : 1);
    return text && RULE_CHARACTERS.includes(text) ? stretch.length - SHORTEST_RULE : 0;
  };
  for (let left = excess; left > 0;) {
    const longest = stretches.reduce((most, each) => (spare(each) > spare(most) ? each : most));
    if (spare(longest) <= 0) break;
    left -= longest.pop()?.width ?? 0;
  }
  return stretches.flat();
}
