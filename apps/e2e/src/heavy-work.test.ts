import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, Store, ticket } from './harness';

let deployment, api, store, kitchen;

beforeAll(async () => {
  deployment = await Deployment.start([], { TEARBAR_WORKER_DEADLINE: '8' });
  ({ api } = deployment);
  store = await Store.open(deployment);
  kitchen = await store.addPrinter();
});
afterAll(() => deployment.stop());

const lines = (count) => Array.from({ length: count }, (_, i) => `Line ${i} of a long report`);

it('prints tickets while a document is compiled, and refuses that at its deadline', async () => {
  // Each of these pictures is drawn in a process of its own, and the hundred outlast the deadline.
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="500" height="2000"><filter id="f">
    <feTurbulence baseFrequency="0.1"/></filter><rect width="500" height="2000" filter="url(#f)"/></svg>`;
  const image = { type: 'image', data: Buffer.from(svg).toString('base64') };
  const { id: printer } = await store.addPrinter();
  let refused;
  const heavy = api
    .request('POST', '/v1/jobs', { printer, document: { blocks: Array(100).fill(image) } })
    .then((answer) => (refused = answer));

  expect((await kitchen.print('soup')).state).toBe('printed');
  const bad = { blocks: [{ type: 'barcode', symbology: 'ean13', data: 'soup' }] };
  const answer = await api.request('POST', '/v1/jobs', { printer: kitchen.id, document: bad });
  expect([answer.body.code, refused]).toEqual(['invalid-barcode', undefined]);

  await heavy;
  expect(refused).toMatchObject({ status: 422, body: { code: 'too-slow' } });
  expect((await api.get(`/v1/jobs?printer=${printer}`)).data).toEqual([]);
});

it('takes a request for the same one, whether its body is read as a small or a large one', async () => {
  const request = { printer: kitchen.id, document: ticket('twice'), metadata: { b: 1, a: 2 } };
  const post = (body) => api.request('POST', '/v1/jobs', body, { 'idempotency-key': 'padded' });
  const padded = (body) => JSON.stringify(body) + ' '.repeat(100_000);
  const first = await post(padded(request));
  expect((await post(request)).body.id).toBe(first.body.id);
  expect((await post(padded({ ...request, document: ticket('other') }))).body.code).toBe(
    'idempotency-key-reused',
  );
  expect((await api.final(first.body)).state).toBe('printed');
  expect(kitchen.tickets().filter((text) => text === 'twice')).toHaveLength(1);
});

it('checks a large body as it does a small one', async () => {
  const { blocks } = ticket(...lines(1500));
  const post = async (body, as = api) =>
    (await as.request('POST', '/v1/jobs', { printer: kitchen.id, ...body })).body;
  expect(await post({ document: { blocks: [...blocks, { type: 'cut', mdoe: 1 }] } })).toMatchObject(
    {
      code: 'invalid-document',
      errors: [{ pointer: '/document/blocks/1501/mdoe' }],
    },
  );
  expect(await post({ document: { blocks }, copies: 0 })).toMatchObject({
    code: 'invalid-body',
    errors: [{ pointer: '/copies' }],
  });
  const till = await api.withKey({ scopes: ['print'], allowDrawer: false });
  const drawer = { document: { blocks: [...blocks, { type: 'drawer' }] } };
  expect((await post(drawer, till)).code).toBe('drawer-denied');
  expect((await post({ raw: 'Cg==', metadata: Array(2_000_000).fill(0) })).code).toBe(
    'body-too-large',
  );
  const broken = await api.request('POST', '/v1/jobs', `${JSON.stringify({ blocks })}}`);
  expect(broken.body.code).toBe('invalid-json');
});

it('renders a scheduled job once, unless its printer has changed by then', async () => {
  const [same, changed] = [
    await store.addPrinter(),
    await store.addPrinter({ model: 'se-20', profile: 'se-20' }),
  ];
  const printAt = new Date(Date.now() + 6000).toISOString();
  const rule = { blocks: [{ type: 'rule' }] };
  const jobs = [await same.post(rule, { printAt }), await changed.post(rule, { printAt })];
  // Only a rendering that was kept can still hold this mark.
  const keep = `UPDATE jobs SET warnings = '[{"code": "kept", "message": ""}]'
    WHERE id = ANY($1) AND state = 'queued' AND bytes IS NOT NULL RETURNING id`;
  await expect.poll(() => deployment.sql(keep, [jobs.map(({ id }) => id)])).toHaveLength(2);
  await api.patch(`/v1/printers/${changed.id}`, { profile: 'bt-2' });
  const ended = await Promise.all(jobs.map(api.final));
  expect(ended.map(({ warnings }) => warnings.map(({ code }) => code))).toEqual([['kept'], []]);
});
