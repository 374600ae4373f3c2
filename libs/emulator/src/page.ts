import type { CommandOf } from '@tearbar/escpos';
import type { Box, GroupMark, Mark, Row, Size } from './marks';

/** The longest page, in dots. */
const MAX_PAGE_HEIGHT = 3324;
/** More than fit a page side by side; beyond it, what is laid over them is dropped. */
const MAX_MARKS = 20_000;

const TURNS = { 'top-left': 0, 'top-right': 1, 'bottom-right': 2, 'bottom-left': 3 };

/** Page mode's buffer: lines are laid into areas, in any of four directions, and printed at once. */
export class Page {
  /** Where the foot of the next line goes; until it is set, the line hangs from the area's top. */
  baseline: number | undefined;
  private area: Box;
  private turns = 0;
  private groups: GroupMark[] = [];
  private lines: string[] = [];
  private group: GroupMark | undefined;
  private marks = 0;

  constructor(private readonly paperWidth: number) {
    this.area = { x: 0, y: 0, width: paperWidth, height: MAX_PAGE_HEIGHT / 2 };
  }

  get sideways(): boolean {
    return this.turns % 2 === 1;
  }

  /** The area as its lines see it. */
  get size(): Size {
    const { width, height } = this.area;
    return this.sideways ? { width: height, height: width } : { width, height };
  }

  /** Returns false, and changes nothing, if the area starts off the page. */
  setArea({ x, y, width, height }: Box): boolean {
    if (x >= this.paperWidth || y >= MAX_PAGE_HEIGHT) return false;
    width = Math.min(width, this.paperWidth - x);
    this.area = { x, y, width, height: Math.min(height, MAX_PAGE_HEIGHT - y) };
    this.restart();
    return true;
  }

  setDirection(start: CommandOf<'pageDirection'>['start']): void {
    this.turns = TURNS[start];
    this.restart();
  }

  /** Lays down a line `height` dots tall, and moves on by `feed`. */
  place(marks: Mark[], height: number, feed: number, text: string | undefined): void {
    const baseline = this.baseline ?? height;
    if (marks.length || feed) this.baseline = baseline + feed;
    if (!marks.length || baseline - height >= this.size.height || this.marks > MAX_MARKS) return;
    if (!this.group) {
      this.group = { kind: 'group', ...this.area, turns: this.turns, marks: [] };
      this.groups.push(this.group);
    }
    for (const mark of marks) this.group.marks.push({ ...mark, y: mark.y + baseline - height });
    this.marks += marks.length;
    if (text !== undefined) this.lines.push(text);
  }

  toRow(): Row {
    const bottom = ({ y, height }: Box): number => y + height;
    const feed = this.groups.reduce(
      (most, group) => Math.max(most, bottom(group)),
      bottom(this.area),
    );
    const marks = this.groups.map((group) => ({ ...group, marks: [...group.marks] }));
    return { feed, marks, text: this.lines.length ? this.lines.join('\n') : undefined };
  }

  clear(): void {
    this.groups = [];
    this.lines = [];
    this.marks = 0;
    this.restart();
  }

  private restart(): void {
    this.group = undefined;
    this.baseline = undefined;
  }
}
