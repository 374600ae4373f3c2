/**
 * The two-byte characters that a printer holds in each encoding. iconv-lite's tables are those of
 * the web, which has added vendors' and user-defined areas to every one.
 */
import iconv from 'iconv-lite';
import type { DoubleByteEncoding } from './schema';

/** Runs of codes, first and last. */
const REPERTOIRE: Record<DoubleByteEncoding, string> = {
  gb2312: 'A1A1-A1FE A2B1-A2E2 A2E5-A6D8 A7A1-A8BA A8C5-F7FE',
  gbk: '8140-A2E2 A2E5-FE4F',
  gb18030: '8140-FEFE',
  big5: 'A140-A3BF A440-C67E C940-F9D5',
  shift_jis: '8140-84BE 889F-9FFC E040-EAA4',
  'euc-kr': 'A1A1-A2E5 A3A1-FDFE',
};

/** The EUC encodings have no trail byte below A1. */
const EUC: readonly DoubleByteEncoding[] = ['gb2312', 'euc-kr'];

function holds(lead: number, trail: number, encoding: DoubleByteEncoding): boolean {
  if (EUC.includes(encoding) && trail < 0xa1) return false;
  const code = lead * 256 + trail;
  return REPERTOIRE[encoding].split(' ').some((run) => {
    const [first = '', last = ''] = run.split('-');
    return code >= parseInt(first, 16) && code <= parseInt(last, 16);
  });
}

/** The character of two bytes, if a printer has one there. */
export function decodeDoubleByte(
  lead: number,
  trail: number,
  encoding: DoubleByteEncoding,
): string | undefined {
  if (!holds(lead, trail, encoding)) return undefined;
  const character = iconv.decode(Buffer.of(lead, trail), encoding);
  return /^[^\ufffd\p{Co}]$/u.test(character) ? character : undefined;
}

/** The two bytes of `character`, as the data of a text command, if a printer has it. */
export function encodeDoubleByte(
  character: string,
  encoding: DoubleByteEncoding,
): string | undefined {
  const bytes = iconv.encode(character, encoding);
  const [lead = 0, trail = 0] = bytes;
  const held = bytes.length === 2 && decodeDoubleByte(lead, trail, encoding) === character;
  return held ? bytes.toString('latin1') : undefined;
}
