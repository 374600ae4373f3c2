/** Follows a raw job as a printer would, to learn the state that it leaves the printer in. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Command, commandsIn, type Dialect, type Parsed } from '@tearbar/escpos';

const COMMANDS_BETWEEN_CHECKPOINTS = 4096;

/** Offsets count bytes of the job. */
export class EndState {
  /** Where a command starts that the job ends inside. */
  truncatedAt: number | undefined;
  /** Where the line starts that waits for a line feed. */
  openLineAt: number | undefined;
  /** The end of the last text or `ESC *` band. */
  textEnd = 0;
  /** Where `ESC @` throws away a line after which nothing more prints. */
  discardedLineAt: number | undefined;
  /** In page mode, whether the page holds anything that has not been printed. */
  page: 'none' | 'printed' | 'unprinted' = 'none';
  /** A picture of `GS ( L` waits for the command that prints it. */
  holdsGraphics = false;
  definesMacro = false;
  deselected = false;
  /** The first cut after the last ink that the printer carries out. */
  finalCut: Parsed | undefined;
  /** The last cut, if the printer ignores it for standing in mid-line or in page mode. */
  ignoredCut: Parsed | undefined;

  constructor(job: Uint8Array, dialect: Dialect) {
    let count = 0;
    for (const parsed of commandsIn(job, dialect)) {
      if (++count % COMMANDS_BETWEEN_CHECKPOINTS === 0) checkpoint();
      const { command, offset } = parsed;
      if (command.name === 'truncated') this.truncatedAt = offset;
      else if (command.name === 'selectDevice') this.deselected = (command.mask & 1) === 0;
      else if (!this.deselected) this.follow(command.name, parsed);
    }
  }

  private follow(name: Command['name'], parsed: Parsed): void {
    switch (name) {
      case 'text':
      case 'columnImage':
        this.openLineAt ??= parsed.offset;
        this.textEnd = parsed.offset + parsed.length;
        return this.addInk();
      case 'printGraphics':
      case 'printGraphicsAlias':
        this.holdsGraphics = false;
        return this.addInk();
      case 'rasterImage':
      case 'printImage':
      case 'printLogo':
      case 'barcode':
      case 'qrPrint':
      case 'portableQr':
      case 'symbolPrint':
        return this.addInk();
      case 'cut':
      case 'feedAndCut':
      case 'fullCut':
      case 'partialCut':
        return this.cut(parsed);
      case 'feedToLabelEnd':
        // Marks have to be on the label, so they go before this.
        if (this.openLineAt === undefined) this.finalCut ??= parsed;
        return;
      case 'initialize':
        if (this.openLineAt !== undefined && this.page === 'none') {
          this.discardedLineAt = parsed.offset;
        }
        return this.clearBuffer();
      case 'formFeed':
      case 'standardMode':
        if (this.page !== 'none') this.clearBuffer();
        return;
      default:
        return this.changeMode(name);
    }
  }

  private changeMode(name: Command['name']): void {
    switch (name) {
      case 'lineFeed':
      case 'feed':
      case 'feedLines':
      case 'reverseFeed':
        this.openLineAt = undefined;
        break;
      case 'storeGraphics':
      case 'storeLargeGraphics':
        this.holdsGraphics = true;
        break;
      case 'pageMode':
        if (this.page === 'none' && this.openLineAt === undefined) this.page = 'printed';
        break;
      case 'printPage':
      case 'clearPage':
        if (this.page === 'none') break;
        this.page = 'printed';
        this.openLineAt = undefined;
        break;
      case 'defineMacro':
        this.definesMacro = !this.definesMacro;
        break;
      case 'runMacro':
        this.definesMacro = false;
        break;
      default:
    }
  }

  private addInk(): void {
    if (this.page !== 'none') this.page = 'unprinted';
    this.finalCut = this.ignoredCut = this.discardedLineAt = undefined;
  }

  private cut(parsed: Parsed): void {
    const obeyed = this.openLineAt === undefined && this.page === 'none';
    if (obeyed) this.finalCut ??= parsed;
    this.ignoredCut = obeyed ? undefined : parsed;
  }

  private clearBuffer(): void {
    this.openLineAt = undefined;
    this.page = 'none';
    this.holdsGraphics = false;
  }
}
