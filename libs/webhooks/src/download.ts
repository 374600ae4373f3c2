import type { IncomingMessage } from 'node:http';
import { PassThrough, pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { messageOf } from '@tearbar/runtime';
import { digestAuthorization, type Login } from './digest';
import type { WebhookClient } from './webhook-client';

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** No encoding is asked for, but an object store sends a file as it was stored. */
const DECODERS = new Map<string, () => Transform>([
  ['identity', () => new PassThrough()],
  ['gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/** Its message names a host at most, since the rest of a URL often holds a secret. */
export class DownloadError extends Error {
  override name = 'DownloadError';
}

export interface DownloadOptions {
  mostBytes: number;
  /** For all of it, with its redirects. */
  timeoutMs: number;
  login?: Login;
}

type Client = Pick<WebhookClient, 'request'>;

/** Fetches a file from an address that a user gave. Each redirect passes the client's guard anew. */
export async function download(
  client: Client,
  address: string,
  { mostBytes, timeoutMs, login }: DownloadOptions,
): Promise<Buffer> {
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const first = httpUrl(address);
    for (let url = first, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const answer = await get(client, url, signal, isSameServer(first, url) ? login : undefined);
      const { statusCode = 0, headers } = answer;
      if (statusCode === 200)
        return await bodyOf(answer, mostBytes).finally(() => answer.destroy());
      answer.destroy();
      if (!REDIRECTS.includes(statusCode) || !headers.location)
        throw new Error(`${url.host} answered with the status ${statusCode}.`);
      url = httpUrl(headers.location, url);
    }
    throw new Error(`It redirects more than ${MOST_REDIRECTS} times.`);
  } catch (cause) {
    const late = `It did not arrive within ${timeoutMs / 1000} seconds.`;
    throw new DownloadError(signal.aborted ? late : messageOf(cause), { cause });
  }
}

function httpUrl(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new Error(`It ${base ? 'redirects to what ' : ''}is not an http or https URL.`);
}

/** A login goes only to the server that it was given for, which may send its clients to HTTPS. */
const isSameServer = (first: URL, url: URL): boolean =>
  url.origin === first.origin || url.origin === `https://${first.host}`;

async function get(
  client: Client,
  url: URL,
  signal: AbortSignal,
  login?: Login,
): Promise<IncomingMessage> {
  const send = (authorization?: string): Promise<IncomingMessage> => {
    const headers = { accept: '*/*', ...(authorization && { authorization }) };
    return client.request(url, { method: 'GET', headers, signal });
  };
  if (!login) return send();
  if (login.scheme === 'basic')
    return send(`Basic ${Buffer.from(`${login.user}:${login.password}`).toString('base64')}`);

  const answer = await send();
  const challenge = answer.statusCode === 401 && answer.headers['www-authenticate'];
  const authorization =
    challenge && digestAuthorization(challenge, url.pathname + url.search, login);
  if (!authorization) return answer;
  answer.destroy();
  return send(authorization);
}

async function bodyOf(answer: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const tooLarge = `It is over the limit of ${mostBytes / 2 ** 20} MiB.`;
  if (Number(answer.headers['content-length']) > mostBytes) throw new Error(tooLarge);
  const decoder = DECODERS.get(answer.headers['content-encoding']?.toLowerCase() || 'identity');
  if (!decoder) throw new Error('It came in an unknown Content-Encoding.');

  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    // A failure of either stream reaches whoever reads the last.
    for await (const chunk of pipeline(answer, decoder(), () => undefined)) {
      if ((bytes += (chunk as Buffer).length) > mostBytes) break;
      chunks.push(chunk as Buffer);
    }
  } catch (cause) {
    throw new Error('It was damaged or cut short.', { cause });
  }
  if (bytes > mostBytes) throw new Error(tooLarge);
  if (bytes === 0) throw new Error('It is empty.');
  return Buffer.concat(chunks);
}
