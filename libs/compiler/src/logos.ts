import type { Dither } from '@tearbar/document';
import { type ColumnPicture, encode } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import type { Bitmap } from './bitmap';
import { refuse } from './errors';
import { type Assets, ImageLoader, type StoredLogo } from './images/image-loader';
import { modelOf } from './printer-model';
import type { Compiled } from './options';
import { completesRealtime, breakRealtime } from './realtime';
import { Warnings } from './warnings';

interface Logo {
  asset: string;
  width?: number | undefined;
  dither?: Dither | undefined;
}

const TALLEST = 288 * 8;
const HEADER_BYTES = 4;

/**
 * The `FS q` that replaces all of a printer's stored logos, and the `storedLogos` with which to
 * compile for it afterwards. Faults point into `logos`.
 */
export async function compileLogos(
  logos: readonly Logo[],
  options: { profile: string | Profile; assets: Assets },
): Promise<Compiled & { storedLogos: StoredLogo[] }> {
  const model = modelOf(options.profile);
  const { name, width, storedLogos: store } = model.profile;
  if (!store || !model.has('defineLogos')) refuse('unsupported', '', `${name} cannot store logos.`);
  if (logos.length === 0 && !store.erasable) {
    refuse('unsupported', '', `${name} cannot erase its logos, only replace them.`);
  }

  const warnings = new Warnings();
  const context = { model, warnings, language: undefined, characters: undefined };
  const images = new ImageLoader(context, options.assets);
  const pictures: ColumnPicture[] = [];
  const storedLogos: StoredLogo[] = [];
  let used = 0;
  for (const [index, logo] of logos.entries()) {
    const pointer = `/${index}`;
    const file = await images.fileOf(logo, pointer);
    const bitmap = await images.dotsOf(file, logo, width - (width % 8), pointer);
    if (bitmap.height > TALLEST) {
      const message = `The logo is ${bitmap.height} dots tall; a stored one may be ${TALLEST}.`;
      refuse('logos-too-large', pointer, message);
    }
    const picture = pictureOf(bitmap);
    if ((used += HEADER_BYTES + picture.data.length) > store.capacity) {
      const message = `With this one the logos take ${used} bytes, but ${name} holds ${store.capacity}.`;
      refuse('logos-too-large', pointer, message);
    }
    pictures.push(picture);
    storedLogos.push({
      asset: logo.asset,
      ...(logo.width && { width: logo.width }),
      ...(logo.dither && { dither: logo.dither }),
      number: index + 1,
      height: picture.heightBytes * 8,
      fingerprint: images.fingerprintOf(file),
    });
  }
  const bytes = encode([{ name: 'defineLogos', logos: pictures }], model.dialect);
  return { bytes, warnings: warnings.list, storedLogos };
}

function pictureOf(bitmap: Bitmap): ColumnPicture {
  const heightBytes = Math.ceil(bitmap.height / 8);
  // The byte before a logo's width may be DLE, so a width that would complete a command is padded.
  let widthBytes = bitmap.stride;
  while (completesRealtime(widthBytes)) widthBytes++;
  const data = breakRealtime(bitmap.columns(0, widthBytes * 8, heightBytes));
  return { widthBytes, heightBytes, data };
}
