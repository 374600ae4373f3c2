import { type BlockOf, documentLimits, parsePageRanges } from '@tearbar/document';
import type { Bitmap } from '../bitmap';
import type { LayoutContext } from '../context';
import { refuse } from '../errors';
import { type LayoutItem, offsetOf } from '../layout/items';
import { type Box, PdfDocument, type PdfPage } from './document';
import { dotsOf, inkOf } from './dots';
import { pdfFile } from './file';
import { type Fit, fitOf, type Paper, surveyScale, trueScale } from './fit';
import { PdfiumError, withPdfium } from './pdfium';
import { enlargeSmallCodes } from './small-codes';

/** Blank dots above and below a page or a code, which may need them to scan. */
const CLEARANCE: LayoutItem = { type: 'feed', lines: 0, dots: 16 };
/** Below this share of its size, text of 10 points is hard to read. */
const READABLE_SHARE = 0.55;

/** What a first look at a page shows. */
interface Survey {
  number: number;
  box: Box;
  missingFonts: string[];
  /** Undefined on a blank page. */
  ink?: Box;
  /** Of the ink, if the page was drawn at its true size. */
  dots?: Bitmap;
}

/** Turns the PDFs of one document into dots, within the limits that they share. */
export class PdfLoader {
  private readonly paper: Paper;
  private pages = 0;
  private rows = 0;

  constructor(
    private readonly context: LayoutContext,
    private millisecondsLeft = documentLimits.pdfSeconds * 1000,
  ) {
    const { grid, profile } = context.model;
    this.paper = { width: grid.width, dpi: profile.dpi / grid.dotSize, aspect: grid.aspect };
  }

  async layOut(block: BlockOf<'pdf'>, pointer: string): Promise<LayoutItem[]> {
    const at = `${pointer}/data`;
    const bytes = pdfFile(block.data, at);
    const deadline = performance.now() + this.millisecondsLeft;
    const { pages, rows } = this;
    try {
      return await withPdfium(deadline, async (guard) => {
        Object.assign(this, { pages, rows });
        const pdf = new PdfDocument(guard, bytes, block.rotate, at);
        const items = await this.layOutPages(pdf, this.chosen(block, pdf, pointer), pointer);
        pdf.close();
        return items;
      });
    } catch (error) {
      if (error instanceof PdfiumError) refuseFor(error, at);
      throw error;
    } finally {
      this.millisecondsLeft = deadline - performance.now();
    }
  }

  private chosen({ pages = '-' }: BlockOf<'pdf'>, pdf: PdfDocument, pointer: string): number[] {
    const { pageCount } = pdf;
    const ranges = parsePageRanges(pages) ?? [];
    const present = ranges.filter(({ first }) => first <= pageCount);
    // "1,3-" asks for whatever follows page 2, and that may be nothing.
    const absent = ranges.find(
      ({ first, last }) => first > pageCount && (last < Infinity || present.length === 0),
    );
    if (absent) {
      const message = `The PDF has no page ${absent.first}; its last is page ${pageCount}.`;
      refuse('invalid-pdf', `${pointer}/pages`, message);
    }
    return present.flatMap(({ first, last }) => {
      const length = Math.min(last, pageCount) - first + 1;
      if ((this.pages += length) > documentLimits.pdfPages) {
        const message = `A document may print ${documentLimits.pdfPages} pages of PDF, and this file has ${pageCount}. Choose some with "pages".`;
        refuse('pdf-too-large', `${pointer}/data`, message);
      }
      return Array.from({ length }, (_, index) => first + index);
    });
  }

  private async layOutPages(
    pdf: PdfDocument,
    numbers: number[],
    pointer: string,
  ): Promise<LayoutItem[]> {
    const { paper } = this;
    const { warnings } = this.context;
    const surveys = pdf.mapPages(numbers, (page, number) => this.survey(page, number));
    const items: LayoutItem[] = [];
    for (const survey of surveys) {
      const { number, ink } = survey;
      if (!ink) continue;
      const fit = commonFit(survey, surveys, paper);
      this.spendRows(ink.height * fit.scale, pointer);
      const share = fit.scale / trueScale(paper);
      if (share < READABLE_SHARE) {
        const message = `Page ${number} was shrunk to ${Math.round(100 * share)}% to fit the paper. Small print may be unreadable.`;
        warnings.add('pdf-shrunk', pointer, message);
      }

      const dots = (share === 1 && survey.dots) || draw(pdf, number, ink, fit.scale, paper);
      const x = Math.min(Math.round((ink.left - fit.left) * fit.scale), paper.width - dots.width);
      items.push(...this.picture(dots, x));
      for (const bitmap of await enlargeSmallCodes(pdf, { number, ink, dots, ...fit }, paper)) {
        items.push(...this.repeatedCode(bitmap, number, pointer));
      }
    }
    this.warnOf(surveys, pointer);
    return items;
  }

  private survey(page: PdfPage, number: number): Survey {
    const { box } = page;
    const scale = surveyScale(box, this.paper);
    const greys = page.draw(box, scale);
    const found = inkOf(greys);
    const survey = { number, box, missingFonts: page.missingFonts() };
    if (!found) return survey;
    const { left, top, width, height } = found;
    const ink = {
      left: left / scale,
      top: top / scale,
      width: width / scale,
      height: height / scale,
    };
    if (scale !== trueScale(this.paper) || this.paper.aspect !== 1) return { ...survey, ink };
    return { ...survey, ink, dots: dotsOf(greys, found) };
  }

  private repeatedCode(bitmap: Bitmap | undefined, page: number, pointer: string): LayoutItem[] {
    const { warnings } = this.context;
    if (!bitmap) {
      const message = `A code on page ${page} is too fine for this paper, and may not scan.`;
      warnings.add('code-unreadable', pointer, message);
      return [];
    }
    const message = `A code on page ${page} came out too small to scan, and is repeated larger below the page.`;
    warnings.add('code-enlarged', pointer, message);
    this.spendRows(bitmap.height, pointer);
    return this.picture(bitmap, offsetOf('center', bitmap.width, this.paper.width));
  }

  private picture(dots: Bitmap, x: number): LayoutItem[] {
    const { grid } = this.context.model;
    const bitmap = grid.enlarged(dots);
    return [CLEARANCE, { type: 'picture', bitmap, x: x * grid.dotSize }, CLEARANCE];
  }

  private spendRows(rows: number, pointer: string): void {
    const { pdfRows } = documentLimits;
    if ((this.rows += rows) <= pdfRows) return;
    const message = `The PDFs of a document may be ${pdfRows} dots long on the paper, and these are longer.`;
    refuse('pdf-too-large', `${pointer}/data`, message);
  }

  private warnOf(surveys: Survey[], pointer: string): void {
    const { warnings, model } = this.context;
    if (model.grid.coarse) {
      const message = `${model.profile.name} prints a PDF at ${this.paper.dpi} dots to the inch. Small print may be unreadable.`;
      warnings.add('coarse-picture', pointer, message);
    }
    const blank = surveys.filter(({ ink }) => !ink).map(({ number }) => number);
    if (blank.length > 0) {
      const subject = blank.length > 1 ? `Pages ${blank.join(', ')} are` : `Page ${blank[0]} is`;
      warnings.add('blank-page', pointer, `${subject} blank, and left out.`);
    }
    const fonts = [...new Set(surveys.flatMap(({ missingFonts }) => missingFonts))];
    if (fonts.length > 0) {
      const names = fonts.slice(0, 5).map((name) => JSON.stringify(name));
      const message = `The PDF needs a font that it does not hold: ${names.join(', ')}. That text is missing, or set in another font. Embed the fonts.`;
      warnings.add('missing-font', pointer, message);
    }
  }
}

/** Pages of one width share their scale and margins, so that a short last page is not blown up. */
function commonFit({ box }: Survey, surveys: Survey[], paper: Paper): Fit {
  const inks = surveys.flatMap(
    (each) => (Math.abs(each.box.width - box.width) < 1 && each.ink) || [],
  );
  const left = Math.min(...inks.map((ink) => ink.left));
  const right = Math.max(...inks.map((ink) => ink.left + ink.width));
  return fitOf(box, { left, right }, paper);
}

function draw(
  pdf: PdfDocument,
  number: number,
  ink: Box,
  scale: number,
  { aspect }: Paper,
): Bitmap {
  const greys = pdf.withPage(number, (page) => page.draw(ink, scale, scale * aspect));
  return dotsOf(greys, { ...greys, left: 0, top: 0 });
}

function refuseFor({ reason }: PdfiumError, pointer: string): never {
  const { pdfSeconds, pdfMemoryBytes } = documentLimits;
  if (reason === 'crash') refuse('invalid-pdf', pointer, 'The PDF is broken, and cannot be drawn.');
  const limit =
    reason === 'time' ? `${pdfSeconds} seconds` : `${pdfMemoryBytes / 2 ** 20} MiB of memory`;
  refuse('pdf-too-large', pointer, `The PDF takes more than ${limit} to draw.`);
}
