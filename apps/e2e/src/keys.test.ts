import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_KEY, Api, Deployment, type Json, Store, type TestPrinter, ticket } from './harness';

const RATE = 20;

let deployment: Deployment;
let api: Api;
let store: Store;
let printer: TestPrinter;

beforeAll(async () => {
  deployment = await Deployment.start(['--max-backlog', '5', '--rate-limit', `${RATE}`]);
  api = deployment.api;
  store = await Store.open(deployment);
  printer = await store.addPrinter();
});
afterAll(() => deployment?.stop());

async function newKey(fields: object = {}): Promise<Api & { id: string }> {
  const { id, key } = await api.post('/v1/keys', {
    name: 'till',
    scopes: ['print', 'read'],
    ...fields,
  });
  return Object.assign(new Api(api.url, key), { id });
}

/** The status and the problem's code, as in "403 forbidden". */
async function outcome(as: Api, ...request: Parameters<Api['request']>): Promise<string> {
  const { status, body } = await as.request(...request);
  return `${status} ${body.code ?? ''}`.trim();
}
const list = (as: Api): Promise<string> => outcome(as, 'GET', '/v1/printers');
const post = (as: Api, job: object, headers?: Record<string, string>): Promise<string> =>
  outcome(as, 'POST', '/v1/jobs', { printer: printer.id, ...job }, headers);

describe('a key', () => {
  test('works until it expires, and again when that is lifted', async () => {
    const key = await newKey({ expiresAt: '2999-01-01T00:00:00+02:00' });
    expect(await list(key)).toBe('200');
    await api.patch(`/v1/keys/${key.id}`, { expiresAt: '2020-01-01T00:00:00Z' });
    expect((await key.request('GET', '/v1/printers')).body).toMatchObject({
      status: 401,
      detail: 'This key expired at 2020-01-01T00:00:00.000Z.',
    });
    await api.patch(`/v1/keys/${key.id}`, { expiresAt: null });
    expect(await list(key)).toBe('200');
  });

  test('stops at once when it is revoked', async () => {
    const key = await newKey();
    expect(await list(key)).toBe('200');
    await api.delete(`/v1/keys/${key.id}`);
    expect(await list(key)).toBe('401 unauthorized');
  });

  test('loses its event stream when it is revoked', async () => {
    const key = await newKey();
    const headers = { authorization: `Bearer ${key.key}` };
    const stream = await fetch(`${api.url}/v1/events`, { headers });
    expect(stream.status).toBe(200);
    let open = true;
    void Promise.allSettled([stream.text()]).then(() => (open = false));
    await api.delete(`/v1/keys/${(await newKey()).id}`);
    expect(await list(key)).toBe('200');
    expect(open).toBe(true);
    await api.delete(`/v1/keys/${key.id}`);
    await expect.poll(() => open).toBe(false);
  });

  test('keeps its jobs when its secret is replaced', async () => {
    const key = await newKey({ ownJobsOnly: true });
    const job = await key.post('/v1/jobs?wait=60', { printer: printer.id, document: ticket('A') });
    const renewed = new Api(api.url, (await api.post(`/v1/keys/${key.id}/secret`)).key);
    expect(await list(key)).toBe('401 unauthorized');
    expect((await renewed.job(job.id)).id).toBe(job.id);
  });

  test('can be denied raw bytes, also by way of a reprint', async () => {
    const key = await newKey({ allowRaw: false });
    expect(await post(key, { raw: 'SGkK' })).toBe('403 raw-denied');
    const { id } = await printer.print(Buffer.from('Hi\n'));
    expect(await outcome(key, 'POST', `/v1/jobs/${id}/reprint`)).toBe('403 raw-denied');
    expect(await post(key, { document: { blocks: [{ type: 'drawer' }] } })).toBe('202');
  });

  test('can be denied the drawer, in documents, templates and raw bytes', async () => {
    const key = await newKey({ allowDrawer: false });
    const document = { blocks: [{ type: 'text', text: 'Cash' }, { type: 'drawer' }] };
    await api.put('/v1/templates/cash', { document });
    expect(await post(key, { document })).toBe('403 drawer-denied');
    expect(await post(key, { template: 'cash', data: {} })).toBe('403 drawer-denied');
    expect(await post(key, { raw: 'G3AAGfo=' })).toBe('403 drawer-denied');
    expect(await post(key, { document: ticket('{"type":"drawer"}') })).toBe('202');
  });

  test('with the admin scope takes no limit that it could lift', async () => {
    const limited = { name: 'x', scopes: ['admin'], allowRaw: false };
    expect(await outcome(api, 'POST', '/v1/keys', limited)).toBe('422 invalid-body');
    const { id } = await newKey({ ownJobsOnly: true });
    const promotion = { scopes: ['admin'] };
    expect(await outcome(api, 'PATCH', `/v1/keys/${id}`, promotion)).toBe('422 invalid-body');
  });

  test('over its rate is told when to come back, and holds up no other', async () => {
    const key = await newKey({ rateLimit: 1 });
    expect(await list(key)).toBe('200');
    const { body, headers } = await key.request('GET', '/v1/printers');
    expect(body).toMatchObject({ status: 429, code: 'rate-limited' });
    expect(Number(headers.get('retry-after'))).toSatisfy((wait) => wait >= 1 && wait <= 60);
    expect(await list(await newKey())).toBe('200');
  });

  test("with no rate of its own has the server's, which the first key has not", async () => {
    const burst = (as: Api): Promise<string[]> =>
      Promise.all(Array.from({ length: RATE + 1 }, () => list(as)));
    const key = await newKey();
    await expect.poll(() => burst(key)).toContain('429 rate-limited');
    for (const round of [await burst(api), await burst(api)])
      expect(new Set(round)).toEqual(new Set(['200']));
  });
});

test("a full backlog refuses new jobs, but not a repeat or another printer's", async () => {
  const stuck = await store.addPrinter();
  await api.patch(`/v1/printers/${stuck.id}`, { paused: true });
  await stuck.is('paused');
  const job = { printer: stuck.id, document: ticket('Waiting') };
  const first = await api.post('/v1/jobs', job, { 'idempotency-key': 'first' });
  for (let i = 1; i < 5; i++) await api.post('/v1/jobs', job);

  expect(await post(api, job)).toBe('429 backlog-full');
  expect((await api.post('/v1/jobs', job, { 'idempotency-key': 'first' })).id).toBe(first.id);
  expect((await printer.print('Elsewhere')).state).toBe('printed');
  await api.post(`/v1/jobs/${first.id}/cancel?wait=60`);
  expect(await post(api, job)).toBe('202');
});

describe('a session', () => {
  async function signIn(key: string): Promise<{ set: string; browser: typeof fetch }> {
    const response = await fetch(`${api.url}/v1/session`, {
      method: 'POST',
      body: JSON.stringify({ key }),
    });
    const set = response.headers.get('set-cookie') ?? '';
    const [cookie = ''] = set.split(';');
    const browser: typeof fetch = (path, init) =>
      fetch(api.url + String(path), { ...init, headers: { cookie, ...init?.headers } });
    return { set, browser };
  }

  test("has its key's limits, in a cookie that scripts cannot read", async () => {
    const key = await newKey({ scopes: ['read'], stores: [store.id] });
    const { set, browser } = await signIn(key.key);
    expect(set).toMatch(/^tearbar_session=[\w-]{43}; .*HttpOnly; SameSite=Strict$/);
    expect(set).not.toContain(key.key);
    expect(await (await browser('/v1/session')).json()).toMatchObject({
      key: { id: key.id, scopes: ['read'], stores: [store.id] },
    });
    expect((await browser('/v1/printers')).status).toBe(200);
    expect((await browser('/v1/keys')).status).toBe(403);
  });

  test('is not given for a wrong key, and is no key itself', async () => {
    expect((await signIn('tb_wrong')).set).toBe('');
    const [, value = ''] = (await signIn(ADMIN_KEY)).set.split(/[=;]/);
    expect(await list(new Api(api.url, value))).toBe('401 unauthorized');
  });

  test.each<[string, (id: string, browser: typeof fetch) => Promise<unknown>]>([
    ['signing out', (_id, browser) => browser('/v1/session', { method: 'DELETE' })],
    ['its key', (id) => api.delete(`/v1/keys/${id}`)],
    ["its key's secret", (id) => api.post(`/v1/keys/${id}/secret`)],
    ["its key's expiry", (id) => api.patch(`/v1/keys/${id}`, { expiresAt: new Date() })],
  ])('ends with %s', async (_name, end) => {
    const key = await newKey();
    const { browser } = await signIn(key.key);
    expect((await browser('/v1/printers')).status).toBe(200);
    await end(key.id, browser);
    expect((await browser('/v1/printers')).status).toBe(401);
  });

  test.each<Record<string, string>>([
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
    { 'sec-fetch-site': 'cross-site' },
  ])('is refused from another site: %o', async (headers) => {
    const { browser } = await signIn(ADMIN_KEY);
    const create = (from: Record<string, string>): Promise<Response> =>
      browser('/v1/stores', { method: 'POST', body: '{"name":"New"}', headers: from });
    expect(await (await create(headers)).json()).toMatchObject({ code: 'cross-site' });
    expect((await create({ origin: api.url })).status).toBe(201);
  });
});

describe('a page of another origin', () => {
  const preflight = (origin: string): Promise<Response> =>
    fetch(`${api.url}/v1/jobs`, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST' },
    });

  test('may use only a key that names it', async () => {
    const [origin, rival] = ['https://pos.example.com', 'capacitor://localhost'];
    expect((await preflight(origin)).status).toBe(403);
    const own = await newKey({ origins: ['HTTPS://POS.example.com:443/'] });
    const [other, plain] = [await newKey({ origins: [rival] }), await newKey()];
    const seen = async (key: Api, from: string): Promise<unknown[]> => {
      const { status, headers } = await key.request('GET', '/v1/session', undefined, {
        origin: from,
      });
      return [status, headers.get('access-control-allow-origin')];
    };

    expect((await preflight(origin)).status).toBe(204);
    expect(await seen(own, origin)).toEqual([200, origin]);
    expect(await seen(other, origin)).toEqual([403, origin]);
    expect(await seen(plain, origin)).toEqual([403, origin]);
    expect(await seen(own, `${origin}.example.net`)).toEqual([403, null]);
    expect(await seen(own, api.url)).toEqual([200, null]);
    // As before keys had origins, for a program that sends the header.
    expect(await seen(plain, 'file://')).toEqual([200, null]);

    await api.patch(`/v1/keys/${own.id}`, { origins: [] });
    expect((await preflight(origin)).headers.has('access-control-allow-origin')).toBe(false);
  });

  test.each(['*', 'null', 'pos.example.com', 'https://*.example.com', 'https://a.example/till'])(
    'cannot be named as %s',
    async (origin) => {
      const key = { name: 'page', scopes: ['print'], origins: [origin] };
      expect((await api.request('POST', '/v1/keys', key)).body).toMatchObject({
        status: 422,
        errors: [{ pointer: '/origins/0' }],
      });
    },
  );
});

test('the audit log says who changed what, without values, and outlives the key', async () => {
  const key = await newKey({ name: 'installer', scopes: ['admin'] });
  await key.post('/v1/stores', { id: 'audited', name: 'A private name' });
  const { token } = await key.post('/v1/agents', { id: 'audited-agent', store: 'audited' });
  await key.delete('/v1/agents/audited-agent');
  await key.request('DELETE', '/v1/agents/unknown');
  await key.post('/v1/jobs', { printer: printer.id, document: ticket('Not administrative') });
  await api.delete(`/v1/keys/${key.id}`);

  const { data } = await api.get(`/v1/audit?key=${key.id}`);
  expect(data.map((e: Json) => [e.key.name, e.method, e.path, e.subject, e.fields])).toEqual([
    ['installer', 'DELETE', '/v1/agents/audited-agent', null, []],
    ['installer', 'POST', '/v1/agents', 'audited-agent', ['id', 'store']],
    ['installer', 'POST', '/v1/stores', 'audited', ['id', 'name']],
  ]);
  expect(JSON.stringify(data)).not.toMatch(new RegExp(`${token}|private name`));
  const { next } = await api.get(`/v1/audit?key=${key.id}&limit=2`);
  expect((await api.get(`/v1/audit?key=${key.id}&cursor=${next}`)).data).toEqual([data[2]]);
});
