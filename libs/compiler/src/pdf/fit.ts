/** Decides how large the pages of a PDF are on the paper. */
import type { Box } from './document';

export const POINTS_PER_INCH = 72;
/** A roll is about 8 mm wider than what can be printed on it, and 10 mm on some. In points. */
const MOST_ROLL_MARGIN = 36;
/** A page narrower than this share of the printable width was made for a narrower roll. */
const LEAST_SHARE = 0.85;
/** A few words on a sheet are not blown up any further than this. */
const MOST_ENLARGEMENT = 2;
const SHEET_SURVEY_SCALE = 1.5;
/** Of a picture of a whole page. The longest roll page that PDF allows has 26 million dots. */
const MOST_SURVEY = { pixels: 30_000_000, sheetPixels: 4_000_000, side: 50_000 };

export interface Paper {
  /** In dots. */
  width: number;
  dpi: number;
  /** How many rows are as long on paper as one column. */
  aspect: number;
}

/** The dots in a point at which a page has its true size. */
export const trueScale = ({ dpi }: Paper): number => dpi / POINTS_PER_INCH;

function isMadeFor(paper: Paper, page: Box): boolean {
  const printable = paper.width / trueScale(paper);
  return page.width >= LEAST_SHARE * printable && page.width <= printable + MOST_ROLL_MARGIN;
}

/** The largest scale, up to `wanted`, at which a box has no more than so many pixels. */
export function scaleWithin(box: Box, wanted: number, pixels: number): number {
  const longestSide = Math.max(box.width, box.height);
  const byArea = Math.sqrt(pixels / (box.width * box.height));
  return Math.min(wanted, byArea, MOST_SURVEY.side / longestSide);
}

/** The scale at which a page is drawn to find its ink. For a roll's page that picture is the last. */
export function surveyScale(page: Box, paper: Paper): number {
  return isMadeFor(paper, page)
    ? scaleWithin(page, trueScale(paper), MOST_SURVEY.pixels)
    : scaleWithin(page, SHEET_SURVEY_SCALE, MOST_SURVEY.sheetPixels);
}

export interface Fit {
  /** Dots in a point. */
  scale: number;
  /** The place on the page, in points, that comes at the left edge of the paper. */
  left: number;
}

/**
 * A page that was made for this roll keeps its size, at which its barcodes have whole dots, and its
 * place as far as its ink allows. Of any other, the ink is fitted to the paper.
 */
export function fitOf(page: Box, ink: { left: number; right: number }, paper: Paper): Fit {
  const isForRoll = isMadeFor(paper, page);
  const largest = trueScale(paper) * (isForRoll ? 1 : MOST_ENLARGEMENT);
  const filling = paper.width / (ink.right - ink.left);
  // Ink of just the paper's width must not be shrunk for an error in the last decimal.
  const scale = filling > largest * (1 - 1e-9) ? largest : filling;
  const room = paper.width / scale;
  const middle = isForRoll ? page.width / 2 : (ink.left + ink.right) / 2;
  return { scale, left: Math.min(ink.left, Math.max(middle - room / 2, ink.right - room)) };
}
