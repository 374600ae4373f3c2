export { XmlError } from './error';
export { childNamed, readXml, type XmlElement, type XmlLimits } from './read';
export { element, type Markup, writeXml } from './write';
