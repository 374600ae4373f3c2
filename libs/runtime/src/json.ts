/** What people and other languages write, and JSON does not allow. */
const SLIPS: [pattern: RegExp, words: string][] = [
  [/\/[/*]|#/, 'Comments are not allowed'],
  [/,\s*(?=[}\]])/, 'A comma is left before the closing bracket'],
  [/NaN|-?Infinity/, 'NaN and Infinity are not numbers'],
  [/True|False|None|undefined/, 'Write true, false or null'],
  [/['‘’“”„]/, 'Text needs straight double quotes'],
  [/\u00a0/, 'There is a no-break space'],
  [/```/, "Markdown's backticks are left"],
];
const TEXT_OR_SLIP = new RegExp(
  [/"[^"\\]*(?:\\.[^"\\]*)*"?/.source, ...SLIPS.map(([{ source }]) => `(${source})`)].join('|'),
  'g',
);
/** How many characters are searched for a slip. */
const SEARCHED = 64 * 1024;

/** JSON starts with ASCII, so UTF-16 shows by its mark or by a zero in the first two bytes. */
export function encodingOfJson([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Parses JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseJson(name: string, bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = new TextDecoder(encodingOfJson(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`${name} is not UTF-8 or UTF-16 text. Save it as UTF-8.`, { cause });
  }
  if (text.trim() === '') throw new Error(`${name} is empty.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`${name} is not valid JSON: ${faultIn(text, cause as Error)}`, { cause });
  }
}

/** The parser's own message often gives no place, and never says what was meant. */
function faultIn(text: string, { message }: Error): string {
  const [, reason = message, position] = /^(.*) at position (\d+)/.exec(message) ?? [];
  const slip = firstSlipIn(text.slice(0, SEARCHED));
  if (slip && slip.at <= Number(position ?? Infinity))
    return `${slip.words} at ${placeOf(text, slip.at)}`;
  if (position) return `${reason} at ${placeOf(text, Number(position))}`;
  return message.replace(/ is not valid JSON$/, '').replace(/\s+/g, ' ');
}

function firstSlipIn(text: string): { words: string; at: number } | undefined {
  for (const match of text.matchAll(TEXT_OR_SLIP)) {
    const { index, 0: whole } = match;
    const [, words] = SLIPS.find((_, i) => match[i + 1] !== undefined) ?? [];
    if (words) return { words, at: whole.startsWith(',') ? index + whole.length : index };
  }
  return undefined;
}

function placeOf(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}
