import { checkpoint } from '@tearbar/checkpoint';
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { decodeXml } from './decode';
import { XmlError } from './error';

export interface XmlElement {
  /** The name without its prefix. */
  name: string;
  /** The namespace's URI, or the empty string. */
  namespace: string;
  /** The attributes that have no prefix. */
  attributes: ReadonlyMap<string, string>;
  children: XmlElement[];
  /** The text directly inside the element, with its white space. */
  text: string;
}

export interface XmlLimits {
  /** In bytes, or in characters for text that is already decoded. */
  size: number;
  depth: number;
  elements: number;
}

const DEFAULT_LIMITS: XmlLimits = { size: 64 * 1024, depth: 16, elements: 100_000 };
const MOST_ATTRIBUTES = 64;
const CHUNK = 64 * 1024;
const LONGEST_MESSAGE = 200;

/**
 * Reads a document into a tree, or throws an `XmlError`. A DOCTYPE is refused, so no entity exists
 * beyond XML's own five and character references. The default size is one that an event loop can
 * afford; read anything much larger in a worker thread.
 */
export function readXml(
  source: Uint8Array | string,
  options: Partial<XmlLimits> & { charset?: string } = {},
): XmlElement {
  const limits = { ...DEFAULT_LIMITS, ...options };
  if (source.length > limits.size) throw tooLarge(`is larger than ${limits.size} bytes`);
  // A byte-order mark counts as white space, and scripts often put a line break before `<?xml`.
  const text = (typeof source === 'string' ? source : decodeXml(source, options.charset)).trim();

  const roots: XmlElement[] = [];
  const parser = treeParser(roots, limits);
  for (let at = 0; at < text.length; at += CHUNK) {
    checkpoint();
    parser.write(text.slice(at, at + CHUNK));
  }
  parser.close();
  if (!roots[0]) throw new XmlError('malformed', 'The XML has no element.');
  return roots[0];
}

/** The first child with this name, in any namespace. */
export const childNamed = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);

function treeParser(roots: XmlElement[], limits: XmlLimits): SaxesParser<{ xmlns: true }> {
  const parser = new SaxesParser({ xmlns: true });
  const open: XmlElement[] = [];
  let elements = 0;
  let attributes = 0;

  const addText = (text: string): void => {
    const parent = open.at(-1);
    if (parent) parent.text += text;
  };

  parser.on('error', ({ message }) => {
    throw new XmlError('malformed', `The XML is broken at ${message.slice(0, LONGEST_MESSAGE)}`);
  });
  parser.on('doctype', () => {
    throw new XmlError('malformed', 'The XML has a DOCTYPE, which is not allowed.');
  });
  parser.on('attribute', () => {
    if (++attributes > MOST_ATTRIBUTES) {
      throw tooLarge(`has an element with more than ${MOST_ATTRIBUTES} attributes`);
    }
  });
  parser.on('opentag', (tag) => {
    if (++elements > limits.elements) throw tooLarge(`has more than ${limits.elements} elements`);
    if (open.length >= limits.depth) throw tooLarge(`is nested more than ${limits.depth} deep`);
    const element = elementOf(tag);
    (open.at(-1)?.children ?? roots).push(element);
    open.push(element);
    attributes = 0;
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  return parser;
}

function elementOf(tag: SaxesTagNS): XmlElement {
  const plain = Object.values(tag.attributes).filter(({ uri }) => uri === '');
  return {
    name: tag.local,
    namespace: tag.uri,
    attributes: new Map(plain.map(({ local, value }) => [local, value])),
    children: [],
    text: '',
  };
}

const tooLarge = (how: string): XmlError => new XmlError('too-large', `The XML ${how}.`);
