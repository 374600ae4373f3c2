import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { hashOf } from '@tearbar/runtime';
import { announce } from './run';

const { TEARBAR_LAB_CACHE, XDG_CACHE_HOME = join(homedir(), '.cache') } = process.env;
const CACHE = resolve(TEARBAR_LAB_CACHE ?? join(XDG_CACHE_HOME, 'tearbar-lab'));

/**
 * A folder that `build` fills once for these `inputs`, and that later runs find again. It is
 * built beside its place and then moved, so a build that breaks off is never used.
 */
export async function cached(
  name: string,
  inputs: unknown,
  build: (folder: string) => Promise<unknown>,
): Promise<string> {
  const folder = join(CACHE, `${name}-${hashOf(JSON.stringify(inputs)).slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  announce(`Building ${folder}`);
  await mkdir(CACHE, { recursive: true });
  const draft = await mkdtemp(`${folder}-draft-`);
  try {
    await build(draft);
    await rename(draft, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
