import { checkpoint } from '@tearbar/checkpoint';
import { imageDots } from '@tearbar/compiler';
import { type Align, type Document, documentLimits } from '@tearbar/document';
import { Bitmap, pictureMark } from '@tearbar/emulator/layout';
import { applyOverrides, type Profile } from '@tearbar/profiles';
import { barcodeCommand } from './barcodes';
import { BlockWriter } from './blocks';
import { beepBlock, runCommands } from './commands';
import type { Element, ElementOf } from './elements';
import { EposError } from './error';
import { Graphics } from './graphics';
import { bitmapOf } from './images';
import { addToPage, beginPage, endPage } from './page';
import { Roll } from './roll';
import { EPSON, layoutProfile, type Scale, scaleOf } from './scale';
import { code2dOf } from './symbols';
import { addText, fontNumber, setStyle, skipText } from './text';

/** The values of `lang` that choose between the shapes of a character. */
const LANGUAGES: [RegExp, string][] = [
  [/^ja(-jp|-ex)?$/, 'ja'],
  [/^ko(-kr)?$/, 'ko'],
  [/^zh-(hans|cn)$/, 'zh-CN'],
  [/^zh-(hant|tw)$/, 'zh-TW'],
];
const MOST_VERTICALS = 64;

/** The asset that stands in for a picture which an Epson would have stored. */
export const logoAsset = ({ key1, key2 }: ElementOf<'logo'>): string => `logo-${key1}-${key2}`;

/** Lays out one request's elements, from a printer's defaults, as a document for one printer. */
export class Layout {
  private readonly scale: Scale;
  private readonly roll: Roll;
  private readonly graphics: Graphics;
  private readonly hasVerticals: boolean;
  /** Settings that wait for the start of a line. */
  private waiting: { align?: Align; upsideDown?: boolean } = {};
  private inkless = false;
  private lang: string | undefined;

  constructor(
    private readonly elements: Element[],
    private readonly printer: Profile,
    private readonly logos: ReadonlyMap<string, Uint8Array>,
    private readonly warn: (message: string) => void,
  ) {
    checkTextLength(elements);
    this.scale = scaleOf(printer, elements);
    this.roll = new Roll(layoutProfile(printer, this.scale), warn);
    this.graphics = new Graphics(this.roll, printer, this.scale, warn);
    this.hasVerticals = elements.some(({ name }) => name === 'vline-begin');
  }

  async document(): Promise<Document> {
    const { roll } = this;
    for (const element of this.elements) {
      checkpoint();
      await this.add(element);
    }
    endPage(roll);
    roll.endTurn();
    if (this.printer.images.coarse && this.elements.some((each) => this.drawsText(each))) {
      const lost = 'so small print in a picture, a page or a ruled table may be unreadable';
      this.warn(`${this.printer.name} has coarse dots, ${lost}.`);
    }
    const writer = new BlockWriter(this.printer, roll.machine.profile, this.scale);
    return { lang: this.lang, blocks: await writer.write(roll.pieces) };
  }

  /** A picture that fills the line is taken for a whole receipt, as Odoo sends one. */
  private drawsText(element: Element): boolean {
    if (element.name === 'image') return element.width >= this.scale.line;
    return element.name === 'page' || element.name === 'vline-begin';
  }

  private async add(element: Element): Promise<void> {
    const { roll, graphics } = this;
    switch (element.name) {
      case 'text':
        return this.text(element);
      case 'feed':
        return this.feed(element);
      case 'image':
        return this.image(element);
      case 'logo':
        return this.logo(element);
      case 'barcode':
        return this.barcode(element);
      case 'symbol':
        this.startLine(element);
        return graphics.symbol(code2dOf(element));
      case 'hline':
        return graphics.rule(element, this.hasVerticals);
      case 'vline-begin':
        roll.endLine();
        if (roll.verticals.size < MOST_VERTICALS) roll.verticals.set(element.x, element.style);
        else this.warn(`A <vline-begin> beyond ${MOST_VERTICALS} at once was left out.`);
        return;
      case 'vline-end':
        roll.endLine();
        return void roll.verticals.delete(element.x);
      case 'page':
        return beginPage(roll);
      case 'area':
      case 'direction':
      case 'position':
      case 'line':
      case 'rectangle': {
        const problem = addToPage(roll, element);
        return problem ? this.warn(problem) : undefined;
      }
      case 'page-end':
        return endPage(roll);
      case 'cut':
        return roll.addBlock({ type: 'cut', mode: /full/.test(element.type) ? 'full' : 'partial' });
      case 'pulse':
        return roll.addBlock({
          type: 'drawer',
          pin: element.drawer === 'drawer_1' ? 2 : 5,
          pulseMs: Number(element.time.replace('pulse_', '')),
        });
      case 'sound':
        return element.pattern === 'none' ? undefined : roll.addBlock(beepBlock(element.repeat));
      case 'command':
        this.settle();
        return runCommands(element.content, roll, graphics);
      case 'rotate-begin':
        return roll.beginTurn();
      case 'rotate-end':
        return roll.endTurn();
      // A profile knows its paper, an agent recovers its printer, and every job is printed in one go.
      case 'layout':
      case 'recovery':
      case 'reset':
      case 'batch-begin':
      case 'batch-end':
    }
  }

  private text(element: ElementOf<'text'>): void {
    const { roll } = this;
    const { line, modes } = roll.machine;
    setStyle(roll.machine, element);
    this.settle(element);
    if (element.color) this.inkless = element.color === 'none';
    this.lang = LANGUAGES.find(([names]) => names.test(element.lang ?? ''))?.[1] ?? this.lang;
    if (element.y !== undefined && line.pageMode) {
      line.flush();
      line.page.baseline = element.y;
    }
    if (element.x !== undefined && element.x < line.width) line.x = element.x;

    for (const part of element.content.replaceAll('\r', '').split(/([\n\t])/)) {
      if (part === '\n') line.print(modes.lineSpacing);
      else if (part === '\t') line.x = modes.tabStops.find((stop) => stop > line.x) ?? line.x;
      else if (this.inkless) skipText(roll, part);
      else if (part) addText(roll, part, this.lang);
      this.settle();
    }
  }

  private feed({ unit, line: lines = 1, linespc, pos }: ElementOf<'feed'>): void {
    const { line, modes } = this.roll.machine;
    modes.lineSpacing = linespc ?? modes.lineSpacing;
    if (pos === undefined || line.pageMode) line.print(unit ?? lines * modes.lineSpacing, 0);
    else if (pos === 'next_tof') this.roll.addBlock({ type: 'feed', to: 'label' });
    // A cut feeds a label to the blade by itself.
    else this.roll.endLine();
  }

  private image(element: ElementOf<'image'>): void {
    this.startLine(element);
    const { width, height, color } = element;
    if (width * height === 0) return;
    const mark = pictureMark(bitmapOf(element));
    this.graphics.picture(color === 'none' ? { ...mark, bitmap: new Bitmap(1, 1) } : mark);
  }

  private async logo(element: ElementOf<'logo'>): Promise<void> {
    this.startLine(element);
    const asset = logoAsset(element);
    const file = this.logos.get(asset);
    if (!file) return this.warn(`A <logo> was left out. Upload it as the asset "${asset}".`);
    const { width, height, data } = await imageDots(
      file,
      applyOverrides(EPSON, { width: this.scale.layout }),
    );
    this.graphics.picture(pictureMark(new Bitmap(width, height, data)));
  }

  private barcode(element: ElementOf<'barcode'>): Promise<void> {
    this.startLine(element);
    const { machine } = this.roll;
    machine.modes.barcodeHeight = element.height;
    machine.modes.barcodeModule = element.width;
    machine.modes.hriPosition = element.hri;
    machine.modes.hriFont = fontNumber(element.font, machine);
    return this.graphics.barcode(barcodeCommand(element));
  }

  private startLine(settings: { align?: Align; rotate?: boolean }): void {
    this.roll.endLine();
    this.settle(settings);
  }

  /** `align` and `rotate` are shared by all elements. Set in mid-line, they hold from the next. */
  private settle({ align, rotate }: { align?: Align; rotate?: boolean } = {}): void {
    const { line, modes } = this.roll.machine;
    if (line.pageMode) return;
    if (align) this.waiting.align = align;
    if (rotate !== undefined) this.waiting.upsideDown = rotate;
    if (!line.empty) return;
    Object.assign(modes, this.waiting);
    this.waiting = {};
  }
}

function checkTextLength(elements: Element[]): void {
  const { textLength } = documentLimits;
  const lengthOf = (element: Element): number =>
    element.name === 'text' || element.name === 'barcode' || element.name === 'symbol'
      ? element.content.length
      : 0;
  if (elements.reduce((sum, element) => sum + lengthOf(element), 0) <= textLength) return;
  throw new EposError('RequestEntityTooLarge', `It has over ${textLength} characters of text.`);
}
