import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { manifestOf } from './licenses.js';

/** Makes `dist/NAME.tgz`, of this version, from the files that `fill` puts into a folder. */
export async function pack(manifest, fill) {
  const { version, license, type, engines } = manifestOf('.');
  const whole = { name: manifest.name, version, license, type, engines, ...manifest };
  const stage = mkdtempSync(join(tmpdir(), `${manifest.name}-`));
  try {
    await fill(stage);
    cpSync('LICENSE', join(stage, 'LICENSE'));
    writeFileSync(join(stage, 'package.json'), JSON.stringify(whole, null, 2));
    // The flags undo those of an outer `npm pack` or `npm install`, which arrive as variables.
    const command = 'npm pack --silent --pack-destination=. --no-dry-run --no-json --no-global';
    const packed = execSync(command, { cwd: stage, encoding: 'utf8' }).trim();
    cpSync(join(stage, packed), `dist/${manifest.name}.tgz`);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
