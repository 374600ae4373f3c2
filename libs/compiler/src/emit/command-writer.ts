import type { Command } from '@tearbar/escpos';
import { feedCommands } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { paint } from '../fonts/paint';
import type { LayoutItem, TextLine, PlacedRun } from '../layout/items';
import type { PrinterModel } from '../printer-model';
import type { Language } from '../text/language';
import { isDrawn } from '../text/run';
import { pitchOf, type Style } from '../text/style';
import { CharacterWriter } from './character-writer';
import { ModeWriter } from './mode-writer';
import { BAND, PictureWriter } from './picture-writer';

/** `ESC $` takes four bytes, so a gap of this many spaces costs no more. */
const MOST_SPACES = 4;
/** `ESC d` takes three. */
const MOST_LINE_FEEDS = 3;
/** No command feeds further than this. */
const LONGEST_FEED_INCHES = 40;

const LINE_FEED: Command = { name: 'lineFeed' };

/** Turns laid-out items into the commands of one job. */
export class CommandWriter {
  /** What has been written and not yet taken away. */
  readonly commands: Command[] = [{ name: 'initialize' }];
  private readonly modes: ModeWriter;
  private readonly characters: CharacterWriter;
  private readonly pictures: PictureWriter;
  private started = false;

  constructor(
    private readonly model: PrinterModel,
    private readonly language?: Language,
  ) {
    this.modes = new ModeWriter(model, this.commands);
    this.characters = new CharacterWriter(model, this.commands);
    this.pictures = new PictureWriter(model, this.modes, this.commands);
  }

  /** Leaves the styles as `ESC @` would, for a later copy or a sender that shares the printer. */
  restore(): void {
    this.characters.setUserSet(false);
    this.modes.restore();
  }

  write(item: LayoutItem): void {
    if (!this.started) this.characters.start();
    this.started = true;
    switch (item.type) {
      case 'line':
        return this.canPrint(item) ? this.printLine(item) : this.drawLine(item);
      case 'picture':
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
    this.commands.push(...item.commands);
  }

  /** Drawn text can share a line with the printer's own only as an `ESC *` band. */
  private canPrint({ runs, upsideDown }: TextLine): boolean {
    const { model } = this;
    if (upsideDown && !model.has('upsideDown')) {
      if (!('upsideDown' in model.profile.text.printModeBits)) return false;
    }
    return runs.every(
      ({ run }) => !isDrawn(run) || (run.height <= BAND && model.has('columnImage')),
    );
  }

  private printLine(line: TextLine): void {
    const { modes, characters } = this;
    const { runs, align } = line;
    if (runs.length > 0) modes.startLine(align ?? 'left', line.upsideDown);
    let position = align ? (runs[0]?.x ?? 0) : 0;
    let printedHeight = 0;

    for (let index = 0; index < runs.length; index++) {
      const { x, run } = runs[index] as PlacedRun;
      if (isDrawn(run)) {
        const group = touchingDrawn(runs, index);
        const end = this.pictures.inline(this.painted(group, x, BAND), 0, x, position);
        if (end !== position) printedHeight = Math.max(printedHeight, BAND);
        position = end;
        index += group.length - 1;
        continue;
      }
      const { source, style } = run;
      if (source.kind === 'double-byte') modes.setDoubleByteStyle(style);
      else modes.setStyle(style);
      if (x !== position) this.moveTo(x, position, style);
      if (source.kind === 'double-byte') characters.doubleByte(source);
      else if (source.kind === 'defined') characters.defined(source.picture);
      else characters.singleByte(run.text);
      position = x + run.width;
      printedHeight = Math.max(printedHeight, run.height);
    }

    // A printer feeds the line spacing, or the height of what it printed if that is more.
    const spacing = line.spacing ?? this.model.profile.lineSpacing;
    const feedsEnough = line.height <= Math.max(spacing, printedHeight);
    if (feedsEnough && modes.setLineSpacing(line.spacing)) this.commands.push(LINE_FEED);
    else this.commands.push(...feedCommands(this.model.profile, Math.max(spacing, line.height)));
  }

  /** The current style must be `style`. */
  private moveTo(x: number, from: number, style: Style): void {
    const spaces = (x - from) / pitchOf(style, this.model);
    const invisible = !style.underline && !style.invert && !style.turns;
    if (invisible && Number.isInteger(spaces) && spaces <= MOST_SPACES) {
      this.characters.singleByte(' '.repeat(spaces));
    } else {
      this.commands.push({ name: 'position', units: this.model.across(x) });
    }
  }

  private drawLine({ runs, height, spacing, upsideDown }: TextLine): void {
    const { width, lineSpacing } = this.model.profile;
    const sheet = new Bitmap(width, height).paste(this.painted(runs, 0, height), 0, 0);
    const advance = Math.max(height, spacing ?? lineSpacing);
    this.pictures.print(sheet.turned(upsideDown ? 2 : 0), 0, advance);
  }

  /** Runs from `left` on, standing on the bottom edge as a printer's characters do. */
  private painted(runs: PlacedRun[], left: number, height: number): Bitmap {
    const last = runs.at(-1);
    const bitmap = new Bitmap(last ? last.x + last.run.width - left : 0, height);
    for (const { x, run } of runs) {
      bitmap.paste(paint(run, this.model, this.language), x - left, height - run.height);
    }
    return bitmap;
  }

  private feed(lines: number, dots: number): void {
    const { commands: out } = this;
    const { profile } = this.model;
    const most = Math.floor((LONGEST_FEED_INCHES * profile.dpi) / profile.lineSpacing);
    if (lines > 0 && !this.modes.setLineSpacing(undefined)) {
      return this.feed(0, dots + lines * profile.lineSpacing);
    }
    if (lines <= MOST_LINE_FEEDS) {
      out.push(...Array<Command>(lines).fill(LINE_FEED));
    } else {
      for (let left = lines; left > 0; left -= most) {
        out.push({ name: 'feedLines', lines: Math.min(left, most) });
      }
    }
    out.push(...feedCommands(profile, dots));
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
