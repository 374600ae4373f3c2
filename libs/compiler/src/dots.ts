/** Single blocks as dots, for a caller that places them itself. */
import type { BlockOf } from '@tearbar/document';
import type { Profile } from '@tearbar/profiles';
import type { Bitmap } from './bitmap';
import type { LayoutContext } from './context';
import { paint } from './fonts/paint';
import { ImageLoader } from './images/image-loader';
import { layOutText } from './layout/text';
import { modelOf } from './printer-model';
import { languageOfTag } from './text/language';
import { Warnings } from './warnings';

const contextOf = (profile: Profile, lang?: string): LayoutContext => ({
  model: modelOf(profile),
  warnings: new Warnings(),
  language: languageOfTag(lang),
  characters: undefined,
});

/** One bitmap for each line that the text wraps to, as wide as that line. */
export function textDots(block: BlockOf<'text'>, profile: Profile, lang?: string): Bitmap[] {
  const context = contextOf(profile, lang);
  return layOutText({ ...block, align: 'left' }, context, '').map(({ runs, height }) =>
    paint(runs, { left: 0, height }, context.model, context.language),
  );
}

/** One pixel to a dot, unless the picture is wider than the paper. */
export const imageDots = (file: Uint8Array, profile: Profile): Promise<Bitmap> =>
  new ImageLoader(contextOf(profile), undefined).dotsOf(file, {}, profile.width, '');
