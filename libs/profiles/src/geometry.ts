import type { Profile } from './schema';

/** Dots per inch down the paper. */
export const dpiDownOf = ({ dpi, dpiDown }: Profile): number => dpiDown ?? dpi;

/** The dots from the top of an `ESC *` band to its bottom. */
export const bandHeightOf = ({ images }: Profile): number => (images.coarse ? 16 : 24);

/** The dots, across and down, that one dot of a picture covers. */
export const dotSizeOf = ({ images }: Profile): number => (images.coarse ? 2 : 1);
