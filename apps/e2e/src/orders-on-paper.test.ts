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
  const fields = {
    timezone: 'Europe/Berlin',
    locale: 'de-DE',
    currency: 'EUR',
    receiptOnlyCategories: ['Fees'],
  };
  store = await Store.open(deployment, { fields });
  const profiles = { grill: 'wp-k617', bar: 'wp-k617-58', pass: 'epson-tm-t20iii' };
  for (const [name, profile] of Object.entries({ ...profiles, receipt: 'epson-tm-t88v' })) {
    at[name] = await store.addPrinter({ profile });
    const station = {
      printer: at[name].id,
      categories: CATEGORIES[name],
      alsoCategories: name === 'bar' ? ['meals'] : [],
    };
    await api.put(`/v1/stores/${store.id}/stations/${name}`, station);
  }
  await api.put(`/v1/stores/${store.id}/stations/grill`, {
    printer: at.grill.id,
    categories: ['burgers', 'meals'],
  });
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

const brisket = { name: 'Brisket', quantity: 0.375, unit: 'kg', price: 4299, category: 'burgers' };
const meal = {
  ...{ name: 'Meal', quantity: 2, price: 1000, category: 'meals', seat: 3, course: 2 },
  modifiers: [
    {
      name: 'Patty',
      modifiers: [{ name: 'Cheese', quantity: 2, price: 50, modifiers: ['melted'] }],
    },
    'Cola',
  ],
};
const extras = [
  { name: 'Bag', quantity: 1, price: 10, category: 'fees' },
  { name: 'Bottle', quantity: 1, price: 300, kitchen: false },
  { ...beer, quantity: -1 },
];
const lines = [
  { name: 'VAT 7%', amount: 266 },
  { name: 'VAT 19%', amount: 48 },
];

it('prints weights, combos, seats, copies, refunds and fees, each where it belongs', async () => {
  const items = [meal, brisket, ...extras];
  await order(107, { items, guests: 4, expediter: 'pass', receipt: true, totals: { lines } });
  await expect
    .poll(() => Object.keys(at).map((name) => on(name, 107).length))
    .toEqual([1, 1, 1, 1]);
  const [grill, bar, pass, receipt] = Object.keys(at).map((name) => on(name, 107)[0]);
  const combo = /GANG 2 --\s+2 Meal\s+> Patty\s+- 2 x Cheese\s+- melted\s+> Cola\s+PLATZ 3/;
  expect(grill).toMatch(/Gäste: 4[^]*0,375 kg Brisket[^]*GANG 2/);
  for (const text of [grill, bar, pass]) {
    expect(text).toMatch(combo);
    expect(text).not.toMatch(/Bag|Bottle|Beer/);
  }
  expect(bar).toContain('Kommt von GRILL');
  expect(bar).not.toContain('Brisket');
  expect(receipt).toMatch(/2 x Cheese +2,00[^]*Brisket +16,12\s€\s+0,375 kg x 42,99/);
  expect(receipt).toMatch(/Bag +0,10[^]*Bottle +3,00[^]*-1 +Beer +-5,00[^]*7% +2,66[^]*19% +0,48/);
});

it('prints the exact difference of a weight, and reprints the order as it now is', async () => {
  const { id } = await order(108, { items: [{ ...brisket, quantity: 0.1 }, beer] });
  await api.patch(`/v1/orders/${id}?wait=60`, {
    items: [{ ...brisket, quantity: 0.3 }, beer],
    table: 4,
  });
  const { jobs, state } = await api.post(`/v1/orders/${id}/reprint?wait=60`);
  expect(state).toBe('printed');
  expect(jobs.map(({ order }) => `${order.kind} ${order.revision}`)).toEqual(
    ['new 1', 'change 2', 'reprint 2'].flatMap((label) => [label, label]),
  );
  await expect.poll(() => on('grill', 108)).toHaveLength(3);
  expect(on('grill', 108)[1]).toMatch(/DAZU\n0,2 kg Brisket/);
  expect(on('grill', 108)[2]).toMatch(/NACHDRUCK[^]*TISCH 4[^]*\n0,3 kg Brisket[^]*1 von 2/);
  expect(on('grill', 108)[2]).not.toMatch(/DAZU|ÄNDERUNG/);
});

it('makes good every lost ticket of a station with one reprint of the order', async () => {
  const { id } = await api.post('/v1/orders', {
    store: store.id,
    number: 109,
    items: [burger],
    printAt: inAnHour(),
  });
  const { jobs } = await api.patch(`/v1/orders/${id}`, { table: 2 });
  for (const job of jobs) await api.post(`/v1/jobs/${job.id}/cancel`);
  expect((await api.post(`/v1/orders/${id}/reprint?wait=60`)).state).toBe('printed');
});

it('loses nothing on a template that knows only names, quantities and modifiers', async () => {
  const line = (words) => ({ type: 'text', text: words });
  const item = [
    line('{{ item.quantity }} {{ item.name }} {{ item.price | times: item.quantity | money }}'),
    {
      for: 'modifier in item.modifiers',
      each: [line('+ {{ modifier.name | default: modifier }}')],
    },
  ];
  const blocks = [
    line('#{{ order.number }}'),
    { for: 'item in order.items', each: item },
    { type: 'cut' },
  ];
  await api.put('/v1/templates/plain', { document: { blocks } });
  const templates = { kitchen: 'plain', receipt: 'plain' };
  await order(110, { items: [brisket, meal], receipt: true, totals: { lines }, templates });
  await expect.poll(() => [on('grill', 110).length, on('receipt', 110).length]).toEqual([1, 1]);
  expect(on('grill', 110)[0].replaceAll('\u00a0', ' ').split('\n')).toEqual([
    ...['#110', '0.375 Brisket (kg) 16,12 €', '2 Meal 20,00 €', '+ Patty', '+ Patty: 2 x Cheese'],
    ...['+ Patty: 2 x Cheese: melted', '+ Cola', '+ PLATZ 3', '+ GANG 2'],
  ]);
  expect(on('receipt', 110)[0]).toMatch(/VAT 7% 2,66[^]*VAT 19% 0,48/);
});

it('prints from the shipped template where a stored one fails', async () => {
  await api.put('/v1/templates/tables', {
    document: ticket('#{{ order.number }} at {{ order.table }}'),
  });
  const templates = { kitchen: 'tables' };
  await order(111, { items: [burger], templates, table: 5 });
  expect((await order(112, { items: [burger], templates })).state).toBe('printed');
  await expect.poll(() => on('grill', 112)).toEqual([expect.stringContaining('2 Burger')]);
  expect(on('grill', 111)).toEqual(['#111 at 5']);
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
