import { CompileError } from '@tearbar/compiler';
import type { Block, Document } from '@tearbar/document';

/** The blocks that a ticket can do without. */
const DISPENSABLE = ['image', 'barcode', 'qr'];

/**
 * A document less the pictures and codes that `error` points at, if it points at nothing else. The
 * text beside them stays.
 */
export function withoutUnprintable(document: Document, error: unknown): Document | undefined {
  if (!(error instanceof CompileError)) return undefined;
  const indexes = error.faults.map(({ pointer }) => Number(/^\/blocks\/(\d+)/.exec(pointer)?.[1]));
  const isDispensable = (index: number): boolean =>
    DISPENSABLE.includes(document.blocks[index]?.type ?? '');
  if (indexes.length === 0 || !indexes.every(isDispensable)) return undefined;
  const blocks = document.blocks.flatMap((block, index): Block[] => {
    if (!indexes.includes(index)) return [block];
    return 'beside' in block ? (block.beside ?? []) : [];
  });
  return { ...document, blocks };
}
