import { createHash } from 'node:crypto';
import { type BlockOf, type Dither, documentLimits } from '@tearbar/document';
import type { Bitmap } from '../bitmap';
import type { LayoutContext } from '../context';
import { refuse } from '../errors';
import { type LayoutItem, offsetOf } from '../layout/items';
import { decode, sizeOf } from './decode';
import { dither } from './dither';
import { fromBase64, imageFile } from './file';
import { readPlainPng } from './plain-png';

/** Gives the file of an uploaded asset, or undefined if there is none. */
export type Assets = (id: string) => Promise<Uint8Array | undefined>;

/** A picture in a printer's flash. Plain JSON. */
export interface StoredLogo {
  asset: string;
  width?: number | undefined;
  dither?: Dither | undefined;
  /** Its number in `FS p`. */
  number: number;
  /** In dots. */
  height: number;
  /** Of the file and the paper that it was made for. If either changes, the logo is not used. */
  fingerprint: string;
}

type ImageSource = Pick<BlockOf<'image'>, 'data' | 'asset' | 'width' | 'dither'>;

/** Turns the images of one document into dots, within the limits that they share. */
export class ImageLoader {
  private count = 0;
  private pixels = 0;

  constructor(
    private readonly context: LayoutContext,
    private readonly assets: Assets | undefined,
    private readonly storedLogos: readonly StoredLogo[] = [],
  ) {}

  async layOut(
    block: BlockOf<'image'>,
    pointer: string,
    { model } = this.context,
  ): Promise<LayoutItem[]> {
    const { align = 'left' } = block;
    const file = await this.fileOf(block, pointer);
    const logo = this.storedLogos.find(
      ({ asset, width, dither, fingerprint }) =>
        asset === block.asset &&
        width === block.width &&
        (block.dither === undefined || dither === block.dither) &&
        fingerprint === this.fingerprintOf(file),
    );
    if (logo && model.has('printLogo')) {
      const command = { name: 'printLogo', logo: logo.number, scale: 'normal' } as const;
      return [{ type: 'symbol', commands: [command], align, height: logo.height }];
    }
    const bitmap = await this.dotsOf(file, block, model.profile.width, pointer);
    return [{ type: 'picture', bitmap, x: offsetOf(align, bitmap.width, model.profile.width) }];
  }

  async fileOf({ data, asset = '' }: ImageSource, pointer: string): Promise<Uint8Array> {
    if (++this.count > documentLimits.images) {
      refuse('too-long', pointer, `A document may have ${documentLimits.images} images.`);
    }
    if (data !== undefined) return fromBase64(data, `${pointer}/data`);
    const message = `There is no asset ${JSON.stringify(asset)}.`;
    return (await this.assets?.(asset)) ?? refuse('unknown-asset', `${pointer}/asset`, message);
  }

  fingerprintOf(file: Uint8Array): string {
    const paper = `${this.context.model.profile.width} `;
    return createHash('sha256').update(paper).update(file).digest('base64url');
  }

  /** One pixel to a dot, unless the source gives a width or the image is wider than `room`. */
  async dotsOf(
    bytes: Uint8Array,
    source: ImageSource,
    room: number,
    block: string,
  ): Promise<Bitmap> {
    const { warnings } = this.context;
    const { imageRows, totalImagePixels } = documentLimits;
    const pointer = `${block}/${source.data === undefined ? 'asset' : 'data'}`;
    const file = imageFile(bytes, pointer);
    const { grid } = this.context.model;
    const isDotForDot = file.format === 'png' && grid.keepsShape;
    const plain = isDotForDot ? readPlainPng(file.bytes, room, source.width) : undefined;
    const size = plain ?? (await sizeOf(file, pointer));

    const wanted = source.width ?? size.width * grid.dotSize;
    const width = Math.min(grid.dotsFor(wanted), grid.dotsFor(room, Math.floor));
    const height = grid.rowsFor((size.height * width) / size.width);
    if (height > imageRows) {
      const message = `The image would be ${height} dots tall; the limit is ${imageRows}.`;
      refuse('image-too-large', pointer, message);
    }
    if ((this.pixels += size.width * size.height) > totalImagePixels) {
      const message = `The images of a document may have ${totalImagePixels} pixels in all.`;
      refuse('image-too-large', pointer, message);
    }
    if (room < wanted) {
      const message = `The image was scaled from ${grid.dotsFor(wanted)} dots wide to ${width} to fit.`;
      warnings.add('image-scaled', block, message);
    }
    if (file.usesFonts) {
      const message = "The SVG has text, which depends on the server's fonts. Convert it to paths.";
      warnings.add('svg-text', pointer, message);
    }
    const bitmap = dither(plain ?? (await decode(file, { width, height }, pointer)), source.dither);
    if (bitmap.data.every((byte) => byte === 0)) {
      const message =
        'The image prints no dots: it is all white, transparent or too pale. ' +
        'A white logo needs a dark version for paper.';
      warnings.add('blank-image', block, message);
    }
    return grid.enlarged(bitmap);
  }
}
