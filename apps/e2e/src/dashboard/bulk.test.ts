import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { ADMIN_KEY, Deployment, finishedTickets, Store } from '../harness';
import { newAccount } from '../harness/accounts';
import { seedChain } from '../harness/chain';
import { accessibilityProblems, launchBrowser, PHONE, userActions, visit } from './browser';

const LOGO = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle cx="32" cy="32" r="30"/></svg>',
);

let deployment, api, grill, bar;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  await seedChain(deployment, { stores: 199, ticketsADay: 0 });
  const store = await Store.open(deployment, {
    fields: { id: 'real', name: 'Crème', tags: ['lab'] },
  });
  grill = await store.addPrinter({ profile: 'wp-k617', instant: true, fields: { name: 'grill' } });
  bar = await store.addPrinter({
    profile: 'epson-tm-u220',
    instant: true,
    fields: { name: 'bar' },
  });
});
afterAll(() => deployment.stop());

describe('POST /v1/bulk', () => {
  const run = (select, action, query = '', as = api, headers = {}) =>
    as.post(`/v1/bulk${query}`, { select, action }, headers);
  const preview = (select, action, as) => run(select, action, '?dryRun=true', as);
  const [TAG, ROLL] = [
    { type: 'tags', add: ['new'] },
    { type: 'roll-length', rollLength: 80_000 },
  ];

  it('selects by search, tag, station and state', async () => {
    const found = async (select, action) =>
      (await preview(select, action)).results.map(({ store, printer }) => printer ?? store);
    expect(await found({ search: 'CREME' }, TAG)).toEqual(['real']);
    expect(await found({ search: 'creme bar' }, ROLL)).toEqual([bar.id]);
    expect(await found({ tags: ['west', 'franchise'] }, TAG)).toHaveLength(9);
    expect(await found({ tags: ['lab', 'franchise'], match: 'any' }, TAG)).toHaveLength(40);
    expect(await found({ stores: ['s0001', 'real'], station: 'bar' }, ROLL)).toEqual(['s0001-bar']);

    grill.device.setPaper('out');
    await grill.is('media-empty');
    expect(await found({ states: ['stopped'] }, TAG)).toEqual(['real']);
    expect(await found({ reasons: ['media-empty'] }, ROLL)).toEqual([grill.id]);
    grill.device.setPaper('ok');
    await grill.is('idle');
    expect((await api.get('/v1/stores?tag=new')).data).toEqual([]);
  });

  it.for([
    [{}, TAG, '/select'],
    [{ stores: [] }, TAG, '/select/stores'],
    [{ stores: ['s0001', 'none'] }, TAG, '/select/stores/1'],
    [{ all: true }, { type: 'hours', hours: '9-5' }, '/action/hours'],
    [{ all: true }, { type: 'store-logos', logos: [{ asset: 'none' }] }, '/action/logos/0/asset'],
  ])('refuses %j with %j', async ([select, action, pointer]) => {
    const { status, body } = await api.request('POST', '/v1/bulk', { select, action });
    expect([status, body.errors[0].pointer]).toEqual([422, pointer]);
  });

  it("does what it showed, within the caller's stores, and then has nothing to do", async () => {
    const local = await api.withKey({ scopes: ['admin'], stores: ['s0001', 's0002'] });
    const actions = [
      { type: 'hours', hours: { sun: ['12:00-16:00'] }, days: ['sat', 'sun'] },
      { type: 'tags', add: ['late'], remove: ['North'] },
      { type: 'backup', backup: 'bar', failoverAfter: 30 },
      ROLL,
    ];
    const shown = [];
    for (const action of actions) {
      const { results } = await preview({ all: true }, action, local);
      expect((await run({ all: true }, action, '', local)).results).toEqual(results);
      expect((await run({ all: true }, action, '', local)).totals.changed).toBe(0);
      expect(new Set(results.map(({ store }) => store))).toEqual(new Set(['s0001', 's0002']));
      shown.push(results[0]);
    }
    expect(shown).toMatchObject([
      {
        changes: [{ before: 'Mon-Sun 08:00-22:00', after: 'Mon-Fri 08:00-22:00; Sun 12:00-16:00' }],
      },
      { changes: [{ field: 'tags', before: 'north', after: 'late' }] },
      { printer: 's0001-bar', outcome: 'unchanged', message: 'This printer is the backup.' },
      { changes: [{ field: 'roll length', before: null, after: '80 m' }] },
    ]);
    expect((await api.get('/v1/stores/s0002')).hours).toMatchObject({ sun: ['12:00-16:00'] });
    expect(await api.get('/v1/printers/s0002-grill')).toMatchObject({
      backup: 's0002-bar',
      failoverAfter: 30,
    });
    expect((await api.get('/v1/printers/s0002-grill/paper')).roll.length).toBe(80_000);
    expect((await api.get('/v1/printers/s0003-grill')).backup).toBeNull();
  });

  it("keeps a franchisee to their tag, and from moving another's", async () => {
    const franchisee = await newAccount(api, { role: 'admin', tags: ['franchise'] });
    await api.withKey({ scopes: ['read'], tags: ['audited'] });
    expect((await preview({ all: true }, TAG, franchisee)).totals.changed).toBe(39);
    expect((await run({ tags: ['lab'] }, TAG, '', franchisee)).results).toEqual([]);
    const grant = { type: 'tags', add: ['audited'] };
    for (const query of ['?dryRun=true', '']) {
      const { results } = await run({ stores: ['s0005'] }, grant, query, franchisee);
      expect(results).toMatchObject([{ outcome: 'refused', code: 'forbidden' }]);
    }
  });

  it('prints a notice once, however often the request is repeated', async () => {
    const notice = { type: 'notice', title: 'Recall', text: 'No more {{ sprouts }}' };
    const send = () => run({ tags: ['lab'] }, notice, '?wait=60', api, { 'idempotency-key': 'a' });
    expect((await preview({ tags: ['lab'] }, notice)).totals.queued).toBe(2);
    const [first, second] = await Promise.all([send(), send()]);
    expect(first.results.map(({ job }) => job.state)).toEqual([
      expect.stringMatching(/printed|sent/),
      expect.stringMatching(/printed|sent/),
    ]);
    expect([second, await send()]).toEqual([first, first]);
    expect((await api.get('/v1/jobs?store=real')).data).toHaveLength(2);
    expect((await api.get(`/v1/jobs?bulk=${first.id}`)).data).toHaveLength(2);
    await expect
      .poll(() => finishedTickets(grill))
      .toEqual([expect.stringMatching(/^Recall .*No more \{\{ sprouts \}\}$/)]);
  });
});

describe.skipIf(lacks('chromium', 'many at once in the dashboard'))('the dashboard', () => {
  let browser, page, mishaps;
  beforeAll(async () => {
    browser = await launchBrowser();
    ({ page, mishaps } = await visit(browser, `${api.url}/stores#key=${ADMIN_KEY}`));
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  const { press, follow, region, dialog } = userActions(() => page);
  const totals = () =>
    page.getByRole('group', { name: 'Totals' }).getByRole('button').allTextContents();
  const attach = (name, buffer) =>
    page
      .locator('[type=file]')
      .setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
  const expectAccessible = async () => expect(await accessibilityProblems(page)).toEqual([]);

  it("sets 200 stores' hours in one go", async () => {
    await follow('Many at once');
    await page.getByLabel('Select all 200 stores').check();
    await page.getByLabel('Every day').fill('9-5');
    await press('Preview');
    await page.getByText('"9-5" can be read in two ways').waitFor();
    await expectAccessible();
    await page.getByLabel('Every day').fill('11am - 10:30pm');
    await page.getByLabel('Sunday').fill('closed');
    await press('Preview');
    await expect.poll(totals).toEqual(['200 Will change']);
    await page
      .getByRole('row', { name: /Crème.*always open becomes Mon-Sat 11:00-22:30/ })
      .waitFor();
    await expectAccessible();
    expect((await api.get('/v1/stores/real')).hours).toBeNull();

    await press('Change 200 stores');
    await expect.poll(totals).toEqual(['200 Changed']);
    const days = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
    const hours = Object.fromEntries(days.map((day) => [day, ['11:00-22:30']]));
    expect((await api.get('/v1/stores?limit=1000')).data.map((store) => store.hours)).toEqual(
      Array(200).fill(hours),
    );
  });

  it('uploads a logo, shows it, and stores it in the printers that can, on a phone', async () => {
    await page.setViewportSize(PHONE.viewport);
    await page.goto('/setup/logos');
    await press('Upload a logo');
    await attach('logo.svg', LOGO);
    await dialog().getByLabel('Name').fill('brand');
    await press('Upload', dialog());
    await page.getByRole('img', { name: 'The logo brand' }).waitFor();
    await expectAccessible();

    await follow('Store in printers');
    await page.getByLabel('Tag', { exact: true }).selectOption('lab');
    await page.getByLabel('Select all 2 printers').check();
    await page.getByLabel('brand', { exact: true }).waitFor();
    await expectAccessible();
    await press('Preview');
    await page.getByText('cannot store logos').waitFor();
    await press('Send to 1 printer');
    await expect.poll(totals).toEqual(['1 Left out', '1 Done']);
    await expectAccessible();
    await grill.print({ blocks: [{ type: 'image', asset: 'brand' }, { type: 'cut' }] });
    const [{ size }] = await deployment.sql(
      'SELECT length(bytes) AS size FROM jobs ORDER BY id DESC LIMIT 1',
    );
    expect(size).toBeLessThan((64 * 64) / 8);

    await press('Select the 1 that did not succeed');
    await page.getByLabel('Action').selectOption('Print a test page');
    await press('Preview');
    await press('Send to 1 printer');
    await expect.poll(() => finishedTickets(bar).join()).toContain('Profile epson-tm-u220');
  });

  it("previews a workbook's sheet with totals, and each field before and after", async () => {
    await api.patch(`/v1/printers/${grill.id}`, { backup: bar.id });
    const data = [
      ['store', 'printer', 'profile', 'connection', 'backup'],
      ['real', 'grill', 'wp-k617', grill.connection, null],
    ];
    await page.goto('/setup/import');
    await attach(
      'stores.xlsx',
      await writeExcelFile(['May', 'June'].map((sheet) => ({ sheet, data }))).toBuffer(),
    );
    await press('June');
    await page.getByRole('row', { name: 'Printers 0 1 0' }).waitFor();
    await region('Each change').getByText(`${bar.id} none`).waitFor();
    await expectAccessible();
    await press(/^Import$/);
    await page.getByText('Imported, with 1 change').waitFor();
    expect((await api.get(`/v1/printers/${grill.id}`)).backup).toBeNull();
  });
});
