import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, ticket } from './harness';
import { beer, burger, dryStore, inAnHour, refusal, stationsOf } from './harness/restaurant';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

const countJobs = async (store) => (await api.get(`/v1/jobs?store=${store}`)).data.length;

it('sends a stray item to the default station, or refuses the whole order', async () => {
  const store = await dryStore(api);
  const order = {
    store,
    number: 1,
    items: [burger, { name: 'Soup', quantity: 1, station: 'stove' }],
  };
  expect(await refusal(api, 'POST', '/v1/orders', order)).toEqual([
    422,
    'unrouted-item',
    '/items/1',
  ]);
  expect(await countJobs(store)).toBe(0);
  await api.patch(`/v1/stores/${store}`, { defaultStation: 'bar' });
  expect(stationsOf(await api.post('/v1/orders', order))).toEqual(['grill', 'bar']);
});

it('stores no job if its last ticket is refused', async () => {
  const store = await dryStore(api);
  await api.put('/v1/templates/picky', { document: ticket('{{ order.data.vat }}') });
  const order = {
    store,
    number: 1,
    items: [burger],
    receipt: 'bar',
    templates: { receipt: 'picky' },
  };
  const { body } = await api.request('POST', '/v1/orders', order);
  expect(body).toMatchObject({
    code: 'missing-variable',
    detail: expect.stringContaining('order.data'),
  });
  expect(await refusal(api, 'POST', '/v1/orders', { ...order, receipt: true })).toEqual([
    422,
    'unknown-station',
    '/receipt',
  ]);
  expect(await countJobs(store)).toBe(0);
});

it('takes an order and a change once, however often they come', async () => {
  const store = await dryStore(api);
  const order = { store, number: 1, items: [burger, beer] };
  const key = { 'idempotency-key': 'order' };
  const twins = await Promise.all(
    Array.from({ length: 12 }, () => api.post('/v1/orders', order, key)),
  );
  expect(new Set(twins.map(({ id }) => id)).size).toBe(1);
  expect((await refusal(api, 'POST', '/v1/orders', { ...order, number: 2 }, key))[1]).toBe(
    'idempotency-key-reused',
  );

  const change = () =>
    api.call(
      'PATCH',
      `/v1/orders/${twins[0].id}`,
      { items: [burger], revision: 1 },
      { 'idempotency-key': 'change' },
    );
  expect(await Promise.all([change(), change(), change()])).toMatchObject(
    Array(3).fill({ revision: 2 }),
  );
  await api.delete(`/v1/stores/${store}/stations/bar`);
  expect((await api.post('/v1/orders', order, key)).id).toBe(twins[0].id);
  expect(await countJobs(store)).toBe(3);
});

it('applies concurrent changes in turn, and refuses one from an old revision', async () => {
  const { id } = await api.post('/v1/orders', {
    store: await dryStore(api),
    number: 1,
    items: [burger],
  });
  const path = `/v1/orders/${id}`;
  await Promise.all(Array.from({ length: 12 }, () => api.patch(path, { items: [burger, beer] })));
  const order = await api.get(path);
  expect([order.revision, stationsOf(order)]).toEqual([13, ['grill', 'bar']]);
  expect((await refusal(api, 'PATCH', path, { note: 'x', revision: 12 }))[1]).toBe(
    'revision-conflict',
  );
  expect(stationsOf(await api.patch(path, { items: order.items }))).toEqual(['grill', 'bar']);
});

it('voids where an item printed, after its station is gone', async () => {
  const store = await dryStore(api);
  const { id } = await api.post('/v1/orders', { store, number: 1, items: [beer] });
  await api.delete(`/v1/stores/${store}/stations/bar`);
  const { jobs } = await api.post(`/v1/orders/${id}/void`);
  expect(jobs.map(({ printer }) => printer)).toEqual([`${store}-bar`, `${store}-bar`]);
});

it('voids an order that is not due yet without paper', async () => {
  const order = { store: await dryStore(api), number: 1, items: [beer], printAt: inAnHour() };
  const { id } = await api.post('/v1/orders', order);
  expect(await api.post(`/v1/orders/${id}/void`)).toMatchObject({
    state: 'canceled',
    voidedAt: expect.any(String),
    jobs: [{ state: 'canceled' }],
  });
});

it('keeps any text, and takes null for what is absent', async () => {
  const item = { ...beer, name: 'Beer\0\ud800', note: '', modifiers: null };
  const order = await api.post('/v1/orders', {
    store: await dryStore(api),
    number: 'A 1',
    items: [item],
    customer: null,
    note: 'x',
  });
  expect(order.items).toEqual([{ ...beer, name: item.name, routedTo: 'bar' }]);
  expect(await api.patch(`/v1/orders/${order.id}`, { note: null })).not.toHaveProperty('note');
});

it('is found by its number, and its jobs by their filters', async () => {
  const store = await dryStore(api);
  const first = await api.post('/v1/orders', {
    store,
    number: 7,
    items: [burger, beer],
    printAt: inAnHour(),
  });
  await api.post('/v1/orders', { store, number: 8, items: [beer] });
  await api.post(`/v1/jobs/${first.jobs[0].id}/cancel`);
  await api.post(`/v1/jobs/${first.jobs[0].id}/acknowledge`);
  const count = async (query) => (await api.get(`/v1/jobs?store=${store}&${query}`)).data.length;
  const expected = {
    'orderNumber=7': 2,
    [`order=${first.id}&station=bar`]: 1,
    'state=canceled,failed': 1,
    'acknowledged=false': 2,
    'acknowledged=true': 1,
    [`since=${first.jobs[0].createdAt}`]: 3,
    [`until=${first.jobs[0].createdAt}`]: 0,
  };
  for (const [query, jobs] of Object.entries(expected))
    expect(await count(query), query).toBe(jobs);
  expect((await api.get(`/v1/orders?store=${store}&number=7`)).data).toMatchObject([
    { id: first.id },
  ]);
  const { next } = await api.get(`/v1/orders?store=${store}&limit=1`);
  expect((await api.get(`/v1/orders?store=${store}&cursor=${next}`)).data).toMatchObject([
    { id: first.id },
  ]);
});

it("is hidden from another store's key", async () => {
  const [store, other] = [await dryStore(api), await dryStore(api)];
  const order = { store, number: 1, items: [beer] };
  const { id } = await api.post('/v1/orders', order, { 'idempotency-key': 'k' });
  const outsider = await api.withKey({ scopes: ['admin'], stores: [other] });
  const status = async (...request) => (await outsider.request(...request)).status;
  expect(await status('POST', '/v1/orders', order, { 'idempotency-key': 'k' })).toBe(422);
  expect(await status('GET', `/v1/orders/${id}`)).toBe(404);
  expect(await status('PATCH', `/v1/orders/${id}`, {})).toBe(404);
  expect(await status('POST', `/v1/orders/${id}/void`)).toBe(404);
  expect(await status('GET', `/v1/stores/${store}/stations`)).toBe(404);
  expect(await status('GET', `/v1/stores/${store}/stations/bar`)).toBe(404);
  expect(await status('POST', '/v1/jobs', { store, station: 'bar', document: ticket('x') })).toBe(
    422,
  );
  expect(await status('PUT', '/v1/templates/kitchen', { document: ticket('x') })).toBe(403);
  expect((await outsider.get('/v1/orders')).data).toEqual([]);
});
