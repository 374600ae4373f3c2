export interface PdfPageSource {
  /** In points, 72 to the inch. The origin is at the bottom left. */
  width: number;
  height: number;
  /** PDF's drawing operators, one character for each byte. The font `/F1` is Helvetica. */
  content: string;
  /** More entries for the page's dictionary, and for that of its fonts. */
  entries?: string;
  fonts?: string;
}

/** A small, well-formed PDF file. */
export function pdfOf(pages: PdfPageSource[]): Buffer {
  const helvetica =
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>';
  const kids = pages.map((_, index) => `${3 + 2 * index} 0 R`).join(' ');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${kids}] /Count ${pages.length} >>`,
    ...pages.flatMap(({ width, height, content, entries = '', fonts = '' }, index) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${width} ${height}] ${entries}
      /Resources << /Font << /F1 ${helvetica} ${fonts} >> >> /Contents ${4 + 2 * index} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\n`;
  return Buffer.from(`${file}${table}${trailer}startxref\n${file.length}\n%%EOF\n`, 'latin1');
}
