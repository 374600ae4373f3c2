/** A tile with its gap, in multiples of its font's size. */
const [TILE_WIDTH, TILE_HEIGHT] = [22, 4];
/** The font's size is between these shares of the screen's width, so a finer screen is as legible. */
const [LARGEST, SMALLEST] = [1 / 40, 1 / 140];
/** And on a small screen, between these sizes in pixels. */
const [LARGEST_AT_LEAST, SMALLEST_AT_LEAST] = [16, 13];

export interface Layout {
  fontSize: number;
  columns: number;
  rows: number;
  pages: number;
}

/** The largest tiles at which all fit. If the smallest do not, they take several pages. */
export function layoutOf(tiles: number, width: number, height: number): Layout {
  const smallest = Math.max(SMALLEST_AT_LEAST, Math.round(width * SMALLEST));
  for (let fontSize = Math.max(LARGEST_AT_LEAST, Math.round(width * LARGEST)); ; fontSize--) {
    const columns = Math.max(1, Math.floor(width / (fontSize * TILE_WIDTH)));
    const rows = Math.max(1, Math.floor(height / (fontSize * TILE_HEIGHT)));
    const pages = Math.max(1, Math.ceil(tiles / (columns * rows)));
    if (pages === 1 || fontSize <= smallest) return { fontSize, columns, rows, pages };
  }
}
