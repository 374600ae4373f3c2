import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startDemo } from './demo';

let demo;
beforeAll(async () => (demo = await startDemo({ detached: true })));
afterAll(() => demo.stop());

it('shows a ticket that the printer confirmed', () => {
  expect(demo.program.output).toMatch(/┌─ 0412-grill ─+┐[^└]*2 x Smash burger[^└]*└/);
  expect(demo.program.output).toMatch(/job \S+ is printed/);
});

it.skipIf(lacks('curl', "the demo's curl line"))(
  'gives a curl line that prints when pasted into a shell',
  async () => {
    const [line] = await demo.program.says(/^curl .*$/m);
    const { stdout } = await promisify(execFile)('sh', ['-c', line], {
      env: { PATH: process.env.PATH },
    });
    expect(await demo.api.final(JSON.parse(stdout))).toMatchObject({ state: 'printed' });
    await demo.program.says(/│ Hello, kitchen/);
  },
);

it('stops at Ctrl-C without a word, and leaves no process or file', async () => {
  const { program, folder } = demo;
  const pidFile = readdirSync(folder, { recursive: true }).find((name) =>
    name.endsWith('postmaster.pid'),
  );
  const postgres = Number.parseInt(readFileSync(join(folder, pidFile), 'utf8'));
  expect(process.kill(postgres, 0)).toBe(true);
  const said = program.output;

  // A terminal signals the whole group.
  process.kill(-program.pid, 'SIGINT');

  expect(await program.exited).toBe(0);
  expect(program.output).toBe(said);
  expect(readdirSync(folder)).toEqual([]);
  expect(() => process.kill(postgres, 0)).toThrow('ESRCH');
  expect(() => process.kill(-program.pid, 0)).toThrow('ESRCH');
});
