import { checkpoint } from '@tearbar/checkpoint';
import { dpiDownOf, type Profile } from '@tearbar/profiles';
import sharp from 'sharp';
import type { Mark, Row } from '../marks';
import { RED, Sheet } from './sheet';

/** The longest paper in one picture, in dots: 12 metres. */
const MAX_HEIGHT = 100_000;
/** The most dots to draw; only marks laid over each other can come to this many. */
const MAX_DOTS = 256_000_000;
/** Between tickets is a gap with a grey dashed line, lighter than any ink. */
const CUT_GAP = 33;
const CUT_SHADE = 192;

/** The paper is too long, or too overprinted, for one picture. */
class PictureLimitError extends RangeError {
  readonly code = 'picture-too-large';
}

const DOTS_PER_MS = 50_000;

const dotsOf = (mark: Mark): number =>
  mark.width * mark.height +
  (mark.kind === 'group' ? mark.marks.reduce((sum, each) => sum + dotsOf(each), 0) : 0);

/** A picture of pieces of paper, one pixel to a dot and as wide as the printable line. */
export async function drawPng(pieces: Row[][], profile: Profile): Promise<Buffer> {
  const { width } = profile;
  const placed: { mark: Mark; top: number }[] = [];
  const cuts: number[] = [];
  let height = 0;
  for (const [index, rows] of pieces.entries()) {
    if (index > 0) cuts.push((height += CUT_GAP) - Math.ceil(CUT_GAP / 2));
    const start = height;
    let top = start;
    for (const { marks, feed } of rows) {
      for (const mark of marks) placed.push({ mark, top });
      top = Math.max(start, top + feed);
      height = Math.max(height, top);
    }
  }
  if (height > MAX_HEIGHT) {
    throw new PictureLimitError(`The paper is ${height} dots long; a picture holds ${MAX_HEIGHT}.`);
  }
  if (placed.reduce((sum, { mark }) => sum + dotsOf(mark), 0) > MAX_DOTS) {
    throw new PictureLimitError(`The paper is overprinted with more than ${MAX_DOTS} dots.`);
  }

  // Encoding the picture cannot be interrupted, so it is announced.
  checkpoint((width * height) / DOTS_PER_MS);
  const sheet = new Sheet(width, Math.max(height, 1));
  for (const y of cuts) sheet.fill({ x: 0, y, width, height: 1 }, (x) => x % 12 < 6, CUT_SHADE);
  for (const { mark, top } of placed) {
    sheet.draw(mark, top);
    checkpoint();
  }
  return encoded(sheet, profile);
}

const RED_INK = [216, 16, 24];

/** Rows are repeated where dots are taller than wide, so that shapes are as on paper. */
function encoded({ pixels, width, height }: Sheet, profile: Profile): Promise<Buffer> {
  const hasRed = pixels.includes(RED);
  const raw = { width, height, channels: hasRed ? 3 : 1 } as const;
  const image = sharp(hasRed ? inColour(pixels) : pixels, { raw });
  const rows = Math.max(1, Math.round((height * profile.dpi) / dpiDownOf(profile)));
  if (rows !== height) image.resize(width, rows, { fit: 'fill', kernel: 'nearest' });
  return image
    .toColourspace(hasRed ? 'srgb' : 'b-w')
    .withDensity(profile.dpi)
    .png()
    .toBuffer();
}

function inColour(pixels: Uint8Array): Uint8Array {
  const rgb = new Uint8Array(3 * pixels.length);
  pixels.forEach((shade, at) => {
    if (shade === RED) rgb.set(RED_INK, 3 * at);
    else rgb[3 * at] = rgb[3 * at + 1] = rgb[3 * at + 2] = shade;
  });
  return rgb;
}
