import { bandHeightOf, dotSizeOf, dpiDownOf, type Profile } from '@tearbar/profiles';
import { Bitmap } from './bitmap';

/**
 * The dots of which a model makes pictures. A thermal printer has one to each dot of the layout.
 * An impact printer's pins cover two by two of those, and are further apart down than across.
 */
export class PictureGrid {
  readonly coarse: boolean;
  /** The dots of the layout that a picture's dot covers, each way. */
  readonly dotSize: number;
  /** A picture's dots in a line. */
  readonly width: number;
  /** The height of an `ESC *` band, in dots of the layout. */
  readonly band: number;
  /** How many rows are as long on paper as one column. */
  readonly aspect: number;

  constructor(profile: Profile) {
    this.dotSize = dotSizeOf(profile);
    this.coarse = this.dotSize > 1;
    this.width = this.dotsFor(profile.width, Math.floor);
    this.band = bandHeightOf(profile);
    this.aspect = dpiDownOf(profile) / profile.dpi;
  }

  /** Whether square pixels can be printed one to a dot of the layout. */
  get keepsShape(): boolean {
    return !this.coarse && this.aspect === 1;
  }

  /** A length of the layout, in a picture's dots. */
  dotsFor(length: number, round = Math.ceil): number {
    return round(length / this.dotSize);
  }

  /** The rows that are as long on paper as so many columns. */
  rowsFor(columns: number): number {
    return Math.max(1, Math.round(columns * this.aspect));
  }

  /** A code's module in a picture's dots. Single pins leave gaps, so there it is at least two. */
  moduleFor(size: number): number {
    return this.coarse ? Math.max(2, this.dotsFor(size)) : size;
  }

  /** A 2D code in dots of the layout. Scanners mind an oblong code more than uneven rows. */
  code(modules: Bitmap, size: number): Bitmap {
    return this.enlarged(
      modules.resized(modules.width * size, this.rowsFor(modules.height * size)),
    );
  }

  /** A picture in dots of the layout. */
  enlarged(picture: Bitmap): Bitmap {
    return picture.resized(picture.width * this.dotSize, picture.height * this.dotSize);
  }

  /** The reverse of that: a dot is black if at least half of what it covers is. */
  reduced(bitmap: Bitmap): Bitmap {
    const { dotSize } = this;
    return Bitmap.from(this.dotsFor(bitmap.width), this.dotsFor(bitmap.height), (x, y) => {
      let black = 0;
      for (let i = 0; i < dotSize * dotSize; i++) {
        if (bitmap.get(x * dotSize + (i % dotSize), y * dotSize + Math.floor(i / dotSize))) black++;
      }
      return 2 * black >= dotSize * dotSize;
    });
  }
}
