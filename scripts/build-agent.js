// Builds the agent, and the small package of it that the server hands out to stores.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'rolldown';
import { manifestOf, writeLicenses } from './licenses.js';

/** These ship prebuilt binaries. All else is bundled, which leaves out what the agent never calls. */
const NATIVE = ['lmdb', 'serialport', 'usb'];

export async function buildAgent() {
  rmSync('dist/agent', { recursive: true, force: true });
  const built = await build({
    input: { 'tearbar-agent': 'apps/agent/src/main.ts' },
    platform: 'node',
    tsconfig: 'tsconfig.json',
    external: [...NATIVE, 'bufferutil', 'utf-8-validate', 'supports-color'],
    output: {
      dir: 'dist/agent',
      format: 'esm',
      comments: false,
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  });
  cpSync('apps/agent/install.sh', 'dist/install.sh');
  writeLicenses(built, 'dist/agent');
}

export function packAgent() {
  const { version, license, type, engines } = manifestOf('.');
  const manifest = {
    name: 'tearbar-agent',
    version,
    description: "Drives a store's receipt printers for a Tearbar server",
    license,
    type,
    engines,
    bin: { 'tearbar-agent': 'bin/tearbar-agent.js' },
    // Exact, so that every store gets what this server was tested with.
    dependencies: Object.fromEntries(
      NATIVE.map((name) => [name, manifestOf(join('node_modules', name)).version]),
    ),
  };
  const stage = mkdtempSync(join(tmpdir(), 'tearbar-agent-'));
  try {
    for (const path of ['bin/tearbar-agent.js', 'dist/agent']) {
      cpSync(path, join(stage, path), { recursive: true });
    }
    writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
    // The flags undo those of an outer `npm pack` or `npm install`, which arrive as variables.
    const pack = 'npm pack --silent --pack-destination=. --no-dry-run --no-json --no-global';
    const packed = execSync(pack, { cwd: stage, encoding: 'utf8' }).trim();
    cpSync(join(stage, packed), 'dist/tearbar-agent.tgz');
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
