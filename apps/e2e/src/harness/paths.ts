import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Tests run from the sources and the chaos run from `dist`; the root is above both. */
export const root = fileURLToPath(import.meta.url).replace(
  /[\\/](apps[\\/]e2e|dist)[\\/](?!.*[\\/](apps[\\/]e2e|dist)[\\/]).*$/,
  '',
);

export const bin = (name: 'tearbar' | 'tearbar-agent'): string => join(root, 'bin', `${name}.js`);
