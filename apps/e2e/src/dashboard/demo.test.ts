import { poll, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ticket } from '../harness';
import {
  accessibilityProblems,
  userActions,
  launchBrowser,
  PHONE,
  settled,
  visit,
} from './browser';
import { startDemo } from './demo';

describe.skipIf(lacks('chromium', 'the dashboard of the demo'))('the dashboard of the demo', () => {
  let demo, api, browser, page, mishaps;
  beforeAll(async () => {
    [demo, browser] = await Promise.all([startDemo(), launchBrowser()]);
    ({ api } = demo);
    ({ page, mishaps } = await visit(browser, demo.link));
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), demo?.stop()]));

  const { press, follow, region, dialog } = userActions(() => page);
  const fault = (printer, faults) => api.patch(`/v1/demo/printers/${printer}`, faults);
  const isDrawn = (image) =>
    image.evaluate((img) => img.decode().then(() => img.naturalWidth > 300));

  it('opens signed in, and takes the key out of the address', async () => {
    await page.getByRole('heading', { name: 'Virtual printers' }).waitFor();
    expect(page.url()).toBe(`${api.url}/demo`);
    expect(await page.context().cookies()).toMatchObject([{ httpOnly: true, sameSite: 'Strict' }]);
    expect(await page.evaluate('JSON.stringify([localStorage, sessionStorage])')).not.toContain(
      api.key,
    );
  });

  it('sends an order, whose tickets come out at their stations and can be looked up', async () => {
    await press('Send an order');
    expect(await isDrawn(region('grill').getByAltText(/#215[^]*Smash burger/))).toBe(true);
    expect(
      await region('bar')
        .getByAltText(/#215[^]*Lemonade/)
        .getAttribute('alt'),
    ).not.toContain('burger');

    await follow('Jobs');
    await page.getByLabel('Order number').fill('215');
    await expect
      .poll(() => page.locator('tbody a').allTextContents())
      .toEqual(Array(3).fill('Order 215'));
    await follow('Order 215');
    await region('Timeline').getByText('The printer confirmed it.').waitFor();
    expect(await isDrawn(region('Ticket').getByRole('img'))).toBe(true);
  });

  it('holds a ticket while the cover is open', async () => {
    await follow('Demo');
    await press('Open the cover', region('bar'));
    await region('bar').getByText('Cover open').waitFor();
    await press('Send an order');
    await region('grill').getByAltText(/#216/).waitFor();
    await region('bar').getByText('1 ticket waiting').waitFor();
    expect(await region('bar').getByAltText(/#216/).count()).toBe(0);
    await press('Close the cover', region('bar'));
    await region('bar').getByAltText(/#216/).waitFor();
  });

  it('shows a paper-out, and clears it, without a reload', async () => {
    await follow('Fleet');
    await page.getByText('Nothing needs attention').waitFor();
    await page.evaluate('window.sameLoad = true');

    await fault('0413-grill', { paperOut: true });
    const trouble = region('Needs attention').getByRole('link');
    await trouble.getByText('Out of paper').waitFor();
    await api.post('/v1/jobs', { printer: '0413-grill', document: ticket('Soup') });
    await expect
      .poll(() => trouble.textContent())
      .toMatch(/Market Hall · grill.*Load a new roll.*1 ticket waiting.*for \d+/);

    await fault('0413-grill', { paperOut: false });
    await page.getByText('Nothing needs attention').waitFor();
    expect(await page.evaluate('window.sameLoad')).toBe(true);
  });

  it('pauses a printer, cancels one ticket, redirects another and reprints it', async () => {
    await page.goto('/printers/0414-grill');
    await press('Pause');
    await page.getByText('Its tickets wait until it is resumed.').waitFor();
    const post = (text) => api.post('/v1/jobs', { printer: '0414-grill', document: ticket(text) });
    const [kept, dropped] = [await post('Kept'), await post('Dropped')];

    await region('Queue').locator(`a[href$="${dropped.id}"]`).click();
    await press('Cancel job');
    expect(await api.final(dropped)).toMatchObject({ state: 'canceled' });

    await page.goBack();
    await press('Redirect');
    await press('Redirect', dialog());
    expect(await api.final(kept)).toMatchObject({
      printer: '0414-bar',
      reroutedFrom: '0414-grill',
    });

    await page.goto(`/jobs/${kept.id}`);
    await press('Reprint');
    await press('Reprint', dialog());
    await page.getByRole('link', { name: 'The first job' }).waitFor();
    await demo.program.says(/REPRINT[^└]*Kept/);
  });

  it('edits a template, with a live picture and errors at their line', async () => {
    const template = (...texts) => JSON.stringify(ticket(...texts), null, 1);
    await page.goto('/templates');
    await press('New template');
    await page.getByLabel('Name').fill('notice');
    await press('Create');
    const editor = page.getByRole('textbox', { name: 'Template', exact: true });
    await page.getByAltText(/Hello, kitchen/).waitFor();

    await editor.fill(template('First', '{{ nmae }}'));
    await press(/^Line 9: .*nmae/);
    expect(
      await editor.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd)),
    ).toBe('"{{ nmae }}"');
    await editor.fill(template('First').replace('"text",', '"text"'));
    await page.getByText('Line 5: A comma is missing').waitFor();

    await editor.fill(template('Good night, {{ name }}'));
    await page.getByRole('textbox', { name: 'Sample data' }).fill('{"name": "bar"}');
    const picture = page.getByAltText(/Good night, bar/);
    const width = () => picture.evaluate((img) => img.decode().then(() => img.naturalWidth));
    const wide = await width();
    await page.getByLabel('Model').selectOption('generic-58');
    await expect.poll(width).toBeLessThan(wide);

    await press('Save');
    await page.getByText('Saved as version 2').waitFor();
    expect(await api.get('/v1/templates/notice')).toMatchObject({
      document: ticket('Good night, {{ name }}'),
      sample: { name: 'bar' },
    });
  });

  it('opens and closes a dialog by keyboard, and gives the focus back', async () => {
    await page.goto('/setup/keys');
    const opener = page.getByRole('button', { name: 'Make a key' });
    await opener.press('Enter');
    await dialog().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.keyboard.press('Escape');
    // The browser hides it, and moves the focus, before it tells the page.
    await page.locator('dialog').waitFor({ state: 'detached' });
    await opener.and(page.locator(':focus')).waitFor();

    await page.keyboard.press('Enter');
    await dialog().waitFor();
    await page.keyboard.type('Till');
    await page.keyboard.press('Enter');
    const key = await dialog().locator('code').textContent();
    const headers = { authorization: `Bearer ${key}` };
    expect((await api.request('GET', '/v1/printers', undefined, headers)).status).toBe(200);
    expect((await api.request('GET', '/v1/keys', undefined, headers)).status).toBe(403);
  });

  it('prints an order in the store that has no box', async () => {
    await page.goto('/demo?store=0415');
    await press('Send an order');
    for (const name of ['grill', 'bar']) await region(name).getByAltText(/#\d+/).first().waitFor();
    await expect
      .poll(() => api.get('/v1/orders?store=0415'))
      .toMatchObject({ data: [{ state: 'printed' }] });
  });

  it('says what to type into a printer that polls, sees it poll, and replaces its URL', async () => {
    await page.goto('/setup?store=0415');
    await page.getByRole('radio', { name: 'By itself, with no box', checked: true }).waitFor();
    await page.getByLabel('Printer name').fill('Window');
    await page.getByLabel('Find by make or number').fill('mc print 2');
    await expect.poll(() => page.getByLabel('Model').inputValue()).toBe('star-mc-print2');
    await press('Get its URL');
    const shownUrl = () => page.getByText(/^http.*\/cloudprnt$/).textContent();
    const url = await shownUrl();
    await page.getByText('Waiting for the printer to poll').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    const device = new VirtualPrinter(findProfile('star-mc-print2'));
    const poller = poll(device, url, { intervalMs: 200 });
    onTestFinished(() => poller.stop());
    await page.getByText('The printer is polling, by Star CloudPRNT.').waitFor();
    await press('Print a test on Window');
    await expect.poll(() => device.tickets().filter(({ cut }) => cut).length).toBe(1);

    await follow('Window');
    await press('New URL');
    await press('Replace it');
    poller.url = await shownUrl();
    expect((await fetch(url, { method: 'POST' })).status).toBe(404);
    const job = await api.post('/v1/jobs', { printer: '0415-window', document: ticket('Soup') });
    expect((await api.final(job)).state).toBe('printed');
    await api.delete('/v1/printers/0415-window');
  });

  it.for([
    ['wide and light', { colorScheme: 'light' }],
    ['narrow and dark', { colorScheme: 'dark', ...PHONE }],
  ])('has no serious flaw in any view, %s', { timeout: 600_000 }, async ([, options]) => {
    await fault('0412-bar', { paperOut: true });
    await expect
      .poll(() => api.status('0412-bar'))
      .toMatchObject({ reasons: expect.arrayContaining(['media-empty']) });
    const {
      data: [job],
    } = await api.get('/v1/jobs?state=printed');
    const views = [
      ...[
        '/',
        '/stores',
        '/stores/0412',
        '/printers/0412-bar',
        '/printers/none',
        '/jobs',
        `/jobs/${job.id}`,
      ],
      ...['/templates', '/templates/delivery', '/demo'],
      ...['/setup', '/setup?store=0412', '/setup/import', '/setup/keys', '/setup/webhooks'],
      ...['/alerts', '/setup/channels', '/manager', '/manager/0412', '/wall'],
    ];
    const visitor = await visit(browser, demo.link, options);
    await settled(visitor.page);
    const flaws = [];
    for (const view of views) {
      await visitor.page.goto(view);
      await settled(visitor.page);
      flaws.push(...(await accessibilityProblems(visitor.page)).map((flaw) => `${view} ${flaw}`));
    }
    await visitor.page.close();
    expect([...flaws, ...visitor.mishaps]).toEqual([]);
  });
});
