import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Api, Deployment, ticket } from './harness';
import { inAnHour } from './harness/restaurant';

let deployment, api;
const printer = { agent: 'box', profile: 'wp-k617', connection: 'tcp://127.0.0.1:9' };
const job = { printer: 'grill', document: ticket('hello') };
const withBlock = (block) => ({ ...job, document: { blocks: [{ type: 'rule' }, block] } });

// No agent runs here: jobs stay with the server.
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  for (const id of ['0412', '0413']) await api.post('/v1/stores', { id, name: id });
  await api.post('/v1/agents', { id: 'box', store: '0412' });
  await api.post('/v1/agents', { id: 'far', store: '0413' });
  await api.post('/v1/printers', { id: 'grill', ...printer });
  await api.post('/v1/printers', { id: 'far-grill', ...printer, agent: 'far' });
});
afterAll(() => deployment.stop());

describe('bad input gets a problem that points at the fault', () => {
  it.each([
    ['/v1/jobs', { ...job, printer: 'gril' }, 'unknown-printer', '/printer'],
    ['/v1/jobs', { ...job, copys: 2 }, 'invalid-body', '/copys'],
    ['/v1/jobs', { ...job, copies: 101 }, 'invalid-body', '/copies'],
    ['/v1/jobs', { ...job, printAt: 'tomorrow' }, 'invalid-body', '/printAt'],
    ['/v1/jobs', { ...job, metadata: { long: 'x'.repeat(20_000) } }, 'invalid-body', '/metadata'],
    ['/v1/jobs', { printer: 'grill', raw: 'not base64!' }, 'invalid-body', '/raw'],
    [
      '/v1/jobs',
      withBlock({ type: 'text', text: 'x', bould: true }),
      'invalid-document',
      '/document/blocks/1/bould',
    ],
    ['/v1/jobs', withBlock({ type: 'txet' }), 'invalid-document', '/document/blocks/1/type'],
    [
      '/v1/jobs',
      withBlock({ type: 'barcode', symbology: 'ean13', data: '12' }),
      'invalid-barcode',
      '/document/blocks/1/data',
    ],
    [
      '/v1/jobs',
      withBlock({ type: 'barcode', symbology: 'code39', data: 'W'.repeat(60) }),
      'code-too-wide',
      '/document/blocks/1',
    ],
    [
      '/v1/jobs',
      withBlock({ type: 'image', data: btoa('no picture') }),
      'invalid-image',
      '/document/blocks/1',
    ],
    ['/v1/printers', { ...printer, profile: 'epson' }, 'unknown-profile', '/profile'],
    ['/v1/printers', { ...printer, agent: 'nobody' }, 'unknown-agent', '/agent'],
    ['/v1/printers', { ...printer, connection: '192.168.1.5' }, 'invalid-body', '/connection'],
    ['/v1/printers', { ...printer, backup: 'far-grill' }, 'unknown-printer', '/backup'],
    ['/v1/printers', { ...printer, id: 'grill' }, 'id-taken', '/id'],
    ['/v1/agents', { store: '412' }, 'unknown-store', '/store'],
    ['/v1/agents', { id: 'a/#', store: '0412' }, 'invalid-body', '/id'],
    ['/v1/stores', { name: 'nul\0' }, 'invalid-body', '/name'],
    ['/v1/stores', { name: 'x', timezone: 'Paris' }, 'invalid-body', '/timezone'],
  ])('%s, case %#', async (path, body, code, pointer) => {
    const answer = await api.request('POST', path, body);
    expect(answer.body).toMatchObject({ code, status: answer.status });
    expect([409, 422]).toContain(answer.status);
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
    expect(answer.body.errors[0].pointer.slice(0, pointer.length)).toBe(pointer);
  });

  it.each([
    ['broken JSON', 'POST', '/v1/jobs', '{"printer":\n"grill",}', 400, /line 2/],
    ['Latin-1', 'POST', '/v1/stores', Buffer.from('{"name":"Café"}', 'latin1'), 400, /UTF-8/],
    ['no body', 'POST', '/v1/jobs', undefined, 422, /object/],
    ['no content', 'POST', '/v1/jobs', { printer: 'grill' }, 422, /document/],
    ['two contents', 'POST', '/v1/jobs', { ...job, raw: 'AA==' }, 422, /one of/],
    [
      'deep nesting',
      'POST',
      '/v1/jobs',
      `{"printer":"grill","raw":"AA==","metadata":{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`,
      422,
      /metadata/,
    ],
    ['an oversized body', 'POST', '/v1/stores', { name: 'x'.repeat(2 ** 20) }, 413, /1 MiB/],
    ['a wait that is no number', 'POST', '/v1/jobs?wait=soon', job, 400, /wait/],
    ['a misspelt filter', 'GET', '/v1/printers?stor=0412', undefined, 400, /stor/],
    ['an id that cannot be one', 'GET', '/v1/printers/%00', undefined, 404, /no /],
    ['an unknown job', 'GET', '/v1/jobs/1', undefined, 404, /no /],
    ['an unknown route', 'GET', '/v1/printer', undefined, 404, /printer/],
  ])('%s', async (_, method, path, body, status, detail) => {
    const answer = await api.request(method, path, body);
    expect(answer).toMatchObject({
      status,
      body: { status, code: expect.any(String), detail: expect.stringMatching(detail) },
    });
  });

  it('a huge body, though its sender is still sending', async () => {
    const body = Buffer.alloc(24 * 2 ** 20, ' ');
    for (let i = 0; i < 10; i++)
      expect((await api.request('POST', '/v1/jobs', body)).body.code).toBe('body-too-large');
  });

  it('and nothing is queued', async () => {
    expect((await api.get('/v1/jobs')).data).toEqual([]);
  });
});

it('needs a key under /v1, and none for health or the description', async () => {
  const stranger = new Api(api.url, 'wrong');
  expect(await stranger.request('GET', '/v1/stores')).toMatchObject({
    status: 401,
    body: { code: 'unauthorized' },
  });
  expect((await fetch(`${api.url}/%761/stores`)).status).toBe(401);
  for (const path of ['/healthz', '/readyz', '/openapi.json'])
    expect((await fetch(api.url + path)).status).toBe(200);
});

it('describes itself on a page that needs only this server', async () => {
  const { paths } = await api.get('/openapi.json');
  expect(JSON.stringify(paths['/v1/jobs'].post)).toMatch(
    /Idempotency-Key.*requestBody|requestBody.*Idempotency-Key/s,
  );
  const links = [...String(await api.get('/docs')).matchAll(/(?:src|href)=["']([^"'#]+)/g)].map(
    ([, link]) => new URL(link, `${api.url}/docs`),
  );
  expect(links.length).toBeGreaterThan(2);
  for (const link of links)
    expect([link.origin, (await fetch(link)).status]).toEqual([api.url, 200]);
});

it.each([
  ['a byte-order mark', (json) => Buffer.from(`\ufeff${json}`)],
  ['UTF-16', (json) => Buffer.from(`\ufeff${json}`, 'utf16le')],
])('reads a body saved with %s', async (_, save) => {
  expect((await api.post('/v1/stores', save('{\r\n"name": "Café"\r\n}'))).name).toBe('Café');
});

it("keeps users' odd text as it came, and out of the log", async () => {
  const odd = 'secret\0 \ud800 "\\ \x1bp';
  const { id } = await api.post('/v1/jobs', { ...job, document: ticket(odd), metadata: { odd } });
  await expect
    .poll(() => api.job(id))
    .toMatchObject({ state: 'rendered', metadata: { odd }, reasons: ['agent-offline'] });
  expect((await api.job(id)).warnings[0].pointer).toBe('/blocks/0/text');
  expect(deployment.server.output).not.toMatch(new RegExp(`secret|${api.key}`));
});

it('answers a post with the job as it was stored', async () => {
  const posted = await api.post('/v1/jobs', { ...job, printAt: inAnHour() });
  expect(await api.job(posted.id)).toEqual(posted);
});

it('keeps idempotency keys by store, whatever the order of fields and whichever API key', async () => {
  const headers = { 'idempotency-key': 'order-7' };
  const first = await api.post('/v1/jobs', { ...job, metadata: { a: 1, b: 2 } }, headers);
  const other = await api.withKey({ scopes: ['print'] });
  expect((await other.post('/v1/jobs', { metadata: { b: 2, a: 1 }, ...job }, headers)).id).toBe(
    first.id,
  );
  expect((await api.post('/v1/jobs', { ...job, printer: 'far-grill' }, headers)).id).not.toBe(
    first.id,
  );
});

it('pages lists, and removes things from the inside out', async () => {
  await api.post('/v1/stores', { id: 'short-lived', name: 'Before' });
  await api.post('/v1/agents', { id: 'kiosk', store: 'short-lived' });
  for (const id of ['k1', 'k2', 'k3'])
    await api.post('/v1/printers', { ...printer, id, agent: 'kiosk' });
  const first = await api.get('/v1/printers?store=short-lived&limit=2');
  const second = await api.get(`/v1/printers?store=short-lived&limit=2&cursor=${first.next}`);
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(['k1', 'k2', 'k3']);
  expect(second.next).toBeNull();
  expect((await api.patch('/v1/stores/short-lived', { name: 'After' })).name).toBe('After');

  const waiting = await api.post('/v1/jobs', { ...job, printer: 'k1' });
  for (const path of ['stores/short-lived', 'agents/kiosk', 'printers/k1']) {
    expect(await api.request('DELETE', `/v1/${path}`)).toMatchObject({
      status: 409,
      body: { code: 'in-use' },
    });
  }
  await api.post(`/v1/jobs/${waiting.id}/cancel`);
  for (const path of [
    'printers/k1',
    'printers/k2',
    'printers/k3',
    'agents/kiosk',
    'stores/short-lived',
  ]) {
    await api.delete(`/v1/${path}`);
    expect((await api.request('GET', `/v1/${path}`)).status).toBe(404);
  }
});
