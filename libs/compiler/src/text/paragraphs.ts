import type { LineStyle, RichText } from '@tearbar/document';
import type { LayoutContext } from '../context';
import { measureWord } from '../fonts/draw';
import { levelsOf, mirrored } from './bidi';
import { breaksBetween, clustersOf, dictionaryBreaks } from './breaks';
import { clean } from './clean';
import { guessLanguage } from './language';
import { isDrawn, type Paragraph, type TextRun, singleByte, type GlyphSource } from './run';
import { sourceOf } from './glyph-source';
import { cellOf, heightOf, isNative, legible, pitchOf, restyle, type Style } from './style';

interface Span {
  text: string;
  style: Style;
}

/** These steer direction and line breaks, and then take no room. */
const ZERO_WIDTH = /^[\p{Default_Ignorable_Code_Point}]+$/u;
const HEBREW_POINT = /(?=\p{M})\p{sc=Hebrew}/u;

/**
 * Most text is one line of the printer's own single-byte characters. That is one run, which is
 * cut into words only if it turns out not to fit.
 */
export function plainRun(
  text: RichText,
  style: Style,
  direction: LineStyle['direction'],
  { model, characters }: LayoutContext,
): TextRun | undefined {
  if (typeof text !== 'string' || direction === 'rtl' || characters) return undefined;
  if (!model.repertoire.isPlain(text) || !isNative(style, model)) return undefined;
  const width = text.length * pitchOf(style, model);
  const height = heightOf(style, model);
  return { text, style, source: singleByte, width, height, level: 0, startsWord: true };
}

/** Splits text at its newlines, and each paragraph into measured runs. */
export function paragraphsOf(
  text: RichText,
  style: Style,
  direction: LineStyle['direction'],
  context: LayoutContext,
  pointer: string,
): Paragraph[] {
  const plain = plainRun(text, style, direction, context);
  if (plain) return [{ runs: text ? [plain] : [], rightToLeft: false }];

  let spans: Span[] = [];
  const paragraphs = [spans];
  for (const part of typeof text === 'string' ? [text] : text) {
    const own = typeof part === 'string' ? style : restyle(style, part, context.model);
    const cleaned = clean(typeof part === 'string' ? part : part.text, context.warnings, pointer);
    cleaned.split('\n').forEach((line, index) => {
      if (index > 0) paragraphs.push((spans = []));
      spans.push({ text: line, style: own });
    });
  }
  return paragraphs.map((spans) => analyse(spans, direction, context, pointer));
}

function analyse(
  spans: Span[],
  direction: LineStyle['direction'],
  context: LayoutContext,
  pointer: string,
): Paragraph {
  const whole = spans.map(({ text }) => text).join('');
  const { rightToLeft, levels } = levelsOf(whole, direction, pointer);
  const wordStarts = dictionaryBreaks(whole);
  const language = context.language ?? guessLanguage(whole);
  const pointedHebrew = HEBREW_POINT.test(whole);

  const runs: TextRun[] = [];
  let offset = 0;
  let previous = ' ';
  for (const { text: spanText, style } of spans) {
    const native = isNative(style, context.model);
    const surroundings = { style, native, language, pointedHebrew, pointer };
    for (const cluster of clustersOf(spanText)) {
      const start = offset;
      offset += cluster.length;
      if (ZERO_WIDTH.test(cluster)) {
        if (breaksBetween(cluster, cluster)) previous = cluster;
        continue;
      }
      const level = levels?.[start] ?? 0;
      const startsWord = wordStarts.has(start) || breaksBetween(previous, cluster);
      const text = level % 2 ? mirrored(cluster) : cluster;
      const source = sourceOf(text, surroundings, context);
      const last = runs.at(-1);
      previous = cluster;
      if (
        last &&
        !startsWord &&
        joins(last, source) &&
        last.style === style &&
        last.level === level
      ) {
        last.text += text;
      } else {
        runs.push({ text, style, source, width: 0, height: 0, level, startsWord });
      }
    }
  }
  for (const run of runs) measure(run, context);
  return { runs, rightToLeft };
}

/** Longer than any word. Past it, shaping starts afresh, which keeps measuring linear. */
const MAX_WORD_LENGTH = 200;

function joins({ source, text }: TextRun, next: GlyphSource): boolean {
  const sameFont = source.kind === 'shaped' && next.kind === 'shaped' && source.font === next.font;
  return sameFont && text.length < MAX_WORD_LENGTH;
}

/** Sets the size of a run that is one cluster, or one shaped word. */
export function measure(run: TextRun, { model }: LayoutContext): TextRun {
  if (model.grid.coarse && isDrawn(run)) run.style = legible(run.style);
  const { source, style, text } = run;
  const columns = source.kind === 'double-byte' ? 2 : 'columns' in source ? source.columns : 1;
  run.height = heightOf(style, model, columns);
  run.width =
    source.kind === 'shaped'
      ? measureWord(text, source.font, cellOf(style, model), style.bold || style.doubleStrike)
      : pitchOf(style, model, columns);
  return run;
}
