/** The text is not XML that the reader takes. `too-large` stands for every limit. */
export class XmlError extends Error {
  constructor(
    readonly kind: 'malformed' | 'too-large',
    message: string,
  ) {
    super(message);
  }
}
