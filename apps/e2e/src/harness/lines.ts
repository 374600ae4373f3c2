/** A line of its own for a store, and large jobs to send down it. */
import { createCipheriv, createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { ENROLMENT_PATH } from '@tearbar/protocol';
import { type Shape, Wire } from '@tearbar/testing';
import { Api } from './api';
import type { Deployment } from './deployment';

/** Old DSL, or a poor mobile signal. */
export const SLOW_LINE: Shape = { bytesPerSecond: 20_000, delayMs: 150 };

export interface StoreLine {
  wire: Wire;
  /** For the agent's `--server`: the API, but that it names this line as the way to the broker. */
  server: string;
}

/** With `ws`, the line leads to the API's WebSocket bridge. */
export async function openLine(
  deployment: Deployment,
  scheme: 'mqtt' | 'ws' = 'mqtt',
  port = scheme === 'ws' ? deployment.port : deployment.mqttPort,
): Promise<StoreLine> {
  const wire = await Wire.to(port);
  const url = `${scheme}://127.0.0.1:${wire.port}${scheme === 'ws' ? '/mqtt' : ''}`;
  const proxy = createServer((request, response) => {
    const { method = 'GET', url: path = '/', headers } = request;
    const api = new Api(deployment.api.url, headers.authorization?.replace('Bearer ', '') ?? '');
    text(request)
      .then((body) => api.request(method, path, body || undefined))
      .then(({ status, body }) => {
        if (path === ENROLMENT_PATH && body.mqtt) body.mqtt.url = url;
        response
          .writeHead(status, { 'content-type': 'application/json' })
          .end(JSON.stringify(body));
      })
      .catch(() => response.destroy());
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  deployment.cleanup.add(() => proxy.close().closeAllConnections());
  deployment.cleanup.add(() => wire.close());
  return { wire, server: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}` };
}

/** Seeded bytes that do not compress. None is DLE, which could start a real-time command. */
export function noise(length: number, seed = 'noise'): Buffer {
  const key = createHash('sha256').update(seed).digest();
  const bytes = createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(Buffer.alloc(length));
  for (let at = bytes.indexOf(0x10); at >= 0; at = bytes.indexOf(0x10, at)) bytes[at] = 0x11;
  return bytes;
}

/** `GS v 0` commands that print `dots`, in bands of 72 bytes by 100 rows at most. */
export function picture(dots: Buffer, width = 72): Buffer {
  const bands: Buffer[] = [];
  for (let at = 0; at + width <= dots.length; at += 100 * width) {
    const rows = Math.min(100, Math.floor((dots.length - at) / width));
    bands.push(Buffer.of(0x1d, 0x76, 0x30, 0, width, 0, rows, 0));
    bands.push(dots.subarray(at, at + rows * width));
  }
  return Buffer.concat(bands);
}

/** A raw job: a picture of `dots`, a line of text and a cut. */
export const poster = (dots: Buffer, caption = 'poster'): Buffer =>
  Buffer.concat([picture(dots), Buffer.from(`${caption}\n\x1dVB\0`, 'latin1')]);
