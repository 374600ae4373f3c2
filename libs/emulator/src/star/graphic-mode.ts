import { BAND_ROWS, type CutMode, cutOfMode } from '@tearbar/star';
import { Bitmap } from '../bitmap';
import type { Machine } from '../machine';
import { pictureMark } from '../marks';

/** The rows that a Star gathers in graphic mode, and how it is to end a page. */
export class GraphicMode {
  endMode = 0;
  formFeedMode = 0;
  private rows: Uint8Array[] = [];
  /** A page with nothing on it is not ended. */
  private hasPage = false;
  /** Rows are skipped only when another follows. */
  private skipped = 0;

  constructor(
    private readonly machine: Machine,
    private readonly feedAndCut: (mode: CutMode) => void,
  ) {}

  addRow(dots: Uint8Array): void {
    const { profile, device } = this.machine;
    const widthBytes = Math.ceil(profile.width / 8);
    if (dots.length > widthBytes) device.problem(`a row is cut off at ${profile.width} dots`);
    if (this.skipped > 0) device.print({ feed: this.skipped, marks: [] });
    this.skipped = 0;
    this.hasPage = true;
    const row = new Uint8Array(widthBytes);
    row.set(dots.subarray(0, widthBytes));
    if (this.rows.push(row) === BAND_ROWS) this.print();
  }

  skip(rows: number): void {
    this.print();
    this.skipped += rows;
  }

  endPage(mode: number): void {
    this.print();
    const cut = cutOfMode(mode);
    if (this.hasPage && cut) this.feedAndCut(cut);
    this.clear();
  }

  clear(): void {
    this.rows = [];
    this.skipped = 0;
    this.hasPage = false;
  }

  private print(): void {
    const { profile, device } = this.machine;
    const height = this.rows.length;
    if (height === 0) return;
    const bitmap = new Bitmap(profile.width, height, Buffer.concat(this.rows.splice(0)));
    device.print({
      feed: height,
      marks: [pictureMark(bitmap)],
      picture: { width: profile.width, height },
    });
  }
}
