import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, ticket } from './harness';
import { beer, burger, dryStore, refusal } from './harness/restaurant';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start([], { TEARBAR_ALERT_GRACE: '1' });
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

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
  expect((await refusal(api, 'DELETE', '/v1/templates/delivery'))[1]).toBe('built-in');
});

it('previews raw bytes as a job would send them, and says what the model would skip', async () => {
  const raw = Buffer.from('\x1b@\x1b4Tea').toString('base64');
  expect(await api.post('/v1/previews', { profile: 'epson-tm-t20iii', raw })).toMatchObject({
    text: expect.stringContaining('Tea\n'),
    warnings: [{ code: 'unfinished-line' }],
    problems: [expect.stringContaining('no such command')],
  });
  const pointerOf = async (request) =>
    (await refusal(api, 'POST', '/v1/previews', { profile, ...request }))[2];
  expect(await pointerOf({ raw: 'not base64!' })).toBe('/raw');
  expect(await pointerOf({ raw, document: ticket('Tea') })).toBe('');
});

it('points at the place of a fault', async () => {
  const document = { blocks: [{ if: 'never', then: [{ type: 'text', text: 'x', sise: 2 }] }] };
  expect(await refusal(api, 'PUT', '/v1/templates/bad', { document })).toEqual([
    422,
    'invalid-template',
    '/document/blocks/0/then/0/sise',
  ]);
  const barcode = { type: 'barcode', symbology: 'ean13', data: '{{ code }}' };
  const template = { blocks: [{ for: 'code in codes', each: [barcode] }] };
  const data = { codes: ['400638133393', 'oops'] };
  expect((await refusal(api, 'POST', '/v1/previews', { profile, template, data }))[2]).toBe(
    '/template/blocks/0/each/0/data',
  );
});

const text = (words) => ({ type: 'text', text: words });
const save = (id, blocks, more = {}) =>
  api.put(`/v1/templates/${id}`, { document: { blocks }, ...more });

describe('a stored template that fails on an order', () => {
  const endless = '{% for i in (1..999) %}'.repeat(3) + '{% endfor %}'.repeat(3);
  const phone = '555-0199';

  it.concurrent.for([
    ['variable', [text('{{ order.table }}')], /"order.table" is missing/],
    ['logo', [{ type: 'image', asset: 'lost-logo' }], /lost-logo/],
    [
      'barcode',
      [{ type: 'barcode', symbology: 'ean13', data: '{{ order.customer.phone }}' }],
      /0\/data/,
    ],
    ['blank', [{ if: 'order.table', then: [text('x')] }], /blocks/],
    [
      'deadline',
      [text(`{% if order.number == "slow" %}${endless}{% endif %}`)],
      /Rendering may|longer/,
    ],
    ['drawer', [{ type: 'drawer' }], /drawer/],
    ['removed', undefined, /no template "removed"/],
  ])(
    'by its %s gives way to the shipped one, with a warning and an alert',
    async ([id, blocks, reason], { expect }) => {
      const store = await dryStore(api);
      if (blocks) await save(id, blocks);
      const app = await api.withKey({ scopes: ['print'], allowDrawer: false });
      const order = { store, number: 'slow', items: [burger, beer], customer: { phone } };
      const { jobs } = await app.post('/v1/orders', {
        ...order,
        receipt: 'bar',
        templates: { kitchen: id },
      });
      const fallback = {
        template: { id: 'kitchen', version: 0 },
        warnings: [{ code: 'template-fault', message: expect.stringMatching(reason) }],
      };
      expect(jobs).toMatchObject([
        fallback,
        fallback,
        { template: { id: 'receipt' }, warnings: [] },
      ]);

      const alerts = async () =>
        (await api.get(`/v1/alerts?store=${store}`)).data.filter(
          ({ type }) => type === 'template-fault',
        );
      await expect.poll(alerts).toHaveLength(1);
      expect(JSON.stringify([await alerts(), jobs[0].warnings])).not.toContain(phone);
    },
  );
});

it("leaves out a logo that is removed while an order's ticket waits", async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>';
  await api.post('/v1/assets', { id: 'old-logo', data: btoa(svg) });
  await save('branded', [{ type: 'image', asset: 'old-logo' }, text('{{ order.number }}')]);
  const store = await dryStore(api);
  const templates = { kitchen: 'branded' };
  const { jobs } = await api.post('/v1/orders', { store, number: 1, items: [burger], templates });
  await expect.poll(() => api.job(jobs[0].id)).toMatchObject({ state: 'rendered', warnings: [] });
  await api.delete('/v1/assets/old-logo');
  await api.patch(`/v1/printers/${store}-grill`, { profile: 'generic-58' });
  await expect
    .poll(() => api.job(jobs[0].id))
    .toMatchObject({
      state: 'rendered',
      warnings: [{ code: 'block-left-out', message: expect.stringContaining('old-logo') }],
    });
});

describe('saving', () => {
  it.for([
    ['{{ order.number }}', []],
    ['{{ order.table }}', ['a bare order. The variable "order.table" is missing.']],
    ['{{ order.items.first.name }}', [expect.stringMatching(/^a void/)]],
    [
      '{{ order.number }}{% if ticket.kind == "change" %}{{ lost }}{% endif %}',
      [expect.stringMatching(/^a change/)],
    ],
    [
      '{% if order.dueAt %}{{ order.dueAt | money }}{% endif %}',
      [expect.stringMatching(/^a full order, a change and a void/)],
    ],
    ['{{ name }}', []],
  ])('%s says what fails', async ([words, failures]) => {
    const { warnings } = await save('tried?dryRun=true', [text(words)]);
    expect(warnings.map(({ message }) => message.replace('It fails on ', ''))).toEqual(failures);
    expect((await refusal(api, 'GET', '/v1/templates/tried'))[0]).toBe(404);
  });

  it('warns of a missing logo, and stores the template all the same', async () => {
    const { version, warnings } = await save('receipt', [{ type: 'image', asset: 'lost-logo' }]);
    expect([version, warnings]).toMatchObject([
      1,
      [{ code: 'unknown-asset', pointer: '/document/blocks/0/asset' }],
    ]);
    await api.delete('/v1/templates/receipt');
  });

  it('finds nothing wrong with the shipped ones, or with an order of its own in a sample', async () => {
    for (const id of ['kitchen', 'receipt', 'delivery']) {
      const { document, sample } = await api.get(`/v1/templates/${id}`);
      expect((await save(`${id}?dryRun=true`, document.blocks, { sample })).warnings).toEqual([]);
    }
    const sample = { order: { table: 1 } };
    expect((await save('own', [text('{{ order.table }}')], { sample })).warnings).toEqual([]);
  });
});

it('tries a version in chosen stores, and then in all or in none', async () => {
  const stores = [await dryStore(api), await dryStore(api)];
  const versions = () =>
    Promise.all(
      stores.map(async (store) => {
        const [ofOrder] = (await api.post('/v1/orders', { store, number: 1, items: [beer] })).jobs;
        const data = { order: { number: 1, items: [] } };
        const job = await api.post('/v1/jobs', {
          store,
          station: 'bar',
          template: 'kitchen',
          data,
        });
        expect([job.template, ofOrder.warnings]).toEqual([ofOrder.template, []]);
        return job.template.version;
      }),
    );
  expect(await save('kitchen', [text('one')], { stores: [stores[0]] })).toMatchObject({
    stores: [stores[0]],
  });
  expect(await versions()).toEqual([1, 0]);
  const neighbour = await api.withKey({ scopes: ['read'], stores: [stores[1]] });
  expect((await neighbour.get('/v1/templates/kitchen')).stores).toEqual([]);

  expect(await save('kitchen', [text('one')])).toMatchObject({ version: 2, stores: null });
  await save('kitchen', [text('two')], { stores: [stores[0]] });
  await save('kitchen', [text('two')], { stores: [stores[1]] });
  expect(await versions()).toEqual([2, 4]);
  await api.delete('/v1/templates/kitchen/trial');
  expect(await versions()).toEqual([2, 2]);

  const unknown = { document: ticket('x'), stores: [stores[0], 'nowhere'] };
  expect(await refusal(api, 'PUT', '/v1/templates/kitchen', unknown)).toEqual([
    422,
    'unknown-store',
    '/stores/1',
  ]);
  await api.delete('/v1/templates/kitchen');
});
