import type { Encoder } from '@tearbar/escpos';
import { feedCommands } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { paint } from '../fonts/paint';
import type { PlacedRun, TextLine } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import { breakRealtime } from '../realtime';
import type { Language } from '../text/language';
import { isRed } from '../text/style';
import { coloursOf, inOneColour, partsOf } from './impact-line';
import type { ModeWriter } from './mode-writer';
import { inkOf } from './picture-writer';

/** The rows of a picture that one pass prints. */
const PINS = 8;

/** Sends the printer's own characters. */
export interface TextWriter {
  /** Returns the height of what it has put in the line. */
  printRuns(line: TextLine): number;
  endLine(line: TextLine, printedHeight: number): void;
}

/** A picture of one colour, in the printer's coarse dots, from the paper's left edge. */
interface Layer {
  red: boolean;
  dots: Bitmap;
}

/**
 * Sends lines and pictures to an impact printer. Its head prints one colour and eight rows at a
 * time, so a line may take several passes, with `CR` between those that share a stretch of paper.
 */
export class ImpactWriter {
  /** Whether a pass has been sent that nothing has ended yet. */
  private inPass = false;

  constructor(
    private readonly model: PrinterModel,
    private readonly modes: ModeWriter,
    private readonly out: Encoder,
    private readonly text: TextWriter,
    private readonly language?: Language,
  ) {}

  line(line: TextLine): void {
    const { model } = this;
    const { drawn, printed } = partsOf(line, model);
    if (drawn.length === 0) {
      this.text.endLine(line, this.textPasses(line, false));
      this.inPass = false;
      return;
    }
    const { band } = model.grid;
    const height = band * Math.ceil(Math.max(...drawn.map(({ run }) => run.height)) / band);
    const layers = coloursOf(drawn, model).map((red) => {
      const runs = drawn.filter(({ run }) => isRed(run.style, model) === red);
      return { red, dots: this.painted(runs, height, line.upsideDown) };
    });
    for (let top = 0; top < height; top += band) {
      if (top > 0) this.feed(band);
      for (const layer of layers) this.band(layer, model.grid.dotsFor(top));
    }
    if (printed.length > 0) this.textPasses({ ...line, runs: printed, align: undefined }, true);
    // Drawn text fills its bands, and needs a gap below it that the printer's own has in its cell.
    const advance = Math.max(
      height + (line.spacing === undefined ? band / 4 : 0),
      line.spacing ?? 0,
    );
    this.feed(advance - (height - band));
  }

  picture(bitmap: Bitmap, x: number): void {
    const { grid } = this.model;
    const reduced = grid.reduced(bitmap);
    const left = grid.dotsFor(x, Math.floor);
    const dots = new Bitmap(left + reduced.width, reduced.height).paste(reduced, left, 0);
    let fed = 0;
    for (let top = 0; top < dots.height; top++) {
      if (!inkOf(dots.row(top))) continue;
      this.feed((top - fed) * grid.dotSize);
      this.band({ red: false, dots }, top);
      fed = top;
      top += PINS - 1;
    }
    this.feed((dots.height - fed) * grid.dotSize);
  }

  private painted(runs: PlacedRun[], height: number, upsideDown: boolean): Bitmap {
    const { model } = this;
    const sheet = new Bitmap(model.profile.width, height);
    sheet.paste(paint(runs, { left: 0, height }, model, this.language), 0, 0);
    return model.grid.reduced(sheet.turned(upsideDown ? 2 : 0));
  }

  private textPasses(line: TextLine, unidirectional: boolean): number {
    if (line.runs.length === 0) return 0;
    let height = 0;
    for (const red of coloursOf(line.runs, this.model)) {
      this.startPass(red, unidirectional);
      height = this.text.printRuns({ ...line, runs: inOneColour(line.runs, red, this.model) });
    }
    return height;
  }

  private band({ red, dots }: Layer, top: number): void {
    const columns = dots.columns(top, dots.width, 1).subarray(0, this.model.grid.width);
    const width = inkOf(columns)?.end;
    if (!width) return;
    this.startPass(red, true);
    this.modes.startLine('left');
    const data = breakRealtime(columns.subarray(0, width));
    this.out.push({ name: 'columnImage', dots: PINS, density: 'single', width, data });
  }

  private startPass(red: boolean, unidirectional: boolean): void {
    if (this.inPass) this.out.push({ name: 'carriageReturn' });
    this.modes.startPass(red, unidirectional);
    this.inPass = true;
  }

  private feed(dots: number): void {
    this.out.pushAll(feedCommands(this.model.profile, dots));
    this.inPass = false;
  }
}
