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

/** `table` with runs of characters put in, each by the byte at which it starts. */
function patch(table: string, runs: Record<number, string>): string {
  return Object.entries(runs).reduce((result, [byte, run]) => {
    const start = Number(byte) - HIGH_BYTES.length;
    return result.slice(0, start) + run + result.slice(start + run.length);
  }, table);
}

const LITHUANIAN = { 0xb5: 'ĄČĘĖ', 0xbd: 'ĮŠ', 0xc6: 'ŲŪ', 0xcf: 'Žąčęėįšųūž', 0xf2: '≥≤„“÷≈' };
const VIETNAMESE_TONES = {
  0xb5: 'àảãáạ',
  0xbb: 'ằẳẵắ',
  0xc6: 'ặầẩẫấậè',
  0xce: 'ẻẽéẹềểễếệìỉ',
  0xdc: 'ĩíịò',
  0xe1: 'ỏõóọồổỗốộờởỡớợù',
  0xf1: 'ủũúụừửữứựỳỷỹýỵ',
};
/** Of Star's own page, the letters, signs and corners at the bytes where ReceiptPrinterEncoder sends them. */
const STAR = {
  0x8c: '├',
  0x9a: '┌┴┬┤',
  0xa0: 'ÄÖÜß',
  0xa5: 'ªº',
  0xa8: '¢½',
  0xac: '¥¼Āëéèēêïíìīîöóòōôüúùūûç¿',
  0xc9: '¡ÅøØäáàāâ°℃℉ΩµΣσ',
  0xdc: '∞±÷π',
  0xe4: '┼┘└┐█▒',
};
const BLANK = UNDEFINED.repeat(HIGH_BYTES.length);
const vietnamese = (): string => patch(BLANK, VIETNAMESE_TONES);

/** The pages that printers have and iconv-lite lacks. */
const OWN_PAGES = new Map<string, () => string>([
  ['katakana', () => KATAKANA],
  ['star', () => patch(BLANK, STAR)],
  ['cp772', () => patch(codePageTable('cp866'), { ...LITHUANIAN, 0xfc: 'ⁿ²' })],
  ['cp774', () => patch(codePageTable('cp437'), LITHUANIAN)],
  ['tcvn-3-1', () => patch(vietnamese(), { 0xa8: 'ăâêôơưđ' })],
  ['tcvn-3-2', () => patch(vietnamese().toUpperCase(), { 0xa1: 'ĂÂÊÔƠƯĐ' })],
]);

const tables = new Map<string, string>();

/** The 128 characters of bytes 80 to FF in a profile's code page, U+FFFD where it has none. */
export function codePageTable(encoding: string): string {
  let table = tables.get(encoding);
  if (!table) {
    // ISO 8859 has control codes in 80 to 9F, which no printer prints as such.
    table =
      OWN_PAGES.get(encoding)?.() ??
      iconv.decode(HIGH_BYTES, encoding).replace(/\p{Cc}/gu, UNDEFINED);
    tables.set(encoding, table);
  }
  return table;
}

export function isCodePage(encoding: string): boolean {
  if (OWN_PAGES.has(encoding)) return true;
  if (!iconv.encodingExists(encoding)) return false;
  const table = iconv.decode(HIGH_BYTES, encoding);
  return table.length === HIGH_BYTES.length && /[^\ufffd]/.test(table);
}
