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

function inSet(character: string, set: 'A' | 'B'): Codeword | undefined {
  const code = character.charCodeAt(0);
  if (set === 'A' ? code >= 96 : code < 32) return undefined;
  return { value: code < 32 ? code + 64 : code - 32, sent: character === '{' ? '{{' : character };
}

/** What encodes the next of the data without leaving `set`, and how many characters it covers. */
function step(data: string, at: number, set: CodeSet): [Codeword[], number] | undefined {
  const character = data.charAt(at);
  if (character === FNC1) return [[FUNCTION_1], 1];
  if (set === 'C') {
    const pair = data.slice(at, at + 2);
    const value = Number(pair);
    return /^\d\d$/.test(pair) ? [[{ value, sent: String.fromCharCode(value) }], 2] : undefined;
  }
  const own = inSet(character, set);
  return [own ? [own] : [SHIFT, inSet(character, set === 'A' ? 'B' : 'A') as Codeword], 1];
}

/** The rest of a symbol, from some point in its data. */
interface Tail {
  set: CodeSet;
  length: number;
  codewords: Codeword[];
  next?: Tail;
}

/** From the start character to the last of the data, which must be ASCII and FNC1. */
export function code128(data: string): Codeword[] {
  // Working back from the end: `tails[at]` are the shortest ways on from `at`, one for each set.
  const tails: Tail[][] = [];
  const best = (at: number, from?: CodeSet): Tail | undefined => {
    const cost = ({ set, length }: Tail): number => 2 * length + (set === from ? 0 : 3);
    return tails[at]?.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  };
  for (let at = data.length - 1; at >= 0; at--) {
    const ways: Tail[] = (tails[at] = []);
    for (const set of SETS) {
      const [codewords, covered = 0] = step(data, at, set) ?? [];
      if (!codewords) continue;
      const next = best(at + covered, set);
      const length = codewords.length + (next ? next.length + Number(next.set !== set) : 0);
      ways.push({ set, length, codewords, next });
    }
  }

  const codewords: Codeword[] = [];
  for (let tail = best(0), set: CodeSet | undefined; tail; set = tail.set, tail = tail.next) {
    if (tail.set !== set) {
      codewords.push({ value: (set ? SWITCH : START)[tail.set], sent: `{${tail.set}` });
    }
    codewords.push(...tail.codewords);
  }
  return codewords;
}
