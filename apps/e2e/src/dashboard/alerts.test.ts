import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, finishedTickets, Store } from '../harness';
import { MailServer, startChat } from '../harness/inboxes';
import { burger } from '../harness/restaurant';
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
});
