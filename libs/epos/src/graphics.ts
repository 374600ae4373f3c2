/** Puts pictures, codes and rules on the roll: as blocks of their own kind wherever that can be. */
import { compile, CompileError } from '@tearbar/compiler';
import type { Block } from '@tearbar/document';
import { CodeError, type Mark } from '@tearbar/emulator/layout';
import type { CommandOf } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import { barcodeBlock } from './barcodes';
import type { ElementOf } from './elements';
import type { Roll } from './roll';
import { horizontal, thicknessOf } from './rules';
import type { Scale } from './scale';
import { type Code2d, symbolBlock, symbolMark } from './symbols';

/** Blank dots above and below a drawn symbol. */
const QUIET_ZONE = 12;
/** Between a barcode's bars and its line of text. */
const HRI_GAP = 4;
/** A rule block is not made narrower than four characters. */
const NARROWEST_RULE = 48;

export class Graphics {
  constructor(
    private readonly roll: Roll,
    private readonly printer: Profile,
    private readonly scale: Scale,
    private readonly warn: (message: string) => void,
  ) {}

  /** On lines of its own, one that is wider than the paper is scaled to fit, and not cut off. */
  picture(mark: Mark, turned = false): void {
    const { roll } = this;
    const { line, modes } = roll.machine;
    roll.endLine();
    if (roll.drawing) {
      this.makeRoomAbove(mark.height);
      return line.printBlock([mark], { upright: !turned });
    }
    const { width, height } = mark;
    const room = Math.max(this.scale.line, width);
    const spare = room - width;
    const x = { left: Math.min(line.x, spare), center: spare >> 1, right: spare }[modes.align];
    const placed = { ...mark, x };
    const box = { x: 0, y: 0, width: room, height };
    const marks: Mark[] = [turned ? { kind: 'group', ...box, turns: 2, marks: [placed] } : placed];
    line.clear();
    roll.addRow({ feed: height, marks }, room);
  }

  async barcode(command: CommandOf<'barcode'>): Promise<void> {
    const { machine, interpreter } = this.roll;
    const { modes, line, profile } = machine;
    await this.code(
      () => barcodeBlock(command, machine, this.scale.down),
      () => {
        const text = (profile.fonts[modes.hriFont] ?? profile.fonts[0]).height + HRI_GAP;
        const has = (side: string): number => ([side, 'both'].includes(modes.hriPosition) ? 1 : 0);
        this.makeRoomAbove(modes.barcodeHeight + has('above') * text);
        // In a page the bars stand on the baseline, and their text hangs below it.
        const { baseline } = line.page;
        if (baseline !== undefined) line.page.baseline = baseline + has('below') * text;
        interpreter.execute({ command, offset: 0, length: 0 }, { rewind: () => undefined });
        if (baseline !== undefined) line.page.baseline = baseline;
      },
    );
  }

  async symbol(code: Code2d): Promise<void> {
    const { roll } = this;
    const { line, modes } = roll.machine;
    const quietZone = (): void =>
      void (line.pageMode || roll.addRow({ feed: QUIET_ZONE, marks: [] }));
    await this.code(
      () => symbolBlock(code, modes.align),
      () => {
        const mark = symbolMark(code, roll.drawing ? line.width - line.x : this.scale.line);
        // The manual has it stand on the position in one place, and hang from it in another.
        const { baseline } = line.page;
        if (line.pageMode && baseline !== undefined && baseline < mark.height)
          line.page.baseline = baseline + mark.height;
        quietZone();
        this.picture(mark, modes.upsideDown);
        quietZone();
      },
    );
  }

  /** With `joins`, it has to meet vertical lines, which only a drawn one does. */
  rule({ x1, x2, style }: ElementOf<'hline'>, joins: boolean): void {
    const { roll, scale, printer } = this;
    roll.endLine();
    const [left, right] = [Math.min(x1, x2), Math.min(Math.max(x1, x2), scale.layout - 1)];
    if (left > right) return;
    const dots = (count: number): number => Math.floor((count * printer.width) / scale.layout);
    if (joins || roll.turning || dots(right - left) < NARROWEST_RULE)
      return roll.addRow({ feed: thicknessOf(style), marks: horizontal(left, right, 0, style) });
    roll.addBlock({
      type: 'rule',
      style: style.endsWith('double') ? 'double' : style === 'thick' ? 'thick' : 'solid',
      margin: { left: dots(left), right: dots(scale.layout - 1 - right) },
    });
  }

  /** As on an Epson, a code that cannot be printed is left out, and the rest is printed. */
  private async code(blockOf: () => Block | undefined, draw: () => void): Promise<void> {
    const { roll } = this;
    roll.endLine();
    try {
      const { modes, line } = roll.machine;
      const isPlain = !roll.drawing && !roll.turning && !modes.upsideDown;
      const block = isPlain && line.x + modes.leftMargin === 0 ? blockOf() : undefined;
      if (block && (await this.compiles(block))) return roll.addBlock(block);
      draw();
      if (this.isScaled())
        this.warn('A code was drawn and then scaled to the paper, so it may not scan.');
    } catch (error) {
      if (!(error instanceof CodeError || error instanceof CompileError)) throw error;
      this.warn(`A code was left out: ${error.message.replace(/^\/\S*: /, '')}`);
    }
  }

  /** Whether the dots that were last drawn do not become the printer's, one for one. */
  private isScaled(): boolean {
    const { printer, roll, scale } = this;
    const last = roll.drawing
      ? undefined
      : roll.pieces.findLast((piece) => 'marks' in piece && piece.marks.length > 0);
    const width = last && 'marks' in last ? last.width : scale.layout;
    return printer.images.coarse === true || width !== printer.width;
  }

  /** False if documents are stricter about its data than an Epson is, so that it may yet be drawn. */
  private async compiles(block: Block): Promise<boolean> {
    try {
      await compile({ blocks: [block] }, { profile: this.printer });
      return true;
    } catch (error) {
      if (error instanceof CompileError && error.code.startsWith('invalid-')) return false;
      throw error;
    }
  }

  private makeRoomAbove(height: number): void {
    const { line } = this.roll.machine;
    if (!line.pageMode) return;
    line.flush();
    line.page.baseline = Math.max(line.page.baseline ?? 0, height);
  }
}
