import type { Language } from '../text/language';

/** A typeface from npm, and how it is set so that it looks like the printer's own. */
export interface Face {
  /** A Fontsource package, which holds the face as one file for each subset of its characters. */
  package: string;
  /** The font size, as a share of the cell's height. */
  size: number;
  /** The baseline, as a share of the cell's height from the top. */
  baseline: number;
  weights: readonly [regular: number, bold: number];
  /** Its letters join or stack, so it is drawn by the word and not by the cell. */
  shaped?: boolean;
  lastResort?: boolean;
  /** WOFF unpacks four times as fast as WOFF2, but for most faces it lacks the hinting. */
  format?: 'woff';
}

const noto = (name: string): string => `@fontsource-variable/noto-${name}`;

/** A size and a baseline, given in dots of the 24-dot cell of font A. */
const set = (size: number, baseline: number): Pick<Face, 'size' | 'baseline'> => ({
  size: size / 24,
  baseline: baseline / 24,
});

const ideographic = (name: string): Face => ({
  package: noto(name),
  ...set(23, 20),
  weights: [400, 700],
});

const shaped = (name: string, size: number, baseline: number): Face => ({
  package: noto(`sans-${name}`),
  ...set(size, baseline),
  weights: [500, 800],
  shaped: true,
});

const fixedWeight = (name: string): Pick<Face, 'package' | 'weights'> => ({
  package: `@fontsource/${name}`,
  weights: [400, 700],
});

export const monospace: Face = { package: noto('sans-mono'), ...set(22, 19), weights: [480, 800] };

export const emoji: Face = { package: noto('emoji'), ...set(19, 19), weights: [600, 700] };

export const symbols: Face = { ...fixedWeight('noto-sans-symbols-2'), ...set(22, 19) };

export const unifont: Face = {
  ...fixedWeight('unifont'),
  ...set(24, 21),
  lastResort: true,
  format: 'woff',
};

export const ideographs: Record<Language, Face> = {
  'zh-Hans': ideographic('sans-sc'),
  'zh-Hant': ideographic('sans-tc'),
  ja: ideographic('sans-jp'),
  ko: ideographic('sans-kr'),
};

export const scripts: [RegExp, Face][] = [
  [/\p{scx=Arabic}/u, shaped('arabic', 22, 17)],
  [/\p{scx=Hebrew}/u, shaped('hebrew', 23, 19)],
  [/[\p{sc=Thai}฿]/u, shaped('thai', 21, 19)],
  [/\p{scx=Devanagari}/u, shaped('devanagari', 21, 19)],
  [/\p{sc=Bengali}/u, shaped('bengali', 21, 19)],
  [/\p{sc=Gujarati}/u, shaped('gujarati', 21, 19)],
  [/\p{sc=Gurmukhi}/u, shaped('gurmukhi', 21, 19)],
  [/\p{sc=Kannada}/u, shaped('kannada', 19, 16)],
  [/\p{sc=Khmer}/u, shaped('khmer', 19, 17)],
  [/\p{sc=Lao}/u, shaped('lao', 21, 19)],
  [/\p{sc=Sinhala}/u, shaped('sinhala', 19, 18)],
  [/\p{sc=Tamil}/u, shaped('tamil', 20, 17)],
  [/\p{sc=Telugu}/u, shaped('telugu', 19, 16)],
  [/\p{sc=Malayalam}/u, { ...shaped('malayalam', 20, 18), ...fixedWeight('noto-sans-malayalam') }],
  [/\p{sc=Myanmar}/u, { ...shaped('myanmar', 18, 16), ...fixedWeight('noto-sans-myanmar') }],
];
