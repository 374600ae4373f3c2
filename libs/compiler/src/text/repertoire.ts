import {
  codePageTable,
  dialectOf,
  type DoubleByteEncoding,
  type DoubleByteMode,
  doubleByteModes,
  encodeDoubleByte,
  type Profile,
} from '@tearbar/profiles';
import { eastAsianWidth } from 'get-east-asian-width';
import { BoundedCache } from '../lazy';
import type { Language } from './language';

export interface CodePage {
  number: number;
  /** The byte of each character beyond ASCII, by its UTF-16 code. */
  bytes: ReadonlyMap<number, number>;
}

export interface DoubleByteCharacter {
  mode: DoubleByteMode;
  bytes: string;
}

/** Code pages have these, but a printer neither joins letters nor places marks. */
const NEEDS_SHAPING = /[\p{scx=Arabic}\p{sc=Thai}\p{M}\p{C}\p{Z}\ufffd]/u;
/** Its lower half is not ASCII: it has an Arabic percent sign. */
const NOT_ASCII_BELOW = 'cp864';
/** Makers agree on the kana of this page, and differ on the rest. */
const HALF_WIDTH_KANA = /[\uff61-\uff9f]/;
const HEBREW = /\p{scx=Hebrew}/u;
const PRINTABLE_ASCII = /^[ -~]*$/;
const HAN = /\p{sc=Han}/u;

const languages: Record<DoubleByteEncoding, Language> = {
  gb2312: 'zh-Hans',
  gbk: 'zh-Hans',
  gb18030: 'zh-Hans',
  big5: 'zh-Hant',
  shift_jis: 'ja',
  'euc-kr': 'ko',
};

const isChinese = (language: Language): boolean => language.startsWith('zh');

function codePagesOf(profile: Profile): CodePage[] {
  return Object.entries(profile.codePages).flatMap(([number, encoding]) => {
    if (!encoding || encoding === NOT_ASCII_BELOW) return [];
    const usable = (character: string): boolean =>
      encoding === 'katakana' ? HALF_WIDTH_KANA.test(character) : !NEEDS_SHAPING.test(character);
    const entries = [...codePageTable(encoding)].flatMap((character, index) =>
      character > '\x7f' && usable(character)
        ? [[character.charCodeAt(0), 0x80 + index] as const]
        : [],
    );
    return { number: Number(number), bytes: new Map(entries) };
  });
}

/** The characters that a printer has in its own fonts. */
export class Repertoire {
  readonly pages: CodePage[];
  readonly modes: DoubleByteMode[];
  private readonly singleByte: Set<string>;
  /** 1 for each UTF-16 code that plain text may hold. */
  private readonly plain = new Uint8Array(0x10000);
  private readonly doubleBytes = new BoundedCache<DoubleByteCharacter | undefined>(50_000);

  constructor(profile: Profile) {
    this.modes = doubleByteModes(profile);
    const reachable =
      dialectOf(profile).commands.has('codePage') && this.modes.every(({ leave }) => leave);
    this.pages = reachable ? codePagesOf(profile) : [];
    const codes = this.pages.flatMap(({ bytes }) => [...bytes.keys()]);
    this.singleByte = new Set(codes.map((code) => String.fromCharCode(code)));
    this.plain.fill(1, 0x20, 0x7f);
    for (const character of this.singleByte) {
      if (!HEBREW.test(character)) this.plain[character.charCodeAt(0)] = 1;
    }
  }

  /** Whether `text` is one line, left to right, of single-byte characters. Most text is. */
  isPlain(text: string): boolean {
    if (PRINTABLE_ASCII.test(text)) return true;
    const { plain } = this;
    for (let at = 0, { length } = text; at < length; at++) {
      if (plain[text.charCodeAt(at)] === 0) return false;
    }
    return true;
  }

  hasSingleByte(cluster: string): boolean {
    return (cluster.length === 1 && cluster <= '~') || this.singleByte.has(cluster);
  }

  /**
   * Only wide characters count: these fonts also hold Greek and Cyrillic, but at twice the width.
   * A Chinese character is left out if the printer would give it another language's form.
   */
  doubleByte(cluster: string, language: Language | undefined): DoubleByteCharacter | undefined {
    if (this.modes.length === 0 || cluster.length > 1) return undefined;
    return this.doubleBytes.get(`${cluster}${language}`, () => {
      if (eastAsianWidth(cluster.charCodeAt(0)) !== 2) return undefined;
      const own = this.modes.filter(({ encoding }) => languages[encoding] === language);
      const others = this.modes.filter(
        ({ encoding }) =>
          !language ||
          !HAN.test(cluster) ||
          (isChinese(language) && isChinese(languages[encoding])),
      );
      for (const mode of [...own, ...others]) {
        const bytes = encodeDoubleByte(cluster, mode.encoding);
        if (bytes) return { mode, bytes };
      }
      return undefined;
    });
  }
}
