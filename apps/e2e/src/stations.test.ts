import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, ticket } from './harness';
import { dryStore, inAnHour, refusal } from './harness/restaurant';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

describe('stations and stores', () => {
  it('swaps a printer without the app knowing', async () => {
    const store = await dryStore(api);
    const path = `/v1/stores/${store}/stations`;
    const swapped = await api.put(`${path}/grill`, { printer: `${store}-bar` });
    expect(swapped).toEqual({
      store,
      name: 'grill',
      printer: `${store}-bar`,
      categories: ['Burgers'],
      alsoCategories: [],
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
    const [store, other] = [await dryStore(api), await dryStore(api)];
    const put = (body) => refusal(api, 'PUT', `/v1/stores/${store}/stations/fry`, body);
    expect(await put({ printer: `${other}-bar` })).toEqual([422, 'unknown-printer', '/printer']);
    expect(await put({ printer: `${store}-bar`, categories: ['sides', 'BURGERS'] })).toEqual([
      422,
      'category-taken',
      '/categories/1',
    ]);
    expect((await refusal(api, 'DELETE', `/v1/printers/${store}-bar`))[1]).toBe('in-use');
    expect(await refusal(api, 'POST', '/v1/jobs', { store, station: 'fry', raw: 'AA==' })).toEqual([
      422,
      'unknown-station',
      '/station',
    ]);
  });

  it('keeps opening hours', async () => {
    const hours = { mon: ['11:00-14:30', '17:00-01:00'] };
    const path = `/v1/stores/${await dryStore(api, [], { hours })}`;
    expect((await api.get(path)).hours).toEqual(hours);
    expect(await refusal(api, 'PATCH', path, { hours: { tue: ['9-5'] } })).toEqual([
      422,
      'invalid-body',
      '/hours/tue/0',
    ]);
    expect((await api.patch(path, { hours: null })).hours).toBeNull();
  });
});

describe('broadcasts', () => {
  it('go by tag, once, and name the stores that they miss', async () => {
    const north = await dryStore(api, ['bar'], { tags: ['chain', 'north'] });
    const south = await dryStore(api, ['bar'], { tags: ['chain', 'south'] });
    const barless = await dryStore(api, ['grill'], { tags: ['chain'] });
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
          api,
          'POST',
          '/v1/broadcasts',
          { ...notice, copies: 2 },
          { 'idempotency-key': 'notice' },
        )
      )[1],
    ).toBe('idempotency-key-reused');

    const compass = { ...notice, tags: ['north', 'south'] };
    expect(await refusal(api, 'POST', '/v1/broadcasts', compass)).toEqual([
      422,
      'no-stores',
      '/tags',
    ]);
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
