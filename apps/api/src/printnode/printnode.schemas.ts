import { createParamDecorator } from '@nestjs/common';
import { documentLimits, lenient, parsePageRanges } from '@tearbar/document';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Problem } from '../http/problem';
import { jobOptions } from '../jobs/job.schemas';
import { newWebhook } from '../webhooks/webhook.schemas';

/** The Java library reads an id into 31 bits. */
const GREATEST_ID = 2 ** 31 - 1;
const MOST_IN_SET = 1000;
const MOST_IN_PAGE = 1000;
const LONGEST_TITLE = 2000;

export const integerId = z.coerce.number().int().min(1).max(GREATEST_ID);
const id = z.int().min(1).max(GREATEST_ID);

/** Reads `1,3,7-9`. An id that nothing can have is left out, as any unknown one finds nothing. */
export function parseSet(text: string): number[] {
  const ids: number[] = [];
  for (const part of text.split(',')) {
    const [, from, to = from] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    const [first, last] = [Number(from), Math.min(Number(to), GREATEST_ID)];
    if (!(first <= Number(to)))
      throw new Problem(400, 'invalid-set', 'A set is ids with commas between them, such as 1,3.');
    if (ids.length + last - first >= MOST_IN_SET)
      throw new Problem(400, 'invalid-set', `A set may have ${MOST_IN_SET} ids.`);
    for (let each = first; each <= last; each++) ids.push(each);
  }
  return ids;
}

/** The sets in a path. One that the path does not have stands for all. */
export type Sets = Partial<Record<'computers' | 'printers' | 'jobs', number[]>>;

export const PathSets = createParamDecorator((_data, context): Sets => {
  const params = context.switchToHttp().getRequest<FastifyRequest>().params as object;
  return Object.fromEntries(
    Object.entries(params).map(([name, text]) => [name, parseSet(String(text))]),
  );
});

const unlessEmpty = <Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<z.output<Schema> | undefined> =>
  z.preprocess((text) => text || undefined, schema.optional());
const position = z.coerce.number().int().min(0).max(GREATEST_ID);

export const listQuery = z
  .object({
    limit: unlessEmpty(z.coerce.number().int().min(1)),
    dir: unlessEmpty(
      z
        .string()
        .toLowerCase()
        .pipe(z.enum(['asc', 'desc'])),
    ),
    after: unlessEmpty(position),
    // The PHP library pages by this.
    offset: unlessEmpty(position),
  })
  .partial();

interface Paging {
  /** A Prisma condition on the id. */
  ids: { in?: number[]; gt?: number; lt?: number };
  dir: 'asc' | 'desc';
  skip: number;
  take: number;
}

export function pagingOf(query: ListQuery, set?: number[]): Paging {
  const { limit = 100, dir = 'desc', after, offset = 0 } = query;
  const ids = { in: set, [dir === 'asc' ? 'gt' : 'lt']: after };
  return { ids, dir, skip: offset, take: Math.min(limit, MOST_IN_PAGE) };
}

/** The others, such as `paper` and `duplex`, mean nothing on a roll. A page always fits its width. */
const pdfOptions = z.object({
  copies: z.int().min(1).max(documentLimits.copies).optional(),
  pages: z
    .string()
    .max(200)
    .refine((text) => parsePageRanges(text), 'Expected pages such as "1,3", "-5" or "3-".')
    .optional(),
  rotate: z.literal([0, 90, 180, 270]).optional(),
});

/** Like PrintNode's own, it passes over fields that it does not know: libraries send many. */
export const newPrintJob = lenient(
  z.object({
    printerId: id.optional(),
    // The PHP library sends this instead, as an id or as the whole printer.
    printer: z.union([id, z.object({ id })]).optional(),
    // `pdf_raw` is the npm client's word for `raw_base64`.
    contentType: z.enum(['raw_base64', 'raw_uri', 'pdf_base64', 'pdf_uri', 'pdf_raw']),
    content: z.string().min(1),
    authentication: z
      .object({
        type: z.enum(['BasicAuth', 'DigestAuth']),
        credentials: z.object({ user: z.string().max(1000), pass: z.string().max(4000) }),
      })
      .optional(),
    title: z.string().max(LONGEST_TITLE).optional(),
    source: z.string().max(LONGEST_TITLE).optional(),
    qty: jobOptions.shape.copies,
    expireAfter: jobOptions.shape.expiresIn,
    options: pdfOptions.optional(),
  }),
);

export const messageTypes = ['print job state', 'computer state'] as const;

const webhookFields = z.object({
  url: newWebhook.shape.url,
  secret: z
    .string()
    .regex(/^[!-~]([ -~]{0,998}[!-~])?$/, 'A secret is 1 to 1,000 printable ASCII characters.'),
  messages: z
    .array(z.enum([...messageTypes, '*']))
    .min(1)
    .max(10),
});
export const newPrintNodeWebhook = lenient(webhookFields);
export const printNodeWebhookChange = lenient(webhookFields.partial());

export type ListQuery = z.infer<typeof listQuery>;
export type NewPrintJob = z.infer<typeof newPrintJob>;
export type NewPrintNodeWebhook = z.infer<typeof newPrintNodeWebhook>;
