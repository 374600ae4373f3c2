import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, Store, ticket, unique } from './harness';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

const CATEGORIES = { grill: ['Burgers'], bar: ['drinks'] };
const burger = { name: 'Burger', quantity: 2, category: 'burgers', price: 1150 };
const beer = { name: 'Beer', quantity: 1, category: 'drinks', price: 500 };
const inAnHour = () => new Date(Date.now() + 3_600_000).toISOString();
const stationsOf = ({ jobs }) => jobs.map(({ station }) => station);
const refusal = async (...request) => {
  const { status, body } = await api.request(...request);
  return [status, body.code, body.errors?.[0].pointer];
};

/** A store whose agent never comes, for what needs no paper. */
async function dryStore(stations = ['grill', 'bar'], fields = {}) {
  const { id } = await api.post('/v1/stores', { id: unique('dry'), name: 'Dry', ...fields });
  await api.post('/v1/agents', { id, store: id });
  for (const name of stations) {
    const printer = `${id}-${name}`;
    const connection = 'device:///dev/usb/lp0';
    await api.post('/v1/printers', { id: printer, agent: id, profile: 'generic-80', connection });
    await api.put(`/v1/stores/${id}/stations/${name}`, { printer, categories: CATEGORIES[name] });
  }
  return id;
}

describe('on paper', () => {
  let store;
  const at = {};
  const on = (name, number) => at[name].tickets().filter((text) => text.includes(`#${number}`));
  const order = (number, fields) =>
    api.post('/v1/orders?wait=60', { store: store.id, number, items: [burger, beer], ...fields });

  beforeAll(async () => {
    const fields = { timezone: 'Europe/Berlin', locale: 'de-DE', currency: 'EUR' };
    store = await Store.open(deployment, { fields });
    const profiles = { grill: 'wp-k617', bar: 'wp-k617-58', pass: 'epson-tm-t20iii' };
    for (const [name, profile] of Object.entries({ ...profiles, receipt: 'epson-tm-t88v' })) {
      at[name] = await store.addPrinter({ profile });
      const station = { printer: at[name].id, categories: CATEGORIES[name] };
      await api.put(`/v1/stores/${store.id}/stations/${name}`, station);
    }
  });

  it("splits an order, in the store's time and money", async () => {
    const dueAt = '2031-07-01T16:30:00Z';
    const fields = { dueAt, expediter: 'pass', receipt: true, totals: { total: 2800 } };
    const placed = await order(101, fields);
    expect(placed).toMatchObject({ state: 'printed', number: '101', revision: 1 });
    expect(stationsOf(placed)).toEqual(['grill', 'bar', 'pass', 'receipt']);
    await expect
      .poll(() => api.get('/v1/orders?number=101&state=printed'))
      .toMatchObject({ data: [{ id: placed.id }] });
    await expect
      .poll(() => Object.keys(at).map((name) => on(name, 101).length))
      .toEqual([1, 1, 1, 1]);
    expect(on('grill', 101)[0]).toMatch(/18:30[^]*2 Burger[^]*1 of 2/);
    expect(on('grill', 101)[0]).not.toContain('Beer');
    expect(on('bar', 101)[0]).toMatch(/1 Beer[^]*2 of 2/);
    expect(on('pass', 101)[0]).toMatch(/2 Burger[^]*1 Beer/);
    expect(on('receipt', 101)[0]).toMatch(/Burger +23,00\s€[^]*TOTAL +28,00\s€/);
  });

  it('prints only what changed, and voids what is left', async () => {
    const { id } = await order(102);
    const items = [{ ...burger, quantity: 3 }, beer];
    await api.patch(`/v1/orders/${id}?wait=60`, { items });
    await api.patch(`/v1/orders/${id}?wait=60`, { items: items.slice(0, 1) });
    const voided = await api.post(`/v1/orders/${id}/void?wait=60`, { reason: 'Guest left' });
    expect(stationsOf(voided)).toEqual(['grill', 'bar', 'grill', 'bar', 'grill']);
    await expect.poll(() => [on('grill', 102).length, on('bar', 102).length]).toEqual([3, 2]);
    expect(on('grill', 102)[1]).toMatch(/CHANGE[^]*ADD\n1 Burger/);
    expect(on('bar', 102)[1]).toMatch(/VOID\n1 Beer/);
    expect(on('grill', 102)[2]).toMatch(/VOID\n3 Burger\nGuest left/);

    expect((await api.post(`/v1/orders/${id}/void`)).jobs).toHaveLength(5);
    expect(await refusal('PATCH', `/v1/orders/${id}`, { items })).toEqual([
      409,
      'voided',
      undefined,
    ]);
  });

  it('holds a change behind the ticket that it changes', async () => {
    const printAt = new Date(Date.now() + 1500).toISOString();
    const body = { store: store.id, number: 103, items: [burger], printAt };
    const { id } = await api.post('/v1/orders', body);
    await api.patch(`/v1/orders/${id}?wait=60`, { table: 9 });
    await expect
      .poll(() => on('grill', 103).map((text) => /CHANGE/.test(text)))
      .toEqual([false, true]);
  });

  it('fails with one of its tickets, and recovers with the reprint', async () => {
    const placed = await api.post('/v1/orders', {
      store: store.id,
      number: 104,
      items: [burger, beer],
      printAt: inAnHour(),
    });
    expect(placed.state).toBe('pending');
    await api.post(`/v1/jobs/${placed.jobs[1].id}/cancel`);
    expect((await api.get(`/v1/orders/${placed.id}`)).state).toBe('failed');
    await api.post(`/v1/jobs/${placed.jobs[0].id}/cancel`);
    for (const { id } of placed.jobs)
      await api.post(`/v1/jobs/${id}/reprint`, { printer: at.grill.id });
    expect((await api.get(`/v1/orders/${placed.id}?wait=60`)).state).toBe('printed');
  });

  it('prints a held job as the template was when it was accepted', async () => {
    const save = (words) => api.put('/v1/templates/label', { document: ticket(words) });
    await save('#105 old {{ what }}');
    const printAt = new Date(Date.now() + 1000).toISOString();
    const target = { store: store.id, station: 'Pass' };
    const job = await api.post('/v1/jobs', {
      ...target,
      template: 'label',
      data: { what: '{{ x }}' },
      printAt,
    });
    await save('#105 new {{ what }}');
    expect(await api.final(job)).toMatchObject({
      state: 'printed',
      station: 'pass',
      template: { id: 'label', version: 1 },
    });
    await expect.poll(() => on('pass', 105)).toEqual(['#105 old {{ x }}']);
  });

  it('prints a broadcast', async () => {
    const document = ticket('#106 Fire drill');
    const { jobs } = await api.post('/v1/broadcasts?wait=60', {
      tags: [],
      station: 'pass',
      document,
    });
    expect(jobs).toMatchObject([{ state: 'printed', store: store.id }]);
    await expect.poll(() => on('pass', 106)).toHaveLength(1);
  });
});

describe('orders', () => {
  const countJobs = async (store) => (await api.get(`/v1/jobs?store=${store}`)).data.length;

  it('sends a stray item to the default station, or refuses the whole order', async () => {
    const store = await dryStore();
    const order = {
      store,
      number: 1,
      items: [burger, { name: 'Soup', quantity: 1, station: 'stove' }],
    };
    expect(await refusal('POST', '/v1/orders', order)).toEqual([422, 'unrouted-item', '/items/1']);
    expect(await countJobs(store)).toBe(0);
    await api.patch(`/v1/stores/${store}`, { defaultStation: 'bar' });
    expect(stationsOf(await api.post('/v1/orders', order))).toEqual(['grill', 'bar']);
  });

  it('stores no job if its last ticket is refused', async () => {
    const store = await dryStore();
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
    expect(await refusal('POST', '/v1/orders', { ...order, receipt: true })).toEqual([
      422,
      'unknown-station',
      '/receipt',
    ]);
    expect(await countJobs(store)).toBe(0);
  });

  it('takes an order and a change once, however often they come', async () => {
    const store = await dryStore();
    const order = { store, number: 1, items: [burger, beer] };
    const key = { 'idempotency-key': 'order' };
    const twins = await Promise.all(
      Array.from({ length: 12 }, () => api.post('/v1/orders', order, key)),
    );
    expect(new Set(twins.map(({ id }) => id)).size).toBe(1);
    expect((await refusal('POST', '/v1/orders', { ...order, number: 2 }, key))[1]).toBe(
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
      store: await dryStore(),
      number: 1,
      items: [burger],
    });
    const path = `/v1/orders/${id}`;
    await Promise.all(Array.from({ length: 12 }, () => api.patch(path, { items: [burger, beer] })));
    const order = await api.get(path);
    expect([order.revision, stationsOf(order)]).toEqual([13, ['grill', 'bar']]);
    expect((await refusal('PATCH', path, { note: 'x', revision: 12 }))[1]).toBe(
      'revision-conflict',
    );
    expect(stationsOf(await api.patch(path, { items: order.items }))).toEqual(['grill', 'bar']);
  });

  it('voids where an item printed, after its station is gone', async () => {
    const store = await dryStore();
    const { id } = await api.post('/v1/orders', { store, number: 1, items: [beer] });
    await api.delete(`/v1/stores/${store}/stations/bar`);
    const { jobs } = await api.post(`/v1/orders/${id}/void`);
    expect(jobs.map(({ printer }) => printer)).toEqual([`${store}-bar`, `${store}-bar`]);
  });

  it('voids an order that is not due yet without paper', async () => {
    const order = { store: await dryStore(), number: 1, items: [beer], printAt: inAnHour() };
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
      store: await dryStore(),
      number: 'A 1',
      items: [item],
      customer: null,
      note: 'x',
    });
    expect(order.items).toEqual([{ ...beer, name: item.name, routedTo: 'bar' }]);
    expect(await api.patch(`/v1/orders/${order.id}`, { note: null })).not.toHaveProperty('note');
  });

  it('is found by its number, and its jobs by their filters', async () => {
    const store = await dryStore();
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
    const [store, other] = [await dryStore(), await dryStore()];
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
});

describe('stations and stores', () => {
  it('swaps a printer without the app knowing', async () => {
    const store = await dryStore();
    const path = `/v1/stores/${store}/stations`;
    const swapped = await api.put(`${path}/grill`, { printer: `${store}-bar` });
    expect(swapped).toEqual({
      store,
      name: 'grill',
      printer: `${store}-bar`,
      categories: ['Burgers'],
    });
    const job = await api.post('/v1/jobs', { store, station: 'grill', document: ticket('x') });
    expect(job.printer).toBe(`${store}-bar`);
    expect(await api.get(`${path}?limit=1`)).toMatchObject({
      data: [{ name: 'bar' }],
      next: 'bar',
    });
    expect(await api.get(`${path}?cursor=bar`)).toEqual({ data: [swapped], next: null });
  });

  it('refuses a foreign printer, a category twice, and losing its printer', async () => {
    const [store, other] = [await dryStore(), await dryStore()];
    const put = (body) => refusal('PUT', `/v1/stores/${store}/stations/fry`, body);
    expect(await put({ printer: `${other}-bar` })).toEqual([422, 'unknown-printer', '/printer']);
    expect(await put({ printer: `${store}-bar`, categories: ['sides', 'BURGERS'] })).toEqual([
      422,
      'category-taken',
      '/categories/1',
    ]);
    expect((await refusal('DELETE', `/v1/printers/${store}-bar`))[1]).toBe('in-use');
    expect(await refusal('POST', '/v1/jobs', { store, station: 'fry', raw: 'AA==' })).toEqual([
      422,
      'unknown-station',
      '/station',
    ]);
  });

  it('keeps opening hours', async () => {
    const hours = { mon: ['11:00-14:30', '17:00-01:00'] };
    const path = `/v1/stores/${await dryStore([], { hours })}`;
    expect((await api.get(path)).hours).toEqual(hours);
    expect(await refusal('PATCH', path, { hours: { tue: ['9-5'] } })).toEqual([
      422,
      'invalid-body',
      '/hours/tue/0',
    ]);
    expect((await api.patch(path, { hours: null })).hours).toBeNull();
  });
});

describe('broadcasts', () => {
  it('go by tag, once, and name the stores that they miss', async () => {
    const north = await dryStore(['bar'], { tags: ['chain', 'north'] });
    const south = await dryStore(['bar'], { tags: ['chain', 'south'] });
    const barless = await dryStore(['grill'], { tags: ['chain'] });
    const notice = {
      tags: ['chain'],
      station: 'bar',
      document: ticket('Hello'),
      printAt: inAnHour(),
    };
    const send = () => api.post('/v1/broadcasts', notice, { 'idempotency-key': 'notice' });
    const [sent, twin] = await Promise.all([send(), send()]);
    expect(twin.id).toBe(sent.id);
    expect([sent.jobs.map(({ store }) => store), sent.skipped]).toEqual([
      [north, south].sort(),
      [barless],
    ]);
    expect(
      (
        await refusal(
          'POST',
          '/v1/broadcasts',
          { ...notice, copies: 2 },
          { 'idempotency-key': 'notice' },
        )
      )[1],
    ).toBe('idempotency-key-reused');

    const compass = { ...notice, tags: ['north', 'south'] };
    expect(await refusal('POST', '/v1/broadcasts', compass)).toEqual([422, 'no-stores', '/tags']);
    expect((await api.post('/v1/broadcasts', { ...compass, match: 'any' })).jobs).toHaveLength(2);
    for (const store of [north, south]) await api.patch(`/v1/stores/${store}`, { tags: [] });
    expect((await send()).id).toBe(sent.id);

    const local = await api.withKey({ scopes: ['print', 'read'], stores: [north] });
    expect(await local.post(`/v1/broadcasts/${sent.id}/cancel`)).toMatchObject({
      stores: [north],
      skipped: [],
      jobs: [{ state: 'canceled', broadcast: sent.id }],
    });
    expect((await local.get('/v1/broadcasts')).data).toHaveLength(2);
    expect((await api.get(`/v1/jobs?broadcast=${sent.id}&state=canceled`)).data).toHaveLength(1);
  });
});

describe('templates', () => {
  const profile = 'generic-80';
  const textOf = async (request) =>
    (await api.post('/v1/previews', { profile, ...request })).text.trim();

  it('keeps versions, and falls back on the shipped one', async () => {
    const save = (words) =>
      api.put('/v1/templates/delivery', { document: ticket(words), sample: { n: 1 } });
    await Promise.all([save('one {{ n }}'), save('one {{ n }}')]);
    expect((await save('two {{ n }}')).version).toBe(2);
    expect(await textOf({ template: 'delivery' })).toMatch(/^two 1/);
    expect(await textOf({ template: 'delivery', templateVersion: 1, data: { n: 5 } })).toMatch(
      /^one 5/,
    );
    const page = await api.get('/v1/templates/delivery/versions?limit=2');
    expect(page).toMatchObject({ data: [{ version: 2 }, { version: 1 }], next: '0' });
    expect((await api.get('/v1/templates?limit=2')).data).toMatchObject([
      { id: 'delivery', version: 2 },
      { id: 'kitchen', builtIn: true },
    ]);

    await api.delete('/v1/templates/delivery');
    expect(await textOf({ template: 'delivery' })).toContain('12 Example Street');
    expect((await refusal('DELETE', '/v1/templates/delivery'))[1]).toBe('built-in');
  });

  it('points at the place of a fault', async () => {
    const document = { blocks: [{ if: 'never', then: [{ type: 'text', text: 'x', sise: 2 }] }] };
    expect(await refusal('PUT', '/v1/templates/bad', { document })).toEqual([
      422,
      'invalid-template',
      '/document/blocks/0/then/0/sise',
    ]);
    const barcode = { type: 'barcode', symbology: 'ean13', data: '{{ code }}' };
    const template = { blocks: [{ for: 'code in codes', each: [barcode] }] };
    const data = { codes: ['400638133393', 'oops'] };
    expect((await refusal('POST', '/v1/previews', { profile, template, data }))[2]).toBe(
      '/template/blocks/0/each/0/data',
    );
  });
});
