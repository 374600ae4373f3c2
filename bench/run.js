// Bundles the benchmark as the product is bundled, then runs it.
// Usage: npm run bench:compile -- [FOLDER] [--against EARLIER/dist/compiler.js] [--only SECTIONS]
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = new URL('../node_modules/.cache/tearbar/', import.meta.url);

const entries = {
  bench: 'compile.ts',
  'compile-once': 'compile-once.ts',
  compiler: '../libs/compiler/src/public.ts',
};
for (const [name, input] of Object.entries(entries)) {
  await build({
    input: here(input),
    platform: 'node',
    tsconfig: here('../tsconfig.base.json'),
    external: (id) => !/^(\.|@tearbar\/)/.test(id) && !isAbsolute(id),
    output: {
      dir: fileURLToPath(folder),
      entryFileNames: `${name}.mjs`,
      chunkFileNames: `${name}-[name].mjs`,
    },
  });
}
await import(new URL('bench.mjs', folder).href);
