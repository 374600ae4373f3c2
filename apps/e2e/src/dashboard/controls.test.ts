import { lacks } from '@tearbar/testing';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { ADMIN_KEY, Deployment, Store } from '../harness';
import { Postgres } from '../harness/fleet';
import { startReceiver } from '../harness/event-receivers';
import { dryStore } from '../harness/restaurant';
import {
  accessibilityProblems,
  userActions,
  launchBrowser,
  PHONE,
  settled,
  visit,
} from './browser';

const HOUR_MS = 3_600_000;

describe.skipIf(lacks('chromium', "the dashboard's controls"))("the dashboard's controls", () => {
  let deployment, api, database, browser, page, mishaps, store, grill, bar;
  beforeAll(async () => {
    const postgres = await Postgres.start();
    deployment = await Deployment.plan([], {
      DATABASE_URL: postgres.url,
      TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
      TEARBAR_WEBHOOK_RETRY_DELAYS: '3600',
    });
    ({ api } = deployment);
    deployment.cleanup.add(() => postgres.stop());
    [browser] = await Promise.all([launchBrowser(), deployment.restart()]);
    database = new pg.Client(postgres.url);
    await database.connect();
    deployment.cleanup.add(() => database.end());

    store = await Store.open(deployment);
    await api.post('/v1/stores', { id: 'airport', name: 'Airport' });
    [grill, bar] = await Promise.all([
      store.addPrinter({ fields: { name: 'grill' } }),
      store.addPrinter({ profile: 'mediapos-80', fields: { name: 'bar' } }),
    ]);
    const options = { ...PHONE, timezoneId: 'Asia/Tokyo', locale: 'en-US' };
    ({ page, mishaps } = await visit(browser, `${api.url}/#key=${ADMIN_KEY}`, options));
    await settled(page);
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await deployment?.stop();
  });

  const { press, region, dialog } = userActions(() => page);
  const shows = (text, within = page) => within.getByText(text).waitFor();

  async function open(path) {
    await page.goto(path);
    await settled(page);
  }

  /** A week at a metre an hour, on rolls of 80 m. No test can wait for that. */
  async function giveHistory(printer, used) {
    const hour = Math.floor(Date.now() / HOUR_MS);
    const hourly = Object.fromEntries(Array.from({ length: 170 }, (_, i) => [hour + 1 - i, 1000]));
    const roll = { loadedAt: Date.now(), used };
    await api.patch(`/v1/printers/${printer.id}/paper`, { rollLength: 80_000 });
    await database.query('UPDATE paper_meters SET meter = meter || $2 WHERE printer_id = $1', [
      printer.id,
      { firstHour: hour - 400, hourly, roll },
    ]);
  }

  it('forecasts paper, also for a roll that outlasts its length', async () => {
    await giveHistory(grill, 74_500);
    await giveHistory(bar, 90_000);
    await open(`/printers/${grill.id}`);
    expect(await region('Paper').textContent()).toMatch(/About 5.5 m left of 80 m.*In about 5 h/);
    await open(`/printers/${bar.id}`);
    expect(await region('Paper').textContent()).toMatch(/Little left.*more than expected/);

    await press('New roll');
    await page.getByLabel('Length of a roll').fill('50');
    await press('Save');
    await shows('About 50 m left of 50 m');
  });

  it('moves a ticket that the end of the roll has trapped', async () => {
    grill.device.runOutAfter(2);
    const job = await grill.post('soup\nbread\nsalad\ncake');
    await grill.is('media-empty');
    await open(`/jobs/${job.id}`);
    await press('Move');
    await shows('This ticket has begun', dialog());
    expect(await dialog().getByRole('option').allTextContents()).toEqual(['bar (ready)']);
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Move', dialog());
    await shows(`Moved to ${bar.id}.`);
    await expect.poll(() => bar.tickets().at(-1)).toMatch(/REROUTED FROM grill.*cake/s);
    grill.device.setPaper('ok');
    await grill.is('idle');
  });

  it('shows a new roll and a new store, of which no event tells', async () => {
    await giveHistory(grill, 74_500);
    await giveHistory(bar, 0);
    await open('/');
    const soon = () => region('Running out soon').getByRole('listitem').allTextContents();
    await expect.poll(soon).toEqual([expect.stringMatching(/^Test · grillIn 5 h/)]);
    // The page reads everything once more as it goes live, and that may find the first store.
    await api.post('/v1/stores', { name: 'Depot' });
    await shows('2 printers in 3 stores');

    await api.post(`/v1/printers/${grill.id}/paper/roll`, {});
    await api.post('/v1/stores', { name: 'Kiosk' });
    await shows('2 printers in 4 stores');
    await shows('No printer is known to run out');
  });

  it("carries out the maintenance actions of a printer's model", async () => {
    await open(`/printers/${bar.id}`);
    await press('Set Darkness');
    await dialog().getByRole('combobox').selectOption('darkest');
    await press('Send to the printer');
    await expect.poll(() => bar.device.settings.density).toBe(3);

    // A speed that nobody chose would cut a serial printer off.
    await press('Set Serial speed');
    expect(await page.getByLabel('Baud rate').inputValue()).toBe('');
    await page.getByLabel('Baud rate').selectOption('4800');
    await press('Send to the printer');
    await expect.poll(() => bar.device.settings.baud).toBe(4800);

    const small = await store.addPrinter({ profile: 'se-20' });
    await open(`/printers/${small.id}`);
    await press('Set Heating');
    await page.getByLabel('Heating time').fill('900');
    await press('Send to the printer');
    await expect.poll(() => small.device.modes.heating).toEqual({ dots: 9, time: 90, interval: 2 });

    await open(`/printers/${grill.id}`);
    expect(await region('Maintenance').textContent()).not.toContain('Darkness');
    await press('Set Feed button');
    await page.getByLabel('Lock the feed button').check();
    await press('Send to the printer');
    await shows(/^Feed button: (done|waiting)/);
    await expect.poll(() => grill.device.modes.panelLocked).toBe(true);
  });

  it('chooses a backup printer, and shows it as it was chosen', async () => {
    await open(`/printers/${grill.id}`);
    await press('Edit the settings');
    await page.getByLabel('Backup printer').selectOption(bar.id);
    await page.getByLabel('Takes over after').fill('90');
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Save');

    await region('Settings').getByRole('link', { name: 'bar', exact: true }).waitFor();
    await shows('Takes over after 90 seconds');
    expect(await api.get(`/v1/printers/${grill.id}`)).toMatchObject({
      backup: bar.id,
      failoverAfter: 90,
    });
  });

  it('finds jobs by order number, store, state and time', async () => {
    await api.put(`/v1/stores/${store.id}/stations/grill`, { printer: grill.id });
    const items = [{ name: 'Soup', quantity: 1, station: 'grill' }];
    const order = async (number) => {
      const { jobs } = await api.post('/v1/orders', { store: store.id, number, items });
      return api.final(jobs[0]);
    };
    await order('21');
    const { createdAt } = await order('#7');
    const inTokyo = (minutes) =>
      new Date(Date.parse(createdAt) + 9 * HOUR_MS + minutes * 60_000).toISOString().slice(0, 16);

    // Each search changes what is found, so none can pass on the one before it.
    const titles = () => page.locator('tbody a, .empty strong').allTextContents();
    const finds = (title) => expect.poll(titles).toEqual([title]);
    const field = (label) => page.getByRole('search').getByLabel(label);
    await open('/jobs');
    await field('Order number').fill('#21');
    await finds('Order 21');
    await field('Order number').fill('#7');
    await finds('Order #7');

    for (const [label, set, missing, matching] of [
      ['Store', 'selectOption', 'airport', store.id],
      ['State', 'selectOption', 'trouble', 'printed'],
      ['From', 'fill', inTokyo(1), inTokyo(0)],
      ['Until', 'fill', inTokyo(-1), inTokyo(0)],
    ]) {
      await field(label)[set](missing);
      await finds('No job matches');
      await field(label)[set](matching);
      await finds('Order #7');
    }
  });

  it('gives a job’s times as its ticket does, and names the zone', async () => {
    await open(`/stores/${store.id}`);
    await press('Edit the store');
    await page.getByLabel('Time zone').selectOption('Europe/Kyiv');
    await page.getByLabel('Time zone').selectOption({ label: 'Asia/Kolkata' });
    await press('Save');
    await dialog().waitFor({ state: 'detached' });

    const { id, createdAt } = await grill.print('Tea');
    await open(`/jobs/${id}`);
    await shows('Times are the store’s, as on its tickets: Asia/Kolkata.');
    const inKolkata = new Date(Date.parse(createdAt) + 5.5 * HOUR_MS).toISOString().slice(13, 19);
    expect(await region('Timeline').locator('time').first().textContent()).toContain(inKolkata);
    await open('/jobs');
    await shows('Times are yours: Asia/Tokyo.');
  });

  it('keeps a count apart from a right-to-left name, and a tile’s text inside it', async () => {
    const id = await dryStore(api, ['grill', 'bar'], { name: 'فرع الميناء' });
    await page.setViewportSize({ width: 768, height: 1024 });
    await open(`/?q=${id}`);
    const lefts = await page.locator('.troubles .place').evaluate(({ firstChild: text }) =>
      ['ف', '·', '2', 'p'].map((character) => {
        const range = text.ownerDocument.createRange();
        range.setStart(text, text.data.indexOf(character));
        range.setEnd(text, text.data.indexOf(character) + 1);
        return range.getBoundingClientRect().left;
      }),
    );
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));

    const overhangs = await page
      .locator('.counts > *')
      .evaluateAll((tiles) =>
        tiles.map(
          (tile) =>
            tile.firstChild.getBoundingClientRect().right - tile.getBoundingClientRect().right,
        ),
      );
    expect(Math.max(...overhangs)).toBeLessThan(-10);
    await page.setViewportSize(PHONE.viewport);
  });

  it('shows a page for an address that does not exist', async () => {
    expect((await page.goto('/printer/grill')).status()).toBe(404);
    await shows('There is no such page');
  });

  it('says when a search is not what its fields seem to show', async () => {
    await open('/jobs?store=gone');
    expect(await page.getByLabel('Store').inputValue()).toBe('gone');
    await page.getByLabel('From').pressSequentially('03012026');
    await page.getByLabel('Order number').focus();
    await shows('Fill in both the date and the time.');
  });

  it('edits a webhook, and sends a delivery that failed to its new address', async () => {
    const [broken, mended] = [
      await startReceiver(deployment, 500),
      await startReceiver(deployment),
    ];
    const { id } = await api.post('/v1/webhooks', { url: broken.url, types: ['job.failed'] });
    await open(`/setup/webhooks/${id}`);
    await press('Send a test');
    await shows(/1 attempt · answered 500 · next at/);
    await shows('Failing');

    await press('Turn off');
    await shows('pending deliveries wait');
    expect(await region('Deliveries').textContent()).not.toContain('next at');
    await press('Turn on');

    await press('Edit');
    await page.getByLabel('URL').fill(mended.url);
    await page.getByLabel('Orders').check();
    await dialog().getByLabel('Stores').fill('nowhere');
    await press('Save');
    await shows('There is no store "nowhere".');
    await dialog().getByLabel('Stores').fill('airport');
    await press('Save');
    await shows(`order.*, job.failed from airport, to ${mended.url}`);

    await press('Send again');
    await shows(/2 attempts · answered 204/);
    expect(mended.requests.map(({ event }) => event)).toEqual([broken.requests[0].event]);
    await page.getByText('On', { exact: true }).waitFor();
    await press('Retry all that failed');
    await shows('None has failed.');
  });

  it("reads a box's log, runs its doctor, and restarts every box that a search finds", async () => {
    await open(`/stores/${store.id}`);
    await page.getByRole('link', { name: store.agent }).click();
    await shows(process.versions.node, region('System'));
    await press('Read the log');
    await dialog().getByText('Connected to').first().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await press('Close');
    await press('Run the doctor');
    await shows('It is sound.', dialog());
    await press('Close');

    await open('/stores');
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('link', { name: 'Boxes' }).click();
    await page.getByLabel('Search boxes').fill(store.agent);
    await press('Start a rollout');
    await dialog().getByLabel('What to do').selectOption('restart');
    await press(/^Start$/);
    await shows('1 done');
    expect(store.process.output).toContain('Stopping for a restart');
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  it('replaces a box, and sees the new one come online and print', async () => {
    await open(`/stores/${store.id}`);
    await press('Replace');
    await shows('possible duplicates', dialog());
    await press('Disconnect it');
    const token = (await page.getByText(/^curl /).textContent()).split(' ').at(-1);
    await shows('Box being replaced');
    await shows('Waiting for the box', dialog());

    await store.process.stop();
    await store.start({ token, data: `${store.data}-new` });
    await shows('The box is online.', dialog());
    expect(await grill.print('Tea')).toMatchObject({ state: 'printed', printer: grill.id });
  });
});
