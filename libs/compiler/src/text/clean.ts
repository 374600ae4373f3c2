import type { Warnings } from '../warnings';

const LINE_BREAK = /\r\n|[\u2028\u2029]/g;
const CONTROL = /[^\P{Cc}\n\t]/gu;
const LONE_SURROGATE = /\p{Cs}/gu;
/** Unicode's stream-safe limit. Normalising a longer pile takes quadratic time. */
const PILE_OF_MARKS = /(\p{M}{30})\p{M}+/gu;
/** The soft hyphen, word joiner and byte-order mark, which print nothing. */
const INVISIBLE = /[\u00ad\u2060\ufeff]/g;

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Makes text safe to print, so that none of it can be a command, and composes its accents. */
export function clean(text: string, warnings: Warnings, pointer: string): string {
  const controls = new Set<string>();
  const cleaned = text
    .replace(LINE_BREAK, '\n')
    .replace(INVISIBLE, '')
    .replace(CONTROL, (control) => {
      controls.add(control);
      return '';
    })
    .replace(LONE_SURROGATE, () => {
      warnings.add('malformed-text', pointer, 'Half of a surrogate pair is printed as U+FFFD.');
      return '\ufffd';
    })
    .replace(PILE_OF_MARKS, (_, kept: string) => {
      warnings.add('malformed-text', pointer, 'Marks past 30 on one character were dropped.');
      return kept;
    });
  if (controls.size > 0) {
    const names = [...controls].map(codePointName).join(', ');
    warnings.add('control-character', pointer, `Control characters were dropped: ${names}.`);
  }
  return cleaned.normalize('NFC');
}
