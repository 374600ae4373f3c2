import { STATUS_CODES } from 'node:http';
import { z } from 'zod';

const faultSchema = z.object({
  pointer: z.string().optional().describe('A JSON pointer into the body.'),
  parameter: z.string().optional().describe('The query parameter or header.'),
  row: z.int().optional().describe("A spreadsheet's row."),
  column: z.string().optional().describe("A spreadsheet's column."),
  detail: z.string(),
});
export type Fault = z.infer<typeof faultSchema>;

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe('Stable, unlike the words.'),
    detail: z.string(),
    errors: z.array(faultSchema).optional(),
  })
  .meta({ id: 'Problem' });

/** An answer in the form of RFC 9457. Throw it from anywhere in a request. */
export class Problem extends Error {
  override name = 'Problem';

  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly errors?: Fault[],
    readonly headers: Record<string, string> = {},
  ) {
    super(detail);
  }

  body(): z.infer<typeof problemSchema> {
    const { status, code, message: detail, errors } = this;
    return { type: 'about:blank', title: STATUS_CODES[status] ?? '', status, code, detail, errors };
  }
}

/** A request that is well formed, but wrong at each of `errors`. */
export function invalidAll(code: string, errors: Fault[], status = 422): Problem {
  const [first, ...others] = errors;
  const place = first?.pointer || first?.parameter;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return new Problem(status, code, `${place ? `${place}: ` : ''}${first?.detail}${more}`, errors);
}

export const invalid = (code: string, pointer: string, detail: string): Problem =>
  invalidAll(code, [{ pointer, detail }]);

/** Also for what belongs to another store, so that a key learns nothing of it. */
export function notFound(kind: string, id: string): never {
  throw new Problem(404, 'not-found', `There is no ${kind} "${id}".`);
}

/** The body names something that does not exist. */
export function unknownReference(kind: string, id: string, pointer = `/${kind}`): never {
  throw invalid(`unknown-${kind}`, pointer, `There is no ${kind} "${id}".`);
}
