/** Writes a ticket that is already dots, with its cuts, drawer pulses and beeps. */
import { control } from '@tearbar/escpos';
import { BAND_ROWS, starBytes } from './commands';

export type StarLanguage = 'star-prnt' | 'star-line' | 'star-graphic';
export type CutMode = 'full' | 'partial';
/** One of the two outputs of the drawer connector. */
export type Terminal = 1 | 2;

/** The most dots in a row of `ESC GS S`. */
export const WIDEST_PICTURE = 1024;
/** The `n` of `ESC * r E`. Both cuts feed to the blade first. */
export const END_MODES = { none: 1, full: 9, partial: 13 } as const;
/** The `n` of `ESC d` that feeds to the blade first. */
const FEED_AND_CUT = { full: 2, partial: 3 } as const;
/** `ESC J` feeds in quarters of a millimetre. */
export const DOTS_PER_FEED_UNIT = 2;
/** Shorter gaps stay in the picture, so that the paper moves evenly through lines of text. */
const SHORTEST_FEED = 2 * BAND_ROWS;
const PULSE_UNIT_MS = 10;
const BUZZER_UNIT_MS = 20;
/** The pulse that a Star has at power-up, and the rest after it. */
const PULSE_MS = 200;
const ACK = 0x06;
/** ESC with one more dot. */
const THICKER_ESC = 0x1f;

const unitsOf = (ms: number, unit: number, most: number): number =>
  Math.min(Math.max(Math.round(ms / unit), 1), most);

/** A printer may obey `ESC ACK`, which asks for status or resets it, inside a picture too. */
function breakRealtime(dots: Buffer): Buffer {
  for (let at = dots.indexOf(control.ESC); at >= 0; at = dots.indexOf(control.ESC, at + 1)) {
    if (dots[at + 1] === ACK) dots[at] = THICKER_ESC;
  }
  return dots;
}

export const enterGraphics = (): Uint8Array =>
  Buffer.concat([starBytes('enterGraphics'), starBytes('pageLength', 0)]);

/** The end mode is given at each leaving, since a printer's own is to cut. */
export const leaveGraphics = (cut: CutMode | 'none'): Uint8Array =>
  Buffer.concat([starBytes('endMode', END_MODES[cut]), starBytes('leaveGraphics')]);

/** StarPRNT gets `ESC GS S`. The other two get graphic mode, which is all that one of them has. */
export class StarWriter {
  /** Of what has been written so far. */
  length = 0;
  private readonly parts: Uint8Array[] = [];
  private readonly usesGraphics: boolean;
  private inGraphics = false;
  private band: Uint8Array[] = [];
  private blankRows = 0;

  constructor(
    private readonly language: StarLanguage,
    private readonly widthBytes: number,
  ) {
    this.usesGraphics = language !== 'star-prnt';
    // A margin that an earlier job has left would move the picture.
    if (language !== 'star-graphic') this.write(starBytes('initialize'));
  }

  /** One row of `widthBytes` bytes, with the leftmost dot in the highest bit. */
  row(dots: Uint8Array): void {
    const used = dots.findLastIndex((byte) => byte !== 0) + 1;
    if (used === 0) return this.feed(1);
    this.writeBlankRows();
    if (this.usesGraphics) this.graphicsRow(dots.subarray(0, used));
    else this.addToBand(dots);
  }

  feed(rows: number): void {
    this.blankRows += rows;
  }

  cut(mode: CutMode): void {
    // Graphic mode ends a page only if it holds something.
    if (this.usesGraphics && !this.inGraphics && this.blankRows === 0) this.feed(1);
    this.endPicture(mode);
    if (!this.usesGraphics) this.write(starBytes('cut', FEED_AND_CUT[mode]));
  }

  /** Only the first terminal's pulse has a length that can be set. */
  drawer(terminal: Terminal, ms: number): void {
    this.endPicture('none');
    if (terminal === 2) return this.write(starBytes('drawer2'));
    const [on, off] = [unitsOf(ms, PULSE_UNIT_MS, 127), PULSE_MS / PULSE_UNIT_MS];
    this.write(starBytes('pulseLength', on, off), starBytes('drawer1'));
  }

  beep(terminal: Terminal, times: number, ms: number): void {
    this.endPicture('none');
    const [on, off] = [unitsOf(ms, BUZZER_UNIT_MS, 255), PULSE_MS / BUZZER_UNIT_MS];
    if (this.language === 'star-prnt') {
      const ring = starBytes('buzzerRing', terminal, times, 0);
      return this.write(starBytes('buzzerLength', terminal, on, off), ring);
    }
    for (let i = 0; i < times; i++) this.write(starBytes('buzzer', terminal, on, off));
  }

  finish(): Uint8Array {
    this.endPicture('none');
    return new Uint8Array(Buffer.concat(this.parts));
  }

  private endPicture(cut: CutMode | 'none'): void {
    if (this.usesGraphics && this.blankRows > 0) {
      // A skip counts only once a row follows it.
      this.blankRows--;
      this.writeBlankRows();
      this.graphicsRow(Uint8Array.of(0));
    }
    this.writeBlankRows();
    this.writeBand();
    if (this.inGraphics) this.write(leaveGraphics(cut));
    this.inGraphics = false;
  }

  private writeBlankRows(): void {
    let left = this.blankRows;
    this.blankRows = 0;
    if (this.usesGraphics) {
      for (; left > 0; left -= 0xff)
        this.inGraphicMode(starBytes('skipRows', Math.min(left, 0xff)));
      return;
    }
    const units = left < SHORTEST_FEED ? 0 : Math.floor(left / DOTS_PER_FEED_UNIT);
    for (left -= units * DOTS_PER_FEED_UNIT; left > 0; left--) {
      this.addToBand(new Uint8Array(this.widthBytes));
    }
    if (units > 0) this.writeBand();
    for (left = units; left > 0; left -= 0xff) this.write(starBytes('feed', Math.min(left, 0xff)));
  }

  private graphicsRow(dots: Uint8Array): void {
    this.inGraphicMode(starBytes('row', dots.length, 0), breakRealtime(Buffer.from(dots)));
  }

  private inGraphicMode(...parts: Uint8Array[]): void {
    if (!this.inGraphics) this.write(enterGraphics());
    this.inGraphics = true;
    this.write(...parts);
  }

  /** Bands are short, so that a serial printer can hold one and be asked for status between two. */
  private addToBand(dots: Uint8Array): void {
    if (this.band.push(dots) === BAND_ROWS) this.writeBand();
  }

  private writeBand(): void {
    const { band, widthBytes } = this;
    if (band.length === 0) return;
    const header = starBytes('raster', 1, widthBytes, 0, band.length, 0, 0);
    this.write(header, breakRealtime(Buffer.concat(band)));
    this.band = [];
  }

  private write(...parts: Uint8Array[]): void {
    this.parts.push(...parts);
    for (const { length } of parts) this.length += length;
  }
}
