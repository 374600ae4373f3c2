import { BAND_ROWS, decimal, digit, type StarCommand, word } from './commands';
import { type CutMode, DOTS_PER_FEED_UNIT } from './write';

/** Lines are 3 mm or 4 mm apart. */
export const LINE_PITCH = { narrow: 24, wide: 32 };
const CELL = { width: 12, height: 24 };
/** About the modules in a QR code that holds a link. */
const USUAL_QR_MODULES = 29;

/** The cut that an `n` of `ESC * r E` or `ESC * r F` makes. 0 is the printer's own choice. */
export const cutOfMode = (mode: number): CutMode | undefined =>
  [8, 9].includes(mode) ? 'full' : [0, 12, 13].includes(mode) ? 'partial' : undefined;

/** What one command does to the paper. */
export interface Movement {
  dots: number;
  cut?: { mode: CutMode; feedsToBlade: boolean };
}

const STILL: Movement = { dots: 0 };

/** Follows a job's commands as far as they move the paper, which is far cheaper than printing them. */
export class StarReading {
  /** The last `ESC * r` command of each kind that sets something. Undefined outside graphic mode. */
  graphics: Map<StarCommand['name'], StarCommand> | undefined;
  /** After a command that is not known, what reads as commands may be that one's data. */
  sure = true;
  private hasPage = false;
  private line = { width: 0, height: 0 };
  private pitch = LINE_PITCH.wide;
  private scale = { width: 1, height: 1 };
  private qrModule = 3;

  constructor(private readonly paperWidth: number) {}

  /** It holds characters or a band that only a line feed would print. */
  get hasOpenLine(): boolean {
    return this.line.height > 0;
  }

  follow(command: StarCommand): Movement {
    const { name, args, data } = command;
    // A lone control character has no data.
    if (name === 'unknown') this.sure &&= data.length === 1;
    if (this.graphics) return this.followGraphics(command, this.graphics);
    const [first = 0, second = 0] = args;
    switch (name) {
      case 'text':
        return this.addText(data.length);
      case 'band':
      case 'columns':
        this.line.height = Math.max(this.line.height, BAND_ROWS);
        return STILL;
      case 'lineFeed':
        return this.endLine(this.pitch);
      case 'feedLines':
        return this.endLine(first * this.pitch);
      case 'feed':
        return this.endLine(first * DOTS_PER_FEED_UNIT);
      case 'feedDots':
        return this.endLine(first);
      case 'raster':
        return { dots: word(args, 3) };
      case 'barcode':
        return { dots: (args[3] ?? 0) + (digit(second) % 2 ? 0 : CELL.height) };
      case 'qrPrint':
      case 'pdf417Print':
        return { dots: USUAL_QR_MODULES * this.qrModule };
      case 'cut': {
        const mode = digit(first) % 2 ? 'partial' : 'full';
        return { ...this.endLine(0), cut: { mode, feedsToBlade: digit(first) >= 2 } };
      }
      case 'initialize':
      case 'cancel':
        [this.pitch, this.scale] = [LINE_PITCH.wide, { width: 1, height: 1 }];
        return this.endLine(0);
      case 'enterGraphics':
        this.graphics = new Map();
        return this.endLine(0);
      default:
        if (name === 'narrowPitch') this.pitch = LINE_PITCH.narrow;
        if (name === 'pitch') this.pitch = digit(first) ? LINE_PITCH.wide : LINE_PITCH.narrow;
        if (name === 'size') this.scale = { height: digit(first) + 1, width: digit(second) + 1 };
        if (name === 'qrSetting' && digit(first) === 2) this.qrModule = second;
        return STILL;
    }
  }

  private followGraphics(
    command: StarCommand,
    settings: NonNullable<typeof this.graphics>,
  ): Movement {
    const endPage = (setting: 'endMode' | 'formFeedMode'): Movement => {
      const mode =
        this.hasPage && cutOfMode(decimal(settings.get(setting)?.data ?? new Uint8Array()));
      this.hasPage = false;
      return mode ? { dots: 0, cut: { mode, feedsToBlade: true } } : STILL;
    };
    switch (command.name) {
      case 'row':
        this.hasPage = true;
        return { dots: 1 };
      case 'skipRows':
        return { dots: decimal(command.data) };
      case 'formFeed':
        return endPage('formFeedMode');
      case 'endPage':
        return endPage('endMode');
      case 'leaveGraphics':
        this.graphics = undefined;
        return endPage('endMode');
      case 'pageLength':
      case 'endMode':
      case 'formFeedMode':
      case 'graphicsQuality':
      case 'graphicsTopMargin':
      case 'graphicsSideMargin':
        settings.set(command.name, command);
        return STILL;
      default:
        return STILL;
    }
  }

  private addText(characters: number): Movement {
    const { line, scale } = this;
    line.height = Math.max(line.height, CELL.height * scale.height);
    line.width += characters * CELL.width * scale.width;
    const filled = Math.ceil(line.width / this.paperWidth) - 1;
    line.width -= filled * this.paperWidth;
    return { dots: filled * Math.max(this.pitch, line.height) };
  }

  private endLine(feed: number): Movement {
    const { height } = this.line;
    this.line = { width: 0, height: 0 };
    return { dots: Math.max(feed, height) };
  }
}
