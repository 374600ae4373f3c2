// Tells whether an install or a build is current. It imports nothing that has to be installed.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const BUILT = join(root, 'dist', '.sources');
export const SOURCES = ['apps', 'libs', 'prisma', 'scripts', 'package-lock.json'];

const filesIn = (path) =>
  statSync(join(root, path)).isDirectory()
    ? readdirSync(join(root, path)).flatMap((name) => filesIn(join(path, name)))
    : [path];

export function fingerprint(paths) {
  const hash = createHash('sha256');
  const files = paths.flatMap(filesIn).filter((file) => !/generated|\.test\.tsx?$/.test(file));
  for (const file of files.sort()) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}
