/** Settles `"direction": "store"`, which lets one template serve stores that read either way. */

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  value instanceof Object && !Array.isArray(value);

const OPPOSITE = new Map<unknown, string>([
  ['left', 'right'],
  ['right', 'left'],
]);

/** The document has not been checked yet, so whatever is not as expected is passed on as it is. */
export function withStoreDirection(document: unknown, isRightToLeft: boolean): unknown {
  if (!isFields(document) || !Array.isArray(document.blocks)) return document;
  const settled = (block: unknown): unknown => {
    if (!isFields(block)) return block;
    if (Array.isArray(block.beside)) return { ...block, beside: block.beside.map(settled) };
    if (block.direction !== 'store') return block;
    const { direction, ...rest } = block;
    return isRightToLeft ? { ...mirrored(rest), direction: 'rtl' } : rest;
  };
  return { ...document, blocks: document.blocks.map(settled) };
}

/** Swaps left and right in a block and its columns. */
function mirrored(fields: Fields): Fields {
  const { align, margin, columns } = fields;
  return {
    ...fields,
    ...(OPPOSITE.has(align) && { align: OPPOSITE.get(align) }),
    ...(isFields(margin) && { margin: { ...margin, left: margin.right, right: margin.left } }),
    ...(Array.isArray(columns) && columns.every(isFields) && { columns: columns.map(mirrored) }),
  };
}
