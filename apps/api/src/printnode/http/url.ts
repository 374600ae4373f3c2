import { PRINTNODE_PATHS } from '../../http/paths';

const UNUSED_ID = '0';

/**
 * Leaves every other URL as it is. The Ruby and Java libraries end a path with a slash, and a base
 * address with a slash at its end doubles the first. The Python library leaves a
 * set empty if it has found no computer, and the router takes no empty parameter.
 */
export function tidyPrintNodeUrl(url: string): string {
  if (!PRINTNODE_PATHS.test(url)) return url;
  const [path = ''] = url.split('?', 1);
  const parts = path.split('/').slice(2);
  const start = parts.findIndex(Boolean);
  const rest = parts.slice(start, parts.findLastIndex(Boolean) + 1);
  const routable = rest.map((part) => decodable(part) || UNUSED_ID);
  return ['/printnode', ...routable].join('/') + url.slice(path.length);
}

/** The router refuses a broken escape before any hook can put that into PrintNode's form. */
function decodable(part: string): string {
  try {
    decodeURIComponent(part);
    return part;
  } catch {
    return part.replaceAll('%', '%25');
  }
}
