import type { z } from 'zod';
import { type Fault, faultsOf } from '../faults';
import { compiledOnce, Normalizer } from './normalizer';

/** The first pass only has to find out whether anything is amiss. */
const STOP_AT_FIRST_FAULT: object = { abortEarly: true };

/**
 * Parses input as real programs write it: with null for what is absent, numbers as text, and so on.
 * Input that fits the schema as it stands is parsed once, and comes out as the schema gives it.
 */
export function parseLeniently<T>(
  schema: z.ZodType<T>,
  input: unknown,
): { data: T } | { faults: Fault[] } {
  const parser = compiledOnce(schema);
  const strict = parser.safeParse(input, STOP_AT_FIRST_FAULT);
  if (strict.success) return strict;

  const normalizer = new Normalizer(schema, input);
  const lenient = parser.safeParse(normalizer.value);
  if (lenient.success) return lenient;
  return {
    faults: faultsOf(lenient.error.issues, normalizer.value).map(({ pointer, message }) => ({
      pointer: normalizer.pointerInInput(pointer),
      message,
    })),
  };
}
