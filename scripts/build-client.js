// Packs the client alone, as one module with no dependencies, which browsers can load too.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { writeLicenses } from './licenses.js';
import { pack } from './pack.js';

export function packClient() {
  const manifest = {
    name: 'tearbar-client',
    description: "A typed client for a Tearbar server's API, for Node and browsers",
    sideEffects: false,
    types: './types/index.d.ts',
    exports: {
      '.': { types: './types/index.d.ts', default: './index.js' },
      './package.json': './package.json',
    },
  };
  return pack(manifest, async (stage) => {
    const built = await build({
      input: { index: 'libs/client/src/index.ts' },
      platform: 'browser',
      tsconfig: 'tsconfig.json',
      output: { dir: stage, format: 'esm' },
    });
    writeLicenses(built, stage);
    cpSync('dist/client', join(stage, 'types'), { recursive: true });
    // The routes' types are deeply nested, and half of their bytes would be indentation.
    const schema = join(stage, 'types/schema.d.ts');
    writeFileSync(schema, readFileSync(schema, 'utf8').replaceAll('    ', '\t'));
  });
}
