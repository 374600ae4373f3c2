import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { emulateCommand } from './emulate';
import { loadProfile } from '../load-profile';
import { emulate, type EmulateOptions } from './emulate-run';

const CUT = '\x1dVB\x00';

function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tearbar-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function start(options: Partial<EmulateOptions> = {}) {
  const terminal = {
    stdin: new PassThrough(),
    stdout: new PassThrough(),
    stderr: new PassThrough(),
  };
  const shown = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    terminal[name].on('data', (data: Buffer) => (shown[name] += data.toString()));
  }
  const controller = new AbortController();
  const defaults = { profile: 'epson-tm-t20iii', listen: 'tcp://127.0.0.1:0' };
  const running = emulate({ ...defaults, ...options }, terminal, once(controller.signal, 'abort'));
  const stop = (): Promise<void> => (controller.abort(), running);
  onTestFinished(stop);
  await expect.poll(() => shown.stdout).toMatch(options.poll ? /polling/ : /listening on tcp:/);
  const port = Number(/:(\d+)\n/.exec(shown.stdout)![1]);
  // A printer that stops resets the connections that it still has.
  const send = (data: string): unknown =>
    connect(port, '127.0.0.1')
      .on('error', () => {})
      .end(data, 'latin1')
      .resume();
  return { stdin: terminal.stdin, shown, send, stop };
}

test('shows paper and problems as they come, with stdin closed', async () => {
  const { stdin, shown, send } = await start();
  stdin.end();
  send(`Table 12\n\x1bp\x00\x32\x32\x1b\x01${CUT}`);
  await expect.poll(() => shown.stdout).toMatch(/\nTable 12\n\[cut\]\n$/);
  expect(shown.stderr).toMatch(
    /^The drawer opens.\nProblem: byte 14, 1B 01: .* no such command\n$/,
  );
});

test('polls a URL, keeps its secret off the screen, and says when the server refuses', async () => {
  const server = createServer((_, response) => response.writeHead(404).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { shown } = await start({ poll: `${origin}/poll/secret/sdp` });
  await expect.poll(() => shown.stderr).toBe('The poll failed: it answers 404.\n');
  expect(shown.stdout).toBe(`Virtual epson-tm-t20iii polling ${origin}\n`);
});

test('typed commands cause and clear faults', async () => {
  const { stdin, shown, send } = await start();
  stdin.write(' Paper  out after 1\r\nsing\n');
  await expect.poll(() => shown.stderr).toMatch(/Unknown command "sing".*cover open/);
  send('one\ntwo\n');
  await expect.poll(() => shown.stdout).toMatch(/one\n$/);
  stdin.write('paper ok\n');
  await expect.poll(() => shown.stdout).toMatch(/one\ntwo\n$/);
});

test('takes habits from sets and files, and others while it runs', async () => {
  const own = join(scratch(), 'own.json');
  writeFileSync(own, '\ufeff{"ignores": ["beep", "pulse"]}\r\n');
  const { stdin, shown, send } = await start({ habits: `cheap, ${own}` });
  const row = '\x1bp\x00\x32\x32Pizza\x1b$\x60\x009.00\n';
  send(row);
  await expect.poll(() => shown.stdout).toMatch(/\nPizza9.00\n$/);
  expect(shown.stderr).not.toContain('drawer');
  stdin.write('habits none\n');
  await expect.poll(() => shown.stderr).toContain('Done: habits none');
  send(row);
  await expect.poll(() => shown.stdout).toMatch(/\nPizza {3}9.00\n$/);
});

test('saves each ticket, and uncut paper at the end, beside those of an earlier run', async () => {
  const png = scratch();
  writeFileSync(join(png, 'ticket-0007.png'), '');
  const { stdin, shown, send, stop } = await start({ png });
  send(`cut\n${CUT}uncut\n`);
  await expect.poll(() => shown.stdout).toContain('uncut');
  stdin.write(`png ${join(png, 'missing', 'all.png')}\npng ${join(png, 'All.png')}\n`);
  await expect.poll(() => shown.stderr).toMatch(/ENOENT[^]*Saved .*All.png/);
  await stop();
  expect(readdirSync(png).sort()).toEqual([
    'All.png',
    'ticket-0007.png',
    'ticket-0008.png',
    'ticket-0009.png',
  ]);
});

const file = '{\r\n"extends": "generic-80", "id": "bar", "name": "Café"\r\n}';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${file}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${file}`, 'utf16le')],
  ['UTF-16BE without a mark', Buffer.from(file, 'utf16le').swap16()],
])('reads a profile file in %s', async (_, bytes) => {
  const path = join(scratch(), 'bar.json');
  writeFileSync(path, bytes);
  expect(await loadProfile(path)).toMatchObject({ id: 'bar', name: 'Café', width: 576 });
});

test('refuses a profile file in a legacy code page', async () => {
  const path = join(scratch(), 'bar.json');
  writeFileSync(path, file, 'latin1');
  await expect(loadProfile(path)).rejects.toThrow('Save it as UTF-8');
});

test.each([
  [['--profile', 'tm-20'], /Unknown profile "tm-20".*wp-k617/],
  [['--profile', 'missing.json'], /Cannot use missing.json: ENOENT/],
  [['--profile', 'bt-2', '--listen', 'usb://1:2'], /must be like tcp:/],
  [['--profile', 'bt-2', '--habits', 'harsh,rude'], /Unknown habits "rude".*mute/],
  [['--profile', 'bt-2', '--baud', 'fast'], /--baud.*above 0/],
])('refuses %j', async (args, message) => {
  const command = emulateCommand()
    .exitOverride()
    .configureOutput({ writeErr: () => undefined });
  await expect(command.parseAsync(args, { from: 'user' })).rejects.toThrow(message);
});
