import iconv from 'iconv-lite';

const UNDEFINED = '\ufffd';
const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i));

const range = (first: string, count: number): string =>
  String.fromCharCode(...Array.from({ length: count }, (_, i) => first.charCodeAt(0) + i));

/** Page 1: the half-width kana of JIS X 0201, between rule, block and date characters. */
const KATAKANA = [
  range('▁', 8),
  '▏▎▍▌▋▊▉┼┴┬┤├▔─│▕┌┐└┘╭╮╰╯ ',
  range('｡', 63),
  '═╞╪╡◢◣◥◤♠♥♦♣●○╱╲╳円年月日時分秒〒市区町村人▓\u00a0',
].join('');

const tables = new Map([['katakana', KATAKANA]]);

/** The 128 characters of bytes 80 to FF in a profile's code page, U+FFFD where it has none. */
export function codePageTable(encoding: string): string {
  let table = tables.get(encoding);
  if (!table) {
    // ISO 8859 has control codes in 80 to 9F, which no printer prints as such.
    table = iconv.decode(HIGH_BYTES, encoding).replace(/\p{Cc}/gu, UNDEFINED);
    tables.set(encoding, table);
  }
  return table;
}

export function isCodePage(encoding: string): boolean {
  if (encoding === 'katakana') return true;
  if (!iconv.encodingExists(encoding)) return false;
  const table = iconv.decode(HIGH_BYTES, encoding);
  return table.length === HIGH_BYTES.length && /[^\ufffd]/.test(table);
}
