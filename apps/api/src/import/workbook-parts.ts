/** Unpacks an .xlsx file within limits, and lists its sheets. */
import { posix } from 'node:path';
import { checkpoint } from '@tearbar/checkpoint';
import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { refuse } from './issues';

export const MOST_UNPACKED_MIB = 64;
const MOST_PARTS = 2000;
const INFLATED_BYTES_PER_MS = 30_000;
const CHUNK = 64 * 1024;

const [ZIP, COMPOUND_FILE] = ['504b0304', 'd0cf11e0'];
const WORKBOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const SAVE_AGAIN = 'Save it as an Excel workbook (.xlsx) or as CSV.';

/** The XML files of a workbook, by their paths. */
export type Parts = Record<string, Uint8Array>;

export interface SheetPart {
  name: string;
  path: string;
  isHidden: boolean;
}

export const isWorkbook = (file: Buffer): boolean =>
  [ZIP, COMPOUND_FILE].includes(file.toString('hex', 0, 4));

export function unpack(file: Buffer): Parts {
  if (file.toString('hex', 0, 4) === COMPOUND_FILE) {
    refuse(
      file.includes('EncryptedPackage', 0, 'utf16le')
        ? 'This workbook has a password. Save a copy without one.'
        : `This workbook is in the old Excel format (.xls), which cannot be read. ${SAVE_AGAIN}`,
    );
  }
  const names: string[] = [];
  let bytes = 0;
  // Each part is inflated into a buffer of the size that it declares, so none can grow past it.
  const parts = unzipSync(file, {
    filter({ name, size, originalSize }) {
      if (names.push(name) > MOST_PARTS) refuse(`A workbook may hold ${MOST_PARTS} files.`);
      if (!/^xl\/(?!drawings|charts|pivot|externalLinks|calcChain|theme).*\.(xml|rels)$/.test(name))
        return false;
      bytes += Math.max(size, originalSize);
      if (bytes > MOST_UNPACKED_MIB * 2 ** 20) {
        refuse(
          `Unpacked, this workbook has more than ${MOST_UNPACKED_MIB} MiB. Save the one sheet by itself, or as CSV.`,
        );
      }
      checkpoint(originalSize / INFLATED_BYTES_PER_MS);
      return true;
    },
  });
  if (parts[WORKBOOK] && parts[RELATIONS]) return parts;
  if (names.includes('content.xml')) refuse(`This is an OpenDocument file (.ods). ${SAVE_AGAIN}`);
  return refuse(`This is not an .xlsx workbook. ${SAVE_AGAIN}`);
}

type Attributes = Partial<Record<string, string>>;

interface XmlVisitor {
  /** Names come without their prefixes, but for those of attributes. */
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Builds no tree, since a sheet can have a million elements. */
export function visitXml(part: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (!part) return;
  const bare = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => visitor.open(bare(name), attributes));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('closetag', ({ name }) => visitor.close?.(bare(name)));
  const xml = strFromU8(part).trimStart();
  for (let at = 0; at < xml.length; at += CHUNK) {
    checkpoint();
    parser.write(xml.slice(at, at + CHUNK));
  }
  parser.close();
}

/** In the order of their tabs, without those that are charts. */
export function sheetsIn(parts: Parts): SheetPart[] {
  const paths = new Map<string | undefined, string>();
  visitXml(parts[RELATIONS], {
    open(_name, { Id, Type, Target = '' }) {
      if (Type?.endsWith('/worksheet')) paths.set(Id, posix.resolve('/xl', Target).slice(1));
    },
  });
  const sheets: SheetPart[] = [];
  visitXml(parts[WORKBOOK], {
    open(tag, { name = '', state = 'visible', ...others }) {
      const path = paths.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]);
      if (tag === 'sheet' && path) sheets.push({ name, path, isHidden: state !== 'visible' });
    },
  });
  return sheets;
}
