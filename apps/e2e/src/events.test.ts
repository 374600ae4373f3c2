import { createHmac } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, Store, ticket } from './harness';
import { listenTo, startReceiver } from './harness/event-receivers';

let deployment, api, store, other;
beforeAll(async () => {
  deployment = await Deployment.start([], {
    TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
    TEARBAR_WEBHOOK_RETRY_DELAYS: '0,0',
    TEARBAR_WEBHOOK_TIMEOUT: '300',
    TEARBAR_ALERT_GRACE: '0',
    TEARBAR_ALERT_OFFLINE_GRACE: '0',
    TEARBAR_ALERT_SETTLE: '0',
    TEARBAR_ALERT_STUCK_AFTER: '3',
  });
  ({ api } = deployment);
  [store, other] = await Promise.all([Store.open(deployment), Store.open(deployment)]);
});
afterAll(() => deployment.stop());

const JOB_TYPES = ['queued', 'rendered', 'delivered', 'printing', 'printed'].map(
  (state) => `job.${state}`,
);
const dataOf = async (path, as = api) => (await as.get(path)).data;

describe.concurrent('the event stream', () => {
  it('tells of a job and of paper-out, and resumes where it was', async ({ expect }) => {
    const printer = await store.addPrinter();
    const query = `printer=${printer.id}&types=job.*,printer.status`;
    const live = await listenTo(api, query);
    const job = await printer.print('one', { metadata: { ref: 'a\0b' } });
    printer.device.setPaper('out');
    await expect.poll(live.types).toEqual([...JOB_TYPES, 'printer.status']);
    expect(live.events.slice(4)).toMatchObject([
      { store: store.id, subject: job.id, data: { job: job.id, metadata: { ref: 'a\0b' } } },
      { data: { printer: printer.id, state: 'stopped', reasons: ['media-empty'] } },
    ]);

    const resumed = await listenTo(api, query, { 'last-event-id': live.events[1].cursor });
    printer.device.setPaper('ok');
    const ids = ({ events }) => events.map(({ id }) => id);
    await expect.poll(() => live.events).toHaveLength(7);
    await expect.poll(() => ids(resumed)).toEqual(ids(live).slice(2));
  });

  it('tells of an order when its tickets are out', async ({ expect }) => {
    await api.put(`/v1/stores/${store.id}/stations/grill`, {
      printer: (await store.addPrinter()).id,
    });
    const app = await api.withKey({ scopes: ['print'] });
    const heard = await listenTo(app, 'types=order.*');
    const items = [{ name: 'Soup', quantity: 1, station: 'grill' }];
    await api.post('/v1/orders?wait=60', { store: store.id, number: 'theirs', items });
    const order = await app.post('/v1/orders', { store: store.id, number: '7', items });
    await expect.poll(heard.types).toEqual(['order.created', 'order.printed']);
    expect(heard.events[1].data).toMatchObject({ order: order.id, number: '7', state: 'printed' });
  });

  it('shows a key only its own store, or its own jobs', async ({ expect }) => {
    const [ours, theirs] = [await store.addPrinter(), await other.addPrinter()];
    const bound = await api.withKey({ scopes: ['read'], stores: [store.id] });
    const own = await api.withKey({ scopes: ['read', 'print'], ownJobsOnly: true });
    const printOnly = await api.withKey({ scopes: ['print'] });
    const heard = await Promise.all([
      listenTo(bound, 'after=0'),
      listenTo(own, 'types=job.*'),
      listenTo(printOnly, 'after=0'),
    ]);
    await theirs.print('theirs');
    const post = (as) =>
      as.post('/v1/jobs?wait=60', { printer: ours.id, document: ticket('ours') });
    const [first, last] = [await post(own), await post(printOnly)];

    await expect.poll(() => heard[0].events.map(({ subject }) => subject)).toContain(last.id);
    expect(new Set(heard[0].events.map((event) => event.store))).toEqual(new Set([store.id]));
    for (const [i, { id }] of [first, last].entries())
      await expect
        .poll(() => heard[i + 1].events.map(({ subject }) => subject))
        .toEqual(Array(5).fill(id));
    expect((await bound.request('GET', `/v1/events?store=${other.id}`)).status).toBe(404);
    expect((await bound.request('GET', `/v1/printers/${theirs.id}/paper`)).status).toBe(404);
    expect(await dataOf(`/v1/paper?store=${other.id}`, bound)).toEqual([]);
    const printed = async (as) =>
      (await dataOf('/v1/stats/hourly', as)).reduce((sum, hour) => sum + hour.printed, 0);
    expect(await printed(own)).toBe(1);
  });

  it('ends when its key is revoked', async ({ expect }) => {
    const { id, key } = await api.post('/v1/keys', { name: 'brief', scopes: ['read'] });
    const { ended } = await listenTo(api, '', { authorization: `Bearer ${key}` });
    await api.delete(`/v1/keys/${id}`);
    await expect(ended).resolves.toBeUndefined();
  });

  it('says when a cursor cannot be honoured, and refuses bad input', async ({ expect }) => {
    await expect.poll((await listenTo(api, 'after=999999999')).types).toContain('stream.reset');
    for (const query of ['after=x', 'types=job.done'])
      expect((await api.request('GET', `/v1/events?${query}`)).body).toMatchObject({
        code: 'invalid-query',
      });
  });
});

async function hook(status, fields = {}, as = api) {
  const receiver = await startReceiver(deployment, status);
  const webhook = await as.post('/v1/webhooks', { url: receiver.url, ...fields });
  const path = `/v1/webhooks/${webhook.id}`;
  return { ...webhook, receiver, path, log: () => dataOf(`${path}/deliveries`) };
}

function signatureOf(secret, { headers, body }) {
  const key = Buffer.from(secret.replace('whsec_', ''), 'base64');
  const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
  return `v1,${createHmac('sha256', key).update(signed).digest('base64')}`;
}

describe('a webhook', () => {
  it('gets signed events of its own store, while another receiver hangs', async () => {
    const [ours, theirs] = [await store.addPrinter(), await other.addPrinter()];
    const hanging = await hook(0);
    const bound = await api.withKey({ scopes: ['admin'], stores: [store.id] });
    const { receiver, secret, log, path } = await hook(204, { types: ['job.printed'] }, bound);
    await theirs.print('theirs');
    await ours.print('first');
    await expect.poll(() => hanging.receiver.requests).toHaveLength(8);
    const job = await ours.print('second', { metadata: { dish: 'Crème' } });

    await expect
      .poll(log)
      .toMatchObject([{ state: 'delivered', event: { subject: job.id } }, { state: 'delivered' }]);
    for (const request of receiver.requests)
      expect(request.headers['webhook-signature']).toBe(signatureOf(secret, request));
    expect(hanging.receiver.requests).toHaveLength(8);

    expect((await bound.request('GET', `${hanging.path}/deliveries`)).status).toBe(404);
    expect(await dataOf('/v1/webhooks', bound)).toMatchObject([{ stores: [store.id] }]);
    expect((await bound.request('PATCH', path, { stores: [other.id] })).body.code).toBe(
      'unknown-store',
    );
    expect(await api.get(path)).not.toHaveProperty('secret');
    for (const each of [path, hanging.path]) await api.delete(each);
  });

  it('is retried, given up, and replayed under the same id', async () => {
    const { receiver, log, path } = await hook(500, { types: ['order.voided'] });
    const { id } = await api.post(`${path}/test`);
    await expect
      .poll(log)
      .toMatchObject([{ state: 'failed', attempts: Array(3).fill({ status: 500 }) }]);
    receiver.status = 200;
    const replay = (year) => api.post(`${path}/replay`, { since: `${year}-01-01T00:00:00Z` });
    expect([await replay('9000'), await replay('0000')]).toEqual([
      { replayed: 0 },
      { replayed: 1 },
    ]);
    await expect.poll(log).toMatchObject([{ state: 'delivered', nextAttemptAt: null }]);
    await api.post(`${path}/deliveries/${id}/replay`);
    await expect
      .poll(() => receiver.requests.map(({ headers }) => headers['webhook-id']))
      .toEqual(Array(5).fill(id));
  });

  it('is signed with both secrets after a rotation, and disabled by a 410', async () => {
    const { receiver, path, secret } = await hook(410, { types: ['order.voided'] });
    const rotated = await api.post(`${path}/secret`);
    await api.post(`${path}/test`);
    await expect.poll(() => api.get(path)).toMatchObject({ enabled: false });
    const [request] = receiver.requests;
    expect(request.headers['webhook-signature'].split(' ')).toEqual(
      [rotated.secret, secret].map((each) => signatureOf(each, request)),
    );
  });
});

describe.concurrent('alerts, paper and statistics', () => {
  it('raises paper-out and a stuck job once, and resolves each once', async ({ expect }) => {
    const printer = await store.addPrinter({ fields: { name: 'grill' } });
    const heard = await listenTo(api, `printer=${printer.id}&types=alert.*`);
    const said = () => heard.events.map(({ data }) => `${data.type} ${data.state}`).sort();
    printer.device.setPaper('out');
    await printer.is('media-empty');
    const job = await printer.post('waits');
    await printer.post('later', { printAt: new Date(Date.now() + 3e6).toISOString() });
    await expect.poll(said).toEqual(['job-stuck firing', 'paper-out firing']);
    expect(
      await dataOf(`/v1/alerts?printer=${printer.id}&state=firing&type=paper-out`),
    ).toMatchObject([{ message: 'Printer grill in Test is out of paper.' }]);
    expect(await dataOf(`/v1/stats/queues?printer=${printer.id}`)).toMatchObject([
      { waiting: 1, scheduled: 1, unconfirmed: 0, oldestWaitingAt: job.printAt },
    ]);

    printer.device.setPaper('ok');
    await expect
      .poll(said)
      .toEqual([
        'job-stuck firing',
        'job-stuck resolved',
        'paper-out firing',
        'paper-out resolved',
      ]);
    expect(await dataOf(`/v1/alerts?printer=${printer.id}&state=firing`)).toEqual([]);
    const stranger = await api.withKey({ scopes: ['read'], stores: [other.id] });
    expect(await dataOf(`/v1/alerts?printer=${printer.id}`, stranger)).toEqual([]);
  });

  it('raises one alert for a store that is off, and only while it is open', async ({ expect }) => {
    const closed = await Store.open(deployment, { fields: { hours: {} } });
    const [printer, witness] = [await closed.addPrinter(), await other.addPrinter()];
    await closed.process.stop();
    await printer.is('offline');
    // Once this later trouble has fired, the store's has been looked at too.
    witness.device.setCover('open');
    await expect
      .poll(() => dataOf(`/v1/alerts?printer=${witness.id}`))
      .toMatchObject([{ type: 'cover-open' }]);
    expect(await dataOf(`/v1/alerts?store=${closed.id}`)).toEqual([]);
    await api.patch(`/v1/stores/${closed.id}`, { hours: null });
    await expect
      .poll(() => dataOf(`/v1/alerts?store=${closed.id}`))
      .toMatchObject([{ type: 'store-offline', printer: null }]);
  });

  it('counts an unconfirmed job until it is acknowledged', async ({ expect }) => {
    const printer = await store.addPrinter();
    const queues = () => dataOf(`/v1/stats/queues?printer=${printer.id}`);
    printer.device.runOutAfter(2);
    const job = await printer.post('line\n'.repeat(9));
    await printer.is('media-empty');
    printer.device.setCable(false);
    const { events } = await api.final(job);
    expect(await queues()).toMatchObject([
      { waiting: 0, unconfirmed: 1, oldestUnconfirmedAt: events.at(-1).at },
    ]);
    await api.post(`/v1/jobs/${job.id}/acknowledge`);
    expect(await queues()).toEqual([]);
  });

  it('measures a roll from change to change, and counts the next one down', async ({ expect }) => {
    const printer = await store.addPrinter();
    const path = `/v1/printers/${printer.id}/paper`;
    const changeRoll = async () => {
      printer.device.setPaper('out');
      await printer.is('media-empty');
      printer.device.setPaper('ok');
      await printer.is('idle');
    };
    await changeRoll();
    await printer.print('line\n'.repeat(40), { copies: 10 });
    await changeRoll();
    await printer.print('line\n'.repeat(40));
    await expect
      .poll(async () => (await api.get(path)).roll.used)
      .toSatisfy((used) => used > 140 && used < 200);

    const { roll, used, remaining, ...rest } = await api.get(path);
    expect(roll.length / roll.used).toBeCloseTo(10, 1);
    expect([remaining, used.total]).toEqual([roll.length - roll.used, roll.length + roll.used]);
    expect(rest).toMatchObject({ runsOutAt: null, reasons: ['too-little-history'] });
    const hours = await dataOf(`/v1/stats/hourly?printer=${printer.id}&lastHours=2`);
    expect([hours[0].printed + hours[1].printed, hours[0].paperUsed + hours[1].paperUsed]).toEqual([
      2,
      used.total,
    ]);

    expect((await api.patch(path, { rollLength: 80_000 })).remaining).toBe(80_000 - roll.used);
    expect((await api.post(`${path}/roll`)).remaining).toBe(80_000);
    printer.device.setPaper('out');
    const soon = async () => (await dataOf('/v1/paper?within=60')).map((paper) => paper.printer);
    await expect.poll(soon).toContain(printer.id);
  });
});

it('ends streams at shutdown, and keeps a delivery for the next start, under its settings', async () => {
  const { receiver, path, log } = await hook(0, { types: ['order.voided'] });
  await api.post(`${path}/test`);
  await expect.poll(() => receiver.requests).toHaveLength(1);
  const { ended } = await listenTo(api, '');
  expect(await deployment.server.stop()).toBe(0);
  await ended;

  await deployment.serve([], { TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'false' });
  const refused = { error: expect.stringContaining('private or loopback') };
  await expect.poll(log).toMatchObject([{ state: 'failed', attempts: Array(3).fill(refused) }]);
  expect(receiver.requests).toHaveLength(1);
  expect((await api.request('POST', '/v1/webhooks', { url: receiver.url })).body).toMatchObject({
    code: 'private-address',
    errors: [{ pointer: '/url' }],
  });
});
