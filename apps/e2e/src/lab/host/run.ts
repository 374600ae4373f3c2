import type { SpawnOptions } from 'node:child_process';
import { Program } from '@tearbar/testing';

/** Runs a program on the host to its end, and gives its output. Throws if it fails. */
export async function run(
  command: string,
  args: string[],
  options?: SpawnOptions,
): Promise<string> {
  const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin`, ...options?.env };
  const program = new Program(command, args, { ...options, env });
  if ((await program.exited) === 0) return program.output;
  throw new Error(`${[command, ...args].join(' ')} failed:\n${program.output.slice(-4000)}`);
}

/** The same, through sudo where the lab is not root. */
export const runAsRoot = (command: string, args: string[]): Promise<string> =>
  process.getuid?.() === 0 ? run(command, args) : run('sudo', [command, ...args]);

/** Says what the lab is waiting for. The runner would hold `console` back until the test ends. */
export const announce = (step: string): void => void process.stderr.write(`${step}...\n`);
