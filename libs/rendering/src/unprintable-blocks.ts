import { CompileError } from '@tearbar/compiler';
import type { Document } from '@tearbar/document';

/** The blocks that a ticket can do without. */
const DISPENSABLE = ['image', 'barcode', 'qr'];

/** A document less the pictures and codes that `error` points at, if it points at nothing else. */
export function withoutUnprintable(document: Document, error: unknown): Document | undefined {
  if (!(error instanceof CompileError)) return undefined;
  const indexes = error.faults.map(({ pointer }) => Number(/^\/blocks\/(\d+)/.exec(pointer)?.[1]));
  const isDispensable = (index: number): boolean =>
    DISPENSABLE.includes(document.blocks[index]?.type ?? '');
  if (indexes.length === 0 || !indexes.every(isDispensable)) return undefined;
  return { ...document, blocks: document.blocks.filter((_, index) => !indexes.includes(index)) };
}
