import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { readSettings, serveOptions, type Settings } from './settings';

function read(args: string, env: NodeJS.ProcessEnv = {}): Settings {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  for (const option of Object.values(serveOptions())) command.addOption(option);
  return readSettings(command.parse(args.split(' ').filter(Boolean), { from: 'user' }).opts(), env);
}

test.each<[string, NodeJS.ProcessEnv, RegExp]>([
  ['--rate-limit 1.5', {}, /--rate-limit.*whole number/],
  ['--max-backlog 0', {}, /from 1 to/],
  ['--keep-contents 7d', {}, /--keep-contents <seconds>.*whole number/],
  ['--keep-history 3600', {}, /from 172800 to/],
  ['--role api', {}, /needs DATABASE_URL/],
  ['', { MQTT_URL: 'mqtt://broker' }, /MQTT_URL needs the login/],
  ['', { REDIS_URL: 'redis:hunter2@host' }, /^REDIS_URL must be a URL that starts with [^@]*$/],
  ['', { DATABASE_URL: 'mysql://u:hunter2@host' }, /^DATABASE_URL must be a URL [^@]*$/],
  ['', { MQTT_URL: 'mqtt://tearbar:50%off@host' }, /^MQTT_URL has a bare % [^@]*$/],
  ['', { DATABASE_URL: 'postgres://u:hunter2@a:5432,b:5432/x' }, /several hosts[^@]*$/],
  ['', { DATABASE_URL: 'postgres://u:hunter#2@host/x' }, /Percent-encode[^@]*$/],
])('%s %o is refused', (args, env, message) => {
  expect(() => read(args, env)).toThrow(message);
});

test('a scheme in capitals does not turn off TLS', () => {
  expect(read('', { REDIS_URL: 'REDISS://:Secret@Host' }).redisUrl).toBe('rediss://:Secret@Host');
});

test('a URL may name a socket, or several Sentinels', () => {
  const env = { DATABASE_URL: 'postgres://u:p@/x?host=/run/db', REDIS_URL: 'redis://a:1,b:2' };
  expect(read('', env)).toMatchObject({
    databaseUrl: 'postgres://u:p@localhost/x?host=/run/db',
    redisUrl: 'redis://a:1,b:2',
  });
});

test('a short history shortens the default for contents with it', () => {
  expect(read('--keep-history 172800').retention).toMatchObject({ contents: 172_800 });
});

test('every option is in the manual', () => {
  const manual = readFileSync(new URL('../../../../docs/settings.md', import.meta.url), 'utf8');
  for (const { long } of Object.values(serveOptions())) expect(manual).toContain(`\`${long}`);
});
