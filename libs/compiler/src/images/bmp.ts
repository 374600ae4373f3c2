/** The general decoder has no BMP, so the canvas reads it, as a browser would. */
import { canvasLibrary } from '../canvas';
import type { Size } from '../text/style';

/** The canvas holds a BMP three times over, at four bytes a pixel. */
export const MOST_BMP_PIXELS = 16_000_000;

/** The second header's length tells its version. The oldest, from OS/2, has 16-bit sizes. */
const OS2_HEADER_BYTES = 12;
const SHORTEST_FILE = 30;
/** The values of the compression field under which every row is stored in full. */
const UNCOMPRESSED = [0, 3, 6];

/** Throws if the file ends early: the canvas would leave the rest of the picture blank. */
export function sizeOfBmp(file: Buffer): Size {
  if (file.length < SHORTEST_FILE) throw new Error('it ends inside its header');
  const os2 = file.readUInt32LE(14) === OS2_HEADER_BYTES;
  const width = os2 ? file.readUInt16LE(18) : file.readInt32LE(18);
  // A negative height means that the rows are stored from the top.
  const height = os2 ? file.readUInt16LE(20) : Math.abs(file.readInt32LE(22));
  if (width <= 0 || height === 0) throw new Error(`its size is ${width} × ${height}`);

  const rowBytes = Math.ceil((width * file.readUInt16LE(os2 ? 24 : 28)) / 8);
  const dataBytes =
    os2 || UNCOMPRESSED.includes(file.readUInt32LE(30))
      ? Math.ceil(rowBytes / 4) * 4 * (height - 1) + rowBytes
      : file.readUInt32LE(34);
  if (file.readUInt32LE(10) + dataBytes > file.length) throw new Error('it is cut short');
  return { width, height };
}

/** The image on white paper, with four bytes for each pixel. */
export async function decodeBmp(file: Buffer): Promise<Size & { rgba: Buffer }> {
  const { createCanvas, loadImage } = canvasLibrary();
  const image = await loadImage(file);
  const { width, height } = image;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0);
  return { width, height, rgba: canvas.data() };
}
