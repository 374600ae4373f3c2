import { once } from 'node:events';
import http, { validateHeaderValue } from 'node:http';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { digestAuthorization } from './digest';
import { download, DownloadError } from './download';
import { WebhookClient } from './webhook-client';

const LIMITS = { mostBytes: 2 ** 20, timeoutMs: 30_000 };

async function serve(answer) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request);
    answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

function client(allowPrivate = true) {
  const made = new WebhookClient({ allowPrivate, timeoutMs: 0 });
  onTestFinished(() => made.close());
  return made;
}

const redirect = (response, location) => response.writeHead(302, { location }).end();

describe('a download', () => {
  it('follows five redirects, and no sixth', async () => {
    const { url } = await serve(({ url: path }, response) =>
      path === '/0' ? response.end('file') : redirect(response, `${path.slice(1) - 1}`),
    );
    expect(String(await download(client(), `${url}/5`, LIMITS))).toBe('file');
    await expect(download(client(), `${url}/6`, LIMITS)).rejects.toThrow('more than 5 times');
  });

  it('passes the guard at its first address, and at each redirect', async () => {
    const inside = await serve((_, response) => response.end('secret'));
    const outside = await serve((_, response) => redirect(response, inside.url));
    const [open, guarded] = [client(), client(false)];
    // As if only the first server were public.
    const request = (url, options) =>
      (url.origin === outside.url ? open : guarded).request(url, options);
    for (const url of [inside.url, inside.url.replace('127.0.0.1', 'localhost'), outside.url])
      await expect(download({ request }, url, LIMITS)).rejects.toThrow('private or loopback');
    expect([outside.requests.length, inside.requests.length]).toEqual([1, 0]);
  });

  it('gives a login to no other server', async () => {
    const other = await serve((_, response) => response.end('file'));
    const own = await serve((_, response) => redirect(response, other.url));
    const login = { scheme: 'basic', user: 'zoë', password: 'a:b' };
    await download(client(), own.url, { ...LIMITS, login });
    expect(own.requests[0].headers.authorization).toBe('Basic em/DqzphOmI=');
    expect(other.requests[0].headers.authorization).toBeUndefined();
  });

  it('answers a Digest challenge once, and never falls back to Basic', async () => {
    const { url, requests } = await serve(({ url: path }, response) => {
      const challenge = path === '/basic' ? 'Basic realm="r"' : 'Digest realm="r", nonce="n"';
      response.writeHead(401, { 'www-authenticate': challenge }).end();
    });
    const options = { ...LIMITS, login: { scheme: 'digest', user: 'u', password: 'p' } };
    for (const path of ['/a?b=c', '/basic'])
      await expect(download(client(), url + path, options)).rejects.toThrow('status 401');
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([
      undefined,
      expect.stringMatching(/^Digest username="u".* uri="\/a\?b=c"/),
      undefined,
    ]);
  });

  it('unpacks a file that was stored compressed', async () => {
    const { url } = await serve((_, response) =>
      response.setHeader('content-encoding', 'gzip').end(gzipSync('file')),
    );
    expect(String(await download(client(), url, LIMITS))).toBe('file');
  });

  const big = Buffer.alloc(LIMITS.mostBytes + 1);
  it.each([
    [
      'is said to be large',
      (r) => r.writeHead(200, { 'content-length': 2 ** 30 }).write('x'),
      '1 MiB',
    ],
    ['never ends', (r) => r.write(big), '1 MiB'],
    [
      'unpacks to too much',
      (r) => r.setHeader('content-encoding', 'gzip').end(gzipSync(big)),
      '1 MiB',
    ],
    [
      'is cut short',
      (r) => r.writeHead(200, { 'content-length': 9 }).write('x', () => r.destroy()),
      'cut short',
    ],
    ['is empty', (r) => r.end(), 'empty'],
    ['is a part', (r) => r.writeHead(206).end('x'), 'status 206'],
    ['is missing', (r) => r.writeHead(404).end('x'), 'status 404'],
    ['is elsewhere than on the web', (r) => redirect(r, 'data:,x'), 'not an http or https URL'],
  ])('refuses a file that %s', async (_, answer, words) => {
    const { url } = await serve((_request, response) => answer(response));
    const error = await download(client(), `${url}/?token=secret`, LIMITS).catch((e) => e);
    expect(error).toBeInstanceOf(DownloadError);
    expect(error.message).toContain(words);
    expect(error.message).not.toContain('secret');
  });

  it.each([
    ['its head', () => undefined],
    ['its body', (response) => response.write('x')],
  ])('gives up waiting for %s', async (_, answer) => {
    const { url } = await serve((_request, response) => answer(response));
    await expect(download(client(), url, { ...LIMITS, timeoutMs: 100 })).rejects.toThrow(
      'within 0.1 seconds',
    );
  });
});

describe('Digest authentication', () => {
  // The example of RFC 7616, section 3.9.1.
  const login = { user: 'Mufasa', password: 'Circle of Life' };
  const cnonce = 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ';
  const challenge = (algorithm) =>
    `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, ` +
    'nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="o"';
  const MD5 = '8ca523f5e9506fed4657c9700eebdbec';
  const SHA_256 = '753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1';

  it.each([
    [challenge('MD5'), MD5],
    [`${challenge('SHA-256')}, ${challenge('MD5')}`, SHA_256],
    [`Basic realm="Digest", ${challenge('SHA-1024')}, ${challenge('"md5"')}, Bearer realm=x`, MD5],
  ])('answers the first challenge that it can: %#', (header, response) => {
    expect(digestAuthorization(header, '/dir/index.html', login, cnonce)).toContain(
      `response="${response}", opaque="o"`,
    );
  });

  it('makes a valid header or none of any challenge', () => {
    const words = ['Digest ', 'Basic ', 'nonce=', 'qop=', 'algorithm=', 'realm=', 'auth', 'MD5'];
    const marks = ['-sess', '"', '\\', ', ', '=', 'é', '__proto__'];
    const header = fc.string({ unit: fc.constantFrom(...words, ...marks), maxLength: 20 });
    const name = fc.string({ unit: 'grapheme' });
    const holds = fc.property(header, name, (text, user) => {
      const answer = digestAuthorization(`Digest nonce=n, ${text}`, '/', { user, password: user });
      if (answer !== undefined) validateHeaderValue('authorization', answer);
    });
    fc.assert(holds, { seed: 1, numRuns: 1000 });
  });
});
