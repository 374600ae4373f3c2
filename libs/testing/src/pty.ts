import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { pause } from '@tearbar/runtime';

export interface SerialCable {
  unplug(): Promise<void>;
}

/** A serial cable: two joined pseudo-terminals that appear at the given paths. */
export function serialCable(hostEnd: string, printerEnd: string): Promise<SerialCable> {
  return socat([hostEnd, printerEnd], [terminal(hostEnd), terminal(printerEnd)]);
}

/** A pseudo-terminal at `path` whose other end is a connection to a local TCP port. */
export function serialCableTo(path: string, port: number): Promise<SerialCable> {
  return socat([path], ['-b256', terminal(path), `tcp:127.0.0.1:${port},nodelay,sndbuf=4096`]);
}

const terminal = (path: string): string => `pty,raw,echo=0,link=${path}`;

async function socat(paths: string[], args: string[]): Promise<SerialCable> {
  const child = spawn('socat', args, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  while (!paths.every((path) => existsSync(path))) {
    if (child.exitCode !== null) throw new Error(`socat ${args.join(' ')} failed`);
    await pause(10);
  }
  return {
    unplug: async () => {
      child.kill();
      await exited;
    },
  };
}
