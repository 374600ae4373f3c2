/** What a CloudPRNT printer makes of a job: its own commands, whatever the type that it came in. */
import type { Profile } from '@tearbar/profiles';
import { Bitmap } from '../bitmap';
import type { Reply } from './poller';

const COMMAND_TYPES: Record<string, string[]> = {
  'star-prnt': ['starprnt', 'starprntcore'],
  'star-line': ['line', 'raster', 'starprntcore'],
  'star-graphic': ['raster'],
};
/** A TSP143IV has been seen to run out of memory on a colour picture of about this many pixels. */
const MOST_DEEP_PIXELS = 576 * 2160;
/** Where a PNG has its bits a sample. */
const BIT_DEPTH_AT = 24;
const ROWS_IN_BAND = 255;

export const mediaTypesOf = ({ language = 'escpos' }: Profile): string[] => [
  ...(COMMAND_TYPES[language] ?? []).map((name) => `application/vnd.star.${name}`),
  'image/png',
  ...(language === 'star-graphic' ? [] : ['text/plain']),
];

const bytes = (text: string): Buffer => Buffer.from(text, 'latin1');

/** Gives nothing for a picture that it cannot decode. Command data takes no notice of the headers. */
export async function commandsFor(
  type: string,
  { body, headers }: Reply,
  profile: Profile,
): Promise<Buffer | undefined> {
  if (type.startsWith('application/')) return body;
  const cut = headers.get('x-star-cut')?.split(';')[0]?.trim() ?? 'partial';
  const content = type === 'text/plain' ? body : await pictureIn(body, profile, cut);
  if (!content) return undefined;

  const at = (end: 'start' | 'end'): Buffer => {
    const beeps = Math.min(Number(headers.get(`x-star-buzzer${end}pattern`)) || 0, 3);
    const drawer = headers.get('x-star-cashdrawer') === end ? '\x07' : '';
    return bytes(drawer + '\x1b\x1d\x07\x01\x05\x05'.repeat(beeps));
  };
  const isCutAlready = type !== 'text/plain' && profile.language !== 'star-prnt';
  const cutter = isCutAlready || cut === 'none' ? '' : `\x1bd${cut === 'full' ? 2 : 3}`;
  const lineEnd = type === 'text/plain' && body.at(-1) !== 0x0a ? '\n' : '';
  return Buffer.concat([at('start'), content, bytes(lineEnd + cutter), at('end')]);
}

/** Dot for dot, so what is wider than the paper is lost. */
async function pictureIn(png: Buffer, profile: Profile, cut: string): Promise<Buffer | undefined> {
  const { default: sharp } = await import('sharp');
  const decoding = sharp(png).flatten({ background: 'white' }).toColourspace('b-w').raw();
  const { data, info } =
    (await decoding.toBuffer({ resolveWithObject: true }).catch(() => {})) ?? {};
  if (!data || !info) return undefined;
  const { width, height } = info;
  if (png[BIT_DEPTH_AT] !== 1 && width * height > MOST_DEEP_PIXELS) return undefined;

  const isBlack = (x: number, y: number): boolean => (data[y * width + x] ?? 0) < 128;
  const dots = Bitmap.from(Math.min(width, profile.width), height, isBlack).data;
  const stride = dots.length / height;
  const inBands = (rows: number, head: (count: number) => number[]): Buffer[] =>
    Array.from({ length: Math.ceil(height / rows) }, (_, index) => {
      const band = dots.subarray(index * rows * stride, (index + 1) * rows * stride);
      return Buffer.concat([Buffer.from(head(band.length / stride)), band]);
    });

  if (profile.language === 'star-prnt') {
    const head = (rows: number): number[] => [0x1b, 0x1d, 0x53, 1, stride, 0, rows, 0, 0];
    return Buffer.concat(inBands(ROWS_IN_BAND, head));
  }
  const ending = { none: 1, full: 9 }[cut] ?? 13;
  return Buffer.concat([
    bytes(`\x1b*rA\x1b*rP0\0\x1b*rE${ending}\0`),
    ...inBands(1, () => [0x62, stride, 0]),
    bytes('\x1b*rB'),
  ]);
}
