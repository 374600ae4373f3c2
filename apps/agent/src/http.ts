import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream, readFileSync } from 'node:fs';
import {
  type ClientRequest,
  type RequestOptions,
  type IncomingHttpHeaders,
  type IncomingMessage,
  request as plain,
} from 'node:http';
import { request as secure } from 'node:https';
import { pipeline } from 'node:stream/promises';
import { rootCertificates } from 'node:tls';

const REQUEST_MS = 10_000;
const LONGEST_ANSWER = 65_536;
const DOWNLOAD = { silenceMs: 60_000, mostMegabytes: 20 };

export interface Server {
  server: string;
  /** A private certificate authority, as PEM. */
  ca?: string;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  /** Undefined unless the body is JSON. */
  json: unknown;
}

/** Reads certificates, in PEM or in the DER that Windows exports, as PEM. */
export function readAuthority(file: string): string {
  const bytes = readFileSync(file);
  const blocks = String(bytes).match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  try {
    return (blocks ?? [bytes]).map((each) => String(new X509Certificate(each))).join('');
  } catch {
    throw new Error(`${file} holds no certificate in PEM or DER.`);
  }
}

/** The `ca` option of a TLS connection, which would otherwise replace the public authorities. */
export const trustedAuthorities = ({ ca }: Server): string[] | undefined =>
  ca === undefined ? undefined : [ca, ...rootCertificates];

/** Not `fetch`, which takes no CA and costs 15 MB once it is used. It follows no redirect. */
function open(to: Server, path: string, options: RequestOptions): ClientRequest {
  const url = new URL(to.server.replace(/\/+$/, '') + path);
  const send = url.protocol === 'https:' ? secure : plain;
  return send(url, { ...options, ca: trustedAuthorities(to), agent: false }).on(
    'error',
    () => undefined,
  );
}

/** A GET, or with a body a POST. */
export async function requestJson(
  to: Server,
  path: string,
  { token, body, signal }: { token?: string; body?: object; signal?: AbortSignal } = {},
): Promise<Answer> {
  const request = open(to, path, {
    method: body ? 'POST' : 'GET',
    headers: body && { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    signal,
  });
  const timer = setTimeout(() => request.destroy(new Error('It does not answer')), REQUEST_MS);
  try {
    request.end(JSON.stringify(body));
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    let text = '';
    for await (const piece of response.setEncoding('utf8')) {
      if ((text += piece).length > LONGEST_ANSWER) break;
    }
    return { status: response.statusCode ?? 0, headers: response.headers, json: jsonOf(text) };
  } finally {
    clearTimeout(timer);
  }
}

/** Saves what the server has at `path`, and returns its SHA-256. */
export async function download(
  to: Server,
  path: string,
  file: string,
  signal: AbortSignal,
): Promise<string> {
  const request = open(to, path, { signal, timeout: DOWNLOAD.silenceMs });
  request.on('timeout', () => request.destroy(new Error('The server has gone silent')));
  try {
    const [response] = (await once(request.end(), 'response')) as [IncomingMessage];
    if (response.statusCode !== 200)
      throw new Error(`The server answers with HTTP ${response.statusCode}`);
    const hash = createHash('sha256');
    async function* measure(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      let size = 0;
      for await (const piece of pieces) {
        if ((size += piece.length) > DOWNLOAD.mostMegabytes * 1e6)
          throw new Error(`It is larger than ${DOWNLOAD.mostMegabytes} MB`);
        hash.update(piece);
        yield piece;
      }
    }
    await pipeline(response, measure, createWriteStream(file));
    return hash.digest('hex');
  } finally {
    request.destroy();
  }
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
