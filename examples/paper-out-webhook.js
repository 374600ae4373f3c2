// Waits until a paper-out alert arrives at a webhook. Take the paper out of a printer to see it.
// This receiver is on loopback. The demo allows that; `tearbar serve` needs
// TEARBAR_WEBHOOK_ALLOW_PRIVATE=true.
// Usage: TEARBAR_KEY=... node examples/paper-out-webhook.js
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { Tearbar, verifyWebhook } from 'tearbar/client';

const { TEARBAR_URL = 'http://127.0.0.1:8080', TEARBAR_KEY } = process.env;
const tearbar = new Tearbar({ url: TEARBAR_URL, key: TEARBAR_KEY });

const receiver = createServer().listen(0, '127.0.0.1');
await once(receiver, 'listening');
const { id, secret } = await tearbar.post('/v1/webhooks', {
  body: { url: `http://127.0.0.1:${receiver.address().port}/`, types: ['alert.fired'] },
});

receiver.on('request', async (request, response) => {
  try {
    const { data } = verifyWebhook(secret, await buffer(request), request.headers);
    response.writeHead(204).end();
    if (data.type !== 'paper-out') return;
    console.log(data.message);
    receiver.close();
  } catch {
    response.writeHead(400).end();
  }
});
process.once('SIGINT', () => receiver.close());

console.log('Waiting for a printer to run out of paper.');
await once(receiver, 'close');
await tearbar.delete('/v1/webhooks/{id}', { path: { id } });
