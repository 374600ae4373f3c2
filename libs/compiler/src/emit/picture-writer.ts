import type { Encoder } from '@tearbar/escpos';
import { feedCommands } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import { refuse } from '../errors';
import type { PrinterModel } from '../printer-model';
import { breakRealtime } from '../realtime';
import type { ModeWriter } from './mode-writer';

/** The height of a thermal printer's `ESC *` band. */
export const BAND = 24;
const BAND_BYTES = BAND / 8;
/** Fewer blank rows than this are cheaper to send than to stop the picture for. */
const WORTH_FEEDING = 4;
/** A size below this has a high byte under 4, which cannot complete a real-time command. */
const LARGEST = 1023;

/** The bytes of a row from its first ink to its last. A blank row has none. */
interface InkSpan {
  start: number;
  end: number;
}

export function inkOf(row: Uint8Array): InkSpan | undefined {
  let start = 0;
  let end = row.length;
  while (start < end && row[start] === 0) start++;
  while (end > start && row[end - 1] === 0) end--;
  return start < end ? { start, end } : undefined;
}

/** Sends pictures in bands. It leaves out blank rows and margins where the model can skip them. */
export class PictureWriter {
  constructor(
    private readonly model: PrinterModel,
    private readonly modes: ModeWriter,
    private readonly out: Encoder,
  ) {}

  /** Prints a picture on lines of its own, and feeds at least `height` dots in all. */
  print(bitmap: Bitmap, x: number, height = bitmap.height): void {
    const { model } = this;
    if (!model.has('rasterImage') && !model.has('columnImage')) {
      refuse('unsupported', '', `${model.profile.name} cannot print pictures.`);
    }
    // Bands start on whole bytes of the paper, since some printers round their left edge to one.
    const sheet = x ? new Bitmap(x + bitmap.width, bitmap.height).paste(bitmap, x, 0) : bitmap;
    const rows = Array.from({ length: sheet.height }, (_, y) => inkOf(sheet.row(y)));
    // A raster row is whole bytes, and the last of them may reach past the paper.
    const overhangs = rows.some((ink) => ink && ink.end * 8 > model.profile.width);
    const joinsColumns =
      model.has('columnImage') && (model.has('feed') || model.has('lineSpacing'));
    const raster = model.has('rasterImage') && !(overhangs && joinsColumns);
    let fed = 0;
    for (let top = 0; top < sheet.height; top = Math.max(top + 1, fed)) {
      if (!rows[top]) continue;
      this.skipRows(top - fed, raster);
      fed = top + (raster ? this.rasterBand(sheet, rows, top) : this.columnBand(sheet, top));
    }
    this.skipRows(height - fed, raster);
  }

  /** Feeds exactly. Without `ESC J` that takes blank `raster` rows, or else a line spacing to suit. */
  skipRows(rows: number, raster: boolean): void {
    const { model, out } = this;
    if (model.has('feed')) return out.pushAll(feedCommands(model.profile, rows));
    const most = raster ? this.tallestBand : BAND;
    for (let left = rows; left > 0; left -= most) {
      const height = Math.min(left, most);
      if (raster) {
        const data = new Uint8Array(height);
        out.push({ name: 'rasterImage', scale: 'normal', widthBytes: 1, height, data });
      } else {
        this.modes.setLineSpacing(height);
        out.lineFeed();
      }
    }
  }

  private get tallestBand(): number {
    const { bandHeight, rasterMaxHeight } = this.model.profile.images;
    return Math.min(bandHeight, rasterMaxHeight, LARGEST);
  }

  /**
   * Adds the 24 rows from `top` to the line being built, with their left edge at `x`. The print
   * position is at `position` before it, and at the returned one after. On a model without
   * `ESC $` it must be at `x` already, and the blank sides are sent too.
   */
  inline(bitmap: Bitmap, top: number, x: number, position: number): number {
    const { model, out } = this;
    const columns = bitmap.columns(top, bitmap.width, BAND_BYTES);
    const ink = model.has('position') ? inkOf(columns) : { start: 0, end: columns.length };
    if (!ink) return position;
    const start = Math.floor(ink.start / BAND_BYTES);
    const end = Math.ceil(ink.end / BAND_BYTES);
    if (x + start !== position) out.push({ name: 'position', units: model.across(x + start) });
    const widest = Math.min(model.profile.images.columnMaxWidth, LARGEST);
    for (let left = start; left < end; left += widest) {
      const width = Math.min(widest, end - left);
      const data = breakRealtime(columns.subarray(left * BAND_BYTES, (left + width) * BAND_BYTES));
      out.push({ name: 'columnImage', dots: BAND, density: 'double', width, data });
    }
    return x + end;
  }

  private columnBand(sheet: Bitmap, top: number): number {
    this.modes.startLine('left');
    this.inline(sheet, top, 0, 0);
    this.skipRows(BAND, false);
    return BAND;
  }

  /** Sends rows from `top` up to the next blank stretch, and returns how many. */
  private rasterBand(sheet: Bitmap, rows: (InkSpan | undefined)[], top: number): number {
    const { model } = this;
    const limit = Math.min(sheet.height, top + this.tallestBand);
    let start = model.has('leftMargin') ? sheet.stride : 0;
    let end = 0;
    let bottom = top;
    for (let y = top; y < limit && y - bottom < WORTH_FEEDING; y++) {
      const ink = rows[y];
      if (!ink) continue;
      start = Math.min(start, ink.start);
      end = Math.max(end, ink.end);
      bottom = y + 1;
    }
    const height = bottom - top;

    this.modes.startLine('left', false, start * 8);
    const widthBytes = end - start;
    const data = new Uint8Array(widthBytes * height);
    for (let y = 0; y < height; y++) {
      data.set(sheet.row(top + y).subarray(start, end), y * widthBytes);
    }
    this.out.push({
      name: 'rasterImage',
      scale: 'normal',
      widthBytes,
      height,
      data: breakRealtime(data),
    });
    return height;
  }
}
