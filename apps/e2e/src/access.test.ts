import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Api, Deployment, type Json, Store, type TestPrinter, ticket, until } from './harness';
import { invite, newAccount } from './harness/accounts';

interface Operation {
  method: string;
  path: string;
  scopes: string[];
  filters: string[];
}

/** What belongs to no store. Anyone may read these, and only an unbound key may change them. */
const SHARED = /^\/v1\/(assets|profiles|templates)\b/;
/** What an operator may not do, though they have the admin scope. */
const PEOPLE = /^\/v1\/(users|keys|audit)\b/;
/** For the routes that check their body before they look anything up. */
const BODIES: Record<string, object> = {
  'POST /v1/users': { email: 'any@example.invalid', role: 'viewer' },
  'POST /v1/keys': { name: 'any', scopes: ['read'] },
  'POST /v1/printers/{id}/actions': { type: 'test-page' },
  'POST /v1/printers/{id}/addresses': { protocol: 'epos' },
  'POST /v1/jobs/{id}/move': { printer: 'any' },
  'PATCH /v1/printers/{id}/paper': { rollLength: 80_000 },
  'PUT /v1/stores/{id}/stations/{name}': { printer: 'any' },
  'POST /v1/agents/{id}/commands': { type: 'log' },
  'POST /v1/agents/{id}/search': { range: '127.0.0.1/32' },
};

let deployment: Deployment;
let api: Api;
let operations: Operation[];
let [own, other] = [] as Store[] as [Store, Store];
let [ownPrinter, otherPrinter] = [] as TestPrinter[] as [TestPrinter, TestPrinter];
/** The other store's things, by the part of a path that names their kind. */
let theirs: Record<string, string>;

const order = (store: Store, number: string): object => ({
  store: store.id,
  number,
  items: [{ name: 'Soup', quantity: 1, station: 'grill' }],
});
const ONCE = { 'idempotency-key': 'once' };

beforeAll(async () => {
  deployment = await Deployment.start([], { TEARBAR_ALERT_GRACE: '0' });
  api = deployment.api;
  const fields = { tags: ['all'] };
  own = await Store.open(deployment, { fields: { id: 'own', ...fields } });
  other = await Store.open(deployment, { fields: { id: 'hidden-store', ...fields } });
  ownPrinter = await own.addPrinter({ fields: { id: 'own-printer' } });
  otherPrinter = await other.addPrinter({ fields: { id: 'hidden-printer' } });
  await api.put('/v1/stores/own/stations/grill', { printer: ownPrinter.id });
  await api.put(`/v1/stores/${other.id}/stations/grill`, { printer: otherPrinter.id });
  await api.patch('/v1/stores/own', { tags: ['all', 'ours'] });
  await api.patch(`/v1/stores/${other.id}`, { tags: ['all', 'hidden'] });
  const broadcast = (tag: string): Promise<Json> =>
    api.post('/v1/broadcasts', { tags: [tag], station: 'grill', document: ticket('News') });
  await broadcast('all');

  const job = { printer: otherPrinter.id, document: ticket('Hidden') };
  const webhook = { url: 'https://hidden.invalid', stores: [other.id], enabled: false };
  const channel = { type: 'email', to: 'hidden@example.invalid', stores: [other.id] };
  theirs = {
    stores: other.id,
    agents: other.agent,
    rollouts: (await api.post('/v1/rollouts', { type: 'log', stores: ['own', other.id] })).id,
    printers: otherPrinter.id,
    orders: (await api.post('/v1/orders', order(other, 'hidden-1'))).id,
    broadcasts: (await broadcast('hidden')).id,
    jobs: (await api.post('/v1/jobs?wait=60', job, ONCE)).id,
    webhooks: (await api.post('/v1/webhooks', webhook)).id,
    channels: (await api.post('/v1/channels', { ...channel, enabled: false })).id,
    users: (await invite(api, { name: 'hidden', role: 'viewer', tags: ['hidden'] })).id,
    keys: (await api.post('/v1/keys', { name: 'hidden', scopes: ['read'] })).id,
  };
  otherPrinter.device.setPaper('out');
  await until('there is an alert', async () => {
    const [alert] = (await api.get(`/v1/alerts?store=${other.id}`)).data;
    return Boolean(alert && (theirs.alerts = alert.id));
  });

  const { paths } = await api.get('/openapi.json');
  operations = Object.entries<Json>(paths).flatMap(([path, methods]) =>
    Object.entries<Json>(methods)
      .filter(([, { security }]) => security)
      .map(([method, { description, parameters = [] }]) => ({
        method: method.toUpperCase(),
        path,
        scopes: /Scope: (.*)\./.exec(description)![1]!.split(' or '),
        filters: parameters.filter((p: Json) => p.in === 'query').map((p: Json) => p.name),
      })),
  );
  expect(operations.length).toBeGreaterThan(60);
}, 240_000);
afterAll(() => deployment?.stop());

function call(as: Api, { method, path }: Operation, id: string, query = ''): Promise<Json> {
  const filled = path.replace('{id}', id).replace('{name}', 'grill').replace(/{\w+}/, randomUUID());
  const body = ['GET', 'DELETE'].includes(method) ? undefined : (BODIES[`${method} ${path}`] ?? {});
  return as.request(method, filled + query, body);
}
const named = ({ method, path }: Operation): string => `${method} ${path}`;
const textOf = (body: unknown): string =>
  Buffer.isBuffer(body) ? `${body}` : JSON.stringify(body);
const kindOf = ({ path }: Operation): string => path.split('/')[2] ?? '';

/** Each of these routes must answer for the thing as it does for one that does not exist. */
async function expectNoSuch(
  as: Api,
  routes: Operation[],
  ids: Record<string, string>,
): Promise<void> {
  expect(routes.length).toBeGreaterThan(5);
  for (const route of routes) {
    const [real, absent] = [ids[kindOf(route)], randomUUID()];
    expect(real, `${named(route)} needs an example in this test`).toBeDefined();
    const [seen, unseen] = [await call(as, route, real!), await call(as, route, absent)];
    expect.soft([403, 404], named(route)).toContain(seen.status);
    expect
      .soft(textOf(seen.body).replaceAll(real!, absent), named(route))
      .toBe(textOf(unseen.body));
  }
}

/** No list may hold any of `secrets`, also when it is asked for the other store or its printer. */
async function expectNoList(as: Api, secrets: string[]): Promise<void> {
  const lists = operations.filter(({ method, path }) => method === 'GET' && !/{|events/.test(path));
  const pattern = new RegExp(secrets.join('|'));
  const filters = { store: other.id, printer: otherPrinter.id, agent: other.agent };
  for (const list of lists) {
    const queries = Object.entries(filters).filter(([name]) => list.filters.includes(name));
    for (const query of ['', ...queries.map((pair) => `?${pair.join('=')}`)]) {
      const { status, body } = await call(as, list, '', query);
      expect.soft([200, 403, 404], named(list) + query).toContain(status);
      if (status === 200) expect.soft(textOf(body), named(list) + query).not.toMatch(pattern);
    }
  }
}

/** The whole history, as the stream gives it to this key, up to a job that it posts now. */
async function eventsFor(as: Api): Promise<string> {
  const { id } = await as.post('/v1/jobs', { printer: ownPrinter.id, document: ticket('End') });
  const headers = as.credentials;
  let text = '';
  for await (const chunk of (await fetch(`${as.url}/v1/events?after=0`, { headers })).body!)
    if ((text += Buffer.from(chunk)).includes(id)) break;
  return text;
}

describe('every route', () => {
  test('refuses a stranger', async () => {
    for (const route of operations)
      expect
        .soft((await call(new Api(api.url, 'tb_x'), route, 'x')).status, named(route))
        .toBe(401);
  });

  test.for(['print', 'read'])('that does not name the scope %s refuses it', async (scope) => {
    const key = await api.withKey({ scopes: [scope] });
    for (const route of operations.filter(({ scopes }) => !scopes.includes(scope)))
      expect.soft((await call(key, route, 'x')).body.code, named(route)).toBe('forbidden');
  });

  test.for<[string, string[]]>([
    ['viewer', ['read']],
    ['manager', ['read', 'print']],
  ])('refuses a %s, unless it names one of %s', async ([role, held]) => {
    const account = await newAccount(api, { role });
    for (const route of operations.filter(
      ({ scopes }) => !scopes.some((each) => held.includes(each)),
    ))
      expect.soft((await call(account, route, 'x')).body.code, named(route)).toBe('forbidden');
    const job = { printer: ownPrinter.id, document: ticket(role) };
    expect((await account.request('POST', '/v1/jobs', job)).status).toBe(
      held.includes('print') ? 202 : 403,
    );
  });

  test('about users, keys or the audit log refuses an operator, and no other that reads does', async () => {
    const operator = await newAccount(api, { role: 'operator' });
    for (const route of operations) {
      const isForAdmins = PEOPLE.test(route.path);
      if (!isForAdmins && (route.method !== 'GET' || route.path === '/v1/events')) continue;
      const { status } = await call(operator, route, randomUUID());
      expect.soft(status === 403, named(route)).toBe(isForAdmins);
    }
  });

  test('about users, keys or the audit log refuses an admin key that is bound to stores', async () => {
    const bound = await api.withKey({ scopes: ['admin'], stores: ['own'] });
    for (const route of operations.filter(({ path }) => PEOPLE.test(path)))
      expect.soft((await call(bound, route, randomUUID())).status, named(route)).toBe(403);
  });

  test('refuses a user who was removed, and who was invited with no mail server', async () => {
    expect(await invite(api, { role: 'viewer' })).toMatchObject({ mailed: false });
    const removed = await newAccount(api, { role: 'admin' });
    await api.delete(`/v1/users/${removed.user.id}`);
    for (const route of operations)
      expect.soft((await call(removed, route, 'x')).status, named(route)).toBe(401);
  });

  test('shows nothing of any store to an admin whose tag no store has', async () => {
    const idle = await newAccount(api, { role: 'admin', tags: ['unused'] });
    await expectNoList(idle, ['hidden', 'own-printer']);
  });

  test('that changes anything needs more than the scope read', () => {
    const writes = operations.filter(
      ({ method, scopes }) => method !== 'GET' && scopes.includes('read'),
    );
    expect(writes.map(named)).toEqual(['POST /v1/previews']);
  });
});

describe.for<[string, () => Promise<Api>]>([
  ['key that is bound to a store', () => api.withKey({ scopes: ['admin'], stores: ['own'] })],
  ['key that is bound to a tag', () => api.withKey({ scopes: ['admin'], tags: ['ours'] })],
  ['user who is bound to a tag', () => newAccount(api, { role: 'admin', tags: ['ours'] })],
])('an admin %s', ([kind, make]) => {
  let bound: Api;
  beforeAll(async () => void (bound = await make()));
  const secrets = (): string[] => ['hidden', ...Object.values(theirs).map((id) => `${id}\\b`)];

  test("finds nothing of another's by its id", () => {
    const routes = operations.filter(({ path }) => path.includes('{id}') && !SHARED.test(path));
    return expectNoSuch(bound, routes, theirs);
  });

  test("finds nothing of another's in any list", () => expectNoList(bound, secrets()));

  test("hears nothing of another's in the event stream", async () => {
    expect(await eventsFor(api)).toContain(theirs.jobs);
    expect(await eventsFor(bound)).not.toMatch(new RegExp(secrets().join('|')));
  });

  test("cannot name another's in a body", async () => {
    const document = ticket('No');
    const printer = { profile: 'generic-80', connection: ownPrinter.connection };
    const bulk = (select: object): object => ({ select, action: { type: 'test-page' } });
    const { id } = await ownPrinter.print('Mine');
    const attempts: [string, string, (name: string) => object, string][] = [
      ['POST', '/v1/jobs', (name) => ({ printer: name, document }), otherPrinter.id],
      ['POST', '/v1/jobs', (store) => ({ store, station: 'grill', document }), other.id],
      ['POST', `/v1/jobs/${id}/reprint`, (name) => ({ printer: name }), otherPrinter.id],
      ['POST', '/v1/previews', (name) => ({ printer: name, document }), otherPrinter.id],
      ['POST', '/v1/orders', (store) => ({ ...order(other, '2'), store }), other.id],
      ['POST', '/v1/broadcasts', (tag) => ({ tags: [tag], station: 'grill', document }), 'hidden'],
      ['POST', '/v1/rollouts', (agent) => ({ type: 'log', agents: [agent] }), other.agent],
      ['POST', '/v1/rollouts', (store) => ({ type: 'log', stores: [store] }), other.id],
      ['POST', '/v1/rollouts', (tag) => ({ type: 'log', tags: [tag] }), 'hidden'],
      ['POST', '/v1/bulk', (store) => bulk({ stores: [store] }), other.id],
      ['POST', '/v1/bulk', (name) => bulk({ printers: [name] }), otherPrinter.id],
      ['POST', '/v1/agents', (store) => ({ store }), other.id],
      ['POST', '/v1/printers', (agent) => ({ agent, ...printer }), other.agent],
      ['POST', '/v1/printers', (store) => ({ store, ...printer, connection: 'sdp:' }), other.id],
      ['PATCH', '/v1/printers/own-printer', (backup) => ({ backup }), otherPrinter.id],
      ['PUT', '/v1/stores/own/stations/bar', (name) => ({ printer: name }), otherPrinter.id],
    ];
    for (const [method, path, body, real] of attempts) {
      const seen = await bound.request(method, path, body(real));
      const unseen = await bound.request(method, path, body('absent'));
      expect.soft(seen.status, path).toBe(422);
      expect.soft(textOf(seen.body).replaceAll(real, 'absent'), path).toBe(textOf(unseen.body));
    }
  });

  test("finds nothing of another's through PrintNode's API, and fetches no private URL", async () => {
    if (kind.startsWith('user'))
      return expect((await bound.request('GET', '/printnode/whoami')).status).toBe(401);
    const printNode = async ({ key }: Api, method: string, path: string, body?: object) => {
      const headers = { authorization: `Basic ${btoa(`${key}:`)}` };
      return (await api.request(method, `/printnode${path}`, body, headers)).body;
    };
    const idOf = async ({ id }: TestPrinter) => (await api.get(`/v1/printers/${id}`)).printNodeId;
    const printerId = await idOf(otherPrinter);
    const job = { printerId, contentType: 'raw_base64', content: btoa('Hidden\n') };
    const id = await printNode(api, 'POST', '/printjobs', job);
    for (const path of ['/whoami', '/computers', '/printers'])
      expect(textOf(await printNode(bound, 'GET', path))).not.toMatch(
        new RegExp(`hidden|${other.agent}\\b`),
      );
    for (const path of [`/printers/${printerId}`, '/printjobs', `/printjobs/${id}/states`])
      expect(await printNode(bound, 'GET', path)).toEqual([]);
    expect(await printNode(bound, 'DELETE', '/printjobs')).toEqual([]);
    expect((await printNode(bound, 'POST', '/printjobs', job)).message).toContain('no printer');

    const url = `${api.url}/healthz`;
    const linked = { printerId: await idOf(ownPrinter), contentType: 'raw_uri', content: url };
    const webhook = { url, secret: 'secret', messages: ['*'] };
    expect((await printNode(bound, 'POST', '/printjobs', linked)).message).toContain('loopback');
    expect((await printNode(bound, 'POST', '/webhook', webhook)).message).toContain('loopback');
  });

  test("does not meet another's idempotency key", async () => {
    const job = await bound.post(
      '/v1/jobs',
      { printer: ownPrinter.id, document: ticket('A') },
      ONCE,
    );
    expect(job.printer).toBe(ownPrinter.id);
  });

  test('changes nothing that all stores share', async () => {
    const attempts: [string, string, object?][] = [
      ['POST', '/v1/stores', { name: 'New' }],
      ['POST', '/v1/keys', { name: 'Wider', scopes: ['admin'] }],
      ['POST', '/v1/users', { email: 'wider@example.invalid', role: 'viewer' }],
      ['PUT', '/v1/templates/any', { document: ticket('No') }],
      ...operations
        .filter(({ method, path }) => method === 'DELETE' && SHARED.test(path))
        .map(({ path }): [string, string] => ['DELETE', path.replace('{id}', 'any')]),
    ];
    for (const attempt of attempts)
      expect.soft((await bound.request(...attempt)).status, attempt[1]).toBe(403);
  });
});

describe("a key that is limited to its own jobs, in a rival's store", () => {
  let app: Api;
  let rivals: Record<string, string>;
  const headers = { 'idempotency-key': 'order-1' };

  beforeAll(async () => {
    const limits = { scopes: ['print', 'read'], stores: ['own'], ownJobsOnly: true };
    const rival = await api.withKey(limits);
    app = await api.withKey(limits);
    const document = ticket('Rival');
    const job = { printer: ownPrinter.id, document, metadata: { by: 'rival' } };
    rivals = {
      jobs: (await rival.post('/v1/jobs?wait=60', job, headers)).id,
      orders: (await rival.post('/v1/orders', order(own, 'rival-1'))).id,
      broadcasts: (
        await rival.post('/v1/broadcasts', { tags: ['all'], station: 'grill', document })
      ).id,
    };
  });

  test("finds none of the rival's by id, in a list or in the event stream", async () => {
    const routes = operations.filter(
      (each) => each.path.includes('{id}') && kindOf(each) in rivals,
    );
    const secrets = ['rival', ...Object.values(rivals)];
    await expectNoSuch(app, routes, rivals);
    await expectNoList(app, secrets);
    expect(await eventsFor(app)).not.toMatch(new RegExp(secrets.join('|')));
  });

  test('has idempotency keys of its own', async () => {
    const job = { printer: ownPrinter.id, document: ticket('Mine') };
    const { id } = await app.post('/v1/jobs', job, headers);
    expect(id).not.toBe(rivals.jobs);
    expect((await app.post('/v1/jobs', job, headers)).id).toBe(id);
  });
});
