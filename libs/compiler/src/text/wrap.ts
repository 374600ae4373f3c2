import type { LayoutContext } from '../context';
import { visualOrder } from './bidi';
import { breaksBetween, clustersOf } from './breaks';
import { measure } from './paragraphs';
import { blank, isDrawn, type Paragraph, singleByte, type TextRun, widthOf } from './run';
import { drawn, lookalike } from './glyph-source';

interface LineBounds {
  /** The dots that a line may take. */
  width: number;
  /** Of one character of the block, in which tab stops and indents are counted. */
  pitch: number;
  tabs?: readonly number[] | undefined;
  indent?: number | undefined;
}

const TAB_EVERY = 8;

const isSpace = ({ text }: TextRun): boolean => text === ' ' || text === '\u3000';
const isTab = ({ text }: TextRun): boolean => text === '\t';

/** Breaks a paragraph into lines that fit, each with its runs in order from left to right. */
export function wrap(
  { runs, rightToLeft }: Paragraph,
  bounds: LineBounds,
  context: LayoutContext,
  pointer: string,
): TextRun[][] {
  const fits = widthOf(runs) <= bounds.width;
  const first = runs[0];
  if (fits && runs.length === 1 && first?.source === singleByte) return [runs];
  if (fits && !runs.some(isTab)) return [visualOrder(runs)];
  const plain = first && isPlain(first) && !bounds.indent && wrapPlain(first, bounds.width);
  if (plain) return plain.map((run) => [run]);
  const filler = new LineFiller(bounds, rightToLeft ? 1 : 0, context, pointer);
  return filler.fill(wordsOf(runs)).map(visualOrder);
}

/** Only a paragraph that is one plain run has more than a character in a single-byte run. */
const isPlain = ({ source, text }: TextRun): boolean =>
  source.kind === 'single-byte' && text.length > 1;

function sliceOf(whole: TextRun, start: number, end: number): TextRun {
  const { text, style, source, height } = whole;
  const width = ((end - start) * whole.width) / text.length;
  return { text: text.slice(start, end), style, source, width, height, level: 0, startsWord: true };
}

const breaksAtHyphen = (text: string, at: number): boolean =>
  text[at - 1] === '-' && breaksBetween('-', text.charAt(at));

/** Wraps by counting characters. Undefined if there is an indent to keep, or a word to cut. */
export function wrapPlain(whole: TextRun, width: number): TextRun[] | undefined {
  const { text } = whole;
  if (text.startsWith(' ') || text.endsWith(' ')) return undefined;
  const columns = Math.floor((width * text.length) / whole.width);
  const lines: TextRun[] = [];
  let start = 0;
  while (text.length - start > columns) {
    let next = start + columns;
    while (next > start && text[next] !== ' ' && !breaksAtHyphen(text, next)) next--;
    if (next === start) return undefined;
    let end = next;
    while (text[end - 1] === ' ') end--;
    while (text[next] === ' ') next++;
    lines.push(sliceOf(whole, start, end));
    start = next;
  }
  lines.push(sliceOf(whole, start, text.length));
  return lines;
}

/** The widest stretch of a paragraph that has no place to break. */
export function longestWord({ runs }: Paragraph): number {
  return wordsOf(runs).reduce((most, word) => Math.max(most, widthOf(word)), 0);
}

/** Groups runs into words. Each space and tab is a word of its own. */
function wordsOf(runs: TextRun[]): TextRun[][] {
  const [first] = runs;
  if (first && isPlain(first)) return plainWordsOf(first);
  const words: TextRun[][] = [];
  for (const run of runs) {
    const word = words.at(-1);
    if (!word || run.startsWord || isSpace(run) || isTab(run)) words.push([run]);
    else word.push(run);
  }
  return words;
}

function plainWordsOf(whole: TextRun): TextRun[][] {
  const { text } = whole;
  const words: TextRun[][] = [];
  for (let start = 0, end = 1; start < text.length; end++) {
    const atSpace = text[end] === ' ' || text[end - 1] === ' ';
    if (end < text.length && !atSpace && !breaksAtHyphen(text, end)) continue;
    words.push([sliceOf(whole, start, end)]);
    start = end;
  }
  return words;
}

/** Fills lines greedily. Wrapped lines keep the indent of the first. */
class LineFiller {
  private readonly lines: TextRun[][] = [];
  private line: TextRun[] = [];
  private x = 0;
  private indent = 0;
  /** Whether the line holds more than its indent. */
  private started = false;

  constructor(
    private readonly bounds: LineBounds,
    private readonly baseLevel: number,
    private readonly context: LayoutContext,
    private readonly pointer: string,
  ) {}

  fill(words: TextRun[][]): TextRun[][] {
    for (const word of words) {
      const [first] = word;
      if (first && isTab(first)) this.addTab(first);
      else if (first && isSpace(first) && word.length === 1) this.addSpace(first);
      else this.addWord(word);
    }
    this.lines.push(this.line);
    return this.lines;
  }

  private get room(): number {
    return this.bounds.width - this.x;
  }

  private add(run: TextRun): void {
    this.line.push(run);
    this.x += run.width;
  }

  /** A space that does not fit is dropped, and leaves no room for what follows it. */
  private addSpace(space: TextRun): void {
    if (space.width <= this.room) this.add(space);
    else this.x = this.bounds.width;
  }

  private addTab(tab: TextRun): void {
    const { pitch, tabs } = this.bounds;
    const column = Math.floor(this.x / pitch);
    const stops = tabs?.filter((stop) => stop > column);
    const regular = column + TAB_EVERY - (column % TAB_EVERY);
    const stop = stops?.length ? Math.min(...stops) : regular;
    this.addSpace({ ...tab, width: stop * pitch - this.x });
  }

  private addWord(word: TextRun[]): void {
    const width = widthOf(word);
    if (!this.started && this.lines.length === 0) this.settleIndent(word, width);
    if (width > this.room && this.started) this.breakLine(word);
    if (width <= this.room) {
      for (const run of word) this.add(run);
    } else {
      for (const run of word) this.addByCluster(run);
    }
    this.started = true;
  }

  /** An indent is kept to half of the line, so that there is room for words beside it. */
  private settleIndent(word: TextRun[], width: number): void {
    const { indent, pitch } = this.bounds;
    const most = Math.floor(this.bounds.width / 2 / pitch) * pitch;
    this.indent = Math.min(indent === undefined ? this.x : indent * pitch, most);
    if (width > this.room && this.x > most) this.startLine(word, most);
  }

  private addByCluster(run: TextRun): void {
    for (const text of clustersOf(run.text)) {
      let cluster = measure({ ...run, text }, this.context);
      if (cluster.width > this.room && this.started) this.breakLine([cluster]);
      if (cluster.width > this.room) this.startLine([cluster], 0);
      if (cluster.width > this.room) cluster = this.squeezed(cluster);
      this.add(cluster);
      this.started = true;
    }
  }

  private squeezed(cluster: TextRun): TextRun {
    const { context, pointer } = this;
    const { text, style, source } = cluster;
    const message = `"${text}" is wider than its line or column, and was squeezed to fit.`;
    context.warnings.add('character-squeezed', pointer, message);
    const language = context.language ?? 'zh-Hans';
    const drawable = isDrawn(cluster)
      ? source
      : source.kind === 'defined'
        ? { ...source, native: false }
        : drawn(lookalike(text), { style, language, pointer }, context);
    return { ...cluster, source: drawable, width: this.room };
  }

  private breakLine(next: TextRun[]): void {
    const { line } = this;
    for (let last; (last = line.at(-1)) && (isSpace(last) || isTab(last));) line.pop();
    this.lines.push(line);
    this.startLine(next, this.indent);
  }

  private startLine([next]: TextRun[], indent: number): void {
    this.line = [];
    this.x = 0;
    this.started = false;
    if (next && indent > 0) {
      this.add({ ...next, text: '', source: blank, width: indent, level: this.baseLevel });
    }
  }
}
