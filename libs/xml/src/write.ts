/** XML that `element` has written. A plain string is always text, and is escaped. */
export interface Markup {
  readonly xml: string;
}

type Attributes = Record<string, string | number | boolean | undefined>;

const MEANINGFUL = /[&<>"\t\n\r]/g;
/** XML 1.0 has no way to hold these, not even as references. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const escape = (text: string): string =>
  text.replace(FORBIDDEN, '\ufffd').replace(MEANINGFUL, (found) => `&#${found.charCodeAt(0)};`);

/** Writes an element. Attributes and children that are undefined are left out. */
export function element(
  name: string,
  attributes: Attributes = {},
  ...children: (Markup | string | undefined)[]
): Markup {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  const start = name + pairs.join('');
  const content = children
    .map((child) => (typeof child === 'string' ? escape(child) : (child?.xml ?? '')))
    .join('');
  return { xml: content ? `<${start}>${content}</${name}>` : `<${start}/>` };
}

/** A whole document, to be sent as UTF-8. */
export const writeXml = (root: Markup): string =>
  `<?xml version="1.0" encoding="utf-8"?>${root.xml}`;
