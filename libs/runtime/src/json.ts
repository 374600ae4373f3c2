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
    const reason = (cause as Error).message.replace(/ at position (\d+).*/, (_, position) => {
      const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
      return ` at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    });
    throw new Error(`${name} is not valid JSON: ${reason}`, { cause });
  }
}
