import { type Block, documentLimits } from '@tearbar/document';
import { Interpreter, type Machine, type Row } from '@tearbar/emulator/layout';
import type { Profile } from '@tearbar/profiles';
import type { LaidOutRow, Piece } from './blocks';
import type { LineStyle } from './elements';
import { EposError } from './error';
import { thicknessOf, vertical } from './rules';

const DOTS_PER_MM = 8;

/** An Epson's print buffer and modes, and the paper that has come out of it so far. */
export class Roll {
  readonly pieces: Piece[] = [];
  readonly interpreter: Interpreter;
  /** The lines that run down beside whatever is printed, by their `x`. */
  readonly verticals = new Map<number, LineStyle>();
  /** Where the run that `rotate-begin` started begins in `pieces`. */
  private turnedFrom: number | undefined;
  private length = 0;

  constructor(profile: Profile, warn: (message: string) => void) {
    const ignore = (): void => undefined;
    this.interpreter = new Interpreter(profile, {
      print: (row) => this.addRow(row),
      problem: (problem) => warn(problem.replace(/^byte \d+, /, '')),
      // These become blocks before the interpreter gets to see them.
      cut: ignore,
      pulse: ignore,
      beep: ignore,
      // Nobody is there to be answered, and the real printer's settings are not the app's to change.
      reply: ignore,
      report: ignore,
      writeFlash: ignore,
      restart: ignore,
    });
  }

  get machine(): Machine {
    return this.interpreter.machine;
  }

  /** What comes now shares its paper with other marks, so it is drawn. */
  get drawing(): boolean {
    return this.machine.line.pageMode || this.verticals.size > 0;
  }

  get turning(): boolean {
    return this.turnedFrom !== undefined;
  }

  /** Prints a line that has had no line feed, where a printer would hold it back or lose it. */
  endLine(): void {
    const { line, modes } = this.machine;
    if (!line.empty && !line.pageMode) line.print(modes.lineSpacing);
  }

  addBlock(block: Block): void {
    this.endLine();
    if (!this.machine.line.pageMode) this.machine.line.clear();
    this.pieces.push(block);
  }

  addRow(row: Row, width = this.machine.profile.width): void {
    if (row.feed <= 0) return;
    if ((this.length += row.feed) > documentLimits.paperLength * DOTS_PER_MM) {
      const metres = documentLimits.paperLength / 1000;
      throw new EposError('RequestEntityTooLarge', `It takes over ${metres} metres of paper.`);
    }
    const { align, leftMargin, printWidth, lineSpacing } = this.machine.modes;
    const lines = [...this.verticals].flatMap(([x, style]) =>
      vertical(Math.min(x, width - thicknessOf(style)), 0, row.feed - 1, style),
    );
    this.pieces.push({
      feed: row.feed,
      marks: [...row.marks, ...lines],
      width,
      align: leftMargin === 0 && printWidth >= width ? align : 'left',
      lineSpacing,
    });
  }

  beginTurn(): void {
    this.endLine();
    this.turnedFrom ??= this.pieces.length;
  }

  /** Turns the run round as a whole. A cut or pulse inside it comes after it. */
  endTurn(): void {
    this.endLine();
    const run = this.pieces.splice(this.turnedFrom ?? this.pieces.length);
    const rows = run.filter((piece) => 'marks' in piece).reverse();
    for (const piece of [...rows.map(turned), ...run.filter((piece) => 'type' in piece)])
      this.pieces.push(piece);
    this.turnedFrom = undefined;
  }
}

function turned(row: LaidOutRow): LaidOutRow {
  const { marks, width } = row;
  if (marks.length === 0) return row;
  const height = marks.reduce((most, mark) => Math.max(most, mark.y + mark.height), 0);
  return { ...row, marks: [{ kind: 'group', x: 0, y: 0, width, height, turns: 2, marks }] };
}
