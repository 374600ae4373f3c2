/** The versions that `install.sh` puts side by side in its home, and the link to the one that runs. */
import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { syncFolder } from '@tearbar/runtime';
import { ownPackage } from '../box/release';

/** Where release 0.1.0 kept its one version. */
const FIRST_RELEASE = 'app';

/** `/opt/tearbar-agent`, if the script has installed this program. */
export function ownHome(): string | undefined {
  const versions = dirname(ownPackage());
  return /\/opt\/tearbar-agent\/versions$/.test(versions) ? dirname(versions) : undefined;
}

export function switchToOwnVersion(home: string): void {
  replace(join(home, 'current'), (draft) => symlinkSync(relative(home, ownPackage()), draft));
}

export function removeOtherVersions(home: string): void {
  const others = readdirSync(join(home, 'versions'))
    .filter((name) => name !== basename(ownPackage()))
    .map((name) => join('versions', name));
  for (const path of [...others, FIRST_RELEASE])
    rmSync(join(home, path), { recursive: true, force: true });
}

export function replaceFile(path: string, text: string, mode: number): void {
  mkdirSync(dirname(path), { recursive: true });
  replace(path, (draft) => writeFileSync(draft, text, { mode, flush: true }));
}

/** After a power cut, `path` is the old one or the whole new one. */
function replace(path: string, make: (draft: string) => void): void {
  const draft = `${path}.new`;
  rmSync(draft, { force: true });
  make(draft);
  renameSync(draft, path);
  syncFolder(dirname(path));
}
