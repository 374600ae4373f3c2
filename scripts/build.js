// Builds the named parts. Nx calls this for each part whose inputs have changed.
// With no names it empties dist/ and builds it afresh, without Nx:
//   --quick  only the programs: no dashboard, no types, no packages of the agent and the client
//   --dev    also the chaos run and the benchmark, into dist/dev/, which is not packed
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'rolldown';
import { buildAgent, packAgent } from './build-agent.js';
import { packClient } from './build-client.js';
import { manifestOf, writeLicenses } from './licenses.js';
import { root } from './root.js';

const node = (...args) =>
  execFileSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
  });

/** Packages from npm stay outside, but for Prisma's client: nine tenths of it are for other databases. */
const INSIDE = /^(\.|@tearbar\/|@prisma\/client)|@oxc-project/;

/** A checkout has the development packages too, so no test would miss one that an install lacks. */
function checkInstalled(id) {
  const { dependencies, optionalDependencies } = manifestOf(root);
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(id);
  if (!isBuiltin(id) && !(name in { ...dependencies, ...optionalDependencies }))
    throw new Error(`The programs import ${name}, which is not among the dependencies.`);
}

/** Several bundles share a folder, so the names of each one's chunks start with its `name`. */
function bundle(name, input, dir = 'dist') {
  for (const file of existsSync(dir) ? readdirSync(dir) : []) {
    if (file.startsWith(`${name}-`)) rmSync(join(dir, file));
  }
  return build({
    input,
    platform: 'node',
    tsconfig: 'tsconfig.json',
    external(id) {
      const isOutside = !INSIDE.test(id) && !isAbsolute(id);
      if (isOutside && dir === 'dist') checkInstalled(id);
      return isOutside;
    },
    output: {
      dir,
      format: 'esm',
      chunkFileNames: `${name}-[name]-[hash].js`,
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
}

// The bundles are apart, so that neither the agent nor a library loads a line of the server.
const programs = {
  prisma: () => node('node_modules/prisma/build/index.js', 'generate', '--no-hints'),
  async server() {
    const input = {
      tearbar: 'apps/cli/src/main.ts',
      'worker-thread': 'apps/cli/src/worker-thread.ts',
    };
    writeLicenses(await bundle('server', input), 'dist');
  },
  compiler: () => bundle('compiler', { compiler: 'libs/compiler/src/public.ts' }),
  emulator: () => bundle('emulator', { emulator: 'libs/emulator/src/public.ts' }),
  client: () => bundle('client', { client: 'libs/client/src/index.ts' }),
  agent: buildAgent,
};

const extras = {
  dashboard: async () => (await import('../apps/dashboard/build.js')).buildDashboard(),
  'compiler-types': () => node('scripts/build-types.js', 'compiler'),
  'emulator-types': () => node('scripts/build-types.js', 'emulator'),
  'client-types': () =>
    node(
      ...['node_modules/typescript/bin/tsc', 'libs/client/src/index.ts', '--ignoreConfig'],
      ...['--declaration', '--emitDeclarationOnly', '--noCheck', '--strict', '--types', 'node'],
      ...['--module', 'nodenext', '--outDir', 'dist/client'],
    ),
  'client-package': packClient,
  'agent-package': packAgent,
};

const devTools = {
  chaos: () => bundle('chaos', { chaos: 'apps/e2e/src/chaos/main.ts' }, 'dist/dev'),
  bench: () => bundle('bench', { bench: 'apps/e2e/src/bench/main.ts' }, 'dist/dev'),
};

const parts = { ...programs, ...extras, ...devTools };
const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, dev: { type: 'boolean' } },
  allowPositionals: true,
});
const afresh = positionals.length === 0;
const names = afresh
  ? Object.keys({ ...programs, ...(!values.quick && extras), ...(values.dev && devTools) })
  : positionals;

process.chdir(root);
if (afresh) rmSync('dist', { recursive: true, force: true });
for (const name of names) {
  if (!Object.hasOwn(parts, name))
    throw new Error(`There is no part "${name}". There are: ${Object.keys(parts).join(', ')}.`);
  await parts[name]();
}
