import { encodingOfJson } from '@tearbar/runtime';
import iconv from 'iconv-lite';
import { refuse, type Issue } from './issues';

const ADVICE = 'Save it as "CSV UTF-8", or name its encoding, such as windows-1251 or shift_jis.';

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

/** A file's text: in the encoding that it shows, or else in the one that is `named`. */
export function decode(file: Buffer, named?: string): { text: string; warnings: Issue[] } {
  try {
    const text = new TextDecoder(encodingOfJson(file), { fatal: true }).decode(file);
    return { text, warnings: [] };
  } catch {
    return named ? { text: decodeAs(file, named), warnings: [] } : decodeWestern(file);
  }
}

function decodeAs(file: Buffer, encoding: string): string {
  const text = iconv.decode(file, encoding);
  return text.includes('\ufffd') ? refuse(`The file is not ${encoding}. ${ADVICE}`) : text;
}

/**
 * Excel's plain "CSV" is in the system's code page, and does not say which. Windows-1252 is taken
 * only if it gives words such as "Café": accented letters among plain ones, with no sign inside.
 */
function decodeWestern(file: Buffer): { text: string; warnings: Issue[] } {
  const text = iconv.decode(file, 'windows-1252');
  const garbled = /\ufffd|\P{ASCII}{3}|[a-z][^\p{ASCII}\p{L}’–—\u00a0][a-z]|[a-z][À-Þ]|[ƒ†‡ˆ‰]/u;
  if (garbled.test(text)) refuse(`The file is not UTF-8. ${ADVICE}`);
  const sample = /[\w ]{0,20}\P{ASCII}[\p{L} ]{0,20}/u.exec(text)?.[0].trim();
  const detail = `The file is not UTF-8, and was read as Windows-1252. If "${sample}" is wrong: ${ADVICE}`;
  return { text, warnings: [{ detail }] };
}
