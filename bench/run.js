// Bundles the benchmark as the product is bundled, then runs it. Usage: npm run bench [-- FOLDER]
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bundle = new URL('../node_modules/.cache/tearbar/bench.mjs', import.meta.url);

await build({
  input: here('compile.ts'),
  platform: 'node',
  tsconfig: here('../tsconfig.base.json'),
  external: (id) => !/^(\.|@tearbar\/)/.test(id) && !isAbsolute(id),
  output: { file: fileURLToPath(bundle) },
});
await import(bundle.href);
