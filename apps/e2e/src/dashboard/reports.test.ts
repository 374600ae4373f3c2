import { buffer } from 'node:stream/consumers';
import { lacks } from '@tearbar/testing';
import { parse } from 'csv-parse/sync';
import pg from 'pg';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Api, Deployment, type Json, Store, until } from '../harness';
import { seedChain, WORST_STORE } from '../harness/chain';
import { MailServer } from '../harness/inboxes';
import {
  accessibilityProblems,
  launchBrowser,
  PHONE,
  settled,
  userActions,
  visit,
} from './browser';

const DAY_MS = 86_400_000;
const ago = (days: number): string => new Date(Date.now() - days * DAY_MS).toISOString();
const rowsOf = (csv: Buffer): Json[] => parse(csv, { bom: true, columns: true });

let deployment: Deployment;
let api: Api;
let mail: MailServer;

beforeAll(async () => {
  mail = await MailServer.start();
  deployment = await Deployment.start(['--keep-contents', '1'], mail.env);
  ({ api } = deployment);
  // Three weeks hold last week and the one before it, on any day.
  await seedChain(deployment, { days: 22, ticketsADay: 2 });
});
afterAll(() => Promise.all([deployment?.stop(), mail?.stop()]));

const reportOf = async (store: string, query = ''): Promise<Json> =>
  (await api.get(`/v1/stats/stores?store=${store}${query}`)).data[0];

describe('the report of a store that prints', () => {
  let store: Store;

  it('has each ticket as soon as it ends, and an outage while it lasts', async () => {
    store = await Store.open(deployment, { fields: { name: '=Pier' } });
    const printer = await store.addPrinter();
    await printer.print('One');
    expect(await reportOf(store.id)).toMatchObject({ jobs: 1, confirmedShare: 1, downSeconds: 0 });

    printer.device.setPaper('out');
    await printer.is('media-empty');
    const lost = await api.final(await printer.post('Two', { expiresIn: 1 }));
    await api.post(`/v1/jobs/${lost.id}/acknowledge`);
    const report = await reportOf(store.id);
    expect(report).toMatchObject({ jobs: 2, printed: 1, lost: 1, confirmedShare: 0.5 });
    expect(report.paperUsed).toBeGreaterThan(0);
    expect(report.downSeconds).toBeGreaterThan(0);
    expect(report.downCauses['paper-out']).toBe(report.downSeconds);
    expect((await api.get(`/v1/stats/printers?store=${store.id}`)).data).toMatchObject([
      { store: store.id, printer: printer.id, jobs: 2, lost: 1 },
    ]);

    await api.patch(`/v1/stores/${store.id}`, { hours: {} });
    expect(await reportOf(store.id)).toMatchObject({ openSeconds: 0, downSeconds: 0 });
  });

  it('keeps its tickets when their jobs are cleaned away', async () => {
    const age = `UPDATE jobs SET finished_at = finished_at - interval '100 days' WHERE store_id = $1`;
    await deployment.sql(age, [store.id]);
    await expect.poll(async () => (await api.get(`/v1/jobs?store=${store.id}`)).data).toEqual([]);
    expect(await reportOf(store.id, `&since=${ago(100.01)}`)).toMatchObject({ jobs: 2, lost: 1 });
    expect(await reportOf(store.id, `&since=${ago(60)}`)).toMatchObject({
      jobs: 0,
      previous: { jobs: 2 },
    });
    const always = '&since=0001-01-02T00:00:00Z&until=9999-01-01T00:00:00Z';
    expect(await reportOf(store.id, always)).toMatchObject({ jobs: 2 });
  });

  it('loses its figures after two years', async () => {
    const untotalled = 'SELECT FROM ticket_endings WHERE store_id = $1';
    await expect.poll(() => deployment.sql(untotalled, [store.id])).toEqual([]);
    await deployment.sql(
      `UPDATE ticket_totals SET start_at = start_at - interval '700 days' WHERE store_id = $1`,
      [store.id],
    );
    await expect.poll(async () => (await reportOf(store.id, `&since=${ago(900)}`)).jobs).toBe(0);
  });
});

describe('the report of a chain', () => {
  async function storesIn(query: string, as = api): Promise<string[]> {
    const { data, next } = await as.get(`/v1/stats/${query}`);
    const rest = next ? await storesIn(`${query.split('&cursor')[0]}&cursor=${next}`, as) : [];
    return [...data.map(({ store }: Json) => store), ...rest];
  }

  it('comes in pages, by id or worst first, or whole as CSV', async () => {
    const [byId, ranked] = [await storesIn('stores?sort=id'), await storesIn('stores?sort=worst')];
    expect(byId).toHaveLength(201);
    expect(ranked[0]).toBe(WORST_STORE);
    expect(ranked.toSorted()).toEqual(byId.toSorted());

    const csv = await api.request('GET', '/v1/stats/stores', undefined, { accept: 'text/csv' });
    expect(csv.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    const rows = rowsOf(csv.body);
    expect(rows).toHaveLength(201);
    expect(rows[0]).toMatchObject({
      store: WORST_STORE,
      lost: `${(await reportOf(WORST_STORE)).lost}`,
    });
    expect(rows.map(({ name }) => name)).toContain("'=Pier");
  });

  it("has only the caller's stores", async () => {
    const bound = await api.withKey({ scopes: ['read'], stores: ['s0005', 's0006'] });
    expect(await storesIn('stores?sort=worst&tag=franchise', bound)).toEqual(['s0005']);
    expect(await storesIn('printers?store=s0007', bound)).toEqual([]);
    expect(rowsOf(await bound.get('/v1/stats/printers?format=csv'))).toHaveLength(6);
    const app = await api.withKey({ scopes: ['read'], ownJobsOnly: true });
    expect((await app.request('GET', '/v1/stats/stores')).status).toBe(403);
  });

  it.for([
    ['since', `since=${ago(1)}&until=${ago(2)}`],
    ['until', 'until=yesterday'],
    ['cursor', 'sort=worst&cursor=s0001'],
  ])('names a bad %s', async ([parameter, query]) => {
    const { status, body } = await api.request('GET', `/v1/stats/stores?${query}`);
    expect([status, body.errors]).toMatchObject([400, [{ parameter }]]);
  });
});

describe('the weekly mail', () => {
  const subscribe = (to: string, fields?: object, as = api): Promise<Json> =>
    as.post('/v1/channels', { type: 'email', to, types: ['weekly-report'], ...fields });
  const arrives = (to: string, count = 1) =>
    until(`${to} has mail`, () => mail.to(to).length >= count);
  const storesMailedTo = (to: string): string[][] =>
    mail.to(to).map(({ attachments }) =>
      rowsOf(attachments[0]!.content)
        .map(({ store }) => store)
        .sort(),
    );

  it('tells each recipient of their own stores', async () => {
    for (const id of ['s0001', 's0002'])
      await api.patch(`/v1/stores/${id}`, { contact: { email: 'area@tearbar.test' } });
    await subscribe('@store');
    await subscribe(
      'one@tearbar.test',
      {},
      await api.withKey({ scopes: ['admin'], stores: ['s0003'] }),
    );
    await subscribe('north@tearbar.test', { tags: ['north'] });
    await Promise.all(['area', 'one', 'north'].map((name) => arrives(`${name}@tearbar.test`)));

    expect(storesMailedTo('area@tearbar.test')).toEqual([['s0001', 's0002']]);
    expect(storesMailedTo('one@tearbar.test')).toEqual([['s0003']]);
    const [north] = mail.to('north@tearbar.test');
    expect(north?.subject).toMatch(/^Weekly report, .* in 50 stores$/);
    expect(north?.text).toMatch(new RegExp(`^1\\. .*${WORST_STORE}.* mostly out of paper`, 'm'));
  });

  it('is not sent by a tracker that another has overtaken', async () => {
    const { id } = await subscribe('late@tearbar.test', { enabled: false, stores: ['s0001'] });
    // The lock holds this tracker between its reading of the channel and its claim.
    const rival = new pg.Client(deployment.databaseUrl);
    await rival.connect();
    deployment.cleanup.add(() => rival.end());
    await rival.query('BEGIN; LOCK printer_outages');
    await api.patch(`/v1/channels/${id}`, { enabled: true });
    const waiting = `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%AS outages%'`;
    await until('it makes the report', async () => (await deployment.sql(waiting)).length > 0);
    await rival.query(
      `UPDATE channels SET next_report_at = now() + interval '7 days' WHERE id = $1`,
      [id],
    );
    await rival.query('COMMIT');

    await subscribe('next@tearbar.test', { stores: ['s0001'] });
    await arrives('next@tearbar.test');
    expect((await api.get(`/v1/channels/${id}/deliveries`)).data).toEqual([]);
    expect(mail.to('north@tearbar.test')).toHaveLength(1);
  });

  it('comes again a week later', async () => {
    await deployment.sql(
      `UPDATE channels SET next_report_at = next_report_at - interval '14 days' WHERE recipient LIKE 'one@%'`,
    );
    await arrives('one@tearbar.test', 2);
  });
});

const inFleetMode = process.env.TEARBAR_TEST_MODE === 'fleet';

describe.skipIf(inFleetMode || lacks('chromium', 'reports in the dashboard'))(
  'an operations lead',
  () => {
    let browser: Browser;
    let page: Page;
    let mishaps: string[];
    const { press, follow, region, dialog } = userActions(() => page);
    const firstRow = (name: string) => region(name).locator('tbody tr').first();

    async function checkWideAndNarrow(): Promise<void> {
      for (const viewport of [PHONE.viewport, { width: 1280, height: 800 }]) {
        await page.setViewportSize(viewport);
        await page.emulateMedia({ colorScheme: viewport === PHONE.viewport ? 'dark' : 'light' });
        await settled(page);
        expect(await accessibilityProblems(page)).toEqual([]);
      }
    }

    beforeAll(async () => {
      browser = await launchBrowser();
      ({ page, mishaps } = await visit(browser, `${api.url}/#key=${api.key}`, {
        timezoneId: 'America/Chicago',
      }));
    });
    afterEach(() => expect(mishaps.splice(0)).toEqual([]));
    afterAll(() => browser?.close());

    it('sees bars in the week’s charts, which follow the search', async () => {
      await press('Week', region('Activity'));
      await page.getByRole('searchbox').fill(`${WORST_STORE} grill`);
      const chart = region('Activity').getByRole('figure').first();
      const printed = async (): Promise<string> => {
        const { data } = await api.get(
          `/v1/stats/hourly?lastHours=168&printer=${WORST_STORE}-grill`,
        );
        return `${data.reduce((sum: number, hour: Json) => sum + hour.printed, 0)}`;
      };
      await until(
        'it counts that printer',
        async () => (await chart.locator('strong').innerText()) === (await printed()),
      );
      const width = async () => (await chart.locator('.bars i').first().boundingBox())?.width ?? 0;
      await expect.poll(width).toBeGreaterThan(3);
    });

    it('finds last week’s worst store, and the printer and the cause behind it', async () => {
      await follow('Reports');
      const worst = firstRow('Stores, worst first');
      expect(await worst.innerText()).toMatch(new RegExp(`${WORST_STORE}.*Out of paper`, 's'));
      await checkWideAndNarrow();

      await worst.getByRole('link').click();
      await page.getByRole('heading', { level: 1, name: 'Université 137' }).waitFor();
      await page.getByLabel('Rank by').selectOption('Downtime');
      expect(await firstRow('Printers, worst first').innerText()).toMatch(/^Grill.*14 h/s);
      await checkWideAndNarrow();
    });

    it('exports the printers of a tag for chosen days, and has the report mailed', async () => {
      await follow('Reports');
      await page.getByLabel('Period').selectOption('Chosen days');
      await page.getByLabel('Tag').selectOption('franchise');
      await press('Printers');
      const download = page.waitForEvent('download');
      await follow('Export CSV');
      expect(rowsOf(await buffer(await (await download).createReadStream()))).toHaveLength(120);

      await press('Mail it weekly');
      await dialog().getByLabel('Address').fill('lead@tearbar.test');
      await press('Send weekly');
      await expect
        .poll(() => mail.subjects('lead@tearbar.test'))
        .toEqual([expect.stringMatching(/in 40 stores$/)]);
    });
  },
);
