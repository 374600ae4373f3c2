import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { Pool } from './pool';

const message = (type, body) =>
  Buffer.from(`${type}\0\0\0${String.fromCharCode(body.length + 4)}${body}`, 'latin1');

it('outlives a server that dies as it lets a client in', async () => {
  const lastWords = [
    message('R', '\0\0\0\0'),
    message('Z', 'I'),
    message('E', 'SFATAL\0C57P01\0Mgone\0\0'),
  ];
  const server = createServer((socket) =>
    socket.on('error', () => {}).once('data', () => socket.end(Buffer.concat(lastWords))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  const pool = new Pool(`postgresql://any@127.0.0.1:${server.address().port}`);
  onTestFinished(() => pool.end());
  // An error that nobody listens for would fail the whole run.
  await expect(pool.query('SELECT 1')).rejects.toThrow(/not queryable|gone|terminated/);
});
