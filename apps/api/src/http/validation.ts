import { timestampSchema } from '@tearbar/document';
import { z } from 'zod';

/** One line of text that a person chose, such as a name. */
export const singleLine = (longest = 200): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(longest)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'Control characters are not allowed here.');

export const timestamp = timestampSchema;
