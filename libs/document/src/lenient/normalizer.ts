import { z } from 'zod';
import { numberAsText, readNumber } from './numbers';
import { isUnsetTime, readTimestamp } from './timestamps';

type Schema = z.core.$ZodType;

/** The schemas whose values have other forms than the rest of their type. */
export const readers = z.registry<{ read: (value: unknown) => unknown }>();

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

const compiled = new WeakMap<Schema, z.ZodType>();

export function compiledOnce<T>(schema: z.core.$ZodType<T>): z.ZodType<T> {
  if (!compiled.has(schema)) compiled.set(schema, z.compile(schema as z.ZodType));
  return compiled.get(schema) as z.ZodType<T>;
}

const fits = (schema: Schema, value: unknown): boolean => z.validate(compiledOnce(schema), value);
const definitionOf = (schema: Schema): z.core.$ZodTypes['_zod']['def'] =>
  (schema as z.core.$ZodTypes)._zod.def;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  value instanceof Object && !Array.isArray(value);
const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
const isBlank = (value: unknown): boolean =>
  value === null || (typeof value === 'string' && value.trim() === '');
const wordOf = (value: unknown): string =>
  value instanceof Object ? '' : String(value).trim().toLowerCase();

export const readBoolean = (value: unknown): boolean | undefined => BOOLEANS.get(wordOf(value));

/** PHP writes a list from which it has filtered entries as {"0": …, "2": …}. */
const isListLike = (value: unknown): value is object =>
  Array.isArray(value) || (isRecord(value) && Object.keys(value).every((key) => /^\d+$/.test(key)));

/**
 * Rewrites a value into the forms that its schema asks for, wherever it can mean only one thing.
 * What is valid stays as it is, and so does what is wrong, for the schema to refuse.
 */
export class Normalizer {
  readonly value: unknown;
  /** Where the entries of a list stood in the input, for the lists that have lost some. */
  private readonly originalKeys = new WeakMap<object, string[]>();

  constructor(schema: Schema, input: unknown) {
    this.value = this.normalize(schema, input);
  }

  /** Follows a JSON pointer into `value` back to the input. */
  pointerInInput(pointer: string): string {
    let parent = this.value;
    return pointer.replace(/[^/]+/g, (key) => {
      if (!(parent instanceof Object)) return key;
      const original = this.originalKeys.get(parent)?.[Number(key)];
      parent = Reflect.get(parent, key);
      return original ?? key;
    });
  }

  private normalize(schema: Schema, value: unknown): unknown {
    if (!(value instanceof Object) && fits(schema, value)) return value;
    const reader = readers.get(schema);
    if (reader) return reader.read(value);

    const definition = definitionOf(schema);
    switch (definition.type) {
      case 'optional':
      case 'default':
        return this.optional(definition.innerType, value);
      case 'nullable':
        return this.optional(definition.innerType, value) ?? null;
      case 'object':
        return this.object(definition.shape, value);
      case 'array':
        return this.list(definition.element, value);
      case 'union':
        return this.union(schema, definition, value);
      case 'string':
        return isTimestamp(schema) ? (readTimestamp(value) ?? value) : readText(schema, value);
      case 'number':
        return readNumber(value);
      case 'boolean':
        return readBoolean(value) ?? value;
      case 'enum':
      case 'literal':
        return [...(schema._zod.values ?? [])].find((v) => wordOf(v) === wordOf(value)) ?? value;
      default:
        return value;
    }
  }

  private optional(schema: Schema, value: unknown): unknown {
    const { type } = definitionOf(schema);
    if (type === 'nullable' || type === 'optional') return this.normalize(schema, value);
    // PHP writes an empty object as [], and Odoo an empty field as false.
    const isUnset =
      isBlank(value) ||
      value === false ||
      (isEmptyList(value) && type !== 'array') ||
      (isTimestamp(schema) && isUnsetTime(value));
    return isUnset ? undefined : this.normalize(schema, value);
  }

  private object(shape: z.core.$ZodShape, value: unknown): unknown {
    if (!isRecord(value)) return isEmptyList(value) ? {} : value;
    const fields = Object.entries(value).map(([name, field]) => {
      const schema = Object.hasOwn(shape, name) && shape[name];
      return [name, schema ? this.normalize(schema, field) : field];
    });
    return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
  }

  private list(element: Schema, value: unknown): unknown {
    if (!isListLike(value)) {
      const only = this.normalize(element, value);
      return (typeof only === 'string' || isRecord(only)) && fits(element, only) ? [only] : value;
    }
    // An empty cell or column keeps its place. An empty row, block or item is left out.
    const filler = ['', {}].find((empty) => fits(element, empty));
    const entries = Object.entries(value).filter(
      ([, entry]) => filler !== undefined || !(isBlank(entry) || entry === false),
    );
    const list = entries.map(([, entry]) =>
      entry === null || (entry === false && !fits(element, entry))
        ? filler
        : this.normalize(element, entry),
    );
    if (entries.at(-1)?.[0] !== String(entries.length - 1)) {
      this.originalKeys.set(
        list,
        entries.map(([key]) => key),
      );
    }
    return list;
  }

  private union(schema: Schema, definition: z.core.$ZodUnionDef, value: unknown): unknown {
    if (value instanceof Object) {
      const meant = definition.options.find((option) => isMeant(option, definition, value));
      return meant ? this.normalize(meant, value) : value;
    }
    for (const option of definition.options) {
      const read = this.normalize(option, value);
      if (fits(schema, read)) return read;
    }
    return value;
  }
}

const isTimestamp = (schema: Schema): boolean => schema instanceof z.ZodISODateTime;

function readText(schema: Schema, value: unknown): unknown {
  if (typeof value === 'number') return numberAsText(value) ?? value;
  const text = typeof value === 'string' ? value.trim() : (value ?? '');
  return fits(schema, text) ? text : value;
}

/** Whether a list or an object is evidently written as this alternative of a union. */
function isMeant(option: Schema, union: z.core.$ZodUnionDef, value: object): boolean {
  const definition = definitionOf(option);
  if (definition.type !== 'object') return definition.type === 'array' && Array.isArray(value);
  if (!('discriminator' in union)) return isRecord(value);
  const field = String(union.discriminator);
  return definition.shape[field]?._zod.values?.has(wordOf(Reflect.get(value, field))) ?? false;
}
