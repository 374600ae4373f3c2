import { eastAsianWidth } from 'get-east-asian-width';
import { lazy } from '../lazy';

/**
 * A flag, or a character with its marks, skin tones, tags and joined emoji. Intl.Segmenter would do
 * it too, but in time that grows with the square of the length.
 */
const CLUSTER =
  /\p{RI}{2}|[\t\p{Bidi_Control}]|.(?:[\p{M}\p{Emoji_Modifier}]|[\u{e0020}-\u{e007f}]|\u200c|\u200d\p{Extended_Pictographic}?){0,40}/gsu;

/** What a reader takes for single characters. */
export function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}

const BREAKS_AFTER = /[ \t\u200b\u3000\u2000-\u2006\u2008-\u200a]/;
const HYPHEN = /[-\u2010\u2013\u2014]/;
const LETTER = /\p{L}/u;
const NO_BREAK_AFTER = /[\p{Ps}\p{Pi}\p{Sc}\u00a0\u2007\u202f]/u;
const NO_BREAK_BEFORE =
  /[\p{Pe}\p{Pf}\p{Term}\u00a0\u2007\u202f%％ー々・…ぁぃぅぇぉっゃゅょァィゥェォッャュョ]/u;
const HANGUL = /\p{sc=Hangul}/u;

/** Chinese, Japanese and emoji break between any two characters. Korean has spaces. */
function standsAlone(cluster: string): boolean {
  return eastAsianWidth(cluster.codePointAt(0) ?? 0) === 2 && !HANGUL.test(cluster);
}

/** Whether a line may end between two clusters. */
export function breaksBetween(before: string, after: string): boolean {
  if (BREAKS_AFTER.test(before)) return true;
  if (NO_BREAK_AFTER.test(before) || NO_BREAK_BEFORE.test(after)) return false;
  return (HYPHEN.test(before) && LETTER.test(after)) || standsAlone(before) || standsAlone(after);
}

/** Scripts with no spaces between words, in stretches short enough for Intl.Segmenter. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,400}/gu;
const wordSegmenter = lazy(() => new Intl.Segmenter('th', { granularity: 'word' }));

/** The offsets at which a word starts in the scripts that need a dictionary to tell. */
export function dictionaryBreaks(text: string): Set<number> {
  const offsets = new Set<number>();
  for (const stretch of text.matchAll(UNSPACED)) {
    for (const { index } of wordSegmenter().segment(stretch[0])) {
      if (index > 0) offsets.add(stretch.index + index);
    }
  }
  return offsets;
}
