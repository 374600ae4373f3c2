/** Reads the body of a request to PrintNode's API. A large one is read in a worker thread. */
import { isUtf8 } from 'node:buffer';
import { checkpoint } from '@tearbar/checkpoint';
import { encodingOfJson } from '@tearbar/runtime';
import { readJson } from '../../http/large-body';
import { Problem } from '../../http/problem';

/** Of all but `content`, which is one string and quick to pass on however long it is. */
export const MOST_FIELD_BYTES = 64 * 1024;
const MOST_FORM_FIELDS = 200;
/** Of `authentication[credentials][user]`, which has the most. */
const MOST_NAME_PARTS = 3;
/** Parsing has no checkpoints, so its time is estimated from this. */
const BYTES_PER_MS = 20_000;

type Fields = Record<string, unknown>;

const badBody = (detail: string): Problem => new Problem(400, 'invalid-body', detail);

export function readPrintNodeBody(input: { bytes: Uint8Array; type: string }): Fields {
  const bytes = Buffer.from(input.bytes.buffer, input.bytes.byteOffset, input.bytes.length);
  checkpoint(bytes.length / BYTES_PER_MS);
  if (/^multipart\//i.test(input.type)) throw badBody('Send JSON or a URL-encoded form.');
  // curl and others call whatever they post a form.
  const isForm =
    /^application\/x-www-form-urlencoded/i.test(input.type) &&
    !/^\s*[{[]/.test(bytes.toString('utf8', 0, 1024));
  const body = isForm ? readForm(String(bytes)) : readJson(inUnicode(bytes));
  if (!(body instanceof Object) || Array.isArray(body))
    throw badBody('The body has to be a JSON object or a form.');
  checkSize(body as Fields);
  return body as Fields;
}

/** The Java library sends ISO 8859-1. */
const inUnicode = (bytes: Buffer): Buffer =>
  encodingOfJson(bytes) !== 'utf-8' || isUtf8(bytes)
    ? bytes
    : Buffer.from(bytes.toString('latin1'));

function checkSize({ content, ...others }: Fields): void {
  let json: string;
  try {
    json = JSON.stringify([others, typeof content === 'string' || content]);
  } catch {
    throw badBody('The body is nested too deeply.');
  }
  if (json.length <= MOST_FIELD_BYTES) return;
  const detail = `Apart from its content, a body may have ${MOST_FIELD_BYTES / 1024} KiB.`;
  throw new Problem(413, 'body-too-large', detail);
}

/** As PHP writes one: `options[copies]=2&messages[]=*`. A list comes out keyed by its numbers. */
function readForm(text: string): Fields {
  if (text.split('&', MOST_FORM_FIELDS + 1).length > MOST_FORM_FIELDS)
    throw badBody(`A form may have ${MOST_FORM_FIELDS} fields.`);
  const form: Fields = {};
  for (const [name, value] of new URLSearchParams(text)) {
    const path = name.split('[', MOST_NAME_PARTS + 1).map((part) => part.replace(/]$/, ''));
    if (path.length <= MOST_NAME_PARTS && !path.includes('__proto__')) put(form, path, value);
  }
  // A space in base64 is a `+` that was not escaped. Dropping it would shift every byte after it.
  if (typeof form.content === 'string' && !/^\s*https?:/i.test(form.content))
    form.content = form.content.replaceAll(' ', '+');
  return form;
}

function put(fields: Fields, [name, ...rest]: string[], value: string): void {
  const key = name || String(Object.keys(fields).length);
  const before = Object.hasOwn(fields, key) ? fields[key] : undefined;
  if (rest.length > 0) {
    put((fields[key] = before instanceof Object ? before : {}) as Fields, rest, value);
  } else {
    // Python writes a list by repeating its name.
    fields[key] = before === undefined ? value : [before, value].flat();
  }
}
