import { type Document, parseDocument } from '../document';
import type { Fault } from '../faults';
import { languageOf } from '../languages';
import { withStoreDirection } from './direction';
import { refuse, TemplateError } from './errors';
import { Expansion } from './expansion';
import type { Region } from './formats';
import { excessOf } from './limits';
import { contextOf } from './liquid';
import { shippedTemplates } from './shipped';
import { type Node, parseNode } from './tree';

interface Rendered {
  document: Document;
  /** Follows a pointer into the document back to the place in the template that made it. */
  placeOf(pointer: string): string;
}

/** The languages whose forms of a character a document's `lang` picks between. */
const HAN = /^(zh|ja|ko)\b/i;

/**
 * A document with Liquid in its text, and loops and conditions in its lists. Its structure is JSON
 * before any data is seen, and the data goes into strings only, so no data can add a block.
 */
export class Template {
  private readonly root: Node;
  /** A shipped template is an order's last resort, and must not fail because the machine is busy. */
  private readonly isTimed: boolean;

  /** Throws a TemplateError for whatever is wrong with any data, in any branch. */
  constructor(source: unknown) {
    const excess = excessOf(source);
    if (excess) refuse('template-limit', '', excess);
    this.root = parseNode(source);
    const json = JSON.stringify(source);
    this.isTimed = ![...shippedTemplates.values()].some(
      ({ document }) => JSON.stringify(document) === json,
    );
    const outline = new Expansion(this.root);
    const parsed = parseDocument(withStoreDirection(outline.value, false));
    // In the outline a row has the cells of both sides of a condition.
    const faults = 'faults' in parsed ? parsed.faults.filter((fault) => !isLongRow(fault)) : [];
    if (faults.length > 0) throw faultsIn(outline, faults);
  }

  render(variables: object, region: Region): Rendered {
    const expansion = new Expansion(this.root, contextOf(variables, region, this.isTimed));
    const { isRightToLeft } = languageOf(region.locale);
    const parsed = parseDocument(withStoreDirection(expansion.value, isRightToLeft));
    if ('faults' in parsed) throw faultsIn(expansion, parsed.faults);
    const lang = HAN.test(region.locale) ? { lang: new Intl.Locale(region.locale).baseName } : {};
    return {
      document: { ...lang, ...parsed.document },
      placeOf: (pointer) => expansion.placeOf(pointer),
    };
  }
}

const isLongRow = ({ message }: Fault): boolean => /^This row has \d+ cells/.test(message);

function faultsIn(expansion: Expansion, faults: Fault[]): TemplateError {
  return new TemplateError(
    'invalid-template',
    faults.map(({ pointer, message }) => ({ pointer: expansion.placeOf(pointer), message })),
  );
}
