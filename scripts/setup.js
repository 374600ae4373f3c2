// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node.
// Its arguments name Nx targets to run beside `build`. It imports nothing that has to be installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { root } from './root.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Tearbar needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}
process.chdir(root);

const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);
const packagesIn = (file) => JSON.parse(read(file) ?? '{}').packages ?? {};

/** A quiet command's output is shown only if it fails. */
function run(what, command, { quiet = false, env } = {}) {
  console.error(`${what}...`);
  const stdio = quiet ? ['ignore', 'pipe', 2] : ['ignore', 2, 2];
  const { status, stdout } = spawnSync(command, { shell: true, stdio, env });
  if (status === 0) return;
  console.error(String(stdout ?? ''));
  process.exit(status ?? 1);
}

const installed = packagesIn('node_modules/.package-lock.json');
const lacking = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional, devOptional }]) =>
    path !== '' && !optional && !devOptional && installed[path]?.version !== version,
);
if (lacking)
  run('Installing packages', 'npm ci --include=dev --no-audit --no-fund --loglevel=error');

run(
  'Building what has changed',
  ['npx --no -- nx run-many --targets build', ...process.argv.slice(2)].join(' '),
  {
    quiet: true,
    // A process for each of its plugins would double the time that Nx needs to find nothing to do.
    env: { ...process.env, NX_ISOLATE_PLUGINS: 'false' },
  },
);
