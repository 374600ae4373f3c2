import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, ticket } from './harness';
import { refusal } from './harness/restaurant';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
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
