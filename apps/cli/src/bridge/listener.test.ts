import { once } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { createLog } from '@tearbar/runtime';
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
  rmSync(folder, { recursive: true });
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

it('refuses connections while 500 are open', async () => {
  for (let count = 0; count < 500; count++) await open();
  await expect.poll(isListening).toBe(false);
  sockets[0].destroy();
  await expect.poll(isListening).toBe(true);
});
