import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import { type Fault, faultsOf, isLenient, parseLeniently } from '@tearbar/document';
import { z } from 'zod';
import { ValidatedDocument } from './json-body';
import { invalidAll, Problem } from './problem';

const SMALLEST_DOCUMENT = { blocks: [{ type: 'cut' }] };

/** Checks each body, query and path parameter against the schema in its decorator. */
@Injectable()
export class SchemaPipe implements PipeTransform {
  private readonly schemas = new Map<z.ZodType, z.ZodType>();

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const { document } = Object(value) as { document?: unknown };
    if (!(document instanceof ValidatedDocument)) return this.validate(value, metadata);
    const rest = this.validate({ ...(value as object), document: SMALLEST_DOCUMENT }, metadata);
    return { ...(rest as object), document };
  }

  private validate(value: unknown, { type, schema }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    const result = isLenient(schema) ? parseLeniently(schema, value) : this.parse(schema, value);
    if ('data' in result) return result.data;
    if (type === 'param')
      throw new Problem(404, 'not-found', `There is no such id as "${String(value)}".`);

    const { faults } = result;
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

  private parse(schema: z.ZodType, value: unknown): { data: unknown } | { faults: Fault[] } {
    const compiled = this.schemas.get(schema) ?? z.compile(schema);
    this.schemas.set(schema, compiled);
    const { data, error } = compiled.safeParse(value);
    return error ? { faults: faultsOf(error.issues, value) } : { data };
  }
}
