import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { habits, listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { ADMIN_KEY, Deployment, Store } from '../harness';
import { startReceiver } from '../harness/event-receivers';
import { accessibilityProblems, userActions, launchBrowser, settled, visit } from './browser';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start([], { TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true' });
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

describe('the site', () => {
  it('serves every view, and its files, under a strict policy', async () => {
    const { status, headers, body } = await api.request('GET', '/stores/a.b');
    expect(status).toBe(200);
    expect(headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    expect(headers.get('content-security-policy')).not.toMatch(/unsafe|\*|http/);

    const script = await api.request('GET', /src="([^"]+)"/.exec(body)[1]);
    expect(script.headers.get('content-type')).toContain('text/javascript');
    expect(script.headers.get('cache-control')).toContain('immutable');
  });

  it.for(['/nothing', '/static/none.js', '/static/..%2Findex.html', '/v1/demo/printers'])(
    'has nothing at %s',
    async (path) => expect((await api.request('GET', path)).body).toMatchObject({ status: 404 }),
  );
});

describe.skipIf(lacks('chromium', 'the dashboard of a server'))('the dashboard of a server', () => {
  let browser, page, mishaps, store;
  beforeAll(async () => {
    browser = await launchBrowser();
    ({ page, mishaps } = await visit(browser, `${api.url}/stores`));
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  const { press, follow, region, dialog } = userActions(() => page);
  const troubles = () => region('Needs attention').getByRole('link');
  const choose = (csv) =>
    page
      .locator('[type=file]')
      .setInputFiles({ name: 'stores.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });

  it('refuses a wrong key, then signs in to the view that was asked for', async () => {
    await page.getByLabel('Key').fill('not-the-key');
    await press('Sign in');
    await page.locator('[aria-invalid]').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await page.getByLabel('Key').fill(ADMIN_KEY);
    await page.keyboard.press('Enter');
    await page.getByText('No stores yet').waitFor();
    expect(await page.getByRole('link', { name: 'Demo' }).count()).toBe(0);
  });

  it('adds a store, sees its box come online, adds a printer and prints an order', async () => {
    await follow('Add a store');
    await page.getByLabel('Store name').fill('<img src=x> & Sons');
    await page.getByLabel('Store number').fill('no spaces');
    await press('Add the store');
    await page.getByText('An id is 1 to 64 letters').waitFor();
    await page.getByLabel('Store number').fill('0001');
    await press('Add the store');

    await press('Get the command');
    const command = await page.getByText(/^curl /).textContent();
    await page.getByText('Waiting for the box').waitFor();
    await page.getByText('--host 0.0.0.0').waitFor();
    await page.getByText(`its broker at 127.0.0.1, port ${deployment.internet.port}`).waitFor();
    const args = command.split(' -- ')[1].split(' ');
    deployment.run('tearbar-agent', [...args, '--data', join(deployment.folder, 'box')]);
    await page.getByText('The box is online.').waitFor();

    const device = new VirtualPrinter(findProfile('epson-tm-t20iii'));
    const listener = await listen(device, 'tcp://127.0.0.1:0');
    deployment.cleanup.add(() => listener.close());
    await press('Search the network');
    await page.getByLabel('Addresses').fill('127.0.0.1');
    await page.getByLabel('Port', { exact: true }).fill(new URL(listener.address).port);
    await page.keyboard.press('Enter');
    await page.getByRole('radio', { name: listener.address }).check();
    await page.getByLabel('Printer name').fill('Cold Side');
    await page.getByLabel('Find by make or number').fill('M188B');
    await expect.poll(() => page.getByLabel('Model').inputValue()).toBe('epson-tm-u220');
    await page.getByLabel('Find by make or number').fill('tm t20 iii');
    await expect.poll(() => page.getByLabel('Model').inputValue()).toBe('epson-tm-t20iii');
    await press('Add the printer');
    await press('Print a test');
    await expect.poll(() => device.tickets().filter(({ cut }) => cut).length).toBe(1);

    await press('Add the station');
    await press('Send a test order');
    await page.getByText('The store takes orders').waitFor();
    expect(device.tickets().at(-1).text).toContain('Test, do not make');
    const request = await page.getByText(/^curl .*orders/).textContent();
    const answer = await promisify(execFile)('sh', ['-c', request], {
      env: { PATH: process.env.PATH, TEARBAR_KEY: ADMIN_KEY },
    });
    expect(JSON.parse(answer.stdout).jobs).toMatchObject([{ station: 'cold-side' }]);
    await expect.poll(() => device.tickets().filter(({ cut }) => cut).length).toBe(3);
    expect(await accessibilityProblems(page)).toEqual([]);

    await follow('Fleet');
    await follow('<img src=x> & Sons · Cold Side');
    expect(page.url()).toBe(`${api.url}/printers/0001-cold-side`);
    await page.getByRole('navigation', { name: 'Breadcrumb' }).getByText('<img src=x>').waitFor();
    expect(await page.locator('main img').count()).toBe(0);

    const found = region('What it answers');
    await found.getByText('When it is on paper').waitFor();
    device.openDrawer();
    await found.getByText('Open', { exact: true }).waitFor();
    device.setPower(false);
    device.setHabits(habits('clone'));
    device.setPower(true);
    await found.getByText('its profile says that it confirms jobs by their id').waitFor();
  });

  it("edits a printer's settings, a station and opening hours", async () => {
    await press('Edit the settings');
    await page.getByLabel('Print unconfirmed tickets again').check();
    await press('Save');
    await page.getByText('Prints a marked copy').waitFor();
    await press('Run Identify');
    await page.getByText(/^Identify: (done|waiting)/).waitFor();

    await follow('& Sons');
    await press('Add a station');
    await page.getByLabel('Name', { exact: true }).fill('Salads');
    await page.getByLabel('Categories').fill('salads, cold starters');
    await page.getByLabel('match no station').check();
    await press('Save');
    await page.getByText('salads default').waitFor();
    await press('Edit the store');
    await page.getByText('Opening hours').click();
    await page.getByLabel('Monday').fill('11:00 - 14:30, 17:00-01:00');
    await press('Save');
    await dialog().waitFor({ state: 'detached' });

    expect(await api.get('/v1/stores/0001/stations/salads')).toMatchObject({
      printer: '0001-cold-side',
      categories: ['salads', 'cold starters'],
    });
    expect(await api.get('/v1/stores/0001')).toMatchObject({
      defaultStation: 'salads',
      hours: { mon: ['11:00-14:30', '17:00-01:00'] },
    });
  });

  it('shows an unconfirmed ticket until it is acknowledged', async () => {
    store = await Store.open(deployment);
    const printer = await store.addPrinter();
    printer.device.runOutAfter(1);
    const job = await printer.post('Soup\nBread\nTea');
    await printer.is('media-empty');
    printer.device.setPower(false);
    expect(await api.final(job)).toMatchObject({ state: 'unconfirmed' });
    printer.device.setPaper('ok');
    printer.device.setPower(true);
    await printer.is('idle');
    expect((await api.get(`/v1/stats/queues?printer=${printer.id}`)).data).toMatchObject([
      { unconfirmed: 1 },
    ]);

    await page.goto('/');
    await troubles().getByText('1 unconfirmed ticket').click();
    await page.locator('tbody a').click();
    await press('Acknowledge');
    await page.getByText('Acknowledged', { exact: true }).waitFor();
    await follow('Fleet');
    await page.getByText('Nothing needs attention').waitFor();
  });

  it('lists a printer whose paper is low as running out, not as trouble', async () => {
    const printer = await store.addPrinter({ fields: { name: 'pastry' } });
    await page.reload();
    await page.getByText('No printer is known to run out').waitFor();
    printer.device.setPaper('low');
    await region('Running out soon').getByText('Test · pastry').waitFor();
    expect(await troubles().count()).toBe(0);
  });

  it('tells a store that went offline as one problem', async () => {
    await page.getByText('3 printers in 2 stores').waitFor();
    await store.process.stop();
    await expect
      .poll(() => troubles().allTextContents())
      .toEqual([expect.stringMatching(/^Store offline Test · 2 printers/)]);
  });

  it('shows a key its own store only, offers it no change, and signs it out when revoked', async () => {
    const { id, key } = await api.post('/v1/keys', {
      name: 'Manager',
      scopes: ['read'],
      stores: ['0001'],
    });
    const manager = (await visit(browser, `${api.url}/#key=${key}`)).page;
    await manager.getByText('1 printer in 1 store').waitFor();
    await manager.getByRole('link', { name: 'Cold Side' }).click();
    await manager.getByRole('heading', { name: 'Cold Side' }).waitFor();
    await settled(manager);
    expect(await manager.getByRole('button', { name: /Pause|Edit/ }).count()).toBe(0);
    expect(await manager.getByRole('link', { name: 'Set-up' }).count()).toBe(0);

    await api.delete(`/v1/keys/${id}`);
    await manager.evaluate('history.pushState(null, "", "/templates")');
    await manager.getByRole('heading', { name: 'Sign in' }).waitFor();
    await manager.close();
  });

  it('adds a webhook, and lists its deliveries', async () => {
    const receiver = await startReceiver(deployment);
    await page.goto('/setup/webhooks');
    await press('Add a webhook');
    await page.getByLabel('URL').fill(`${receiver.url}hook`);
    await page.keyboard.press('Enter');
    await page.getByText(/^whsec_/).waitFor();
    await page.keyboard.press('Escape');

    await follow('/hook');
    await press('Send a test');
    await page.getByText('webhook.test Delivered').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Turn off');
    await page.getByRole('button', { name: 'Turn on' }).waitFor();
  });

  it('says when the live connection drops, and catches up by itself', async () => {
    await follow('Fleet');
    await troubles().getByText('Store offline').waitFor();
    await page.getByText('Live', { exact: true }).waitFor();
    await deployment.server.stop();
    const warning = page.getByText('The live connection is lost');
    await warning.waitFor();
    expect(await troubles().count()).toBeGreaterThan(0);

    await deployment.restart();
    await warning.waitFor({ state: 'detached' });
    await page.getByText('Live', { exact: true }).waitFor();
  });

  it(
    'imports 10,000 printers after a preview, and lists them a screenful at a time',
    { timeout: 600_000 },
    async () => {
      const head = 'store,store name,printer,profile,connection\n';
      await page.goto('/setup/import');
      await choose(`${head}7000,Depot,grill,no-such-model,tcp://127.0.0.1:9\n`);
      await page.getByRole('row', { name: /^2 profile .*no-such-model/ }).waitFor();

      // Their boxes are never set up, so nothing connects to these addresses.
      const rows = Array.from({ length: 10_000 }, (_, i) => {
        const id = 7000 + Math.floor(i / 5);
        return `${id},Depot ${id},p${i % 5},generic-80,device:///dev/usb/lp${i % 5}\n`;
      });
      await choose(head + rows.join(''));
      await page.getByText('Preview: 14,000 changes from 10,000 rows').waitFor();
      expect((await api.request('GET', '/v1/stores/7000')).status).toBe(404);
      await press('Import');
      await page.getByRole('link', { name: 'Save all 2,000' }).waitFor();
      expect((await api.request('GET', '/v1/export')).status).toBe(200);

      await follow('Fleet');
      await page.getByText('10,003 printers in 2,002 stores').waitFor();
      const list = page.getByRole('list', { name: 'Printers' });
      await list.locator('..').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
      await list.getByText('Depot 8999 · p4').waitFor();
      expect(await page.locator('main *').count()).toBeLessThan(1500);

      await page.getByLabel('Search stores and printers').fill('depot 8123');
      await expect.poll(() => list.getByRole('listitem').count()).toBe(5);
      expect(await troubles().allTextContents()).toEqual([
        expect.stringMatching(/^Not set up Depot 8123 · 5 printers/),
      ]);
    },
  );

  it('shows a new printer among them, long before the whole list is due again', async () => {
    await api.post('/v1/printers', {
      store: '8123',
      profile: 'star-mc-print2',
      connection: 'cloudprnt:',
    });
    await page.getByText('10,004 printers in 2,002 stores').waitFor();
  });

  it('shows 2,000 problems on a wall screen, a full page after another', async () => {
    await page.getByLabel('Search stores and printers').fill('not set up');
    await page.getByText('2,000 problems').waitFor();
    await follow('Wall screen');
    await page.getByText('Not set up · 2,000').waitFor();
    expect(await page.title()).toBe('(2000) Wall screen · Tearbar');

    const seen = new Set();
    const tiles = page.getByRole('listitem');
    await tiles.first().waitFor();
    const perPage = await tiles.count();
    await page.getByText(`of ${Math.ceil(2000 / perPage)}`).waitFor();
    const { y, height } = await tiles.last().boundingBox();
    expect(y + height).toBeLessThan(page.viewportSize().height);
    expect(await accessibilityProblems(page)).toEqual([]);
    await expect
      .poll(
        async () => {
          for (const name of await tiles.locator('strong').allTextContents()) seen.add(name);
          return seen.size;
        },
        { interval: 500 },
      )
      .toBeGreaterThan(perPage);
  });

  it('makes a key for a page of another origin, which then prints with the client', async () => {
    const { body: input } = await api.request('GET', '/client/tearbar-client.tgz');
    expect(gunzipSync(input).length).toBeLessThan(1e6);
    const client = execFileSync('tar', ['-xzOf', '-', 'package/index.js'], { input });
    const site = createServer(({ url }, response) => {
      const isScript = url === '/client.js';
      response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
      response.end(isScript ? client : '<title>Till</title>');
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    deployment.cleanup.add(() => site.close());
    const origin = `http://127.0.0.1:${site.address().port}`;
    const printer = await (await Store.open(deployment)).addPrinter({ instant: true });

    await page.goto('/setup/keys');
    await press('Make a key');
    await dialog().getByLabel('Name').fill('Web till');
    await dialog().getByText('Limits for an app').click();
    await dialog().getByLabel('Web pages that may use it').fill(`${origin}/`);
    await press('Make the key');
    const key = await dialog().locator('code').textContent();
    await page.keyboard.press('Escape');
    await page.getByText(`from ${origin}`).waitFor();

    // The dashboard's own tab, so that its cookie is there to be sent.
    await page.goto(origin);
    const seen = await page.evaluate(`(async () => {
      const { Tearbar } = await import('/client.js');
      const as = (key, options) => new Tearbar({ url: '${api.url}', key, retries: 0, ...options });
      const codeOf = (call) => call.then(() => 'allowed', ({ code }) => code);
      const job = { printer: '${printer.id}', document: { blocks: [{ type: 'text', text: 'Web' }] } };
      const withCookie = (url, init) => fetch(url, { ...init, credentials: 'include' });

      let printing;
      const onOpen = () => (printing ??= as('${key}').print(job, { wait: 60 }));
      const events = as('${key}').events({ types: ['job.printed'], printer: job.printer, onOpen });
      const { value: event } = await events.next();
      await events.return();
      const { id, state } = await printing;
      await fetch('${api.url}/v1/jobs', {
        method: 'POST', mode: 'no-cors', credentials: 'include', body: JSON.stringify(job),
      });
      return {
        state,
        heard: event.subject === id,
        unknownPrinter: await codeOf(as('${key}').print({ ...job, printer: 'none' })),
        unknownRoute: await codeOf(as('${key}').request('GET', '/v1/none')),
        wrongKey: await codeOf(as('wrong').print(job)),
        otherKey: await codeOf(as('${ADMIN_KEY}').print(job)),
        cookie: await codeOf(as(undefined, { fetch: withCookie }).get('/v1/printers')),
      };
    })()`);
    expect(seen).toEqual({
      state: 'printed',
      heard: true,
      unknownPrinter: 'unknown-printer',
      unknownRoute: 'not-found',
      wrongKey: 'unauthorized',
      otherKey: 'origin-denied',
      cookie: 'no-answer',
    });
    expect((await api.get(`/v1/jobs?printer=${printer.id}`)).data).toHaveLength(1);
    expect(mishaps.splice(0).filter((each) => !each.includes(origin))).toEqual([]);
    await page.goto('/');
  });

  it('signs out', async () => {
    await press('Sign out');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect(await page.context().cookies()).toEqual([]);
  });
});
