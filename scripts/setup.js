// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { BUILT, fingerprint, root, SOURCES } from './fingerprint.js';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Tearbar needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}
process.chdir(root);

const read = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);
const packagesIn = (file) => JSON.parse(read(file) ?? '{}').packages ?? {};

function run(what, command) {
  console.error(`${what}...`);
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = packagesIn('node_modules/.package-lock.json');
const lacking = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional, devOptional }]) =>
    path !== '' && !optional && !devOptional && installed[path]?.version !== version,
);
if (lacking)
  run('Installing packages', 'npm ci --include=dev --no-audit --no-fund --loglevel=error');
if (read(BUILT) !== fingerprint(SOURCES)) run('Building', 'node scripts/build.js');
