import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingHttpHeaders, type IncomingMessage, request as plain } from 'node:http';
import { request as secure } from 'node:https';
import { rootCertificates } from 'node:tls';

const REQUEST_MS = 10_000;
const LONGEST_ANSWER = 65_536;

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

/** A GET, or with a body a POST. Not `fetch`, which takes no CA and costs 15 MB once it is used. */
export async function requestJson(
  to: Server,
  path: string,
  { token, body, signal }: { token?: string; body?: object; signal?: AbortSignal } = {},
): Promise<Answer> {
  const url = new URL(to.server.replace(/\/+$/, '') + path);
  const request = (url.protocol === 'https:' ? secure : plain)(url, {
    method: body ? 'POST' : 'GET',
    headers: body && { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    ca: trustedAuthorities(to),
    agent: false,
    signal,
  });
  const timer = setTimeout(() => request.destroy(new Error('It does not answer')), REQUEST_MS);
  try {
    request.on('error', () => undefined).end(JSON.stringify(body));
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

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
