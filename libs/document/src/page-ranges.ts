import { z } from 'zod';

/** Pages are counted from 1. A range without an end has `last: Infinity`. */
export interface PageRange {
  first: number;
  last: number;
}

const RANGE = /^\s*(\d{1,9})?\s*(?:(-)\s*(\d{1,9})?\s*)?$/;

/** Reads a list such as `1,3-5,8-`, or gives undefined if it is none. */
export function parsePageRanges(text: string): PageRange[] | undefined {
  const ranges = text.split(',').map((part): PageRange => {
    const [, from, dash, to] = RANGE.exec(part) ?? [];
    return dash
      ? { first: Number(from ?? 1), last: Number(to ?? Infinity) }
      : { first: Number(from), last: Number(from) };
  });
  return ranges.every(({ first, last }) => first >= 1 && last >= first) ? ranges : undefined;
}

export const pageRanges = z
  .string()
  .max(200, { abort: true })
  .refine((text) => parsePageRanges(text) !== undefined, {
    error: 'Expected pages from 1 and rising ranges, such as "1,3-5", "-2" or "3-".',
  });
