const sorted = (_name: string, value: unknown): unknown =>
  value instanceof Object && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** JSON that is the same whatever the order of an object's fields. */
export const sortedJson = (value: unknown): string => JSON.stringify(value, sorted);
