// Generates the Prisma client and bundles the apps into dist/. Packages from npm stay outside.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { BUILT, fingerprint, root, SOURCES } from './fingerprint.js';

process.chdir(root);
const sources = fingerprint(SOURCES);
const node = (...args) =>
  execFileSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
  });

node('node_modules/prisma/build/index.js', 'generate', '--no-hints');
rmSync('dist', { recursive: true, force: true });

const bundle = (input) =>
  build({
    input,
    platform: 'node',
    tsconfig: 'tsconfig.json',
    external: (id) =>
      !id.startsWith('.') &&
      !id.startsWith('@tearbar/') &&
      !isAbsolute(id) &&
      !id.includes('@oxc-project'),
    output: { dir: 'dist', format: 'esm' },
  });

// Apart, so that neither the agent nor the library loads a line of the server.
await bundle({ tearbar: 'apps/cli/src/main.ts' });
await bundle({ 'tearbar-agent': 'apps/agent/src/main.ts' });
await bundle({ compiler: 'libs/compiler/src/public.ts' });
node('scripts/build-types.js');
writeFileSync(BUILT, sources);
