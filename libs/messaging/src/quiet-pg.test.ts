import { once } from 'node:events';
import { createServer } from 'node:net';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { surviveBrokenConnections } from './quiet-pg';

const message = (type, body) =>
  Buffer.from(`${type}\0\0\0${String.fromCharCode(body.length + 4)}${body}`, 'latin1');

it('outlives a server that dies in the same breath as it lets a client in', async () => {
  const lastWords = [
    message('R', '\0\0\0\0'),
    message('Z', 'I'),
    message('E', 'SFATAL\0C57P01\0Mgone\0\0'),
  ];
  const server = createServer((socket) =>
    socket.once('data', () => socket.end(Buffer.concat(lastWords))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  surviveBrokenConnections();
  const client = new pg.Client({ host: '127.0.0.1', port: server.address().port, user: 'any' });
  await client.connect();
  await expect(client.query('SELECT 1')).rejects.toThrow('not queryable');
});
