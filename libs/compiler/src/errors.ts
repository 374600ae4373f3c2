import type { Fault } from '@tearbar/document';

export type ErrorCode =
  | 'invalid-document'
  | 'invalid-options'
  | 'unknown-profile'
  | 'invalid-profile'
  | 'invalid-barcode'
  | 'code-too-wide'
  | 'invalid-image'
  | 'image-too-large'
  | 'invalid-pdf'
  | 'locked-pdf'
  | 'pdf-too-large'
  | 'unknown-asset'
  | 'logos-too-large'
  | 'too-long'
  | 'unsupported';

const FAULTS_IN_MESSAGE = 10;

/** Why a document cannot be printed. Each fault points into the document. */
export class CompileError extends Error {
  override name = 'CompileError';

  constructor(
    readonly code: ErrorCode,
    readonly faults: Fault[],
  ) {
    const lines = faults
      .slice(0, FAULTS_IN_MESSAGE)
      .map(({ pointer, message }) => (pointer ? `${pointer}: ${message}` : message));
    const more = faults.length - lines.length;
    super([...lines, ...(more > 0 ? [`…and ${more} more.`] : [])].join('\n'));
  }
}

export function refuse(code: ErrorCode, pointer: string, message: string): never {
  throw new CompileError(code, [{ pointer, message }]);
}
