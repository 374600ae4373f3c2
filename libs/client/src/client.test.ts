import { describe, expect, it } from 'vitest';
import { Tearbar } from './index.js';

const problem = (status: number, headers = {}) =>
  Response.json({ code: `code-${status}`, detail: 'No.' }, { status, headers });
const broken = (code: string) => new TypeError('fetch failed', { cause: { code } });

/** A client whose requests get these answers in turn, and go nowhere. */
function scripted(...answers: (Response | Error)[]) {
  const requests: Request[] = [];
  const fetch = async (url, init) => {
    requests.push(new Request(url, init));
    const answer = answers.shift() ?? Response.json({ id: 'made' });
    if (answer instanceof Error) throw answer;
    return answer;
  };
  const keys = () => requests.map(({ headers }) => headers.get('idempotency-key'));
  return {
    client: new Tearbar({ url: 'http://tearbar.invalid/base/', key: 'k', retries: 2, fetch }),
    requests,
    keys,
  };
}
const job = { printer: 'grill', raw: 'AA==' };

describe.concurrent('the client', () => {
  it('repeats a print under one key, and gives the next print another', async () => {
    const { client, keys } = scripted(broken('ECONNRESET'), problem(503));
    expect(await client.print(job)).toEqual({ id: 'made' });
    await client.print(job);
    const [first] = keys();
    expect(first).toBeTruthy();
    expect(keys().map((key) => key === first)).toEqual([true, true, true, false]);
  });

  it('refuses what no request can carry', async () => {
    const { client, requests } = scripted();
    await expect(client.print(job, { idempotencyKey: 'ключ' })).rejects.toThrow('Latin-1');
    await expect(client.request('GET', '/v1/jobs', { body: {} })).rejects.toThrow('takes no body');
    expect(requests).toEqual([]);
  });

  it('names the key when it gives up', async () => {
    const { client, keys } = scripted(problem(503), problem(503), problem(503));
    const error = await client.print(job).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'TearbarError', status: 503, idempotencyKey: keys()[2] });
  });

  it.for([
    ['a broken connection', broken('ECONNRESET'), 1],
    ['a server error', problem(500), 1],
    ['a refused connection', broken('ECONNREFUSED'), 2],
    ['a rate limit', problem(429), 2],
    ['a long rate limit', problem(429, { 'retry-after': '3600' }), 1],
  ] as const)('makes a key again after %s only if that is safe', async ([, answer, count]) => {
    const { client, requests } = scripted(answer);
    await client.post('/v1/keys', { body: { name: 'a', scopes: ['read'] } }).catch(() => undefined);
    expect(requests).toHaveLength(count);
  });

  it('does not repeat a refusal, or take a web page for an answer', async () => {
    const page = new Response('<p>', { headers: { 'content-type': 'text/html' } });
    const { client } = scripted(problem(422), page);
    await expect(client.print(job)).rejects.toMatchObject({ code: 'code-422' });
    await expect(client.print(job)).rejects.toMatchObject({ code: 'unexpected-answer' });
  });

  it('keeps an id within its place in the path', async () => {
    const { client, requests } = scripted();
    await client.get('/v1/stores/{id}', { path: { id: 'a/b?c' } });
    expect(requests[0].url).toBe('http://tearbar.invalid/base/v1/stores/a%2Fb%3Fc');
    await expect(client.delete('/v1/stores/{id}', { path: { id: '..' } })).rejects.toThrow(
      'cannot take',
    );
  });

  it('stops when it is told to', async () => {
    const { client } = scripted(problem(503));
    await expect(client.print(job, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });
});
