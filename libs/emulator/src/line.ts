import { dpiDownOf, type Profile } from '@tearbar/profiles';
import type { Device } from './device';
import { characterSize, textMark, type Mark, type Row, type TextStyle } from './marks';
import type { Bitmap } from './bitmap';
import type { Modes } from './modes';
import { Page } from './page';
import { lineText, placeholder } from './text-view';

/** No command feeds further than this at once. */
const MAX_FEED_INCHES = 40;
/** Only overprinting can put this many marks in a line; the line is printed then. */
const MAX_MARKS = 2048;

interface Block {
  /** Its line in the text view; a picture has none. */
  text?: string;
  /** Upside-down mode turns all but raster pictures. */
  upright?: boolean;
  /** The left edge is rounded down to a multiple of this. */
  snap?: number;
}

/** The print buffer: the line being put together, and the page that it goes to in page mode. */
export class Line {
  /** The print position, from the left margin. */
  x = 0;
  readonly page: Page;
  pageMode = false;
  private marks: Mark[] = [];
  /** The passes that an impact head has made over the line already. */
  private passes = 0;
  /** How many of the marks those have printed. */
  private printed = 0;

  constructor(
    private readonly profile: Profile,
    private readonly modes: Modes,
    private readonly device: Pick<Device, 'print' | 'problem'>,
  ) {
    this.page = new Page(modes.paperWidth);
  }

  get empty(): boolean {
    return this.marks.length === this.printed;
  }

  get atStart(): boolean {
    return this.empty && this.x === 0;
  }

  /** The width of the print area. */
  get width(): number {
    const { paperWidth, leftMargin, printWidth } = this.modes;
    return this.pageMode ? this.page.size.width : Math.min(printWidth, paperWidth - leftMargin);
  }

  /** Adds characters of one style, printing the line each time that it is full. */
  addText(text: string, style: TextStyle, glyph?: Bitmap): void {
    const { width } = characterSize(style);
    for (let done = 0; done < text.length;) {
      let fit = Math.floor((this.width - this.x) / width);
      if (fit < 1 && !this.atStart) {
        this.print(this.modes.lineSpacing);
        continue;
      }
      // An area narrower than one character is widened to hold it.
      fit = Math.max(fit, 1);
      this.add(textMark(text.slice(done, done + fit), style, glyph));
      done += fit;
    }
  }

  /** Adds a picture to the line. What does not fit is lost. */
  addPicture(mark: Mark): void {
    const clipped = this.clip(mark);
    if (clipped.width > 0) this.add(clipped);
  }

  /** `CR`. What follows goes over the line. An impact printer prints it now, and starts afresh. */
  returnHead(): void {
    if (this.profile.images.coarse) this.endPass();
    this.x = 0;
  }

  /** Prints the line and moves the paper by `feed` dots, or by the line's height if that is more. */
  print(feed: number, lines = 1): void {
    const { marks, modes, profile } = this;
    const height = marks.reduce((most, mark) => Math.max(most, mark.height), 0);
    this.endPass();
    const row: Row = { feed: Math.min(feed, MAX_FEED_INCHES * dpiDownOf(profile)), marks };
    if (profile.images.coarse) row.passes = this.passes;
    if (marks.length && marks.every((mark) => mark.kind === 'picture')) {
      const width = marks.reduce((sum, mark) => sum + mark.width, 0);
      row.picture = { width: Math.min(width, modes.paperWidth), height };
    } else if (marks.length || lines > 0) {
      const column = this.profile.fonts[0].width;
      row.text = lineText(marks, column) + '\n'.repeat(Math.max(0, lines - 1));
    }
    this.clear();
    this.emit(row, height, modes.upsideDown);
  }

  /** Prints marks that take the paper to themselves: a raster picture or a code. */
  printBlock(marks: Mark[], { text, upright, snap = 1 }: Block = {}): void {
    if (this.pageMode) this.flush();
    marks = marks.map((mark) => this.clip(mark));
    const width = marks.reduce((most, mark) => Math.max(most, mark.x + mark.width), 0);
    const height = marks.reduce((most, mark) => Math.max(most, mark.y + mark.height), 0);
    const left = this.leftEdge(this.x + width) + this.x;
    for (const mark of marks) mark.x += left - (left % snap);
    const picture = text === undefined ? { width, height } : undefined;
    const feed = this.pageMode ? 0 : height;
    this.x = this.pageMode ? this.x + width : 0;
    this.emit({ feed, marks, text, picture }, height, this.modes.upsideDown && !upright);
  }

  /** In page mode, lays the line down and stays where it ends. */
  flush(): void {
    const { x } = this;
    if (!this.empty) this.print(0);
    this.x = x;
  }

  clear(): void {
    this.marks = [];
    this.x = this.passes = this.printed = 0;
  }

  /** Puts the marks that have come since the last pass in their places on the paper. */
  private endPass(): void {
    const { profile, modes } = this;
    const marks = this.marks.slice(this.printed);
    const height = marks.reduce((most, mark) => Math.max(most, mark.height), 0);
    const used = marks.reduce((most, mark) => Math.max(most, mark.x + mark.width), this.x);
    const left = this.leftEdge(used);
    for (const mark of marks) {
      mark.x += left;
      // An impact printer's pictures use its upper pins.
      mark.y = profile.images.coarse && mark.kind === 'picture' ? 0 : height - mark.height;
    }
    // Tall characters take two passes from the left, and the way back takes as long again.
    const crossings = Math.ceil(height / profile.fonts[0].height);
    this.passes += crossings * (modes.unidirectional || crossings > 1 ? 2 : 1);
    this.printed = this.marks.length;
  }

  private add(mark: Mark): void {
    mark.x = this.x;
    this.x += mark.width;
    if (this.modes.red && mark.kind !== 'group') mark.red = true;
    const last = this.empty ? undefined : this.marks.at(-1);
    const continues = last && last.x + last.width === mark.x;
    if (continues && last.kind === 'text' && mark.kind === 'text' && sameLook(last, mark)) {
      last.text += mark.text;
      last.width += mark.width;
    } else if (this.marks.push(mark) >= MAX_MARKS) {
      this.print(this.modes.lineSpacing);
    }
  }

  private clip(mark: Mark): Mark {
    const room = Math.max(0, this.width - this.x);
    if (mark.kind !== 'picture' || mark.width <= room) return { ...mark };
    this.device.problem(`a picture ${mark.width} dots wide is cut off at ${room}`);
    return { ...mark, width: room };
  }

  /** Where content `used` dots wide starts on the paper. */
  private leftEdge(used: number): number {
    if (this.pageMode) return 0;
    const { align, leftMargin, paperWidth } = this.modes;
    const spare = Math.max(0, this.width - used);
    const indent = { left: 0, center: spare >> 1, right: spare }[align];
    return Math.max(0, Math.min(leftMargin + indent, paperWidth - used));
  }

  private emit(row: Row, height: number, upsideDown: boolean): void {
    if (this.pageMode) {
      const { picture } = row;
      const text = picture ? placeholder('image', `${picture.width}x${picture.height}`) : row.text;
      return this.page.place(row.marks, height, row.feed, text);
    }
    // An impact head prints what its pins reach without moving the paper.
    const isOnePass = this.profile.images.coarse && height <= this.profile.fonts[0].height;
    if (!isOnePass) row.feed = Math.max(row.feed, height);
    if (upsideDown && row.marks.length) {
      const box = { x: 0, y: 0, width: this.modes.paperWidth, height };
      row.marks = [{ kind: 'group', ...box, turns: 2, marks: row.marks }];
    }
    if (row.feed > 0 || row.marks.length > 0) this.device.print(row);
  }
}

type Text = Extract<Mark, { kind: 'text' }>;

/** Text that arrived in pieces becomes one mark, so that paper does not depend on fragmentation. */
function sameLook(a: Text, b: Text): boolean {
  const keys = Object.keys(b.style) as (keyof TextStyle)[];
  return (
    !a.glyph && !b.glyph && a.red === b.red && keys.every((key) => a.style[key] === b.style[key])
  );
}
