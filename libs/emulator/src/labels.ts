import type { Row } from './marks';

/** Follows where the paper stands, on a roll of labels or of tickets with black marks. In dots. */
export class Labels {
  /** From the top of the label in hand to the print head. */
  private position = 0;

  constructor(
    private readonly length: number,
    private readonly move: (row: Row) => void,
  ) {}

  /** A row that its label has no room for goes on the next. */
  print(row: Row): void {
    if (row.marks.length > 0 && this.position + row.feed > this.length) this.feedToEdge(0, false);
    this.position += row.feed;
    this.move(row);
  }

  /**
   * Puts the label's end `beyond` dots past the print head. What is printed next starts a label.
   * Unless `always`, paper that has not moved since the last time stays.
   */
  feedToEdge(beyond: number, always: boolean): void {
    const { length, position } = this;
    if (position === 0 && !always) return;
    const edge = Math.max(1, Math.ceil((position - beyond) / length)) * length;
    this.position = 0;
    this.move({ feed: edge + beyond - position, marks: [] });
  }
}
