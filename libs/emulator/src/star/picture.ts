import type { Profile } from '@tearbar/profiles';
import { printOnStar, type StarPrintout } from './preview';

/** A Star's job as one PNG of one bit a dot, with what a picture cannot hold beside it. */
export async function starPicture(
  bytes: Uint8Array,
  profile: Profile,
): Promise<Omit<StarPrintout, 'paper'> & { png: Buffer }> {
  // The printer feeds to its blade by itself.
  const inPlace = { ...profile, cutter: { ...profile.cutter, distance: 0 } };
  const { paper, ...done } = printOnStar(bytes, inPlace);
  const [{ drawPng }, { default: sharp }] = await Promise.all([
    import('../draw/png'),
    import('sharp'),
  ]);
  const grey = await drawPng([paper.pieces().flat()], profile);
  const png = await sharp(grey).png({ colours: 2, dither: 0 }).toBuffer();
  return { png, ...done };
}
