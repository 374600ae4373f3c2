import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createLog, pause } from '@tearbar/runtime';
import { scratchFolder, sparePort } from '@tearbar/testing';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { Listener } from './listener';
import { RemotePrinter } from './remote-printer';
import { Spool } from './spool';

const log = createLog('silent');
let folder, spool, listener, port, sockets;

// With no server, as while it is away.
beforeEach(async () => {
  [folder, port, sockets] = [scratchFolder(), await sparePort(), []];
  spool = new Spool(folder, log);
  const printer = new RemotePrinter('grill', undefined, '', new AbortController().signal, log);
  listener = new Listener({ host: '127.0.0.1', port }, spool, printer, log);
  await listener.start();
});
afterEach(async () => {
  for (const socket of sockets) socket.destroy();
  await listener.stop(AbortSignal.abort());
  rmSync(folder, { recursive: true, force: true });
});

async function open() {
  const socket = connect(port, '127.0.0.1').resume();
  sockets.push(socket);
  await once(socket, 'connect');
  return socket;
}
const isListening = () =>
  open().then(
    (socket) => Boolean(socket.destroy()),
    () => false,
  );
const endingOf = (socket) =>
  new Promise((resolve) =>
    socket.on('error', ({ code }) => resolve(code)).on('end', () => resolve('hung up')),
  );
/** Sends bytes, and waits for the answer to a status request behind them. */
const send = (socket, text) => (socket.write(`${text}\x10\x04\x01`), once(socket, 'data'));

it('hangs up on an app only once its job is on disk, and keeps what came before a reset', async () => {
  await once((await open()).end('first\n'), 'close');
  expect(new Spool(folder, log).length).toBe(1);
  const socket = await open();
  socket.write('second\n', () => socket.resetAndDestroy());
  await expect.poll(() => spool.length).toBe(2);
});

it('refuses connections while the spool is full, and holds back those that are open', async () => {
  rmSync(folder, { recursive: true });
  const till = await open();
  till.write('first\n\x1dV\x01');
  await expect.poll(() => spool.length).toBe(1);
  till.write('second\n\x1dV\x01');
  expect([await isListening(), spool.length]).toEqual([false, 1]);

  mkdirSync(folder);
  spool.accepted(spool.next(), 'id');
  await expect.poll(isListening).toBe(true);
  await expect.poll(() => String(spool.next()?.bytes)).toContain('second');
});

it.each([
  ['the server has it', 'hung up', () => spool.accepted(spool.next(), 'id')],
  ['it is refused', 'ECONNRESET', () => spool.setAside(spool.next(), 'No.')],
  ['the bridge stops', 'ECONNRESET', () => listener.stop(AbortSignal.abort())],
])('holds an app whose job the disk did not take until %s', async (_, ending, act) => {
  rmSync(folder, { recursive: true });
  const ended = endingOf((await open()).end('first\n'));
  await expect.poll(() => spool.length).toBe(1);
  expect(await Promise.race([ended, pause(200)])).toBeUndefined();
  await act();
  expect(await ended).toBe(ending);
});

it('makes no job of half a ticket at a stop, but keeps it and resets its connection', async () => {
  const [busy, idle] = [await open(), await open()];
  const endings = Promise.all([busy, idle].map(endingOf));
  await Promise.all([send(busy, 'Soup\nSal'), send(idle, '')]);
  await listener.stop(AbortSignal.abort());
  expect([await endings, spool.length]).toEqual([['ECONNRESET', 'hung up'], 0]);
  const refused = join(folder, 'refused');
  expect(readdirSync(refused).map((name) => readFileSync(join(refused, name), 'utf8'))).toEqual([
    'Soup\nSal',
  ]);
});

it('reads once, at a stop, what a full spool has held back', async () => {
  rmSync(folder, { recursive: true });
  const till = await open();
  const ended = endingOf(till);
  till.write('first\n\x1dV\x01');
  await expect.poll(() => spool.length).toBe(1);
  mkdirSync(join(folder, 'refused'), { recursive: true });
  till.write('second\n\x1dr1thi');
  await listener.stop(AbortSignal.timeout(500));
  expect([await ended, spool.length]).toEqual(['ECONNRESET', 2]);
  expect(readdirSync(join(folder, 'refused'))).toHaveLength(1);
});

it('refuses connections while 500 are open', async () => {
  for (let count = 0; count < 500; count++) await open();
  await expect.poll(isListening).toBe(false);
  sockets[0].destroy();
  await expect.poll(isListening).toBe(true);
});
