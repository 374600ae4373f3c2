import type { Align } from '@tearbar/document';
import type { Encoder } from '@tearbar/escpos';
import type { PrinterModel } from '../printer-model';
import { isReversed, plainStyle, type Style } from '../text/style';

/** `ESC @` restores the font from the printer's stored settings, so it may be any. */
const UNKNOWN_FONT = -1;

/** The printer's style and layout modes since `ESC @`. It sends only what changes them. */
export class ModeWriter {
  private style: Style = { ...plainStyle, font: UNKNOWN_FONT };
  /** On most models `ESC !` and `ESC -` pass double-byte characters by. */
  private doubleByte = { sized: true, underline: 0, spacing: 0 };
  private align: Align = 'left';
  private upsideDown = false;
  private margin = 0;
  private lineSpacing: number | undefined;
  private widthIsSet = false;
  private red = false;
  private unidirectional = false;

  constructor(
    private readonly model: PrinterModel,
    private readonly out: Encoder,
  ) {}

  /** Sets the modes that a printer takes only at the start of a line. */
  startLine(align: Align, upsideDown = false, margin = 0): void {
    const { model, out } = this;
    if (margin !== this.margin) out.push({ name: 'leftMargin', units: model.across(margin) });
    this.margin = margin;
    // These go by the print area, which at power-up may be wider than the paper.
    if ((align !== 'left' || upsideDown) && !this.widthIsSet && model.has('printWidth')) {
      out.push({ name: 'printWidth', units: model.across(model.profile.width) });
      this.widthIsSet = true;
    }
    if (align !== this.align) out.push({ name: 'align', align });
    this.align = align;
    if (upsideDown === this.upsideDown) return;
    this.upsideDown = upsideDown;
    if (model.has('upsideDown')) out.push({ name: 'upsideDown', on: upsideDown });
    else this.setPrintMode(plainStyle);
  }

  /** Sets how an impact head makes its next pass. It takes these only at the start of a line. */
  startPass(red: boolean, unidirectional: boolean): void {
    const { model, out } = this;
    if (red !== this.red) out.push({ name: 'color', color: red ? 'red' : 'black' });
    if (unidirectional !== this.unidirectional && model.has('unidirectional')) {
      out.push({ name: 'unidirectional', on: unidirectional });
    }
    this.red = red;
    this.unidirectional = unidirectional;
  }

  /** In dots; undefined is the model's default. Returns false if the model cannot. */
  setLineSpacing(dots: number | undefined): boolean {
    if (dots === this.lineSpacing) return true;
    const { model, out } = this;
    const units = model.down(dots ?? model.profile.lineSpacing);
    if (!model.has('lineSpacing') || units > 0xff) return false;
    const toDefault = dots === undefined && model.has('defaultLineSpacing');
    out.push(toDefault ? { name: 'defaultLineSpacing' } : { name: 'lineSpacing', units });
    this.lineSpacing = dots;
    return true;
  }

  /** The style must be one that the model has. */
  setStyle(wanted: Style): void {
    if (wanted === this.style) return;
    const { model, out } = this;
    const isExact = !wanted.doubleStrike && !wanted.smooth && wanted.color === 'black';
    const style = isExact ? wanted : this.nearest(wanted);
    const resized = style.width !== this.style.width || style.height !== this.style.height;
    const onlyByPrintMode =
      (resized && !model.has('size')) ||
      (style.bold !== this.style.bold && !model.has('bold')) ||
      (style.font !== this.style.font && (!model.has('font') || this.style.font === UNKNOWN_FONT));
    if (onlyByPrintMode) this.setPrintMode(style);

    const now = this.style;
    const { font, width, height, bold, doubleStrike, underline, invert, spacing, turns, smooth } =
      style;
    if (font !== now.font) out.push({ name: 'font', font });
    if (width !== now.width || height !== now.height) this.setSize(style);
    if (bold !== now.bold) out.push({ name: 'bold', on: bold });
    if (doubleStrike !== now.doubleStrike) out.push({ name: 'doubleStrike', on: doubleStrike });
    if (underline !== now.underline) out.push({ name: 'underline', dots: underline });
    if (invert !== now.invert) out.push({ name: 'invert', on: invert });
    if (spacing !== now.spacing)
      out.push({ name: 'characterSpacing', units: model.across(spacing) });
    if (turns !== now.turns) out.push({ name: 'rotate', turns });
    if (smooth !== now.smooth) out.push({ name: 'smoothing', on: smooth });
    this.style = style;
  }

  setDoubleByteStyle(style: Style): void {
    const { model, out, doubleByte } = this;
    const { underline, spacing } = style;
    this.setStyle(style);
    if (underline !== doubleByte.underline && !model.profile.doubleByte.followsPrintMode) {
      if (model.has('doubleByteUnderline')) {
        out.push({ name: 'doubleByteUnderline', dots: underline });
      } else {
        out.push({ name: 'doubleByteMode', underline: underline > 0 });
        doubleByte.sized &&= style.width * style.height === 1;
      }
      doubleByte.underline = underline;
    }
    if (!doubleByte.sized && model.has('size')) this.setSize(style);
    if (spacing !== doubleByte.spacing) {
      out.push({ name: 'doubleByteSpacing', left: 0, right: model.across(spacing) });
      doubleByte.spacing = spacing;
    }
  }

  restore(): void {
    this.startLine('left');
    this.setLineSpacing(undefined);
    this.startPass(false, false);
    if (this.style.font === UNKNOWN_FONT) return;
    const font = this.model.profile.text.powerUpFont;
    const style = font ? { ...plainStyle, font } : plainStyle;
    if (this.model.repertoire.modes.length > 0) this.setDoubleByteStyle(style);
    else this.setStyle(style);
  }

  /** Double strike looks like bold, and smoothing is only a refinement. */
  private nearest(style: Style): Style {
    const doubleStrike = style.doubleStrike && this.model.has('doubleStrike');
    const bold = style.bold || (style.doubleStrike && !doubleStrike);
    const smooth = style.smooth && this.model.has('smoothing');
    return { ...style, bold, doubleStrike, smooth, invert: isReversed(style, this.model) };
  }

  private setSize({ width, height }: Style): void {
    this.out.push({ name: 'size', width, height });
    this.doubleByte.sized = true;
  }

  /** `ESC !` sets what it can of `style`, and clears everything else that it has a bit for. */
  private setPrintMode(style: Style): void {
    const { model } = this;
    const bits = model.profile.text.printModeBits;
    const smallFont = style.font === 1 && !model.has('font');
    const bold = style.bold && 'bold' in bits;
    const doubleWidth = style.width === 2 && 'doubleWidth' in bits;
    const doubleHeight = style.height === 2 && 'doubleHeight' in bits;
    const upsideDown = this.upsideDown && 'upsideDown' in bits;
    this.out.push({ name: 'printMode', smallFont, bold, doubleWidth, doubleHeight, upsideDown });

    const before = this.style;
    this.style = {
      ...before,
      font: 'smallFont' in bits || !model.has('font') ? Number(smallFont) : before.font,
      bold: 'bold' in bits ? bold : before.bold,
      width: doubleWidth ? 2 : 1,
      height: doubleHeight ? 2 : 1,
      underline: 'underline' in bits ? 0 : before.underline,
      invert: 'invert' in bits ? false : before.invert,
    };
    const resized = doubleWidth || doubleHeight || before.width * before.height > 1;
    if (resized && !model.profile.doubleByte.followsPrintMode) this.doubleByte.sized = false;
  }
}
