import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { brokerDialer } from './broker';

test.for([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
] as const)('a TLS connection to the broker at %s asks for %j', async ([host, names]) => {
  const asked: string[] = [];
  const server = createServer({
    SNICallback: (name, done) => {
      asked.push(name);
      done(null);
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `mqtts://${host}:${(server.address() as AddressInfo).port}`;
  // The server has no certificate, so the handshake ends after the client's hello.
  await once(brokerDialer({ url, shares: true, forAgents: { url } })!(), 'error');
  expect(asked).toEqual(names);
});
