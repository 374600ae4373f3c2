/** Reads a large JSON body in a worker thread, and gives back only what is quick to read again. */
import { checkpoint } from '@tearbar/checkpoint';
import { parseDocument } from '@tearbar/document';
import { messageOf, parseJson } from '@tearbar/runtime';
import { invalidAll, Problem } from './problem';
import { sortedJson } from './sorted-json';

/** Of a body's JSON besides its document and its files. A template and its data take 1 MiB each. */
export const MOST_STRUCTURE_BYTES = 3 * 2 ** 20;
/** Parsing and validating have no checkpoints, so their time is estimated from this. */
const BYTES_PER_MS = 5000;

export interface SplitBody {
  /** Valid, and as `sortedJson` writes it. */
  document: Uint8Array;
  /** The other fields, as JSON. */
  rest: string;
}

/** Gives nothing for a body with no document to take out. That one is safe to parse as it is. */
export function splitLargeBody(input: {
  bytes: Uint8Array;
  hasDocument: boolean;
}): SplitBody | undefined {
  const { bytes, hasDocument } = input;
  checkpoint(bytes.length / BYTES_PER_MS);
  const body = readJson(bytes);
  const isObject = body instanceof Object && !Array.isArray(body);
  const { document, ...others } = (isObject ? body : { body }) as Record<string, unknown>;
  if (!hasDocument || !(document instanceof Object)) {
    if (bytes.length > MOST_STRUCTURE_BYTES) checkStructure({ document, ...others });
    return undefined;
  }

  const parsed = parseDocument(document);
  if ('faults' in parsed) {
    const errors = parsed.faults.map(({ pointer, message }) => ({
      pointer: `/document${pointer}`,
      detail: message,
    }));
    throw invalidAll('invalid-document', errors);
  }
  checkStructure(others);
  return { document: new TextEncoder().encode(sortedJson(parsed.document)), rest: jsonOf(others) };
}

export function readJson(bytes: Uint8Array): unknown {
  if (bytes.length === 0) return undefined;
  try {
    return parseJson('The body', bytes);
  } catch (error) {
    throw new Problem(400, 'invalid-json', messageOf(error));
  }
}

/** A file in base64 is one string, which is quick to read however long it is. */
function checkStructure(fields: Record<string, unknown>): void {
  const nested = Object.entries(fields).map(([name, value]) =>
    typeof value === 'string' ? name : [name, value],
  );
  if (jsonOf(nested).length <= MOST_STRUCTURE_BYTES) return;
  const limit = MOST_STRUCTURE_BYTES / 2 ** 20;
  const detail = `Apart from a document or a file, a body may have ${limit} MiB of JSON.`;
  throw new Problem(413, 'body-too-large', detail);
}

function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    throw new Problem(422, 'invalid-body', 'The body is nested too deeply.');
  }
}
