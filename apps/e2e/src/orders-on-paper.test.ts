import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, Store, ticket } from './harness';
import { beer, burger, CATEGORIES, inAnHour, refusal, stationsOf } from './harness/restaurant';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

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

it("splits an order, in the store's time, money and language", async () => {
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
  expect(on('grill', 101)[0]).toMatch(/18:30[^]*2 Burger[^]*1 von 2/);
  expect(on('grill', 101)[0]).not.toContain('Beer');
  expect(on('bar', 101)[0]).toMatch(/1 Beer[^]*2 von 2/);
  expect(on('pass', 101)[0]).toMatch(/2 Burger[^]*1 Beer/);
  expect(on('receipt', 101)[0]).toMatch(/Burger +23,00\s€[^]*SUMME +28,00\s€/);
});

it('prints only what changed, and voids what is left', async () => {
  const { id } = await order(102);
  const items = [{ ...burger, quantity: 3 }, beer];
  await api.patch(`/v1/orders/${id}?wait=60`, { items });
  await api.patch(`/v1/orders/${id}?wait=60`, { items: items.slice(0, 1) });
  const voided = await api.post(`/v1/orders/${id}/void?wait=60`, { reason: 'Guest left' });
  expect(stationsOf(voided)).toEqual(['grill', 'bar', 'grill', 'bar', 'grill']);
  await expect.poll(() => [on('grill', 102).length, on('bar', 102).length]).toEqual([3, 2]);
  expect(on('grill', 102)[1]).toMatch(/ÄNDERUNG[^]*DAZU\n1 Burger/);
  expect(on('bar', 102)[1]).toMatch(/STORNO\n1 Beer/);
  expect(on('grill', 102)[2]).toMatch(/STORNO\n3 Burger\nGuest left/);

  expect((await api.post(`/v1/orders/${id}/void`)).jobs).toHaveLength(5);
  expect(await refusal(api, 'PATCH', `/v1/orders/${id}`, { items })).toEqual([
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
    .poll(() => on('grill', 103).map((text) => /ÄNDERUNG/.test(text)))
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
