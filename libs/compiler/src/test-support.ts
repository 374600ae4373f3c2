/** Prints on the virtual printer, so that tests judge the paper and not the compiler's own word. */
import { readFileSync } from 'node:fs';
import type { Block, Document } from '@tearbar/document';
import { preview, type Preview } from '@tearbar/emulator';
import { type Command, parse } from '@tearbar/escpos';
import {
  builtInProfiles,
  dialectOf,
  dpiDownOf,
  findProfile,
  isStar,
  type Profile,
} from '@tearbar/profiles';
import sharp from 'sharp';
import { expect } from 'vitest';
import { prepareZXingModule, readBarcodes, type ReadResult } from 'zxing-wasm/reader';
import { Bitmap } from './bitmap';
import { compile } from './compile';
import { require } from './lazy';
import type { Compiled, CompileOptions } from './options';

/** A printer that takes the ESC/POS by which a Star's ticket is laid out, as it is. */
export const layoutOf = (star: Profile): Profile => ({
  ...star,
  language: 'escpos',
  buzzerTerminal: null,
  status: { ...star.status, confirmation: 'none' },
});

export const starProfiles = builtInProfiles.filter((profile) => isStar(profile));

/** All Stars of one width are laid out alike. `properties.test.ts` shows that they get those dots. */
const kindOf = (profile: Profile): string =>
  isStar(profile)
    ? `star ${profile.width}`
    : JSON.stringify({ ...profile, id: '', name: '', notes: [], aliases: undefined });

const kinds = builtInProfiles.map(kindOf);

/** Of profiles that differ only in their names, the first stands for all. */
export const everyProfile = builtInProfiles
  .filter((profile, index) => kinds.indexOf(kindOf(profile)) === index)
  .map((profile) => [profile.id, isStar(profile) ? layoutOf(profile) : profile] as const);

/** Those whose pictures are dot for dot. `impact.test.ts` has the same cases in coarse dots. */
export const thermalProfiles = everyProfile.filter(([, { images }]) => !images.coarse);

export const profileOf = (id: string): Profile => findProfile(id) as Profile;

export interface Paper extends Preview, Compiled {
  lines: string[];
  commands: Command[];
  /** The codes of the warnings. */
  codes: string[];
}

/** Fails on anything that the model would skip, cut off or run by accident. */
export async function paperOf(compiled: Compiled, profile: Profile): Promise<Paper> {
  const paper = await preview(compiled.bytes, profile);
  expect(paper.problems).toEqual([]);
  return {
    ...paper,
    ...compiled,
    lines: paper.text.split('\n').slice(0, -1),
    commands: parse(compiled.bytes, dialectOf(profile)).map(({ command }) => command),
    codes: compiled.warnings.map(({ code }) => code),
  };
}

export async function print(
  profile: Profile,
  content: Block | Block[] | Document,
  options: Partial<CompileOptions> = {},
): Promise<Paper> {
  const document = 'blocks' in content ? content : { blocks: [content].flat() };
  return paperOf(await compile(document, { profile, ...options }), profile);
}

export const sent = (paper: Paper, name: Command['name']): Command[] =>
  paper.commands.filter((command) => command.name === name);

export async function dotsOf(paper: Pick<Preview, 'png'>): Promise<Bitmap> {
  const grey = sharp(await paper.png()).extractChannel(0);
  const { data, info } = await grey.raw().toBuffer({ resolveWithObject: true });
  return Bitmap.from(info.width, info.height, (x, y) => data[y * info.width + x] === 0);
}

/** Without the rows that a picture repeats where dots are taller than wide. */
export async function headDotsOf({ bytes }: Compiled, profile: Profile): Promise<Bitmap> {
  const dpi = dpiDownOf(profile);
  const across = (profile.motionUnits.across * dpi) / profile.dpi;
  const square = { ...profile, dpi, motionUnits: { ...profile.motionUnits, across } };
  return dotsOf(await preview(bytes, square));
}

export interface Ink {
  left: number;
  top: number;
  /** Just past the last dot. */
  right: number;
  bottom: number;
  count: number;
}

/** The box around the black dots of a region, and their number. */
export function inkOf(dots: Bitmap, region: Partial<Ink> = {}): Ink {
  const { left = 0, top = 0, right = dots.width, bottom = dots.height } = region;
  const ink = { left: Infinity, top: Infinity, right: 0, bottom: 0, count: 0 };
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      if (!dots.get(x, y)) continue;
      ink.left = Math.min(ink.left, x);
      ink.top = Math.min(ink.top, y);
      ink.right = Math.max(ink.right, x + 1);
      ink.bottom = y + 1;
      ink.count++;
    }
  }
  return ink;
}

export async function inkOn(profile: Profile, content: Block | Document): Promise<Ink> {
  return inkOf(await dotsOf(await print(profile, content)));
}

// Without this, the scanner would download its WebAssembly.
const wasm = readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });

/** What an independent scanner reads from the paper, which has a blank margin on each side. */
export async function scan(paper: Preview): Promise<ReadResult[]> {
  const margins = { left: 40, right: 40, top: 8, bottom: 8, background: 'white' };
  const padded = sharp(await paper.png())
    .extend(margins)
    .toColourspace('srgb')
    .ensureAlpha();
  const { data, info } = await padded.raw().toBuffer({ resolveWithObject: true });
  const image = { ...info, data: new Uint8ClampedArray(data), colorSpace: 'srgb' };
  return readBarcodes(image as never, { textMode: 'Plain' });
}

/** An image block of a picture with one byte of grey for each pixel. */
export async function greyImage(
  width: number,
  height: number,
  greyAt: (x: number, y: number) => number,
): Promise<{ type: 'image'; data: string }> {
  const pixels = new Uint8Array(width * height).map((_, i) =>
    greyAt(i % width, Math.floor(i / width)),
  );
  const png = await sharp(pixels, { raw: { width, height, channels: 1 } })
    .png()
    .toBuffer();
  return { type: 'image', data: png.toString('base64') };
}
