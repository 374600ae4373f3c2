import { z } from 'zod';
import { readers } from './normalizer';
import { readMoney, readNumber } from './numbers';

const lenientSchemas = new WeakSet<z.ZodType>();

/** Marks the schema of a request's body as one for `parseLeniently`. */
export function lenient<Schema extends z.ZodType>(schema: Schema): Schema {
  lenientSchemas.add(schema);
  return schema;
}

export const isLenient = (schema: z.ZodType): boolean => lenientSchemas.has(schema);

/** Exempts a part of a lenient schema, where a wrong guess would do harm. */
export function exact<Schema extends z.ZodType>(schema: Schema): Schema {
  readers.add(schema, { read: (value) => value });
  return schema;
}

/** Lets a text come as a list of its parts, as apps keep allergies and the lines of an address. */
export function joinable(schema: z.ZodString): z.ZodString {
  const read = (value: unknown): unknown => {
    const parts = [value].flat().filter((part) => part !== null && part !== false && part !== '');
    return parts.every((part) => ['string', 'number'].includes(typeof part))
      ? parts.join(', ')
      : value;
  };
  return schema.register(readers, { read });
}

export const timestampSchema = z.iso.datetime({
  offset: true,
  error:
    'Expected a time with its zone, such as 2030-05-17T18:30:00Z or 2030-05-17 20:30:00+02:00.',
});

export const moneySchema = z
  .int({ error: 'Money is a whole number of minor units, such as 1250 for 12.50.' })
  .min(-1e11)
  .max(1e11)
  .register(readers, { read: readMoney });

/** A number with up to three decimals. */
export function quantitySchema(min: number, max: number): z.ZodNumber {
  const error = `Expected a number from ${min} to ${max} with up to three decimals, such as 2 or 0.375.`;
  return z
    .number({ error })
    .min(min, { error })
    .max(max, { error })
    .refine((quantity) => Math.round(quantity * 1000) / 1000 === quantity, { error })
    .register(readers, { read: (value) => readNumber(value, 3) });
}
