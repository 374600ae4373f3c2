/** What a document may hold. Each is far above a real ticket, and refused before any work is done. */
export const documentLimits = {
  blocks: 10_000,
  /** Of one string, and of all the text in a document together. */
  textLength: 500_000,
  /** Of the text with combining marks or beyond Latin, Greek and Cyrillic, which may all be drawn. */
  otherScriptsLength: 50_000,
  /** In one paragraph. */
  directionControls: 500,
  spans: 1_000,
  columns: 24,
  rows: 10_000,
  tabStops: 32,
  /** As many as ESC & has codes for, less the space. */
  characters: 94,
  characterDots: 24,
  barcodeLength: 200,
  /** A version 40 symbol, all digits, at level L. */
  qrLength: 7_089,
  /** Of PDF417, Data Matrix or Aztec. The largest Aztec code holds 3,832 digits. */
  code2dLength: 4_000,
  /** Of the data of all two-dimensional codes together. */
  totalQrLength: 50_000,
  blocksBeside: 100,
  codes: 1_000,
  images: 100,
  imageBytes: 8 * 1024 * 1024,
  /** Of one image as it is stored: a 50-megapixel photograph fits. */
  imagePixels: 52_000_000,
  /** For decoding one image. */
  imageSeconds: 10,
  /** Of one image as it is printed. */
  imageRows: 30_000,
  /** Of all the images in a document together. */
  totalImagePixels: 200_000_000,
  pdfBytes: 8 * 1024 * 1024,
  /** This and the next two are for all the PDFs of a document together. */
  pdfPages: 100,
  pdfRows: 100_000,
  pdfSeconds: 20,
  pdfMemoryBytes: 256 * 1024 * 1024,
  /** Of one copy, in millimetres. */
  paperLength: 50_000,
  /** Of a whole job, with its copies. */
  outputBytes: 16 * 1024 * 1024,
  copies: 100,
} as const;
