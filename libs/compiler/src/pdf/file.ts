/** What can be told of a PDF file without opening it. */
import { documentLimits } from '@tearbar/document';
import { refuse } from '../errors';
import { decodeBase64 } from '../images/file';

/** Readers take a file whose header comes within this many bytes. */
const HEADER_BYTES = 1024;

export function pdfFile(data: string, pointer: string): Buffer {
  const bytes =
    decodeBase64(data) ??
    refuse('invalid-pdf', pointer, 'Expected a file in base64. A PDF is never fetched.');
  if (bytes.length > documentLimits.pdfBytes) {
    const message = `The PDF has ${bytes.length} bytes; the limit is ${documentLimits.pdfBytes}.`;
    refuse('pdf-too-large', pointer, message);
  }
  if (!bytes.subarray(0, HEADER_BYTES).includes('%PDF-')) {
    refuse('invalid-pdf', pointer, 'The file is not a PDF: it does not start with "%PDF-".');
  }
  // PDFium would print what is left of such a file, and part of a ticket looks like all of it.
  const lastObject = Math.max(bytes.lastIndexOf('endobj'), bytes.lastIndexOf(' 0 obj'), 0);
  if (!['%%EOF', 'startxref', 'trailer'].some((end) => bytes.includes(end, lastObject))) {
    refuse('invalid-pdf', pointer, 'The PDF is broken: its end is missing.');
  }
  return bytes;
}
