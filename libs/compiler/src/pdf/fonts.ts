import type { PdfiumApi } from './pdfium';

/** The fonts that PDFium brings along, by the names that programs give them. */
const STANDARD =
  /^(Helvetica|Arial|Times(New)?(Roman)?|Courier(New|Std)?|Symbol|ZapfDingbats)(PS)?(MT)?([-,]?(Roman|Bold|Italic|Oblique))*(MT)?$/i;
/** The text of a scan's recognised words is there to be searched, and is never drawn. */
const INVISIBLE = 3;
const LONGEST_NAME = 128;
/** From `FPDFPageObj_GetType`. */
const OBJECT = { text: 1, form: 5 };

/** The names of the fonts in which a page has text that the file gives no shapes for. */
export function missingFonts(api: PdfiumApi, page: number): string[] {
  if (embedsAll(api, page)) return [];
  const text = api._FPDFText_LoadPage(page);
  const scratch = api._malloc(LONGEST_NAME);
  const fonts = new Map<number, { name: string; isInFile: boolean; isStandard: boolean }>();
  const missing = new Set<string>();

  for (let index = 0, count = api._FPDFText_CountChars(text); index < count; index++) {
    const object = api._FPDFText_GetTextObject(text, index);
    if (!object || api._FPDFTextObj_GetTextRenderMode(object) === INVISIBLE) continue;
    const handle = api._FPDFTextObj_GetFont(object);
    let font = fonts.get(handle);
    if (!font) {
      const name = nameOf(api, handle, scratch);
      const isStandard = STANDARD.test(name.replaceAll(' ', ''));
      fonts.set(handle, (font = { name, isInFile: isInFile(api, handle, scratch), isStandard }));
    }
    if (font.isInFile || missing.has(font.name)) continue;
    const character = api._FPDFText_GetUnicode(text, index);
    if (/\s/.test(String.fromCharCode(character))) continue;
    // With no Unicode for it, the code is a glyph's number in a font that is not there.
    const isDrawn =
      font.isStandard &&
      !api._FPDFText_HasUnicodeMapError(text, index) &&
      (character < 0x100 || api._FPDFFont_GetGlyphPath(handle, character, 12));
    if (!isDrawn) missing.add(font.name);
  }
  api._free(scratch);
  api._FPDFText_ClosePage(text);
  return [...missing];
}

/** The usual case, told without reading each character. A form may hold any text. */
function embedsAll(api: PdfiumApi, page: number): boolean {
  for (let index = api._FPDFPage_CountObjects(page) - 1; index >= 0; index--) {
    const object = api._FPDFPage_GetObject(page, index);
    const type = api._FPDFPageObj_GetType(object);
    if (type === OBJECT.form) return false;
    if (type !== OBJECT.text) continue;
    if (!api._FPDFFont_GetIsEmbedded(api._FPDFTextObj_GetFont(object))) return false;
  }
  return true;
}

/** A Type 3 font is drawn by the page itself. It is the only kind that PDFium has no data for. */
function isInFile(api: PdfiumApi, font: number, scratch: number): boolean {
  if (api._FPDFFont_GetIsEmbedded(font)) return true;
  api._FPDFFont_GetFontData(font, 0, 0, scratch);
  return api.HEAPU8.subarray(scratch, scratch + 4).every((byte) => byte === 0);
}

function nameOf(api: PdfiumApi, font: number, scratch: number): string {
  const length = api._FPDFFont_GetBaseFontName(font, scratch, LONGEST_NAME);
  if (length > LONGEST_NAME) return '';
  const name = Buffer.from(api.HEAPU8.subarray(scratch, scratch + length - 1));
  return name.toString('latin1').replace(/[^ -~]/g, '?');
}
