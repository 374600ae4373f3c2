import { documentLimits, type LineStyle } from '@tearbar/document';
import type { Bidi } from 'bidi-js';
import { refuse } from '../errors';
import { lazy, require } from '../lazy';

const bidi = lazy(() => (require('bidi-js') as () => Bidi)());

const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\p{Bidi_Control}\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const ASTRAL = /[^\0-\uffff]/gu;

/** bidi-js reads UTF-16 units, so an astral character is replaced by two of its own kind. */
function standIn(character: string): string {
  if (MAY_BE_RIGHT_TO_LEFT.test(character)) return 'אא';
  return /\p{L}/u.test(character) ? 'aa' : '!!';
}

interface Levels {
  rightToLeft: boolean;
  /** The embedding level of each UTF-16 unit: odd is right to left. Absent if all are 0. */
  levels?: Uint8Array;
}

export function levelsOf(
  paragraph: string,
  direction: LineStyle['direction'],
  pointer: string,
): Levels {
  if (direction !== 'rtl' && !MAY_BE_RIGHT_TO_LEFT.test(paragraph)) return { rightToLeft: false };
  const { directionControls } = documentLimits;
  // Each of these can make the algorithm read the whole paragraph again.
  if ((paragraph.match(/[\u202a-\u202e\u2066-\u2069]/g)?.length ?? 0) > directionControls) {
    refuse('too-long', pointer, `A paragraph may have ${directionControls} direction controls.`);
  }
  const result = bidi().getEmbeddingLevels(paragraph.replace(ASTRAL, standIn), direction);
  const rightToLeft = direction === 'rtl' || result.paragraphs[0]?.level === 1;
  return { rightToLeft, levels: result.levels };
}

/** A bracket in right-to-left text faces the other way. */
export function mirrored(character: string): string {
  return bidi().getMirroredCharacter(character) ?? character;
}

/** Puts one line in the order of the paper, by rule L2 of the Unicode Bidirectional Algorithm. */
export function visualOrder<T extends { level: number }>(line: T[]): T[] {
  let highest = 0;
  for (const { level } of line) highest = Math.max(highest, level);
  if (highest === 0) return line;
  const ordered = [...line];
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < ordered.length; start = ++end) {
      while ((ordered[end]?.level ?? -1) >= level) end++;
      ordered.splice(start, end - start, ...ordered.slice(start, end).reverse());
    }
  }
  return ordered;
}
