/** CODE128 data that names its own code sets, which must be drawn just as it says. */

type CodeSet = 'A' | 'B' | 'C';

const START = { A: 103, B: 104, C: 105 };
const SWITCH = { A: 101, B: 100, C: 99 };
const SHIFT = 98;
const FUNCTIONS: Record<string, number> = { 1: 102, 2: 97, 3: 96 };

/** The symbol values from the start character on, and the human-readable text. */
export function prefixedCode128(data: string): { values: number[]; text: string } {
  const values: number[] = [];
  let text = '';
  let set: CodeSet | undefined;
  for (const [token, escape] of data.matchAll(/\{([^{])|\{\{|[^]/g)) {
    const code = token.charCodeAt(0);
    if (escape === 'A' || escape === 'B' || escape === 'C') {
      if (escape !== set) values.push(set ? SWITCH[escape] : START[escape]);
      set = escape;
    } else if (escape === 'S') {
      values.push(SHIFT);
    } else if (escape) {
      // FNC4 has the value that would switch to the set already in use.
      values.push(FUNCTIONS[escape] ?? SWITCH[set ?? 'B']);
      if (text) text += ' ';
    } else if (set === 'C') {
      values.push(code);
      text += String(code).padStart(2, '0');
    } else {
      // Sets A and B agree wherever both have a character.
      values.push(code < 32 ? code + 64 : code - 32);
      text += token.charAt(0);
    }
  }
  return { values, text };
}
