// Builds the agent, and the small package of it that the server hands out to stores.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { manifestOf, writeLicenses } from './licenses.js';
import { pack } from './pack.js';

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
  // Apart, so that the process which only watches the agent on Windows loads nothing of it.
  await build({
    input: 'apps/agent/src/install/windows/supervisor.ts',
    platform: 'node',
    tsconfig: 'tsconfig.json',
    treeshake: { moduleSideEffects: false },
    output: { file: 'dist/agent/supervisor.js', format: 'esm', comments: false },
  });
  cpSync('apps/agent/install.ps1', 'dist/install.ps1');
  cpSync('apps/agent/install.sh', 'dist/install.sh');
  writeLicenses(built, 'dist/agent');
}

export function packAgent() {
  const manifest = {
    name: 'tearbar-agent',
    description: "Drives a store's receipt printers for a Tearbar server",
    bin: { 'tearbar-agent': 'bin/tearbar-agent.js' },
    // Exact, so that every store gets what this server was tested with.
    dependencies: Object.fromEntries(
      NATIVE.map((name) => [name, manifestOf(join('node_modules', name)).version]),
    ),
  };
  return pack(manifest, (stage) => {
    for (const path of ['bin/tearbar-agent.js', 'dist/agent']) {
      cpSync(path, join(stage, path), { recursive: true });
    }
    cpSync('apps/agent/launch.sh', join(stage, 'bin/launch.sh'));
  });
}
