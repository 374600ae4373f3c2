import { control, StreamParser } from '@tearbar/escpos';
import {
  bytesOfMnemonic,
  type StarCommand,
  type StarCommandName,
  type Syntax,
  syntax,
} from './commands';

export interface ParsedStar {
  command: StarCommand;
  offset: number;
  length: number;
}

/** The most data in one command: a picture of 128 bytes by 65,535 rows. It bounds a parser's memory. */
const MOST_DATA = 128 * 0xffff;
/** The most data before a closing byte. */
const MOST_UNCOUNTED = 255;
const NO_DATA = new Uint8Array();

/** The commands by their first bytes. No command's bytes begin another's. */
type Tree = Map<number, Tree | StarCommandName>;
const tree: Tree = new Map();
for (const [name, { mnemonic }] of Object.entries(syntax)) {
  const bytes = bytesOfMnemonic(mnemonic);
  const last = bytes.pop() as number;
  const branch = bytes.reduce((parent, byte) => {
    if (!parent.has(byte)) parent.set(byte, new Map());
    return parent.get(byte) as Tree;
  }, tree);
  branch.set(last, name as StarCommandName);
}

/** A command and its length, or how many bytes it needs at least. */
type Read = { command: StarCommand; length: number } | number;

function other(name: 'text' | 'unknown', bytes: Uint8Array, length: number): Read {
  return { command: { name, args: [], data: bytes.subarray(0, length) }, length };
}

function read(bytes: Uint8Array, inGraphics: boolean): Read {
  const isText = (byte = 0): boolean => byte >= control.SP && !(inGraphics && tree.has(byte));
  let length = 0;
  while (isText(bytes[length])) length++;
  if (length > 0) return other('text', bytes, length);

  let found: Tree | StarCommandName | undefined = tree;
  while (found instanceof Map) {
    if (length === bytes.length) return length + 1;
    found = found.get(bytes[length++] as number);
  }
  return found ? readParameters(found, bytes, length) : other('unknown', bytes, length);
}

function readParameters(name: StarCommandName, bytes: Uint8Array, from: number): Read {
  const { args: count = 0, data: rule }: Syntax = syntax[name];
  const start = from + count;
  if (start > bytes.length) return start;
  const args = count > 0 ? [...bytes.subarray(from, start)] : [];
  if (!rule) return { command: { name, args, data: NO_DATA }, length: start };

  if (typeof rule === 'function') {
    const end = start + rule(args);
    if (end - start > MOST_DATA) return other('unknown', bytes, start);
    if (end > bytes.length) return end;
    return { command: { name, args, data: bytes.subarray(start, end) }, length: end };
  }
  const window = bytes.subarray(start, start + MOST_UNCOUNTED + 1);
  const size = window.indexOf(bytesOfMnemonic(rule.until)[0] as number);
  if (size >= 0) {
    return { command: { name, args, data: window.subarray(0, size) }, length: start + size + 1 };
  }
  return window.length > MOST_UNCOUNTED ? other('unknown', bytes, start) : bytes.length + 1;
}

/** Parses a stream that arrives in any pieces. Offsets count from the first byte pushed. */
export class StarParser extends StreamParser {
  /** Graphic mode decides what the letter `b` is. */
  inGraphics = false;

  /** The next whole command, if there is one. */
  next(): ParsedStar | undefined {
    const held = this.buffer.subarray(this.start, this.end);
    const next = held.length < this.needed ? this.needed : read(held, this.inGraphics);
    if (typeof next === 'number') {
      [this.seen, this.needed] = [held.length, next];
      return undefined;
    }
    const { command, length } = next;
    const parsed = { command, offset: this.base + this.start, length };
    this.skipTo(this.start + length);
    if (command.name === 'enterGraphics') this.inGraphics = true;
    if (command.name === 'leaveGraphics') this.inGraphics = false;
    return parsed;
  }

  override clear(): void {
    super.clear();
    this.inGraphics = false;
  }
}

/** Splits `bytes` into commands. It covers every byte, and never throws. */
export function* starCommandsIn(bytes: Uint8Array): Generator<ParsedStar> {
  const parser = new StarParser();
  parser.push(bytes);
  for (let parsed = parser.next(); parsed; parsed = parser.next()) yield parsed;
  const length = parser.unfinished;
  if (length === 0) return;
  const offset = bytes.length - length;
  yield { command: { name: 'truncated', args: [], data: bytes.subarray(offset) }, offset, length };
}
