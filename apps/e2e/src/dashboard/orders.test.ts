import { lacks } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { ADMIN_KEY, Deployment, ticket } from '../harness';
import { beer, burger, dryStore } from '../harness/restaurant';
import {
  accessibilityProblems,
  userActions,
  launchBrowser,
  PHONE,
  settled,
  visit,
} from './browser';

describe.skipIf(lacks('chromium', 'orders in the dashboard'))('orders in the dashboard', () => {
  let deployment, api, browser, page, mishaps, store;
  beforeAll(async () => {
    [deployment, browser] = await Promise.all([Deployment.start(), launchBrowser()]);
    ({ api } = deployment);
    store = await dryStore(api, ['grill', 'bar'], { name: 'Harbour Street' });
    ({ page, mishaps } = await visit(browser, `${api.url}/stores/${store}`));
    await page.getByLabel('Key').fill(ADMIN_KEY);
    await page.keyboard.press('Enter');
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), deployment?.stop()]));

  const { press, follow, region, dialog } = userActions(() => page);
  const saveDialog = async (button = 'Save') => {
    await press(button, dialog());
    await dialog().waitFor({ state: 'detached' });
  };

  it("sets a store's contact and receipt-only categories, and a station's copies", async () => {
    await press('Edit the store');
    await page.getByLabel('Receipt-only categories').fill('fees, bottles');
    await page.getByLabel('Email').fill('harbour@example.com');
    await saveDialog();
    await region('Contact').getByText('harbour@example.com').waitFor();
    await press('Edit bar');
    await page.getByLabel('Copies of').fill('meals');
    await saveDialog();
    await region('Stations').getByText('Copies of meals').waitFor();
    expect((await api.get(`/v1/stores/${store}`)).receiptOnlyCategories).toEqual([
      'fees',
      'bottles',
    ]);
  });

  it('tells an order, its change, its reprint and its void apart, on a page for the order', async () => {
    const modifiers = [{ name: 'Patty', modifiers: [{ name: 'cheese', quantity: 2 }] }];
    const items = [
      { ...burger, modifiers, seat: 2 },
      beer,
      { name: 'Bag', quantity: 1, category: 'fees' },
    ];
    const { id } = await api.post('/v1/orders', {
      store,
      number: 31,
      table: 4,
      items,
      receipt: 'bar',
    });
    await api.patch(`/v1/orders/${id}`, { items: items.with(1, { ...beer, quantity: 3 }) });
    await page.goto('/jobs');
    await follow('Order 31, change 1');
    await follow('All tickets of order 31');

    await press('Reprint order');
    await page.getByLabel('Station').selectOption('grill');
    await saveDialog('Reprint');
    await region('Reprint of the order').waitFor();
    await api.post(`/v1/orders/${id}/void`);
    await region('Void').waitFor();

    const ticketsOf = (name) => region(name).getByRole('link').allTextContents();
    expect(
      await Promise.all(['Placed', 'Change 1', 'Reprint of the order', 'Void'].map(ticketsOf)),
    ).toEqual([['Grill', 'Bar', 'Receipt at bar'], ['Bar'], ['Grill'], ['Grill', 'Bar']]);
    expect(await region('As it now is').textContent()).toMatch(
      /Patty \(2 × cheese\).*3 × Beer.*Bag.*receipt only/,
    );
    expect(await page.getByRole('button', { name: 'Reprint order' }).count()).toBe(0);
    await expect.poll(() => page.locator('.paper[data-drawn]').count()).toBe(7);
    expect(await accessibilityProblems(page)).toEqual([]);

    const desktop = page.viewportSize();
    await page.setViewportSize(PHONE.viewport);
    await page.reload();
    await settled(page);
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.setViewportSize(desktop);
  });

  const write = (document) =>
    page
      .getByRole('textbox', { name: 'Template', exact: true })
      .fill(JSON.stringify(document, null, 1));

  it.for([
    ['kitchen', ticket('{{ order.table }}'), /^Line 5: It fails on a bare order.*order\.table/],
    ['receipt', { blocks: [{ type: 'image', asset: 'logo' }] }, /^Line 5: It fails on .*"logo"/],
  ])(
    'refuses to save a %s template that fails, and says where',
    async ([id, document, finding]) => {
      await page.goto(`/templates/${id}`);
      await write(document);
      await press('Save');
      await page.getByRole('button', { name: finding }).waitFor();
      expect((await api.get(`/v1/templates/${id}`)).version).toBe(0);
      await press('Discard changes');
    },
  );

  it('tries a version in one store, keeps an edit in the trial, and then uses it in all', async () => {
    const newest = () => api.get('/v1/templates/kitchen');
    const startTrial = async (words) => {
      await write(ticket(words));
      await press('Try in some stores');
      await dialog().getByLabel('Stores').fill(store);
      await saveDialog('Start the trial');
    };
    await page.goto('/templates/kitchen');
    await startTrial('One {{ order.number }}');
    await page.getByText('Version 1 is on trial in 1 store').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    await write(ticket('Two {{ order.number }}'));
    await press('Save');
    await page.getByText('Version 2 is on trial').waitFor();
    await press('Use in all stores');
    await saveDialog('Use it');
    expect(await newest()).toMatchObject({
      version: 3,
      stores: null,
      document: ticket('Two {{ order.number }}'),
    });

    await startTrial('Three');
    await press('End the trial');
    await saveDialog('End it');
    await page.getByAltText(/Two 214/).waitFor();
    expect((await newest()).version).toBe(3);
  });
});
