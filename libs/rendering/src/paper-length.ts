import { qrModules, type StoredLogo } from '@tearbar/compiler';
import type { Command, CommandOf, Parsed } from '@tearbar/escpos';
import { bandHeightOf, dpiDownOf, type Profile } from '@tearbar/profiles';
import { Code2dHeights } from './code2d-heights';

const MM_PER_INCH = 25.4;
/** No roll is longer, whatever a raw job asks for. */
const LONGEST_MM = 1_000_000;

export type Logos = readonly Pick<StoredLogo, 'number' | 'height'>[];

/**
 * The millimetres of paper that commands take. It follows only what moves the paper, which is far
 * cheaper than printing them on the virtual printer. Page mode and tabs, which only raw jobs hold,
 * are not followed.
 */
export function paperLengthOf(commands: Parsed[], profile: Profile, logos: Logos = []): number {
  return wholeMillimetres(feedsOf(commands, profile, logos).reduce((sum, mm) => sum + mm, 0));
}

/** The millimetres by which each command moves the paper. */
export function feedsOf(commands: Parsed[], profile: Profile, logos: Logos = []): number[] {
  let feed = new Feed(profile, logos);
  return commands.map(({ command }) => {
    if (command.name === 'initialize') feed = new Feed(profile, logos);
    return (feed.by(command) * MM_PER_INCH) / dpiDownOf(profile);
  });
}

export const wholeMillimetres = (mm: number): number =>
  Math.min(Math.round(Math.max(0, mm)), LONGEST_MM);

const stretchOf = (scale: CommandOf<'printImage'>['scale']): number =>
  scale === 'tall' || scale === 'quadruple' ? 2 : 1;

/** What a printer remembers, until it is reset, that bears on how far it feeds. In dots. */
class Feed {
  private spacing: number;
  private unitsPerInch: number;
  private font: number;
  private scale = { width: 1, height: 1 };
  private line = { width: 0, height: 0 };
  private barcode: { height: number; textLines: number; font: number };
  private qr: { size: number; level: CommandOf<'qrEcc'>['level']; bytes: number };
  private readonly codes2d = new Code2dHeights();
  private stored = { image: 0, graphics: 0 };

  constructor(
    private readonly profile: Profile,
    private readonly logos: Logos,
  ) {
    this.spacing = profile.lineSpacing;
    this.unitsPerInch = profile.motionUnits.down;
    this.font = profile.text.powerUpFont ?? 0;
    this.barcode = { height: profile.barcode.defaultHeight, textLines: 0, font: 0 };
    this.qr = { size: profile.qrDefaultSize, level: 'L', bytes: 0 };
  }

  /** How far one command moves the paper. */
  by(command: Command): number {
    const { barcode, qr, stored } = this;
    switch (command.name) {
      case 'text':
        return this.addText(command.data.length);
      case 'lineFeed':
        return this.endLine(this.spacing);
      case 'feedLines':
        return this.endLine(command.lines * this.spacing);
      case 'feed':
        return this.endLine(this.dots(command.units));
      case 'reverseFeed':
        return this.endLine(0) - this.dots(command.units);
      case 'feedAndCut':
        return this.profile.cutter.distance + this.dots(command.units);
      case 'rasterImage':
        return command.height * stretchOf(command.scale);
      case 'printImage':
        return stored.image * stretchOf(command.scale);
      case 'printGraphics':
        return stored.graphics;
      case 'printLogo': {
        const logo = this.logos.find(({ number }) => number === command.logo);
        return (logo?.height ?? 0) * stretchOf(command.scale);
      }
      case 'barcode':
        return barcode.height + barcode.textLines * this.cell(barcode.font).height;
      case 'qrPrint':
        return qr.size * (qrModules(qr.bytes, qr.level) ?? 0);
      case 'symbolSetting':
      case 'symbolStore':
      case 'symbolPrint':
        return this.codes2d.feedOf(command);
      case 'portableQr':
        return (
          qr.size *
          Math.max(17 + 4 * command.version, qrModules(command.data.length, command.level) ?? 0)
        );
      default:
        this.remember(command);
        return 0;
    }
  }

  private remember(command: Command): unknown {
    const { profile, barcode, qr, stored, line } = this;
    switch (command.name) {
      case 'lineSpacing':
        return (this.spacing = this.dots(command.units));
      case 'defaultLineSpacing':
        return (this.spacing = profile.lineSpacing);
      case 'motionUnits':
        return (this.unitsPerInch = command.down || profile.motionUnits.down);
      case 'printMode':
        this.font = command.smallFont ? 1 : 0;
        return (this.scale = {
          width: command.doubleWidth ? 2 : 1,
          height: command.doubleHeight ? 2 : 1,
        });
      case 'font':
        return (this.font = command.font);
      case 'size':
        return (this.scale = command);
      case 'columnImage':
        return (line.height = Math.max(line.height, bandHeightOf(profile)));
      case 'carriageReturn':
        return profile.text.carriageReturn === 'overprint' && (line.width = 0);
      case 'defineImage':
        return (stored.image = command.heightBytes * 8);
      case 'storeGraphics':
      case 'storeLargeGraphics':
        return (stored.graphics = command.height * command.scaleY);
      case 'barcodeHeight':
        return (barcode.height = command.dots);
      case 'hriPosition':
        return (barcode.textLines = { none: 0, above: 1, below: 1, both: 2 }[command.position]);
      case 'hriFont':
        return (barcode.font = command.font);
      case 'qrSize':
        return (qr.size = command.dots);
      case 'qrEcc':
        return (qr.level = command.level);
      case 'qrStore':
        return (qr.bytes = command.data.length);
      default:
        return undefined;
    }
  }

  /** Returns the feed of the lines that the text fills. */
  private addText(characters: number): number {
    const { line, scale } = this;
    const cell = this.cell(this.font);
    const [width, height] = [cell.width * scale.width, cell.height * scale.height];
    const perLine = Math.max(1, Math.floor(this.profile.width / width));
    const inLine = Math.ceil(line.width / width) + characters;
    const fits = line.width + characters * width <= this.profile.width;
    const filled = fits ? 0 : Math.ceil(inLine / perLine) - 1;
    line.width += (characters - filled * perLine) * width;
    line.height = Math.max(line.height, height);
    return filled * Math.max(this.spacing, line.height);
  }

  private endLine(feed: number): number {
    const { height } = this.line;
    this.line = { width: 0, height: 0 };
    // An impact head prints what its pins reach without moving the paper.
    const isOnePass = this.profile.images.coarse && height <= this.cell(0).height;
    return isOnePass ? feed : Math.max(feed, height);
  }

  private cell(font: number): { width: number; height: number } {
    return this.profile.fonts[font] ?? this.profile.fonts[0];
  }

  private dots(units: number): number {
    return Math.floor((units * dpiDownOf(this.profile)) / this.unitsPerInch);
  }
}
