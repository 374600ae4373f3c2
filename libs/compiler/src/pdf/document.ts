import { refuse } from '../errors';
import type { Greyscale } from '../images/greyscale';
import { missingFonts } from './fonts';
import type { Guard, PdfiumApi } from './pdfium';

/** A part of a page. On a page it is in points, 72 to the inch, from the top left. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** From `FPDF_GetLastError`. */
const LOCKS = new Map([
  [4, 'a password'],
  [5, 'a kind of encryption that cannot be read'],
]);
const GREY_BITMAP = 1;
/** `FPDF_ANNOT` for filled-in forms and stamps, `FPDF_GRAYSCALE` and `FPDF_PRINTING`. */
const RENDER_FLAGS = 0x01 | 0x08 | 0x800;
/**
 * PDFium widens an upright rectangle to whole pixels, which closes the gaps of a barcode. One that
 * leans by this much, far too little to see, is given its true share of each pixel.
 */
const LEAN = 2e-5;
const BATCH_MS = 50;

/** An open PDF file. */
export class PdfDocument {
  readonly pageCount: number;
  private readonly memory: number;
  private readonly handle: number;

  constructor(
    private readonly guard: Guard,
    bytes: Uint8Array,
    private readonly rotate: number | undefined,
    private readonly pointer: string,
  ) {
    this.memory = guard((api) => api._malloc(bytes.length));
    this.handle = guard((api) => {
      api.HEAPU8.set(bytes, this.memory);
      return api._FPDF_LoadMemDocument(this.memory, bytes.length, 0);
    });
    if (!this.handle) {
      const lock = LOCKS.get(guard((api) => api._FPDF_GetLastError()));
      if (lock) refuse('locked-pdf', pointer, `The PDF is locked with ${lock}. Save it without.`);
      refuse('invalid-pdf', pointer, 'The PDF is broken, and cannot be opened.');
    }
    this.pageCount = guard((api) => api._FPDF_GetPageCount(this.handle));
    if (this.pageCount < 1) refuse('invalid-pdf', pointer, 'The PDF is broken: it has no pages.');
  }

  /** Pages are counted from 1. One that is open holds its decoded pictures, so open one at a time. */
  withPage<T>(number: number, use: (page: PdfPage) => T): T {
    return this.guard((api) => this.opened(api, number, use));
  }

  /** The guard starts a thread for each call, so quick pages share one. */
  mapPages<T>(numbers: number[], use: (page: PdfPage, number: number) => T): T[] {
    const results: T[] = [];
    while (results.length < numbers.length) {
      this.guard((api) => {
        const until = performance.now() + BATCH_MS;
        for (const number of numbers.slice(results.length)) {
          results.push(this.opened(api, number, (page) => use(page, number)));
          if (performance.now() > until) break;
        }
      });
    }
    return results;
  }

  private opened<T>(api: PdfiumApi, number: number, use: (page: PdfPage) => T): T {
    const handle = api._FPDF_LoadPage(this.handle, number - 1);
    if (!handle) {
      refuse('invalid-pdf', this.pointer, `The PDF is broken: page ${number} cannot be read.`);
    }
    if (this.rotate !== undefined) api._FPDFPage_SetRotation(handle, this.rotate / 90);
    const result = use(new PdfPage(api, handle));
    api._FPDF_ClosePage(handle);
    return result;
  }

  close(): void {
    this.guard((api) => {
      api._FPDF_CloseDocument(this.handle);
      api._free(this.memory);
    });
  }
}

export class PdfPage {
  readonly box: Box;

  constructor(
    private readonly api: PdfiumApi,
    private readonly handle: number,
  ) {
    const [width, height] = [api._FPDF_GetPageWidthF(handle), api._FPDF_GetPageHeightF(handle)];
    this.box = { left: 0, top: 0, width, height };
  }

  missingFonts(): string[] {
    return missingFonts(this.api, this.handle);
  }

  /** Draws a part of the page on white, with so many pixels to a point. */
  draw(box: Box, across: number, down = across): Greyscale {
    const { api } = this;
    const width = Math.max(1, Math.round(box.width * across));
    const height = Math.max(1, Math.round(box.height * down));
    const [x, y] = [-box.left * across, -box.top * down];
    const matrixAndClip = [across, 0, LEAN * across, down, x, y, 0, 0, width, height];
    const floats = api._malloc(4 * matrixAndClip.length);
    const start = api._malloc(width * height);
    const end = start + width * height;
    api.HEAPF32.set(matrixAndClip, floats / 4);
    api.HEAPU8.fill(0xff, start, end);

    const bitmap = api._FPDFBitmap_CreateEx(width, height, GREY_BITMAP, start, width);
    api._FPDF_RenderPageBitmapWithMatrix(bitmap, this.handle, floats, floats + 24, RENDER_FLAGS);
    const pixels = api.HEAPU8.slice(start, end);
    api._FPDFBitmap_Destroy(bitmap);
    api._free(start);
    api._free(floats);
    return { width, height, pixels };
  }
}
