// Generates the Prisma client and builds everything into dist/.
//   --quick  only the programs: no dashboard, no types, no package of the agent
//   --dev    also the chaos run and the benchmark, into dist/dev/, which is not packed
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'rolldown';
import { buildAgent, packAgent } from './build-agent.js';
import { BUILT, fingerprint, root, SOURCES } from './fingerprint.js';
import { writeLicenses } from './licenses.js';

const { quick, dev } = parseArgs({
  options: { quick: { type: 'boolean' }, dev: { type: 'boolean' } },
}).values;

process.chdir(root);
const sources = fingerprint(SOURCES);
const node = (...args) =>
  execFileSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
  });

/** Packages from npm stay outside, but for Prisma's client: nine tenths of it are for other databases. */
const INSIDE = /^(\.|@tearbar\/|@prisma\/client)|@oxc-project/;
const bundle = (input, dir = 'dist') =>
  build({
    input,
    platform: 'node',
    tsconfig: 'tsconfig.json',
    external: (id) => !INSIDE.test(id) && !isAbsolute(id),
    output: { dir, format: 'esm' },
  });

node('node_modules/prisma/build/index.js', 'generate', '--no-hints');
rmSync('dist', { recursive: true, force: true });

// Apart, so that neither the agent nor a library loads a line of the server.
writeLicenses(
  await bundle({
    tearbar: 'apps/cli/src/main.ts',
    'worker-thread': 'apps/cli/src/worker-thread.ts',
  }),
  'dist',
);
await bundle({ compiler: 'libs/compiler/src/public.ts' });
await bundle({ client: 'libs/client/src/index.ts' });
await buildAgent();

for (const name of dev ? ['chaos', 'bench'] : []) {
  const entry = `apps/e2e/src/${name}/main.ts`;
  if (existsSync(entry)) await bundle({ [name]: entry }, 'dist/dev');
}

if (!quick) {
  const { buildDashboard } = await import('../apps/dashboard/build.js');
  await buildDashboard();
  node('scripts/build-types.js');
  node(
    ...['node_modules/typescript/bin/tsc', 'libs/client/src/index.ts', '--ignoreConfig'],
    ...['--declaration', '--emitDeclarationOnly', '--noCheck', '--strict', '--types', 'node'],
    ...['--module', 'nodenext', '--outDir', 'dist/client'],
  );
  packAgent();
  writeFileSync(BUILT, sources);
}
