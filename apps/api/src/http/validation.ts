import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import { faultsOf } from '@tearbar/document';
import { z } from 'zod';
import { invalidAll, Problem } from './problem';

/** Checks each body, query and path parameter against the schema in its decorator. */
@Injectable()
export class SchemaPipe implements PipeTransform {
  private readonly schemas = new Map<z.ZodType, z.ZodType>();

  transform(value: unknown, { type, schema }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    const { data, error } = this.compiled(schema).safeParse(value);
    if (!error) return data;
    if (type === 'param')
      throw new Problem(404, 'not-found', `There is no such id as "${String(value)}".`);

    const faults = faultsOf(error.issues, value);
    if (type === 'query') {
      const errors = faults.map(({ pointer, message }) => ({
        parameter: pointer.slice(1),
        detail: message,
      }));
      throw invalidAll('invalid-query', errors, 400);
    }
    const inDocument = faults.every(({ pointer }) => pointer.startsWith('/document/'));
    const errors = faults.map(({ pointer, message }) => ({ pointer, detail: message }));
    throw invalidAll(inDocument ? 'invalid-document' : 'invalid-body', errors);
  }

  private compiled(schema: z.ZodType): z.ZodType {
    const compiled = this.schemas.get(schema) ?? z.compile(schema);
    this.schemas.set(schema, compiled);
    return compiled;
  }
}

/** One line of text that a person chose, such as a name. */
export const singleLine = (longest = 200): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(longest)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'Control characters are not allowed here.');

export const timestamp = z.iso.datetime({ offset: true });
