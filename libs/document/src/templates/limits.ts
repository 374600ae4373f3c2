/** What a template and its data may take. A real ticket needs a small part of each. */
export const templateLimits = {
  /** Of a template's JSON, and of its data's. */
  bytes: 1024 * 1024,
  depth: 32,
  /** Of one string that holds Liquid. */
  liquidLength: 20_000,
  milliseconds: 2_000,
  /** Characters and list entries made in one rendering. */
  output: 4_000_000,
  /** Blocks, rows, cells and turns of loops in one rendering. */
  steps: 100_000,
} as const;

/** Why a JSON value is too large or too deep for a template or its data, if it is. */
export function excessOf(value: unknown): string | undefined {
  const { bytes, depth } = templateLimits;
  const isDeeper = (inner: unknown, room: number): boolean =>
    inner instanceof Object &&
    (room === 0 || Object.values(inner).some((each) => isDeeper(each, room - 1)));
  if (isDeeper(value, depth)) return `It may be nested ${depth} levels deep.`;
  const size = new TextEncoder().encode(JSON.stringify(value)).length;
  return size > bytes ? `At most ${bytes} bytes of JSON are taken.` : undefined;
}
