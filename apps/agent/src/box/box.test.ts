import { appendFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_LOG_ENTRIES } from '@tearbar/protocol';
import { scratchFolder } from '@tearbar/testing';
import { expect, it, onTestFinished } from 'vitest';
import { RecentLog } from './recent-log';
import { updateModeOf } from './release';

function newLog() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const log = new RecentLog(folder);
  const say = (msg: string) =>
    log.write(`${JSON.stringify({ level: 'info', time: 'now', msg })}\n`);
  return { folder, say, messages: async () => (await log.read()).map(({ message }) => message) };
}

it('keeps the end of the log, in a bounded space', async () => {
  const { folder, say, messages } = newLog();
  for (let i = 1; i <= 1000; i++) say(`${i} ${'x'.repeat(600)}`);
  const kept = await messages();
  expect(kept).toHaveLength(MOST_LOG_ENTRIES);
  expect(kept.at(-1)).toBe(`1000 ${'x'.repeat(495)}`);
  const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(270_000);
});

it('loses only the line that a power cut has torn', async () => {
  const { folder, say, messages } = newLog();
  say('before');
  appendFileSync(join(folder, 'recent.log'), '{"level":"info","ti\0\0\0');
  say('after\0');
  expect(await messages()).toEqual(['before', 'after']);
});

it.for([
  ['https://print.example.com', 'on'],
  ['http://127.0.0.1:8080', 'on'],
  ['http://localhost:8080', 'on'],
  ['http://[::1]:8080', 'on'],
  ['http://192.168.1.10:8080', 'insecure'],
  ['http://127.0.0.1.example.com', 'insecure'],
  ['http://localhost@example.com', 'insecure'],
] as const)('updates from %s are %s', ([server, mode]) => {
  expect(updateModeOf({ launch: { installed: '', updates: '' } }, server)).toBe(mode);
});
