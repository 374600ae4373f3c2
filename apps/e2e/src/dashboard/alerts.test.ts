import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, finishedTickets, Store } from '../harness';
import { MailServer, startChat } from '../harness/inboxes';
import { burger, inAnHour } from '../harness/restaurant';
import {
  accessibilityProblems,
  userActions,
  launchBrowser,
  PHONE,
  settled,
  visit,
} from './browser';

const ADDRESS = 'operations@tearbar.test';
const DESKTOP = { width: 1280, height: 800 };

describe.skipIf(lacks('chromium', 'alerts in the dashboard'))('an evening in a store', () => {
  let deployment, api, mail, browser, page, mishaps, store, grill, bar;
  const { press, follow, region, dialog } = userActions(() => page);
  const troubles = () => region('Needs attention').getByRole('listitem');

  async function checkWideAndNarrow() {
    for (const viewport of [PHONE.viewport, DESKTOP]) {
      await page.setViewportSize(viewport);
      await settled(page);
      expect(await accessibilityProblems(page)).toEqual([]);
    }
  }

  beforeAll(async () => {
    mail = await MailServer.start();
    const env = {
      ...mail.env,
      TEARBAR_ALERT_GRACE: '1',
      TEARBAR_ALERT_SETTLE: '0',
      TEARBAR_ALERT_GATHER: '0.2',
    };
    deployment = await Deployment.plan([], env);
    await deployment.restart();
    ({ api } = deployment);
    store = await Store.open(deployment, { fields: { name: 'Pier' } });
    [grill, bar] = await Promise.all(
      ['Grill', 'Bar'].map((name) => store.addPrinter({ fields: { name } })),
    );
    await api.put(`/v1/stores/${store.id}/stations/grill`, {
      printer: grill.id,
      categories: ['burgers'],
    });
    const { key } = await api.withKey({ name: 'Front desk', scopes: ['admin'] });
    browser = await launchBrowser();
    ({ page, mishaps } = await visit(browser, `${api.url}/alerts#key=${key}`));
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), deployment?.stop(), mail?.stop()]));

  it('starts with a channel for mail, which is tested, and one for the bar’s printer', async () => {
    await follow('Channels');
    await press('Add a channel');
    await dialog().getByLabel('Address').fill(ADDRESS);
    await checkWideAndNarrow();
    await press(/^Add$/, dialog());
    await press('Send a test');
    await region('Deliveries').getByText('Delivered').waitFor();
    expect(mail.subjects(ADDRESS)).toEqual(['A test from Tearbar']);
    await checkWideAndNarrow();

    await follow('Channels');
    await press('Add a channel');
    await dialog().getByLabel('Kind').selectOption('slack');
    await dialog()
      .getByLabel('URL')
      .fill((await startChat(deployment, 'slack')).url);
    await press(/^Add$/, dialog());
    await dialog().getByText('is a private or loopback address').waitFor();
    await dialog().getByLabel('Kind').selectOption('printer');
    await dialog().getByLabel('Printer', { exact: true }).selectOption({ label: 'Pier · Bar' });
    await press(/^Add$/, dialog());
    await page.getByText('Every alert from its store').waitFor();
    await follow('Channels');
    await checkWideAndNarrow();
  });

  it('has a roll end: the mail arrives, and the other printer says so', async () => {
    grill.device.runOutAfter(1);
    await grill.post('Soup\nBread\nTea');
    await expect
      .poll(() => mail.subjects(ADDRESS))
      .toContain('Printer Grill in Pier is out of paper');
    await expect
      .poll(() => finishedTickets(bar))
      .toEqual([expect.stringContaining('GRILL IS OUT OF PAPER 1 ticket is waiting')]);

    await follow('Alerts');
    await press('Take on');
    await page.getByText('Taken on by Front desk').waitFor();
    await press('Snooze');
    await press('Snooze', dialog());
    await page.getByText('Snoozed by Front desk').waitFor();
  });

  it('has a ticket expire, which shows as trouble', async () => {
    await follow('Fleet');
    await api.post('/v1/orders', { store: store.id, number: 41, items: [burger], expiresIn: 2 });
    await troubles().getByText('1 lost ticket').waitFor();
    await expect.poll(() => finishedTickets(bar)[1]).toContain('GRILL HAS LOST TICKETS');
    expect(finishedTickets(bar)[1]).toContain('Orders: 41');

    const app = await api.withKey({ name: 'Web shop', scopes: ['print'] });
    for (const number of [42, 43, 44])
      await app.request('POST', '/v1/orders', { store: store.id, number });
    await troubles().getByText('Orders refused').waitFor();
    await checkWideAndNarrow();
    await follow('Alerts');
    await checkWideAndNarrow();
    await press(/^Dismiss The app/);
    await press('Dismiss', dialog());
    await region('Resolved').getByText('Dismissed by Front desk').waitFor();
  });

  it('ends with a new roll and a reprint, which clears the trouble', async () => {
    grill.device.setPaper('ok');
    await follow('Fleet');
    await troubles().getByText('1 lost ticket').click();
    await page.locator('tbody a').first().click();
    await page.getByText('Reprint it if it is still wanted').waitFor();
    const lost = page.url();
    await press('Reprint');
    await press('Reprint', dialog());
    await expect.poll(() => finishedTickets(grill).at(-1)).toMatch(/REPRINT.*Burger/);

    await page.goto(lost);
    await page.getByText('Reprinted by Front desk').waitFor();
    await page.getByText(`Printed on ${grill.id}`).waitFor();
    expect(await page.getByRole('button', { name: /Reprint|Acknowledge/ }).count()).toBe(0);
    await checkWideAndNarrow();
    await follow('Fleet');
    await page.getByText('Nothing needs attention').waitFor();
    await follow('Alerts');
    await page.getByText('No alert is firing').waitFor();
    await checkWideAndNarrow();
  });

  describe('on a manager’s phone', () => {
    let phone, shop, oven, counter;
    const { press, region, dialog } = userActions(() => phone.page);
    const shows = (text, within = phone.page) => within.getByText(text).waitFor();
    const order = (number, more) =>
      api.post('/v1/orders', { store: shop.id, number, items: [burger], ...more });

    async function open(url, locale) {
      await phone?.page.close();
      phone = await visit(browser, url, { ...PHONE, locale });
    }

    beforeAll(async () => {
      await page.goto('about:blank');
      shop = await Store.open(deployment, { fields: { name: 'Quay', timezone: 'Europe/Kyiv' } });
      [oven, counter] = await Promise.all(
        ['Oven', 'Counter'].map((name) => shop.addPrinter({ instant: true, fields: { name } })),
      );
      await api.put(`/v1/stores/${shop.id}/stations/oven`, {
        printer: oven.id,
        categories: ['burgers'],
      });
    });
    afterEach(() => expect(phone.mishaps.splice(0)).toEqual([]));

    it('accepts an invitation and signs in, in their language', async () => {
      const [email, password] = ['quay@tearbar.test', 'una frase bastante larga'];
      const user = await api.post('/v1/users', { email, role: 'manager', stores: [shop.id] });
      await open(user.invitationUrl, 'es-MX');
      await shows('con el rol de gerente');
      const choose = async (text) => {
        for (const label of ['Contraseña nueva', 'Escríbala otra vez'])
          await phone.page.getByLabel(label).fill(text);
        await press('Guardar e iniciar sesión');
      };
      await choose('corta');
      await shows('Use al menos 10 caracteres');
      await choose(password);
      await press('Cerrar sesión');

      await phone.page.getByLabel('Correo electrónico').fill(email);
      await phone.page.getByLabel('Contraseña').fill('otra frase');
      await press('Iniciar sesión');
      await shows('El correo o la contraseña no son correctos.');
      await phone.page.getByLabel('Contraseña').fill(password);
      await press('Iniciar sesión');
      await phone.page.getByRole('heading', { name: 'Quay' }).waitFor();
    });

    it('opens on their store, and can be added to the home screen', async () => {
      await phone.page.goto('/');
      await shows('Todas las impresoras están listas.');
      expect(await phone.page.title()).toBe('Quay · Tearbar');
      expect(await phone.page.locator('html').getAttribute('lang')).toBe('es-MX');

      const chromium = await phone.page.context().newCDPSession(phone.page);
      const { errors, data } = await chromium.send('Page.getAppManifest');
      expect(errors).toEqual([]);
      expect(JSON.parse(data)).toMatchObject({ display: 'standalone', start_url: '/' });
      // Every page of a test is in a private window, from which nothing can be installed.
      const { installabilityErrors } = await chromium.send('Page.getInstallabilityErrors');
      expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
      for (const { src, sizes } of JSON.parse(data).icons) {
        const { body } = await api.request('GET', src);
        expect(`${body.readUInt32BE(16)}x${body.readUInt32BE(20)}`).toBe(sizes);
      }
    });

    it('says what to do about an empty roll, and prints the waiting tickets elsewhere', async () => {
      oven.device.setPaper('out');
      await oven.is('media-empty');
      for (const number of [51, 52]) await order(number);
      await order(53, { printAt: inAnHour() });
      const problem = region('Sin papel Oven');
      await shows('2 tickets en espera', problem);
      await shows('Abra la tapa y ponga un rollo nuevo.', problem);
      expect(await phone.page.title()).toBe('(1) Quay · Tearbar');
      expect(await accessibilityProblems(phone.page)).toEqual([]);

      await press('Imprimir los tickets en espera en Counter');
      await expect
        .poll(() => finishedTickets(counter))
        .toEqual([51, 52].map((number) => expect.stringContaining(`#${number}`)));
      const waiting = await api.get(`/v1/jobs?printer=${oven.id}`);
      expect(waiting.data).toMatchObject([{ order: { number: '53' } }]);
    });

    it('reprints one lost ticket and acknowledges another, which ends the problem', async () => {
      for (const number of [61, 62]) await order(number, { expiresIn: 1 });
      await shows('2 tickets perdidos');
      await press(/^Pedido 61/, region('2 tickets perdidos Oven'));
      await dialog().locator('.paper[data-drawn]').waitFor();
      expect(await accessibilityProblems(phone.page)).toEqual([]);
      // Its own printer is still out of paper.
      expect(await dialog().getByRole('combobox').inputValue()).toBe(counter.id);
      await press('Reimprimir', dialog());
      oven.device.setPaper('ok');
      await press(/^Pedido 62/, region('1 ticket perdido Oven'));
      await press('Dar por resuelto', dialog());
      await shows('No hay nada que atender');
      await expect.poll(() => finishedTickets(counter)[2]).toContain('#61');

      await phone.page.getByLabel('Número de pedido').fill('#61');
      await expect.poll(() => region('Tickets').getByRole('listitem').count()).toBe(2);
      await press(/Reimpreso por/);
      await shows('Caducado', dialog());
      expect(await dialog().getByRole('button').allTextContents()).toEqual(['']);
      await press('Cerrar', dialog());
    });

    it('notes a new roll, there and on the printer’s own page', async () => {
      const loadedAt = async ({ id }) => (await api.get(`/v1/printers/${id}/paper`)).roll.loadedAt;
      expect(await loadedAt(counter)).toBeNull();
      await press('Rollo nuevo Counter');
      await press('Guardar');
      await expect.poll(() => loadedAt(counter)).not.toBeNull();

      const before = await loadedAt(counter);
      await phone.page.goto(`/printers/${counter.id}`);
      await press('New roll');
      expect(await dialog().getByLabel('Length of a roll').count()).toBe(0);
      await press('Save');
      await expect.poll(() => loadedAt(counter)).not.toBe(before);
    });

    it('lists several stores with the worst first, and keeps counting in a hidden tab', async () => {
      const { key } = await api.withKey({ scopes: ['read', 'print'], stores: [store.id, shop.id] });
      await open(`${api.url}/#key=${key}`, 'de');
      const stores = phone.page.getByRole('list', { name: 'Ihre Filialen' }).getByRole('link');
      await expect.poll(() => stores.locator('strong').allTextContents()).toEqual(['Pier', 'Quay']);

      await phone.page.evaluate(`
        Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: 'hidden' } });
        document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));`);
      await shows('Verbindet');
      counter.device.setCover('open');
      await expect.poll(() => phone.page.title()).toBe('(1) Ihre Filialen · Tearbar');
      expect(await stores.first().textContent()).toBe('QuayDeckel offen1 Problem');
      await stores.first().click();
      await shows('Schließen Sie den Deckel');
    });
  });
});
