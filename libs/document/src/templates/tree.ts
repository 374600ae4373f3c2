import { z } from 'zod';
import { faultsOf, pointerTo } from '../faults';
import { refuse, TemplateError } from './errors';
import { templateLimits } from './limits';
import { type Context, parseCondition, parseText, parseValue } from './liquid';

/** A value in a template. Its `place` is a JSON pointer to where it was written. */
export type Node = { place: string } & (
  | { kind: 'literal'; value: unknown }
  | { kind: 'text'; render: (context: Context) => string }
  | { kind: 'object'; fields: [string, Node][] }
  | { kind: 'list'; entries: Entry[] }
);

/** In a list, a loop or a condition stands for any number of values. */
export type Entry =
  | Node
  | { kind: 'for'; place: string; name: string; list: (context: Context) => unknown; each: Entry[] }
  | { kind: 'if'; place: string; holds: (context: Context) => boolean; yes: Entry[]; no: Entry[] };

/** Liquid is read in these fields alone, so data can never choose a block's type or style. */
const TEXT_FIELDS = ['text', 'rows', 'data', 'asset'];
const LOOP = /^\s*([a-z]\w*)\s+in\s+(\S.*)$/is;

const expression = z.string().min(1).max(templateLimits.liquidLength);
const entries = z.array(z.unknown());
const loop = z.strictObject({
  for: expression.regex(LOOP, 'A loop looks like "item in order.items".'),
  each: entries,
});
const condition = z.strictObject({ if: expression, then: entries, else: entries.optional() });

export function parseNode(value: unknown, place = '', isText = false): Node {
  if (Array.isArray(value)) {
    return { kind: 'list', place, entries: parseEntries(value, place, isText) };
  }
  if (value instanceof Object) {
    const fields = Object.entries(value).map(([name, field]): [string, Node] => [
      name,
      parseNode(field, place + pointerTo([name]), TEXT_FIELDS.includes(name)),
    ]);
    return { kind: 'object', place, fields };
  }
  if (typeof value !== 'string' || !/\{[{%]/.test(value)) return { kind: 'literal', place, value };
  if (isText) return { kind: 'text', place, render: parseText(value, place) };
  const advice = 'Choose between styles with "if".';
  return refuse('invalid-template', place, `Variables fill in text only. ${advice}`);
}

function parseEntries(values: unknown[], list: string, isText: boolean): Entry[] {
  return values.map((value, index): Entry => {
    const place = `${list}/${index}`;
    if (value instanceof Object && 'for' in value) {
      const written = checked(loop, value, place);
      const [, name = '', source = ''] = LOOP.exec(written.for) ?? [];
      const each = parseEntries(written.each, `${place}/each`, isText);
      return { kind: 'for', place, name, list: parseValue(source, `${place}/for`), each };
    }
    if (value instanceof Object && 'if' in value) {
      const written = checked(condition, value, place);
      return {
        kind: 'if',
        place,
        holds: parseCondition(written.if, `${place}/if`),
        yes: parseEntries(written.then, `${place}/then`, isText),
        no: parseEntries(written.else ?? [], `${place}/else`, isText),
      };
    }
    return parseNode(value, place, isText);
  });
}

function checked<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  throw new TemplateError(
    'invalid-template',
    faultsOf(error.issues, value).map((fault) => ({ ...fault, pointer: place + fault.pointer })),
  );
}
