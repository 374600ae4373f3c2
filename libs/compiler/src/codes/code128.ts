/** The shortest CODE128 symbol for some data. */

/** Stands for FNC1 in data. It is also the byte that printers without code set prefixes take. */
export const FNC1 = '\xc1';

type CodeSet = 'A' | 'B' | 'C';

/** One symbol character: its value, and how a printer with `{` prefixes is told of it. */
interface Codeword {
  value: number;
  sent: string;
}

/** In order of preference, where two are equally short. */
const SETS: CodeSet[] = ['C', 'B', 'A'];
const START = { A: 103, B: 104, C: 105 };
const SWITCH = { A: 101, B: 100, C: 99 };
const SHIFT: Codeword = { value: 98, sent: '{S' };
const FUNCTION_1: Codeword = { value: 102, sent: '{1' };

const isDigit = (character: string): boolean => character >= '0' && character <= '9';

function isInSet(character: string, set: 'A' | 'B'): boolean {
  return set === 'A' ? character < '`' : character >= ' ';
}

/** How many codewords take the next of the data without leaving `set`. */
function codewordsFor(data: string, at: number, set: CodeSet): number {
  const character = data.charAt(at);
  if (character === FNC1) return 1;
  if (set === 'C') return isDigit(character) && isDigit(data.charAt(at + 1)) ? 1 : Infinity;
  return isInSet(character, set) ? 1 : 2;
}

/** How many characters of the data those codewords cover. */
const covered = (data: string, at: number, set: CodeSet): number =>
  set === 'C' && data[at] !== FNC1 ? 2 : 1;

function addCodewords(codewords: Codeword[], data: string, at: number, set: CodeSet): void {
  const character = data.charAt(at);
  if (character === FNC1) {
    codewords.push(FUNCTION_1);
  } else if (set === 'C') {
    const value = Number(data.slice(at, at + 2));
    codewords.push({ value, sent: String.fromCharCode(value) });
  } else {
    const code = data.charCodeAt(at);
    const value = code < 32 ? code + 64 : code - 32;
    if (!isInSet(character, set)) codewords.push(SHIFT);
    codewords.push({ value, sent: character === '{' ? '{{' : character });
  }
}

/** From the start character to the last of the data, which must be ASCII and FNC1. */
export function code128(data: string): Codeword[] {
  // For each place in the data and each set: the fewest codewords from there to the end.
  const fewest = new Array<number>((data.length + 2) * SETS.length).fill(0);
  const rest = (at: number, set: number): number => fewest[at * SETS.length + set] as number;
  /** A switch costs a codeword, and a little more, so that a tie stays in the set. */
  const bestSet = (at: number, from: number): number => {
    let best = 0;
    for (let set = 0, least = Infinity; set < SETS.length; set++) {
      const cost = rest(at, set) + (set === from ? 0 : 1.5);
      if (cost >= least) continue;
      best = set;
      least = cost;
    }
    return best;
  };
  for (let at = data.length - 1; at >= 0; at--) {
    for (let set = 0; set < SETS.length; set++) {
      const name = SETS[set] as CodeSet;
      const after = at + covered(data, at, name);
      const next = bestSet(after, set);
      fewest[at * SETS.length + set] =
        codewordsFor(data, at, name) + Number(next !== set) + rest(after, next);
    }
  }

  const codewords: Codeword[] = [];
  for (let at = 0, set = -1; at < data.length;) {
    const next = bestSet(at, set);
    const name = SETS[next] as CodeSet;
    if (next !== set) codewords.push({ value: (at ? SWITCH : START)[name], sent: `{${name}` });
    addCodewords(codewords, data, at, name);
    at += covered(data, at, name);
    set = next;
  }
  return codewords;
}
