import type { Command } from '@tearbar/escpos';
import type { DoubleByteMode } from '@tearbar/profiles';
import type { Bitmap } from '../bitmap';
import type { PrinterModel } from '../printer-model';
import { breakRealtime } from '../realtime';
import type { CodePage, DoubleByteCharacter } from '../text/repertoire';

/** The characters that an international set replaces. A printer may start in any set. */
const NATIONAL = /[#$@[-^`{-~]/;
const USA = 0;
/** All but the ASCII that is the same in every set and page. */
const VARIES = /[^ -"%-?A-Z_a-z]/;
const BEYOND_ASCII = /[^ -~]/;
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
    private readonly out: Command[],
  ) {
    this.asciiIsSet = !model.has('internationalSet');
  }

  /** Under JIS even ASCII is read in pairs, so this comes before any text. */
  start(): void {
    if (this.model.profile.doubleByte.onAtPowerUp) this.leaveDoubleByte();
  }

  singleByte(text: string): void {
    this.setUserSet(false);
    if (!VARIES.test(text)) return this.send(text);
    if (!this.asciiIsSet && NATIONAL.test(text)) {
      this.out.push({ name: 'internationalSet', set: USA });
      this.asciiIsSet = true;
    }
    if (!BEYOND_ASCII.test(text)) return this.send(text);

    this.leaveDoubleByte();
    let data = '';
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) <= LAST_ASCII) continue;
      const character = text.charAt(at);
      data += text.slice(from, at);
      from = at + 1;
      if (!this.page?.bytes.has(character)) {
        this.send(data);
        data = '';
        this.page = this.bestPage(text.slice(at, at + LOOKAHEAD));
        this.out.push({ name: 'codePage', page: this.page.number });
      }
      data += this.page.bytes.get(character);
    }
    this.send(data + text.slice(from));
  }

  doubleByte({ mode, bytes }: DoubleByteCharacter): void {
    if (mode !== this.mode) this.out.push(...mode.enter);
    this.mode = mode;
    this.send(bytes);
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
    this.send(String.fromCharCode(code));
  }

  setUserSet(on: boolean): void {
    if (on !== this.userSetIsOn) this.out.push({ name: 'userCharacters', on });
    this.userSetIsOn = on;
  }

  private send(data: string): void {
    if (data) this.out.push({ name: 'text', data });
  }

  private leaveDoubleByte(): void {
    if (this.mode === null) return;
    const mode = this.mode ?? this.model.repertoire.modes[0];
    if (mode) this.out.push(...(mode.leave ?? []));
    else if (this.model.has('doubleByteOff')) this.out.push({ name: 'doubleByteOff' });
    this.mode = null;
  }

  /** The page that holds the longest start of `text`. Of equals, the lowest is the most usual. */
  private bestPage(text: string): CodePage {
    const wanted = [...text].filter((character) => BEYOND_ASCII.test(character));
    const reach = ({ bytes }: CodePage): number => {
      const missing = wanted.findIndex((character) => !bytes.has(character));
      return missing < 0 ? wanted.length : missing;
    };
    return this.model.repertoire.pages.reduce((a, b) => (reach(b) > reach(a) ? b : a));
  }
}
