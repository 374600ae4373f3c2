import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { fromHex } from '@tearbar/escpos';
import type { PrinterSetup } from '@tearbar/protocol';
import { statusFrame } from '@tearbar/star';
import { expect, it, onTestFinished } from 'vitest';
import { StarConnection } from './connection';

it('hears a Star again after noise that announced a long appendix', async () => {
  const answers = [fromHex('23 86 00 00 00 00 00 00 00 FF FF')];
  const printer = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .on('data', () => socket.write(answers.pop() ?? statusFrame({ counter: 7 }))),
  );
  await once(printer.listen(0, '127.0.0.1'), 'listening');
  const connection = new StarConnection({
    connection: `tcp://127.0.0.1:${(printer.address() as AddressInfo).port}`,
    receiveBuffer: 4096,
  } as PrinterSetup);
  onTestFinished(() => connection.close().then(() => void printer.close()));
  await connection.open();

  await connection.answersPoll(20_000);
  expect(await connection.answersPoll(20_000)).toBe(true);
  expect(connection.counter).toBe(7);
});
