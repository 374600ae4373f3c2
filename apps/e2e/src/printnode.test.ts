import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import http from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pdfOf } from '@tearbar/testing';
import PrintNodeClient from 'printnode-client';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { addPollingPrinter, ADMIN_KEY, Deployment, Store, until } from './harness';

/** The Java and Python libraries crash if one of these is missing. */
const KEYS = {
  account:
    'id firstname lastname email canCreateSubAccounts creatorEmail creatorRef childAccounts ' +
    'credits numComputers totalPrints versions connected Tags state permissions',
  computer: 'id name inet inet6 hostname version jre createTimestamp state',
  printer: 'id computer name description capabilities default createTimestamp state',
  capabilities:
    'bins collate color copies dpis duplex extent medias nup papers printrate ' +
    'supports_custom_paper_size',
  job: 'id printer title contentType source expireAt createTimestamp state',
  state: 'printJobId state message data clientVersion createTimestamp age',
};
const keysOf = (object) => Object.keys(object).join(' ');

const escPos = (line) => Buffer.from(`\x1b@${line}\n\x1dVB\x00`, 'latin1');
const star = (line) => Buffer.from(`\x1b@${line}\n\x1bd3`, 'latin1');
const rawJob = ({ printNodeId }, line, more = {}) => ({
  printerId: printNodeId,
  contentType: 'raw_base64',
  content: escPos(line).toString('base64'),
  ...more,
});

let deployment, api, store, admin;
beforeAll(async () => {
  const env = { TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true', TEARBAR_WEBHOOK_RETRY_DELAYS: '0.1,0.1' };
  deployment = await Deployment.start([], env);
  ({ api } = deployment);
  store = await Store.open(deployment);
  admin = account(ADMIN_KEY);
});
afterAll(() => deployment?.stop());

/** Is as strict about every answer as the strictest library, and posts with no content type. */
function account(key) {
  const request = async (method, path, body, headers = {}) => {
    const sent = typeof body === 'object' ? JSON.stringify(body) : body;
    const response = await fetch(`${api.url}/printnode${path}`, {
      method,
      headers: { ...(key && { authorization: `Basic ${btoa(`${key}:`)}` }), ...headers },
      body: sent && Buffer.from(sent),
    });
    const json = await response.text();
    const type = response.headers.get('content-type');
    if (type !== 'application/json' || /[^ -~]/.test(json)) throw new Error(`${type}: ${json}`);
    return { status: response.status, headers: response.headers, body: JSON.parse(json) };
  };
  const call = async (...args) => {
    const { status, body } = await request(...args);
    if (status >= 300) throw new Error(`${status} ${body.message}`);
    return body;
  };
  const get = (path) => call('GET', path);
  return {
    request,
    call,
    get,
    ids: async (path) => (await get(path)).map(({ id }) => id),
    post: (job, headers) => call('POST', '/printjobs', job, headers),
    reaches: (id, state) =>
      until(
        `job ${id} is ${state}`,
        async () => (await get(`/printjobs/${id}`))[0].state === state,
      ),
  };
}

const keyed = async (fields) => account((await api.withKey(fields)).key);

const withId = async (printer) => ({
  ...printer,
  printNodeId: (await api.get(`/v1/printers/${printer.id}`)).printNodeId,
});
const addPrinter = async (choices = {}, to = store) =>
  withId(await to.addPrinter({ instant: true, ...choices }));
const addPoller = async (profile, storeId = store.id) =>
  withId(await addPollingPrinter(deployment, storeId, { profile, instant: true }));

/** A page of the roll's width, with a black bar of this height. */
const bar = (height) => ({ width: 204, height: 300, content: `10 10 184 ${height} re f` });

async function outOfPaper(to = store) {
  const printer = await addPrinter({}, to);
  printer.device.setPaper('out');
  await printer.is('media-empty');
  return printer;
}

async function serve(listener) {
  const server = http.createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  deployment.cleanup.add(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe.concurrent("PrintNode's API", () => {
  it('prints once from printnode-client, which learns the outcome', async ({ expect }) => {
    const printer = await addPrinter({ instant: false, fields: { name: 'Гриль' } });
    const { key } = await api.withKey({ scopes: ['print'], stores: [store.id] });
    const client = new PrintNodeClient({ api_key: key });
    client.base_url = `http://${key}:@127.0.0.1:${deployment.port}/printnode/`;

    const found = (await client.fetchPrinters()).find(({ name }) => name === 'Гриль');
    expect(found).toMatchObject({
      id: printer.printNodeId,
      state: 'online',
      computer: { state: 'connected' },
      capabilities: { dpis: ['203x203'] },
    });
    expect(await client.fetchPrinterForComputer(found.computer.id, found.id)).toEqual([found]);

    const filename = join(deployment.folder, 'soup.bin');
    writeFileSync(filename, escPos('2 x Soup'));
    const id = await client.createPrintJobFromRaw({ printer: found.id, title: 'Стол 4', filename });
    await until('it is done', async () => (await client.fetchPrintJob(id))[0].state === 'done');
    expect(printer.tickets()).toEqual(['2 x Soup']);

    const [job] = await client.fetchPrintJobsForPrinter(found.id);
    expect(job).toMatchObject({ id, title: 'Стол 4', contentType: 'raw_base64' });
    expect(Date.parse(job.expireAt) - Date.parse(job.createTimestamp)).toBe(14 * 86_400_000);
    const [states] = await admin.get(`/printjobs/${id}/states/`);
    expect(states.map(({ state }) => state)).toEqual(['new', 'sent_to_client', 'done']);
    expect((await api.get(`/v1/jobs?printer=${printer.id}`)).data).toMatchObject([
      { state: 'printed', metadata: { printNodeId: id, title: 'Стол 4' } },
    ]);

    const whoami = await client.whoami();
    expect(whoami).toMatchObject({ totalPrints: 1 });
    expect(whoami.connected).toContain(found.computer.id);
    expect(await client.credits()).toBeNull();
    const { computer, capabilities } = job.printer;
    const objects = [whoami, computer, job.printer, capabilities, job, states[0]];
    expect(objects.map(keysOf)).toEqual(Object.values(KEYS));
  });

  it('answers the small routes, and sets that are empty, unknown or long', async ({ expect }) => {
    expect(await account().get('/ping')).toBe('OK');
    expect(await admin.get('//noop/')).toBe('OK');
    for (const path of ['/billing/plan', '/billing/statistics'])
      expect(await admin.get(path)).toEqual({ current: {} });
    const tolerated = { 'accept-version': '~3', 'x-pretty': '1', 'x-dont-log': '1' };
    expect(await admin.call('GET', '/noop', undefined, tolerated)).toBe('OK');
    for (const path of ['/computers//printers', '/printers/99999999999', '/printjobs/99999/states'])
      expect(await admin.get(path), path).toEqual([]);
    const { printNodeId } = await addPrinter();
    const computers = Array.from({ length: 500 }, (_, i) => i + 1).join('%2C');
    expect(await admin.ids(`/computers/${computers}/printers`)).toContain(printNodeId);
  });

  it('pages, cancels and expires what waits', async ({ expect }) => {
    const [printer, neighbour] = [await outOfPaper(), await outOfPaper()];
    const jobs = `/printers/${printer.printNodeId}/printjobs`;
    expect(await admin.get(`/printers/${printer.printNodeId}`)).toMatchObject([
      { state: 'offline', computer: { state: 'connected' } },
    ]);
    const ids = [];
    for (const line of 'abcd') ids.push(await admin.post(rawJob(printer, line)));
    const [a, b, c, d] = ids;
    const kept = await admin.post(rawJob(neighbour, 'kept'));
    expect(await admin.ids(`${jobs}?limit=2&after=&dir=DESC`)).toEqual([d, c]);
    expect(await admin.ids(`${jobs}?limit=2&after=${c}`)).toEqual([b, a]);
    expect(await admin.ids(`${jobs}?dir=asc&after=${b}`)).toEqual([c, d]);
    expect(await admin.ids(`${jobs}?offset=1&limit=2`)).toEqual([c, b]);
    expect(await admin.ids(`${jobs}/${a},${kept}`)).toEqual([a]);

    const cancel = async (path, wanted) => {
      // An agent that is slow to answer leaves an id out, and the job is canceled all the same.
      expect(wanted).toEqual(expect.arrayContaining(await admin.call('DELETE', path)));
      for (const id of wanted) await admin.reaches(id, 'deleted');
    };
    await cancel(`/printjobs/${b}`, [b]);
    await cancel(jobs, [a, c, d]);
    await admin.reaches(await admin.post(rawJob(printer, 'late', { expireAfter: 1 })), 'expired');
    for (const each of [printer, neighbour]) each.device.setPaper('ok');
    await admin.reaches(kept, 'done');
    await admin.reaches(await admin.post(rawJob(printer, 'last', { qty: 2 })), 'done');
    expect(await admin.call('DELETE', `/printjobs/${kept},${a}`)).toEqual([]);
    expect([printer.tickets(), neighbour.tickets()]).toEqual([['last', 'last'], ['kept']]);

    await api.delete(`/v1/printers/${printer.id}`);
    expect(await admin.get(`/printjobs/${a}`)).toMatchObject([
      { printer: { id: printer.printNodeId, state: 'offline' } },
    ]);
  });

  it('prints once for an idempotency key, and fetches its file once', async ({ expect }) => {
    const printer = await addPrinter();
    const first = { 'x-idempotency-key': 'order-1' };
    const job = rawJob(printer, 'one');
    const ids = await Promise.all([1, 2, 3, 4].map(() => admin.post(job, first)));
    expect(new Set(ids).size).toBe(1);
    await expect(admin.post(rawJob(printer, 'other'), first)).rejects.toThrow(/^409/);

    let fetches = 0;
    const url = await serve(({ headers }, response) => {
      const allowed = headers.authorization === `Basic ${btoa('till:secret')}` && fetches++ === 0;
      response.writeHead(allowed ? 200 : 403).end(escPos('two'));
    });
    const linked = {
      printer: `${printer.printNodeId}`,
      contentType: 'raw_uri',
      content: url,
      authentication: { type: 'BasicAuth', credentials: { user: 'till', pass: 'secret' } },
    };
    const second = { 'x-idempotency-key': 'order-2' };
    const id = await admin.post(linked, second);
    expect(await admin.request('POST', '/printjobs', linked, second)).toMatchObject({
      status: 201,
      body: id,
    });
    await expect(admin.post(linked)).rejects.toThrow(/^400 .*not fetched.*status 403/);
    await admin.reaches(id, 'done');
    expect(printer.tickets()).toEqual(['one', 'two']);
  });

  it("prints a PDF's chosen pages, from a large form or a URL", async ({ expect }) => {
    const printer = await addPrinter();
    const pdf = pdfOf([
      bar(20),
      { ...bar(200), content: `%${'x'.repeat(70_000)}\n10 10 184 200 re f` },
    ]);
    const form = new URLSearchParams({
      printerId: printer.printNodeId,
      contentType: 'pdf_base64',
      content: pdf.toString('base64'),
      'options[pages]': '-1',
      'options[copies]': '2',
      'options[paper]': 'A4',
    });
    const type = { 'content-type': 'application/x-www-form-urlencoded' };
    await admin.post(String(form), type);
    const content = await serve((_, response) => response.end(pdf));
    const linked = { printerId: printer.printNodeId, contentType: 'pdf_uri', content };
    await admin.reaches(await admin.post({ ...linked, options: { pages: '2-' } }), 'done');
    await admin.reaches(
      await admin.post({ ...linked, options: { pages: '1', rotate: 90 } }),
      'done',
    );
    const [short, copy, long, turned, ...more] = printer.device
      .tickets()
      .map(({ text }) => Number(/x(\d+)/.exec(text)[1]));
    expect([copy, more]).toEqual([short, []]);
    expect(Math.min(long, turned) - short).toBeGreaterThan(400);

    await expect(admin.post({ ...linked, options: { pages: '9' } })).rejects.toThrow(
      /^400 \/options\/pages/,
    );
    await expect(admin.post(rawJob(printer, 'x', { contentType: 'pdf_base64' }))).rejects.toThrow(
      /^400 \/content: .*PDF/,
    );
  });

  it("refuses in PrintNode's form, whatever refuses", async ({ expect }) => {
    const printer = await addPrinter();
    const job = (more) => ['POST', '/printjobs', rawJob(printer, 'x', more)];
    const limited = await keyed({ scopes: ['read'], rateLimit: 1 });
    await limited.get('/noop');
    const noRaw = await keyed({ scopes: ['print'], allowRaw: false, name: 'no raw' });
    const bearer = { authorization: `Bearer ${ADMIN_KEY}` };
    const refusals = [
      [401, 'BadRequest', 'user name', account(), 'GET', '/whoami', undefined, bearer],
      [401, 'BadRequest', 'unknown', account('wrong'), ...job()],
      [403, 'Forbidden', 'scope print', await keyed({ scopes: ['read'] }), ...job()],
      // The third of these raises the alert.
      ...Array(3).fill([403, 'Forbidden', 'raw bytes', noRaw, ...job()]),
      [403, 'Forbidden', 'scope admin', noRaw, 'GET', '/webhooks'],
      [403, 'Forbidden', 'sub-accounts', admin, ...job(), { 'x-child-account-by-id': '2' }],
      [403, 'Forbidden', 'another origin', admin, ...job(), { origin: 'https://other.invalid' }],
      [404, 'NotFound', 'does not have this route', admin, 'GET', '/computer/1/scales'],
      [404, 'NotFound', 'does not have this route', admin, 'POST', '/account/', '{'],
      [404, 'NotFound', 'no webhook', admin, 'DELETE', '/webhook/999999'],
      [400, 'BadRequest', 'A set', admin, 'DELETE', '/printjobs/%zz'],
      [400, 'BadRequest', 'limit', admin, 'GET', '/printjobs?limit=0'],
      [400, 'BadRequest', 'not valid JSON', admin, 'POST', '/printjobs', '{"é'],
      [400, 'BadRequest', 'JSON object or a form', admin, 'POST', '/printjobs'],
      [400, 'BadRequest', 'no printer 999999', admin, ...job({ printerId: 999_999 })],
      [400, 'BadRequest', 'printerId', admin, ...job({ printerId: null })],
      [400, 'BadRequest', 'contentType', admin, ...job({ contentType: 'png_base64' })],
      [400, 'BadRequest', 'not base64', admin, ...job({ content: '<html>' })],
      [400, 'BadRequest', 'http or https', admin, ...job({ contentType: 'raw_uri' })],
      [400, 'BadRequest', 'qty', admin, ...job({ qty: 101 })],
      [413, 'PayloadTooLarge', '16 MiB', admin, ...job({ content: 'A'.repeat(2 ** 24) })],
      [429, 'TooManyRequests', '1 requests a minute', limited, 'GET', '/noop'],
    ];
    for (const [status, code, words, as, ...request] of refusals) {
      const answer = await as.request(...request);
      const message = expect.stringContaining(words);
      const uid = answer.headers.get('request-id');
      expect.soft([answer.status, answer.body]).toEqual([status, { uid, code, message }]);
    }
    expect(await admin.get(`/printers/${printer.printNodeId}/printjobs`)).toEqual([]);
    await until('a refused job is an alert', async () =>
      (await api.get(`/v1/alerts?store=${store.id}`)).data.some(
        ({ type, message }) => type === 'orders-refused' && message.includes('raw-denied'),
      ),
    );
  });

  it('takes the requests of the Java library, which have a header with no name', async ({
    expect,
  }) => {
    const printer = await addPrinter();
    const body = JSON.stringify(rawJob(printer, 'Java', { title: 'Café' })).padEnd(300_000);
    const post = (headers) => {
      const socket = connect(deployment.port, '127.0.0.1');
      const head = `POST /printnode/printjobs HTTP/1.1\r\n: \r\nContent-Length: ${body.length}`;
      socket.write(
        `${head}\r\nHost: h\r\nConnection: Keep-Alive\r\n${headers}\r\n${body}`,
        'latin1',
      );
      return text(socket);
    };
    expect(await post('')).toMatch(/^HTTP\/1.1 401.*www-authenticate: Basic realm/s);
    const answer = await post(`Authorization: Basic ${btoa(`${ADMIN_KEY}:`)}\r\n`);
    const id = Number(answer.split('\r\n').at(-1));
    await admin.reaches(id, 'done');
    expect(await admin.get(`/printjobs/${id}`)).toMatchObject([{ title: 'Café' }]);
    expect(printer.tickets()).toEqual(['Java']);
  });

  it("tells a webhook of its own store's jobs and computers, in order", async ({ expect }) => {
    const own = await Store.open(deployment);
    const printer = await addPrinter({}, own);
    const [{ computer }] = await admin.get(`/printers/${printer.printNodeId}`);
    const bound = await keyed({ scopes: ['admin'], stores: [own.id] });
    const [messages, secrets] = [[], new Set()];
    let acknowledges = true;
    const url = await serve(async (request, response) => {
      secrets.add(request.headers['x-printnode-webhook-secret']);
      messages.push(...JSON.parse(await text(request)));
      response.writeHead(200, acknowledges ? { 'X-PrintNode-Webhook-Status': 'OK' } : {}).end();
    });
    const fields = { url, secret: 'one', messages: ['print job state'] };
    const { id } = await bound.call('POST', '/webhook', fields);
    const heard = (state) => until(state, () => messages.some(({ data }) => data.state === state));

    await admin.post(rawJob(await addPrinter(), "another store's"));
    await printer.print("another API's");
    const job = await bound.post(rawJob(printer, 'Soup'));
    await heard('done');
    expect(messages).toEqual(
      ['new', 'sent_to_client', 'done'].map((state) => ({
        type: 'print job state',
        accountId: expect.any(Number),
        createdAt: expect.stringMatching(/\.\d{3}Z$/),
        data: { uid: expect.any(String), state, message: expect.any(String), printJobId: job },
      })),
    );

    acknowledges = false;
    await bound.call('PATCH', `/webhook/${id}`, { secret: 'two', messages: ['*'] });
    await own.process.stop();
    await heard('disconnected');
    expect(messages.at(-1)).toMatchObject({
      type: 'computer state',
      data: { computerId: computer.id, connections: [] },
    });
    expect([...secrets]).toEqual(['one', 'two']);
    const { data: webhooks } = await api.get('/v1/webhooks');
    const log = `/v1/webhooks/${webhooks.find((each) => each.url === url).id}/deliveries`;
    await until('it is given up', async () => (await api.get(log)).data[0].state === 'failed');
    expect((await api.get(log)).data[0]).toMatchObject({
      event: { type: 'webhook.printnode', data: { messages: [messages.at(-1)] } },
      attempts: Array(3).fill({ error: expect.stringContaining('X-PrintNode-Webhook-Status') }),
    });

    for (let i = 0; i < 4; i++) await bound.call('POST', '/webhook', fields);
    await expect(bound.call('POST', '/webhook', fields)).rejects.toThrow('5 webhooks');
    await bound.call('DELETE', `/webhook/${id}`);
    expect(await bound.get('/webhooks')).toHaveLength(4);

    // With its agent away, no job has left the server, and a cancel holds at once.
    const waiting = [
      await bound.post(rawJob(printer, 'a')),
      await bound.post(rawJob(printer, 'b')),
    ];
    expect(await bound.call('DELETE', '/printjobs/')).toEqual(waiting);
  });

  it('shows a key only its own stores, and without the scope read its own jobs', async ({
    expect,
  }) => {
    const printer = await outOfPaper();
    const id = await admin.post(rawJob(printer, 'hidden'));
    const empty = await api.post('/v1/stores', { name: 'Empty' });
    const stranger = await keyed({ scopes: ['admin'], stores: [empty.id] });
    const rivals = [{ scopes: ['print'] }, { scopes: ['print', 'read'], ownJobsOnly: true }];
    for (const as of [stranger, ...(await Promise.all(rivals.map(keyed)))]) {
      for (const path of ['/printjobs', `/printjobs/${id}`, '/printjobs/states'])
        expect(await as.get(path)).toEqual([]);
      expect(await as.call('DELETE', '/printjobs')).toEqual([]);
    }
    for (const path of ['/computers', '/printers', `/printers/${printer.printNodeId}`, '/webhooks'])
      expect(await stranger.get(path)).toEqual([]);
    expect(await stranger.get('/whoami')).toMatchObject({ numComputers: 0, totalPrints: 0 });
    await expect(stranger.post(rawJob(printer, 'x'))).rejects.toThrow(/^400 .*no printer/);
    printer.device.setPaper('ok');
    await admin.reaches(id, 'done');
  });
});

// Apart from the rest, since a virtual Star holds this process up while it reads its first picture.
describe.concurrent("PrintNode's API, on other kinds of printer", () => {
  it.for([
    ['a Star', () => addPrinter({ profile: 'star-tsp650ii' }), star],
    ['an impact printer', () => addPrinter({ profile: 'epson-tm-u220' }), escPos],
    ['a Star that polls', () => addPoller('star-mc-print3'), star],
    ['an Epson that polls', () => addPoller('epson-tm-m30ii'), escPos],
  ])('prints raw bytes and a PDF on %s', async ([, add, bytesOf], { expect }) => {
    const printer = await add();
    const job = (contentType, file) =>
      rawJob(printer, '', { contentType, content: file.toString('base64') });
    const ids = [
      await admin.post(job('raw_base64', bytesOf('Soup'))),
      await admin.post(job('pdf_base64', pdfOf([bar(20)]))),
    ];
    for (const id of ids) await admin.reaches(id, 'done');
    const states = await admin.get(`/printjobs/${ids}/states`);
    expect(states.map((each) => each.at(-1).message)).toEqual(
      Array(2).fill(expect.stringMatching(/^The printer confirmed the ticket/)),
    );
    expect(printer.tickets()).toEqual(['Soup', expect.stringContaining('[image')]);
  });

  it('warns in the last state of ESC/POS that went to a Star', async ({ expect }) => {
    const id = await admin.post(rawJob(await addPrinter({ profile: 'star-tsp143iii' }), 'Soup'));
    const [states] = await admin.get(`/printjobs/${id}/states`);
    expect(states.at(-1).message).toMatch(/does not take ESC\/POS|only graphic mode/);
  });

  it('shows a printer that polls as a computer of its own', async ({ expect }) => {
    const own = await api.post('/v1/stores', { name: 'No box' });
    const bound = await keyed({ scopes: ['admin'], stores: [own.id] });
    const messages = [];
    const url = await serve(async (request, response) => {
      messages.push(...JSON.parse(await text(request)));
      response.writeHead(200, { 'X-PrintNode-Webhook-Status': 'OK' }).end();
    });
    await bound.call('POST', '/webhook', { url, secret: 's', messages: ['computer state'] });
    const { printNodeId: id } = await addPoller('star-mc-print3', own.id);

    // The Python library finds a printer by its name in these two steps.
    const computers = await bound.get('/computers');
    expect(computers).toMatchObject([{ id, state: 'connected' }]);
    expect(await bound.get(`/computers/${id}/printers`)).toMatchObject([
      { id, state: 'online', computer: computers[0] },
    ]);
    expect(await bound.get('/whoami')).toMatchObject({ numComputers: 1, connected: [id] });
    await until('the webhook has heard', () => messages.length > 0);
    expect(messages).toMatchObject([{ data: { computerId: id, state: 'connected' } }]);
  });
});
