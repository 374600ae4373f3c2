import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, finishedTickets, Store, ticket, unique } from './harness';
import { CHAT_SECRET, MailServer, startChat } from './harness/inboxes';
import { beer, burger, dryStore, refusal } from './harness/restaurant';
import { startReceiver } from './harness/event-receivers';

let deployment, api, mail;
beforeAll(async () => {
  mail = await MailServer.start();
  deployment = await Deployment.start(
    ['--agent-grace', '0', '--public-url', 'https://print.tearbar.test'],
    {
      ...mail.env,
      TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
      TEARBAR_WEBHOOK_RETRY_DELAYS: Array(200).fill(0.3).join(),
      TEARBAR_ALERT_GRACE: '0',
      TEARBAR_ALERT_SETTLE: '0',
      TEARBAR_ALERT_GATHER: '0.2',
    },
  );
  ({ api } = deployment);
});
afterAll(async () => {
  await deployment.stop();
  await mail.stop();
});

const dataOf = async (path, as = api) => (await as.get(path)).data;
const firing = (store, type = 'ticket-lost') =>
  dataOf(`/v1/alerts?store=${store}&type=${type}&state=firing`);
const expire = (printer) =>
  api.post('/v1/jobs?wait=60', { printer, document: ticket('Soup'), expiresIn: 1 });
const person = (name, stores?) => api.withKey({ name, scopes: ['read', 'print'], stores });
const address = () => `${unique('person')}@tearbar.test`;

async function channel(fields, as = api) {
  const made = await as.post('/v1/channels', fields);
  const path = `/v1/channels/${made.id}`;
  return { ...made, path, log: () => dataOf(`${path}/deliveries`) };
}

describe.concurrent('a lost ticket', () => {
  it('is trouble until it is dismissed, and shows by whom', async ({ expect }) => {
    const store = await dryStore(api);
    const hook = await startReceiver(deployment);
    await api.post('/v1/webhooks', { url: hook.url, types: ['alert.*'], stores: [store] });
    const [first, second] = await Promise.all([expire(`${store}-grill`), expire(`${store}-grill`)]);
    expect(first).toMatchObject({ state: 'expired', lost: true });
    expect(await dataOf(`/v1/stats/queues?store=${store}`)).toMatchObject([{ lost: 2 }]);
    await expect.poll(() => firing(store)).toMatchObject([{ printer: first.printer, count: 2 }]);

    const desk = await person('Front desk', [store]);
    expect(await desk.post(`/v1/jobs/${first.id}/acknowledge`)).toMatchObject({
      lost: false,
      acknowledgedBy: 'Front desk',
    });
    expect(await dataOf(`/v1/jobs?store=${store}&lost=true`)).toMatchObject([{ id: second.id }]);
    await expect.poll(() => firing(store)).toMatchObject([{ count: 1 }]);

    const [{ id }] = await firing(store);
    await desk.post(`/v1/alerts/${id}/dismiss`);
    expect(await api.job(second.id)).toMatchObject({ lost: false, acknowledgedBy: 'Front desk' });
    await expect
      .poll(() => hook.requests.map(({ event }) => event.type).sort())
      .toEqual(['alert.fired', 'alert.resolved']);
    expect(await api.get(`/v1/alerts/${id}`)).toMatchObject({ dismissedBy: 'Front desk' });
    expect(await dataOf(`/v1/stats/queues?store=${store}`)).toEqual([]);
  });

  it('shows its reprint, which is trouble again if it is lost too', async ({ expect }) => {
    const store = await dryStore(api);
    const job = await expire(`${store}-grill`);
    const desk = await person('Front desk');
    const reprint = (printer) =>
      desk.post(`/v1/jobs/${job.id}/reprint?wait=60`, { printer: `${store}-${printer}` });
    const copy = await reprint('bar');
    expect(await api.job(job.id)).toMatchObject({
      lost: false,
      reprint: { id: copy.id, by: 'Front desk', at: copy.createdAt },
    });
    await expect.poll(() => firing(store)).toMatchObject([{ printer: `${store}-bar`, count: 1 }]);

    // Reprinting the first again stands in for the lost copy as well.
    const last = await reprint('grill');
    expect(await api.job(copy.id)).toMatchObject({ lost: false, reprint: { id: last.id } });
    await expect.poll(() => firing(store)).toMatchObject([{ printer: `${store}-grill` }]);
  });

  it("is cleared, with its station's others, by a reprint of the order", async ({ expect }) => {
    const store = await dryStore(api);
    const { id } = await api.post('/v1/orders?wait=60', {
      store,
      number: 7,
      items: [burger, beer],
      expiresIn: 1,
    });
    await api.patch(`/v1/orders/${id}?wait=60`, { items: [{ ...burger, quantity: 3 }, beer] });
    const lost = () => dataOf(`/v1/jobs?store=${store}&lost=true`);
    const before = await lost();
    expect(before.map(({ station }) => station).sort()).toEqual(['bar', 'grill', 'grill']);

    const { jobs } = await (
      await person('Front desk')
    ).post(`/v1/orders/${id}/reprint`, { station: 'grill' });
    for (const { id, station } of before) {
      const cleared = { lost: false, reprint: { id: jobs.at(-1).id, by: 'Front desk' } };
      expect(await api.job(id)).toMatchObject(
        station === 'grill' ? cleared : { lost: true, reprint: null },
      );
    }
  });
});

describe.concurrent('an alert', () => {
  it('is taken on, and is kept from the channels while it is snoozed', async ({ expect }) => {
    const [store, to] = [await dryStore(api), address()];
    await channel({ type: 'email', to, stores: [store] });
    await expire(`${store}-grill`);
    await expect.poll(() => mail.to(to)).toHaveLength(1);
    const path = `/v1/alerts/${(await firing(store))[0].id}`;

    const desk = await person('Front desk', [store]);
    expect(await desk.post(`${path}/take`)).toMatchObject({ takenBy: 'Front desk' });
    expect(await desk.post(`${path}/snooze`)).toMatchObject({ snoozedBy: 'Front desk' });
    await expire(`${store}-grill`);
    await expect.poll(() => firing(store)).toMatchObject([{ count: 2 }]);
    // A later loss overtakes the snoozed one.
    await expire(`${store}-bar`);
    await expect.poll(() => mail.subjects(to)[1]).toContain('-bar in Dry has lost 1 ticket');

    await desk.post(`${path}/snooze`, { seconds: 1 });
    await expect.poll(() => mail.to(to)[2]?.text).toMatch(/lost 2 tickets.*taken on by Front desk/);
    expect(await desk.post(`${path}/release`)).toMatchObject({ takenBy: null, snoozedUntil: null });

    const others = [
      { scopes: ['read'] },
      { scopes: ['print'] },
      { scopes: ['admin'], stores: [await dryStore(api, [])] },
    ];
    const statuses = others.map(
      async (key) => (await (await api.withKey(key)).request('POST', `${path}/take`)).status,
    );
    expect(await Promise.all(statuses)).toEqual([403, 403, 404]);
  });

  it("tells why an app's orders are refused, and nothing of its customers", async ({ expect }) => {
    const store = await dryStore(api);
    const app = await api.withKey({ name: 'Web shop', scopes: ['print'] });
    const customer = { name: 'Quill Harrow' };
    const order = { store, number: 1, customer, items: [burger] };
    const refused = () => firing(store, 'orders-refused');
    for (const bad of [{ colour: 'red' }, { items: [] }])
      expect((await app.request('POST', '/v1/orders', { ...order, ...bad })).status).toBe(422);
    // Two refusals are no pattern yet. A later trouble shows that they have been looked at.
    await expire(`${store}-grill`);
    await expect.poll(() => firing(store)).toHaveLength(1);
    expect(await refused()).toEqual([]);

    await app.request('POST', '/v1/orders', {
      ...order,
      items: [{ name: 'Cake for Quill', quantity: 1, category: 'cakes' }],
    });
    await expect.poll(refused).toMatchObject([{ count: 3 }]);
    const [{ message }] = await refused();
    expect(message).toMatch(
      /^The app "Web shop" has had 3 requests refused in Dry\. .*\/items\/0.*cakes/,
    );
    expect(message).not.toMatch(/quill|harrow/i);

    await app.post('/v1/orders', order);
    await expect.poll(refused).toEqual([]);
  });

  it.for([
    ['a body that is not JSON', '/v1/orders', '{"customer": Quill', {}, 'invalid-json'],
    [
      'a store that does not exist',
      '/v1/orders',
      { store: 'gone', number: 1, items: [beer] },
      {},
      'unknown-store',
    ],
    [
      'a job for no printer',
      '/v1/jobs',
      { printer: 'gone', document: ticket('Quill') },
      {},
      'unknown-printer',
    ],
    ['a key over its rate', '/v1/orders', {}, { rateLimit: 1 }, 'rate-limited'],
  ])(
    'is raised for %s, though no store is known',
    async ([, path, body, key, code], { expect }) => {
      const name = unique('app');
      const app = await api.withKey({ name, scopes: ['print'], ...key });
      const alerts = async () =>
        (await dataOf('/v1/alerts?type=orders-refused')).filter(({ message }) =>
          message.includes(`"${name}"`),
        );
      for (let i = 0; i < 4; i++) await app.request('POST', path, body);
      await expect
        .poll(alerts)
        .toMatchObject([{ store: null, count: 4, message: expect.stringContaining(code) }]);
      const [{ id, message }] = await alerts();
      expect(message).not.toContain('Quill');
      await api.post(`/v1/alerts/${id}/dismiss`);
      await expect.poll(alerts).toMatchObject([{ state: 'resolved' }]);
    },
  );
});

describe.concurrent('a channel', () => {
  it("keeps users' text as text, in mail, Slack and Teams", async ({ expect }) => {
    const name =
      '<!channel> *R&D* [x](http://y.test) {{DATE(2031-01-01T00:00:00Z)}} =?utf-8?b?Ym9v?= 東京';
    const [store, to] = [await dryStore(api, ['grill'], { name }), address()];
    const [slack, teams] = [
      await startChat(deployment, 'slack'),
      await startChat(deployment, 'teams'),
    ];
    for (const fields of [
      { type: 'email', to },
      { type: 'slack', to: slack.url },
      { type: 'teams', to: teams.url },
    ])
      await channel({ ...fields, stores: [store] });
    await expire(`${store}-grill`);
    await expect.poll(() => [mail.to(to), slack.messages, teams.messages].flat()).toHaveLength(3);

    const [{ subject, text, html, from, headers }] = mail.to(to);
    for (const shown of [subject, text, slack.messages[0][1], teams.messages[0][1]])
      expect(shown.replaceAll('\u2060', '')).toContain(`in ${name} has lost 1 ticket`);
    expect(text).toContain('https://print.tearbar.test/alerts');
    expect([html, from.value[0].address, headers.get('auto-submitted')]).toEqual([
      false,
      'alerts@tearbar.test',
      'auto-generated',
    ]);
  });

  it("hears only of its stores, tags and types, and writes to each store's contact", async ({
    expect,
  }) => {
    const [tag, manager, byTag, byType] = [unique('tag'), address(), address(), address()];
    const tagged = await dryStore(api, ['grill'], {
      name: 'Pier',
      tags: [tag],
      contact: { email: manager },
    });
    const plain = await dryStore(api, ['grill'], { name: 'Dock' });
    const stores = [tagged, plain];
    await channel({ type: 'email', to: byTag, tags: [tag] });
    const other = await channel({ type: 'email', to: byType, stores, types: ['paper-out'] });
    const contacts = await channel({ type: 'email', to: '@store', stores });
    await expire(`${plain}-grill`);
    await expect
      .poll(contacts.log)
      .toMatchObject([
        { state: 'failed', attempts: [{ error: expect.stringContaining('no contact') }] },
      ]);
    const job = await expire(`${tagged}-grill`);
    await expect.poll(() => [mail.to(byTag), mail.to(manager)].flat()).toHaveLength(2);
    await api.post(`/v1/jobs/${job.id}/acknowledge`);

    const subject = `Printer ${tagged}-grill in Pier has lost 1 ticket: 1 expired`;
    for (const to of [byTag, manager])
      await expect.poll(() => mail.subjects(to)).toEqual([subject, `Resolved: ${subject}`]);
    expect(await other.log()).toEqual([]);
    expect(await api.post(`${contacts.path}/test`)).toMatchObject({ contact: manager });
  });

  it('is retried when a chat refuses, and turned off when the chat is gone', async ({ expect }) => {
    const stores = [await dryStore(api, [])];
    const [slack, teams] = [
      await startChat(deployment, 'slack'),
      await startChat(deployment, 'teams'),
    ];
    slack.refusals.push([429, 'rate_limited', { 'retry-after': '1' }]);
    teams.refusals.push([
      200,
      'Webhook message delivery failed with error: Microsoft Teams endpoint returned HTTP error 429 with ContextId 1',
    ]);
    const made = [
      await channel({ type: 'slack', to: slack.url, stores }),
      await channel({ type: 'teams', to: teams.url, stores }),
    ];
    for (const { path, log } of made) {
      await api.post(`${path}/test`);
      await expect
        .poll(log)
        .toMatchObject([{ state: 'delivered', attempts: [{ status: 429 }, {}] }]);
    }
    expect([slack.messages.length, teams.messages.length]).toEqual([1, 1]);

    const [{ path, log }] = made;
    slack.refusals.push([410, 'channel_is_archived']);
    await api.post(`${path}/test`);
    await expect.poll(() => api.get(path)).toMatchObject({ enabled: false, failing: true });
    expect((await log())[0].attempts).toMatchObject([{ error: 'Slack says channel_is_archived.' }]);
  });

  it("never shows a chat's URL, and keeps it when what was shown is sent back", async ({
    expect,
  }) => {
    const slack = await startChat(deployment, 'slack');
    const made = await channel({ type: 'slack', to: slack.url, stores: [await dryStore(api, [])] });
    const changed = await api.patch(made.path, { to: made.to, description: 'Operations' });
    await api.post(`${made.path}/test`);
    await expect.poll(made.log).toMatchObject([{ state: 'delivered' }]);
    const shown = [
      made,
      changed,
      await made.log(),
      await api.get('/v1/channels'),
      await api.get('/v1/audit'),
    ];
    expect(JSON.stringify(shown) + deployment.server.output).not.toContain(CHAT_SECRET);
  });

  it("keeps nothing of other stores once it is narrowed to one key's own", async ({ expect }) => {
    const [own, other] = [await dryStore(api), await dryStore(api)];
    const mail = await channel({
      type: 'email',
      to: address(),
      stores: [own, other],
      types: ['ticket-lost'],
    });
    await expire(`${other}-grill`);
    await expect.poll(mail.log).toHaveLength(1);
    await api.patch(mail.path, { stores: [own] });
    const manager = await api.withKey({ scopes: ['admin'], stores: [own] });
    expect((await manager.get(`${mail.path}/deliveries`)).data).toEqual([]);
  });

  it('of a store-bound key reaches no other store, not even by a tag', async ({ expect }) => {
    const [tag, to, witness] = [unique('tag'), address(), address()];
    const [ours, theirs] = [
      await dryStore(api, ['grill'], { tags: [tag] }),
      await dryStore(api, ['grill'], { tags: [tag] }),
    ];
    const bound = await api.withKey({ scopes: ['admin'], stores: [ours] });
    const own = await channel({ type: 'email', to, tags: [tag] }, bound);
    const chain = await channel({ type: 'email', to: witness, stores: [ours], tags: [tag] });
    await expire(`${theirs}-grill`);
    await expect.poll(() => mail.to(witness)).toHaveLength(1);
    expect(await own.log()).toEqual([]);

    expect(await dataOf('/v1/channels', bound)).toMatchObject([{ id: own.id }]);
    for (const [method, path] of [
      ['GET', '/deliveries'],
      ['POST', '/test'],
      ['DELETE', ''],
    ])
      expect((await bound.request(method, chain.path + path)).status).toBe(404);
    expect(await refusal(bound, 'PATCH', own.path, { stores: [theirs] })).toEqual([
      422,
      'unknown-store',
      '/stores/0',
    ]);
    expect(
      await refusal(bound, 'POST', '/v1/channels', { type: 'printer', to: `${theirs}-grill` }),
    ).toEqual([422, 'unknown-printer', '/to']);
  });

  it.for([
    [{ type: 'email', to: 'a@tearbar.test, b@tearbar.test' }, '/to'],
    [{ type: 'email', to: 'a@tearbar.test\r\nBcc: b@tearbar.test' }, '/to'],
    [{ type: 'slack', to: '@store' }, '/to'],
    [{ type: 'teams', to: 'ftp://127.0.0.1/' }, '/to'],
    [{ type: 'pager', to: '555' }, '/type'],
    [{ type: 'email', to: 'a@tearbar.test', types: ['paper_out'] }, '/types/0'],
  ])('is refused for %j', async ([body, pointer], { expect }) => {
    expect(await refusal(api, 'POST', '/v1/channels', body)).toEqual([
      422,
      'invalid-body',
      pointer,
    ]);
  });
});

describe.concurrent('a notice', () => {
  it('tells the next printer, once, who is out of paper and how much waits', async ({ expect }) => {
    const store = await Store.open(deployment);
    const [grill, bar] = await Promise.all(
      ['Grill', 'Bar'].map((name) => store.addPrinter({ fields: { name } })),
    );
    await api.patch(`/v1/printers/${grill.id}`, { paused: true });
    await grill.is('paused');
    for (const dish of ['Soup', 'Stew', 'Steak']) await grill.post(dish);
    const { path, log } = await channel({ type: 'printer', to: bar.id, types: ['paper-out'] });
    grill.device.setPaper('out');
    await expect
      .poll(() => finishedTickets(bar))
      .toEqual([expect.stringContaining('GRILL IS OUT OF PAPER 3 tickets are waiting')]);

    await expect.poll(log).toMatchObject([{ state: 'delivered' }]);
    await api.post(`${path}/replay`, { all: true });
    await expect.poll(async () => (await log())[0].attempts).toHaveLength(2);
    grill.device.setPaper('ok');
    await expect.poll(() => firing(store.id, 'paper-out')).toEqual([]);
    const [notice, ...more] = await dataOf(`/v1/jobs?printer=${bar.id}`);
    expect([notice.notice, more]).toEqual([true, []]);
    expect(Date.parse(notice.expiresAt) - Date.parse(notice.createdAt)).toBe(120_000);
  });

  it('tells of a jam in the store’s language, and raises nothing when it is lost itself', async ({
    expect,
  }) => {
    const store = await Store.open(deployment, { fields: { locale: 'es-MX' } });
    const [grill, bar] = await Promise.all(
      ['Parrilla', 'Barra'].map((name) => store.addPrinter({ fields: { name } })),
    );
    const { path, log } = await channel({
      type: 'printer',
      to: '@store',
      stores: [store.id],
      types: ['printer-error', 'ticket-lost'],
    });
    grill.device.setCutter('jammed');
    await expect
      .poll(() => finishedTickets(bar))
      .toEqual([expect.stringContaining('PARRILLA TIENE UN ATASCO')]);
    const [jam] = await firing(store.id, 'printer-error');
    expect(jam.message).toBe('Printer Parrilla in Test has a jammed cutter.');
    expect((await api.request('POST', `/v1/alerts/${jam.id}/dismiss`)).body.code).toBe(
      'not-dismissible',
    );

    await api.final((await dataOf(`/v1/jobs?printer=${bar.id}`))[0]);
    bar.device.runOutAfter(1);
    const { id } = await api.post(`${path}/test`);
    await bar.is('media-empty');
    bar.device.setPower(false);
    expect(await api.final({ id })).toMatchObject({ state: 'unconfirmed', lost: false });
    grill.device.setCutter('ok');
    await expect.poll(() => firing(store.id, 'printer-error')).toEqual([]);
    expect(await dataOf(`/v1/alerts?store=${store.id}&type=ticket-lost`)).toEqual([]);
    expect(await dataOf(`/v1/stats/queues?store=${store.id}`)).toEqual([]);
    expect(await log()).toHaveLength(2);
  });
});

// By itself, since it cuts every store's line.
it('clears a lost ticket whose confirmation comes late', async ({ expect }) => {
  const store = await Store.open(deployment);
  const printer = await store.addPrinter();
  printer.device.runOutAfter(1);
  const job = await printer.post('Soup\nBread\nTea', { expiresIn: 8 });
  await printer.is('media-empty');
  deployment.internet.cut();
  await expect
    .poll(() => firing(store.id))
    .toMatchObject([{ message: expect.stringContaining('1 unconfirmed') }]);
  printer.device.setPaper('ok');
  await expect.poll(printer.tickets).toEqual(['Soup\nBread\nTea']);
  deployment.internet.mend();
  await expect.poll(() => firing(store.id)).toEqual([]);
  expect(await api.job(job.id)).toMatchObject({ state: 'printed', lost: false });
});
