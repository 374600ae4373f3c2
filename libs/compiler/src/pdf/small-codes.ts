/** Finds the codes that come out too small to scan on a printed page, and draws them larger. */
import type { Bitmap } from '../bitmap';
import type { Box, PdfDocument } from './document';
import { dotsOf } from './dots';
import { type Paper, POINTS_PER_INCH, scaleWithin, trueScale } from './fit';
import { scanDots, scanGreys } from './scanner';

/** A page at this share of its size or more is searched for codes only if it shows thin bars. */
const SAFE_SHARE = 0.8;
/** Codes are made for thermal printers, which have at least this. With less, every page is searched. */
const SAFE_DPI = 180;
const SEARCH = { scale: 300 / POINTS_PER_INCH, pixels: 10_000_000 };
/** A stretch of rows that are all alike and have this many bars is taken for a barcode. */
const BARS = { rows: 8, count: 16 };
/** The sizes at which a code is tried again, as multiples of its true size. */
const ENLARGEMENTS = [1.5, 2, 3];
/** Shares of the paper's width. A code that fills it scans or not by how its bars fall on the dots. */
const FILLS = [1, 0.98, 0.96, 0.94, 0.92, 0.9];
/** In points, around the box that the scanner gives. */
const PADDING = 1;

export interface PrintedPage {
  number: number;
  ink: Box;
  scale: number;
  dots: Bitmap;
}

/** For each such code, a picture of it that scans, or undefined if the paper is too narrow for one. */
export async function enlargeSmallCodes(
  pdf: PdfDocument,
  { number, ink, scale, dots }: PrintedPage,
  paper: Paper,
): Promise<(Bitmap | undefined)[]> {
  const isFine = paper.dpi >= SAFE_DPI && scale >= SAFE_SHARE * trueScale(paper);
  if (isFine && !hasThinBars(dots)) return [];
  const area = padded(ink, 12, 12);
  const searchScale = scaleWithin(area, SEARCH.scale, SEARCH.pixels);
  const codes = await scanGreys(pdf.withPage(number, (page) => page.draw(area, searchScale)));
  if (codes.length === 0) return [];

  const readable = new Set(await scanDots(dots, paper.aspect));
  const pictures: (Bitmap | undefined)[] = [];
  for (const { content, box, isLinear } of codes) {
    if (readable.has(content)) continue;
    readable.add(content);
    const onPage = {
      left: area.left + box.left / searchScale,
      top: area.top + box.top / searchScale,
      width: box.width / searchScale,
      height: box.height / searchScale,
    };
    pictures.push(await enlarged(pdf, number, { content, isLinear, box: onPage }, paper));
  }
  return pictures;
}

async function enlarged(
  pdf: PdfDocument,
  number: number,
  code: { content: string; isLinear: boolean; box: Box },
  paper: Paper,
): Promise<Bitmap | undefined> {
  const box = padded(code.box, PADDING, PADDING);
  const sizes = ENLARGEMENTS.map((times) => times * trueScale(paper));
  // Across the paper if it can be; and else along it, where a long code has any room that it needs.
  const tries = [
    ...[...sizes, ...FILLS.map((fill) => (fill * paper.width) / box.width)]
      .filter((scale) => scale <= Math.max(...sizes) && scale * box.width <= paper.width + 0.1)
      .map((scale) => ({ scale, turns: 0 })),
    ...sizes
      .filter((scale) => box.width > box.height && scale * box.height <= paper.width)
      .map((scale) => ({ scale, turns: 1 })),
  ];
  for (const { scale, turns } of tries) {
    const along = scale * paper.aspect;
    const [across, down] = turns ? [along, scale] : [scale, along];
    const greys = pdf.withPage(number, (page) => page.draw(box, across, down));
    const dots = dotsOf(greys, { ...greys, left: 0, top: 0 }).turned(turns);
    if ((await scanDots(dots, paper.aspect)).includes(code.content)) return dots;
  }
  return undefined;
}

const padded = ({ left, top, width, height }: Box, across: number, down: number): Box => ({
  left: left - across,
  top: top - down,
  width: width + 2 * across,
  height: height + 2 * down,
});

/** Whether there is a barcode with bars or gaps of a single dot. */
function hasThinBars(dots: Bitmap): boolean {
  for (let y = 1, alike = 1; y < dots.height; y++) {
    alike = Buffer.compare(dots.row(y), dots.row(y - 1)) === 0 ? alike + 1 : 1;
    if (alike !== BARS.rows) continue;
    let [edges, thin] = [0, 0];
    for (let x = 0; x < dots.width; x++) {
      if (dots.get(x, y) === dots.get(x - 1, y)) continue;
      edges++;
      if (dots.get(x, y) !== dots.get(x + 1, y)) thin++;
    }
    if (edges >= 2 * BARS.count && thin > 0) return true;
  }
  return false;
}
