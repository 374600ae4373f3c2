import { Encoder } from '@tearbar/escpos';
import { dpiDownOf, TO_LABEL_END } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { paint } from '../fonts/paint';
import type { LayoutItem, TextLine, PlacedRun } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import type { Language } from '../text/language';
import { isDrawn, type TextRun } from '../text/run';
import { isReversed, pitchOf } from '../text/style';
import { CharacterWriter } from './character-writer';
import { ImpactWriter } from './impact-writer';
import { ModeWriter } from './mode-writer';
import { BAND, PictureWriter } from './picture-writer';
import { spacesFor, takesBlankBands } from './spaces';

/** `ESC $` takes four bytes, so a gap of this many spaces costs no more. */
const MOST_SPACES = 4;
/** `ESC d` takes three. */
const MOST_LINE_FEEDS = 3;
/** No command feeds further than this. */
const LONGEST_FEED_INCHES = 40;

/** Turns laid-out items into the commands of one job. */
export class CommandWriter {
  /** What has been written and not yet taken away. */
  readonly out: Encoder;
  private readonly modes: ModeWriter;
  private readonly characters: CharacterWriter;
  private readonly pictures: PictureWriter;
  private readonly impact: ImpactWriter | undefined;
  private readonly canPosition: boolean;
  private started = false;
  /** Whether the paper was last cut or fed to a label, or else printed on. */
  private atLabelEdge = true;

  constructor(
    private readonly model: PrinterModel,
    private readonly language?: Language,
  ) {
    this.out = new Encoder(model.dialect);
    this.out.push({ name: 'initialize' });
    this.canPosition = model.has('position');
    this.modes = new ModeWriter(model, this.out);
    this.characters = new CharacterWriter(model, this.out);
    this.pictures = new PictureWriter(model, this.modes, this.out);
    if (model.grid.coarse) {
      const text = { printRuns: this.printRuns.bind(this), endLine: this.endLine.bind(this) };
      this.impact = new ImpactWriter(model, this.modes, this.out, text, language);
    }
  }

  /** So that the next ticket starts on a label of its own, even if this one has no cut. */
  endLabel(): void {
    if (!this.atLabelEdge && this.model.has('feedToLabelEnd')) this.out.push(TO_LABEL_END);
  }

  /** Leaves the styles as `ESC @` would, for a later copy or a sender that shares the printer. */
  restore(): void {
    this.characters.setUserSet(false);
    this.modes.restore();
  }

  write(item: LayoutItem): void {
    if (!this.started) this.characters.start();
    this.started = true;
    if (item.type !== 'drawer' && item.type !== 'beep') {
      this.atLabelEdge = item.type === 'cut' || item.type === 'label';
    }
    switch (item.type) {
      case 'line':
        if (this.impact) return this.impact.line(item);
        return this.canPrint(item) ? this.endLine(item, this.printRuns(item)) : this.drawLine(item);
      case 'picture':
        if (this.impact) return this.impact.picture(item.bitmap, item.x);
        return this.pictures.print(item.bitmap, item.x);
      case 'feed':
        return this.feed(item.lines, item.dots);
      case 'symbol':
        this.characters.setUserSet(false);
        this.modes.startLine(item.align);
        break;
      case 'cut':
        // So that the cut is the last thing in the job.
        this.restore();
        break;
      default:
    }
    this.out.pushAll(item.commands);
  }

  /** Drawn text can share a line with the printer's own only as an `ESC *` band. */
  private canPrint({ runs, upsideDown }: TextLine): boolean {
    const { model } = this;
    if (upsideDown && !model.has('upsideDown')) {
      if (!('upsideDown' in model.profile.text.printModeBits)) return false;
    }
    for (const { run } of runs) {
      if (isDrawn(run) && (run.height > BAND || !model.has('columnImage'))) return false;
    }
    return true;
  }

  /** Returns the height of what it has put in the line. */
  private printRuns(line: TextLine): number {
    const { runs, align } = line;
    if (runs.length > 0) this.modes.startLine(align ?? 'left', line.upsideDown);
    let position = align ? (runs[0]?.x ?? 0) : 0;
    let printedHeight = 0;

    for (let index = 0; index < runs.length; index++) {
      const { x, run } = runs[index] as PlacedRun;
      if (isDrawn(run)) {
        const group = touchingDrawn(runs, index);
        const left = this.canPosition ? x : x - this.sendSpaces(x - position, line);
        const band = this.painted(group, left, BAND);
        const end = this.pictures.inline(band, 0, left, this.canPosition ? position : left);
        if (end !== position) printedHeight = Math.max(printedHeight, BAND);
        position = end;
        index += group.length - 1;
      } else {
        position = (x === position ? x : this.moveTo(x, position, run, line)) + run.width;
        this.printRun(run);
        printedHeight = Math.max(printedHeight, run.height);
      }
    }
    return printedHeight;
  }

  private setStyleOf({ source, style }: TextRun): void {
    if (source.kind === 'double-byte') this.modes.setDoubleByteStyle(style);
    else this.modes.setStyle(style);
  }

  private printRun(run: TextRun): void {
    const { source } = run;
    this.setStyleOf(run);
    if (source.kind === 'double-byte') this.characters.doubleByte(source);
    else if (source.kind === 'defined') this.characters.defined(source.picture);
    else this.characters.singleByte(run.text);
  }

  /** Moves to where `next` starts, or as near to it as spaces come, and returns the position. */
  private moveTo(x: number, from: number, next: TextRun, line: TextLine): number {
    const { model } = this;
    const { style } = next;
    const spaces = (x - from) / pitchOf(style, model);
    const invisible = !style.underline && !isReversed(style, model) && !style.turns;
    if (invisible && Number.isInteger(spaces) && (spaces <= MOST_SPACES || !this.canPosition)) {
      this.setStyleOf(next);
      this.characters.spaces(spaces);
    } else if (this.canPosition) {
      this.setStyleOf(next);
      this.out.push({ name: 'position', units: model.across(x) });
    } else {
      const odd = takesBlankBands(line, model) ? spacesFor(x - from, line, model).left : 0;
      if (odd > 0) this.pictures.inline(new Bitmap(odd, BAND), 0, from, from);
      return x - this.sendSpaces(x - from - odd, line);
    }
    return x;
  }

  /** Fills as much of a gap as spaces can, and returns the dots that are left. */
  private sendSpaces(dots: number, line: TextLine): number {
    const { spaces, left } = spacesFor(dots, line, this.model);
    for (const { style, count } of spaces) {
      this.modes.setStyle(style);
      this.characters.spaces(count);
    }
    return left;
  }

  /** A line feed moves by the line spacing, or by the height of what it prints if that is more. */
  private endLine(line: TextLine, printedHeight: number): void {
    const { model, modes } = this;
    const spacing = line.spacing ?? model.profile.lineSpacing;
    const advance = Math.max(spacing, line.height);
    const feedsEnough = line.height <= Math.max(spacing, printedHeight);
    if (feedsEnough && modes.setLineSpacing(line.spacing)) this.out.lineFeed();
    else if (model.has('feed')) this.feed(0, advance);
    else if (modes.setLineSpacing(advance)) this.out.lineFeed();
    else this.feed(1, Math.max(0, advance - Math.max(model.profile.lineSpacing, printedHeight)));
  }

  private drawLine({ runs, height, spacing, upsideDown }: TextLine): void {
    const { width, lineSpacing } = this.model.profile;
    const sheet = new Bitmap(width, height).paste(this.painted(runs, 0, height), 0, 0);
    const advance = Math.max(height, spacing ?? lineSpacing);
    this.pictures.print(sheet.turned(upsideDown ? 2 : 0), 0, advance);
  }

  private painted(runs: PlacedRun[], left: number, height: number): Bitmap {
    return paint(runs, { left, height }, this.model, this.language);
  }

  private feed(lines: number, dots: number): void {
    const { out } = this;
    const { profile } = this.model;
    const longest = LONGEST_FEED_INCHES * dpiDownOf(profile);
    const most = Math.min(Math.floor(longest / profile.lineSpacing), 0xff);
    if (dots > 0 && !this.model.has('feed') && !this.model.has('rasterImage')) {
      return this.feed(lines + Math.ceil(dots / profile.lineSpacing), 0);
    }
    if (lines > 0 && !this.modes.setLineSpacing(undefined) && this.model.has('feed')) {
      return this.feed(0, dots + lines * profile.lineSpacing);
    }
    if (lines <= MOST_LINE_FEEDS) {
      for (let left = lines; left > 0; left--) out.lineFeed();
    } else {
      for (let left = lines; left > 0; left -= most) {
        out.push({ name: 'feedLines', lines: Math.min(left, most) });
      }
    }
    this.pictures.skipRows(dots, true);
  }
}

/** The drawn runs from `first` on that have no gap between them. */
function touchingDrawn(runs: PlacedRun[], first: number): PlacedRun[] {
  const group: PlacedRun[] = [];
  for (let next, last; (next = runs[first + group.length]); last = next) {
    if (!isDrawn(next.run) || (last && last.x + last.run.width !== next.x)) break;
    group.push(next);
  }
  return group;
}
