import type { LayoutContext } from '../context';
import { visualOrder } from './bidi';
import { breaksBetween, clustersOf } from './breaks';
import { measure } from './paragraphs';
import { blank, isDrawn, type Paragraph, type TextRun, widthOf } from './run';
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
  if (widthOf(runs) <= bounds.width && !runs.some(isTab)) return [visualOrder(runs)];
  const filler = new LineFiller(bounds, rightToLeft ? 1 : 0, context, pointer);
  return filler.fill(wordsOf(runs)).map(visualOrder);
}

/** The widest stretch of a paragraph that has no place to break. */
export function longestWord({ runs }: Paragraph): number {
  return wordsOf(runs).reduce((most, word) => Math.max(most, widthOf(word)), 0);
}

/** Groups runs into words. Each space and tab is a word of its own. */
function wordsOf(runs: TextRun[]): TextRun[][] {
  const [first] = runs;
  if (first?.source.kind === 'single-byte' && first.text.length > 1) return plainWordsOf(first);
  const words: TextRun[][] = [];
  for (const run of runs) {
    const word = words.at(-1);
    if (!word || run.startsWord || isSpace(run) || isTab(run)) words.push([run]);
    else word.push(run);
  }
  return words;
}

function plainWordsOf(whole: TextRun): TextRun[][] {
  const { text, style, source, height } = whole;
  const pitch = whole.width / text.length;
  const words: TextRun[][] = [];
  for (let start = 0, end = 1; start < text.length; end++) {
    const before = text.charAt(end - 1);
    const after = text.charAt(end);
    const atHyphen = before === '-' && breaksBetween(before, after);
    if (after !== '' && after !== ' ' && before !== ' ' && !atHyphen) continue;
    const word = text.slice(start, end);
    const width = word.length * pitch;
    words.push([{ text: word, style, source, width, height, level: 0, startsWord: true }]);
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
