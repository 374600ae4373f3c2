import { control, type Encoder } from '@tearbar/escpos';
import type { DoubleByteMode } from '@tearbar/profiles';
import type { Bitmap } from '../bitmap';
import type { PrinterModel } from '../printer-model';
import { breakRealtime } from '../realtime';
import type { CodePage, DoubleByteCharacter } from '../text/repertoire';

const tableOf = (pattern: RegExp): Uint8Array =>
  new Uint8Array(0x100).map((_, code) => Number(pattern.test(String.fromCharCode(code))));

const ASCII = tableOf(/[ -~]/);
/** The ASCII that no international set replaces. A printer may start in any set. */
const SAME_IN_EVERY_SET = tableOf(/[ -"%-?A-Z_a-z]/);
const USA = 0;
const LAST_ASCII = 0x7e;
/** The space is left alone, since gaps are filled with it. */
const FIRST_USER_CODE = 0x21;
/** How far ahead a choice of code page looks. */
const LOOKAHEAD = 200;

/** Sends characters, switching code pages and character sets as they need. */
export class CharacterWriter {
  private page: CodePage | undefined;
  /** Null is single-byte mode; undefined is whatever the printer starts in. */
  private mode: DoubleByteMode | null | undefined;
  private asciiIsSet: boolean;
  private userSetIsOn = false;
  private readonly userCodes = new Map<Bitmap, number>();

  constructor(
    private readonly model: PrinterModel,
    private readonly out: Encoder,
  ) {
    this.asciiIsSet = !model.has('internationalSet');
  }

  /** Under JIS even ASCII is read in pairs, so this comes before any text. */
  start(): void {
    if (this.model.profile.doubleByte.onAtPowerUp) this.leaveDoubleByte();
  }

  singleByte(text: string): void {
    this.setUserSet(false);
    const { out } = this;
    for (let at = 0; at < text.length; at++) {
      at = out.textWhile(text, at, this.asciiIsSet ? ASCII : SAME_IN_EVERY_SET);
      if (at === text.length) return;
      const code = text.charCodeAt(at);
      if (code > LAST_ASCII) {
        this.leaveDoubleByte();
        out.character(this.page?.bytes.get(code) ?? this.changePage(text, at));
      } else {
        out.push({ name: 'internationalSet', set: USA });
        this.asciiIsSet = true;
        out.character(code);
      }
    }
  }

  /** A space is the same in every page and set, and is never user-defined. */
  spaces(count: number): void {
    for (let left = count; left > 0; left--) this.out.character(control.SP);
  }

  doubleByte({ mode, bytes }: DoubleByteCharacter): void {
    if (mode !== this.mode) this.out.pushAll(mode.enter);
    this.mode = mode;
    this.out.push({ name: 'text', data: bytes });
  }

  /** Font A must be selected, since a definition belongs to the current font. */
  defined(picture: Bitmap): void {
    let code = this.userCodes.get(picture);
    if (code === undefined) {
      this.userCodes.set(picture, (code = FIRST_USER_CODE + this.userCodes.size));
      const columnBytes = picture.height / 8;
      const glyphs = [breakRealtime(picture.columns(0, picture.width, columnBytes))];
      this.out.push({ name: 'defineCharacters', columnBytes, first: code, glyphs });
    }
    this.setUserSet(true);
    this.out.character(code);
  }

  setUserSet(on: boolean): void {
    if (on !== this.userSetIsOn) this.out.push({ name: 'userCharacters', on });
    this.userSetIsOn = on;
  }

  private leaveDoubleByte(): void {
    if (this.mode === null) return;
    const mode = this.mode ?? this.model.repertoire.modes[0];
    if (mode) this.out.pushAll(mode.leave ?? []);
    else if (this.model.has('doubleByteOff')) this.out.push({ name: 'doubleByteOff' });
    this.mode = null;
  }

  /**
   * Selects the page that holds the most of `text` from `start`, and returns its byte for the
   * character there. Of equal pages, the lowest is the most usual.
   */
  private changePage(text: string, start: number): number {
    const wanted: number[] = [];
    for (let at = start; at < Math.min(text.length, start + LOOKAHEAD); at++) {
      if (text.charCodeAt(at) > LAST_ASCII) wanted.push(text.charCodeAt(at));
    }
    let longest = 0;
    for (const page of this.model.repertoire.pages) {
      let reach = 0;
      while (reach < wanted.length && page.bytes.has(wanted[reach] as number)) reach++;
      if (reach > longest) this.page = page;
      longest = Math.max(longest, reach);
      if (longest === wanted.length) break;
    }
    const { number, bytes } = this.page as CodePage;
    this.out.push({ name: 'codePage', page: number });
    return bytes.get(text.charCodeAt(start)) ?? NaN;
  }
}
