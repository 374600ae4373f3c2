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
  const order = { store, number: 1, items: [burger], receipt: 'bar' };
  // Only the receipt has to work out what this costs, and no number can hold it.
  const dear = {
    ...burger,
    quantity: 9999,
    modifiers: [{ name: 'Gold', quantity: 9999, price: 1e11 }],
  };
  expect((await refusal(api, 'POST', '/v1/orders', { ...order, items: [dear] }))[0]).toBe(422);
  expect(await refusal(api, 'POST', '/v1/orders', { ...order, receipt: true })).toEqual([
    422,
    'unknown-station',
    '/receipt',
  ]);
  expect(await countJobs(store)).toBe(0);
});

it('takes an order in the forms that apps write', async () => {
  const store = await dryStore(api);
  const order = await api.post('/v1/orders', {
    ...{ store, number: 5, table: 7.5, guests: '2', dueAt: '2031-05-17 18:30:00Z', server: 12 },
    ...{
      receipt: 'false',
      deliverySlip: '',
      expediter: null,
      templates: [],
      metadata: [],
      data: '',
    },
    ...{ printAt: '0001-01-01T00:00:00', expiresIn: '600', onUnconfirmed: null, customer: [] },
    totals: {
      total: 19.99 * 100,
      tip: '',
      tax: '120',
      lines: [{ name: 'Fee', amount: '10' }, null],
    },
    items: [
      { ...burger, quantity: '2.000', modifiers: ['no onion', '', null, 7, { name: '' }, {}] },
      { ...beer, quantity: 0.1 + 0.2, unit: 'l', kitchen: 1, seat: 0, modifiers: { 1: 'cold' } },
      { name: 'Tea', category: 'drinks', modifiers: 'milk', routedTo: null, price: null },
      null,
    ],
  });
  expect(order).toMatchObject({
    table: '7.5',
    guests: 2,
    server: '12',
    dueAt: '2031-05-17T18:30:00Z',
  });
  expect(order.totals).toEqual({ total: 1999, tax: 120, lines: [{ name: 'Fee', amount: 10 }] });
  expect(order.items).toEqual([
    { ...burger, modifiers: ['no onion', '7'], routedTo: 'grill' },
    { ...beer, quantity: 0.3, unit: 'l', kitchen: true, modifiers: ['cold'], routedTo: 'bar' },
    { name: 'Tea', quantity: 1, category: 'drinks', modifiers: ['milk'], routedTo: 'bar' },
  ]);
  expect(stationsOf(order)).toEqual(['grill', 'bar']);

  const changed = await api.patch(`/v1/orders/${order.id}`, {
    dueAt: '',
    revision: '1',
    items: null,
  });
  expect([changed.dueAt, changed.items]).toEqual([undefined, order.items]);
  await api.post(`/v1/orders/${order.id}/void`, { reason: 404, revision: null });
});

it('takes a job in the forms that apps write', async () => {
  const store = await dryStore(api);
  const blocks = [{ type: 'table', columns: [{}, {}], rows: [[2, null]] }];
  const unset = { printer: null, template: '', raw: null, data: [], metadata: null };
  const job = { ...unset, store, station: 'bar', copies: '2', document: { blocks } };
  const printAt = new Date(Math.ceil(Date.now() / 1000) * 1000 + 3_600_000);
  expect(await api.post('/v1/jobs', { ...job, printAt: printAt.toUTCString() })).toMatchObject({
    copies: 2,
    printAt: printAt.toISOString(),
  });
});

it('refuses what is ambiguous with an example, and names a misspelt field', async () => {
  const store = await dryStore(api);
  const nested = (depth) => (depth === 0 ? [] : [{ name: 'x', modifiers: nested(depth - 1) }]);
  await api.post('/v1/orders', { store, number: 1, items: [{ ...beer, modifiers: nested(3) }] });
  const { body } = await api.request('POST', '/v1/orders', {
    store,
    number: 1,
    dueAt: '2031-05-17 18:30:00',
    items: [
      null,
      { ...beer, quantity: '1,500', price: '5.00', modifers: null },
      { ...beer, quantity: '2', modifiers: nested(4) },
    ],
  });
  expect(Object.fromEntries(body.errors.map(({ pointer, detail }) => [pointer, detail]))).toEqual({
    '/dueAt': expect.stringContaining('2030-05-17T18:30:00Z'),
    '/items/1/quantity': expect.stringContaining('0.375'),
    '/items/1/price': expect.stringContaining('1250 for 12.50'),
    '/items/1/modifers': 'Unknown field "modifers".',
    '/items/2/modifiers/0/modifiers/0/modifiers/0/modifiers': expect.stringContaining('three deep'),
  });
});

it('takes an order of as many items as it may have', async () => {
  const items = Array.from({ length: 500 }, (_, n) => ({
    ...burger,
    name: `Dish ${n}`,
    course: n % 4,
    modifiers: ['hot'],
  }));
  const order = await api.post('/v1/orders', {
    store: await dryStore(api),
    number: 1,
    items,
    receipt: 'bar',
  });
  expect(stationsOf(order)).toEqual(['grill', 'bar']);
});

it('takes an order that no station makes, and has nothing to wait for', async () => {
  const store = await dryStore(api, ['bar', 'expediter']);
  const order = await api.post('/v1/orders', {
    store,
    number: 1,
    items: [{ ...beer, quantity: -1 }],
  });
  expect(order).toMatchObject({ state: 'printed', jobs: [] });
  const path = `/v1/orders/${order.id}`;
  expect((await refusal(api, 'POST', `${path}/reprint`))[1]).toBe('no-tickets');
  expect(stationsOf(await api.patch(path, { items: [beer] }))).toEqual(['bar', 'expediter']);
});

it('reprints an order once for each key, and behind what is held', async () => {
  const store = await dryStore(api);
  const { id } = await api.post('/v1/orders', {
    store,
    number: 1,
    items: [burger, beer],
    printAt: inAnHour(),
  });
  const path = `/v1/orders/${id}/reprint`;
  const reprint = () => api.post(path, { station: 'Bar' }, { 'idempotency-key': 'again' });
  await Promise.all([reprint(), reprint()]);
  const { jobs, revision } = await reprint();
  expect([jobs.length, revision]).toEqual([3, 1]);
  expect(jobs[2]).toMatchObject({ station: 'bar', reprintOf: jobs[1].id, marks: ['reprint'] });
  expect(jobs[2].printAt > jobs[1].printAt).toBe(true);
  expect(await refusal(api, 'POST', path, { station: 'oven' })).toEqual([
    422,
    'unknown-station',
    '/station',
  ]);
  await api.post(`/v1/orders/${id}/void`);
  expect((await refusal(api, 'POST', path))[1]).toBe('voided');
});

it('is found by its number in any letter case', async () => {
  const store = await dryStore(api);
  for (const number of ['Ab_1', 'AbX1', 'Стол-é'])
    await api.post('/v1/orders', { store, number, items: [beer] });
  expect((await api.get(`/v1/orders?store=${store}&number=aB_1`)).data).toMatchObject([
    { number: 'Ab_1' },
  ]);
  expect((await api.get(`/v1/jobs?store=${store}&orderNumber=aB_1`)).data).toMatchObject([
    { order: { number: 'Ab_1' } },
  ]);
  for (const search of ['orders?number', 'jobs?orderNumber'])
    expect((await api.get(`/v1/${search}=${encodeURIComponent('сТОЛ-É')}`)).data).toHaveLength(1);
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
  expect(await status('POST', `/v1/orders/${id}/reprint`)).toBe(404);
  expect(await status('GET', `/v1/stores/${store}/stations`)).toBe(404);
  expect(await status('GET', `/v1/stores/${store}/stations/bar`)).toBe(404);
  expect(await status('POST', '/v1/jobs', { store, station: 'bar', document: ticket('x') })).toBe(
    422,
  );
  expect(await status('PUT', '/v1/templates/kitchen', { document: ticket('x') })).toBe(403);
  expect((await outsider.get('/v1/orders')).data).toEqual([]);
});
