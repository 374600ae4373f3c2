import { rmSync } from 'node:fs';
import { Program, scratchFolder } from '@tearbar/testing';
import { Api, bin } from '../harness';

export interface Demo {
  program: Program;
  folder: string;
  /** Opens the dashboard, signed in. */
  link: string;
  api: Api;
  stop(): Promise<void>;
}

/** `tearbar demo`. Detached, it has a process group of its own, as a terminal would give it. */
export async function startDemo({ detached = false } = {}): Promise<Demo> {
  const folder = scratchFolder();
  const args = [bin('tearbar'), 'demo', '--port', '0', '--data', folder];
  const program = new Program(process.execPath, args, { detached });
  const stop = async (): Promise<void> => {
    await program.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const [link, url = '', key = ''] = await program.says(/^(http:\S+)\/demo#key=(\S+)(?=\n)/m);
    return { program, folder, link, api: new Api(url, key), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
