/** Speaks both polling protocols by plain HTTP, to two API processes, as carelessly as a printer may. */
import { preview } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addPollingPrinter, Deployment, Store, ticket, unique, until } from './harness';

const PRINTED = 'success="true" code="" status="251658262"';
const NO_PAPER = 'success="false" code="EPTR_REC_EMPTY" status="252641308"';
const MAC = '00:11:62:0a:0b:0c';

let deployment, api, store, replica, replicaPort;
beforeAll(async () => {
  const graces = { TEARBAR_ALERT_GRACE: '0', TEARBAR_ALERT_OFFLINE_GRACE: '0' };
  deployment = await Deployment.start([], { ...graces, TEARBAR_LOG_LEVEL: 'debug' });
  ({ api } = deployment);
  replicaPort = await sparePort();
  [store, replica] = await Promise.all([
    Store.open(deployment),
    deployment.serve(['--port', `${replicaPort}`, '--role', 'api', '--no-broker'], {
      DATABASE_URL: deployment.databaseUrl,
    }),
  ]);
}, 240_000);
afterAll(() => deployment?.stop());

async function add(profile, connection, fields) {
  const body = { id: unique('poller'), store: store.id, profile, connection, ...fields };
  const { id, pollUrl } = await api.post('/v1/printers', body);
  const stateOf = async (job) => (await api.job(job.id)).state;
  return {
    id,
    url: pollUrl,
    /** Resolves once the job is ready to be fetched. */
    async post(text, more) {
      const job = await api.post('/v1/jobs', { printer: id, document: ticket(text), ...more });
      await until('it is rendered', async () => (await stateOf(job)) !== 'queued');
      return job;
    },
    is: (wanted) =>
      until(`${id} is ${wanted}`, async () => {
        const { state, reasons } = await api.status(id);
        return state === wanted || reasons.includes(wanted);
      }),
  };
}

const onReplica = (url) => url.replace(`:${deployment.port}/`, `:${replicaPort}/`);

async function next(ask) {
  let found;
  await until('there is a job', async () => Boolean((found = await ask())));
  return found;
}

async function star(fields) {
  const printer = await add('star-mc-print3', 'cloudprnt:', fields);
  const send = (method, query, url = printer.url) =>
    fetch(`${url}?${new URLSearchParams({ mac: MAC, ...query })}`, { method });
  const poll = async (more) => {
    const body = JSON.stringify({ statusCode: '200%20OK', printerMAC: MAC, ...more });
    return (await fetch(printer.url, { method: 'POST', body })).json();
  };
  const offer = () => next(async () => (await poll()).jobToken);
  const get = (token, more, url) => send('GET', { type: 'image/png', token, ...more }, url);
  return Object.assign(printer, {
    poll,
    offer,
    get,
    send,
    async take() {
      const token = await offer();
      expect((await get(token)).status).toBe(200);
      return token;
    },
    async confirm(token, code = '200 OK', more) {
      expect((await send('DELETE', { token, code, ...more })).status).toBe(200);
    },
  });
}

async function epson(fields, connection = 'sdp:') {
  const printer = await add('epson-tm-t20iii', connection, fields);
  const send = async (form, url = printer.url) => {
    const response = await fetch(url, {
      method: 'POST',
      body: new URLSearchParams({ ID: '', ...form }),
    });
    expect([response.status, response.headers.get('content-type')]).toEqual([
      200,
      'text/xml; charset=utf-8',
    ]);
    return response.text();
  };
  const poll = async (url) => {
    const xml = await send({ ConnectionType: 'GetRequest' }, url);
    if (!xml) return undefined;
    const bytes = Buffer.from(/<command>(\w*)/.exec(xml)?.[1] ?? '', 'hex');
    const text = (await preview(bytes, findProfile('epson-tm-t20iii'))).text.trim();
    return { xml, token: /<printjobid>(.*?)</.exec(xml)?.[1], text };
  };
  return Object.assign(printer, {
    poll,
    take: () => next(poll),
    answer({ token }, attributes = PRINTED, url) {
      const response = `<response xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print" ${attributes}/>`;
      const result = token
        ? `<ePOSPrint><Parameter><printjobid>${token}</printjobid></Parameter><PrintResponse>${response}</PrintResponse></ePOSPrint>`
        : response;
      const ResponseFile = `<PrintResponseInfo>${result}</PrintResponseInfo>`;
      return send({ ConnectionType: 'SetResponse', ResponseFile }, url);
    },
    notify: (bits) =>
      send({
        ConnectionType: 'SetStatus',
        Status: `<statusmonitor Version="1.00"><printerstatus devicename="local_printer" asbstatus="${bits}"/></statusmonitor>`,
      }),
  });
}

/** Stands in for waiting that long. */
const age = ({ id }, seconds) =>
  deployment.sql(`UPDATE jobs SET changed_at = changed_at - $2 * interval '1 s' WHERE id = $1`, [
    id,
    seconds,
  ]);

const alerted = (printer, type) =>
  until(`there is a ${type} alert`, async () => {
    const { data } = await api.get(`/v1/alerts?store=${store.id}&limit=100`);
    return data.some((alert) => alert.printer === printer.id && alert.type === type);
  });

describe.concurrent('CloudPRNT', () => {
  test('offers jobs one at a time and in order, and counts their paper', async () => {
    const printer = await star();
    const jobs = [await printer.post('One'), await printer.post('Two', { copies: 2 })];
    const offer = await printer.poll();
    expect(offer).toMatchObject({
      jobReady: true,
      mediaTypes: ['application/vnd.star.starprnt', 'image/png'],
    });
    expect(await printer.poll()).toEqual(offer);

    const { jobToken } = offer;
    expect((await printer.get(jobToken, { type: 'text/plain' })).status).toBe(415);
    expect((await printer.send('HEAD', { token: jobToken })).status).toBe(405);
    expect((await fetch(printer.url)).status).toBe(400);
    expect((await api.job(jobs[0].id)).state).toBe('rendered');

    const [first, again] = [
      await printer.get(jobToken),
      await printer.get(jobToken, {}, onReplica(printer.url)),
    ];
    expect(first.headers.get('x-star-cut')).toMatch(/^(partial|full); feed=true$/);
    expect(first.headers.get('cache-control')).toContain('no-store');
    const png = Buffer.from(await first.arrayBuffer());
    expect([png.readUInt32BE(16), png[24]], 'the width, and bits a dot').toEqual([576, 1]);
    expect(Buffer.from(await again.arrayBuffer())).toEqual(png);
    expect(await printer.poll()).toEqual({ jobReady: false });
    expect((await api.request('POST', `/v1/jobs/${jobs[0].id}/cancel`)).status).toBe(409);

    await printer.confirm(jobToken);
    expect((await printer.get(jobToken)).status).toBe(404);
    const second = await printer.poll();
    expect(second.mediaTypes).toEqual(['application/vnd.star.starprnt']);
    // Old firmware: no token, and a GET in place of DELETE.
    const commands = await printer.send('GET', { type: `${second.mediaTypes[0]};a=1` });
    expect(commands.headers.get('content-type')).toBe(second.mediaTypes[0]);
    expect(Buffer.from(await commands.arrayBuffer()).subarray(0, 2)).not.toEqual(
      Buffer.from('\x1b@'),
    );
    await printer.confirm(jobToken, '200 OK', { retry: '1' });
    expect((await api.job(jobs[1].id)).state).toBe('printing');
    expect((await printer.send('GET', { code: 'OK', delete: '' })).status).toBe(200);

    for (const { id } of jobs) {
      expect(await api.job(id)).toMatchObject({
        state: 'printed',
        confirmation: 'job-result',
        marks: [],
      });
    }
    await until(
      'paper is counted',
      async () => (await api.get(`/v1/printers/${printer.id}/paper`)).used.total > 0,
    );
  });

  test('after a fault in mid-job, offers a marked copy first, under a new token', async () => {
    const printer = await star();
    const [job, behind] = [await printer.post('Torn'), await printer.post('Behind')];
    const token = await printer.take();
    const empty = { statusCode: '410%20Out%20of%20paper', jobToken: token };
    expect(await printer.poll(empty)).toEqual({ jobReady: false });
    expect(await api.status(printer.id)).toMatchObject({
      state: 'stopped',
      reasons: ['media-empty'],
    });
    await until('there is an alert', async () => {
      expect(await printer.poll(empty)).toEqual({ jobReady: false });
      return (await api.get(`/v1/alerts?store=${store.id}&type=paper-out`)).data.some(
        (alert) => alert.printer === printer.id,
      );
    });

    const copy = await printer.offer();
    expect((await printer.get(token)).status).toBe(404);
    await printer.confirm(token, '520 Download failed');
    expect((await printer.get(copy)).status).toBe(200);
    await printer.confirm(copy);
    expect(await api.job(job.id)).toMatchObject({ state: 'printed', marks: ['possibleDuplicate'] });
    expect((await api.job(behind.id)).state).toBe('rendered');
  });

  test('gives up on a lost confirmation, and takes it late', async () => {
    const printer = await star();
    const job = await printer.post('Late');
    const token = await printer.take();
    await age(job, 20);
    await printer.poll({ printingInProgress: false });
    expect(await api.job(job.id)).toMatchObject({ state: 'unconfirmed', lost: true });
    expect(await printer.poll()).toEqual({ jobReady: false });
    await printer.confirm(token);
    expect(await api.job(job.id)).toMatchObject({ state: 'printed', lost: false });
  });

  test('fails what the printer cannot print, and believes nothing of a job that it never had', async () => {
    const [printer, other] = [await star(), await star()];
    const jobs = [await printer.post('Bad'), await printer.post('Wrong type')];
    await printer.confirm(await printer.offer());
    const token = await printer.take();
    await other.confirm(token);
    await printer.confirm(token, '511 Media decoding error');
    await printer.confirm(await printer.offer(), '510');
    for (const { id } of jobs) {
      expect(await api.job(id)).toMatchObject({ state: 'failed', reasons: ['refused-by-printer'] });
    }
  });

  test('gives a job to one of two devices that have the same URL', async () => {
    const printer = await star();
    const job = await printer.post('Once');
    const [token, twin] = [await printer.take(), { mac: '00:11:62:ff:ff:ff' }];
    expect((await printer.get(token, twin)).status).toBe(404);
    await printer.confirm(token, '520', twin);
    expect((await api.job(job.id)).state).toBe('printing');
  });

  test('asks a new printer what it is, once', async () => {
    const printer = await star();
    expect((await printer.poll()).clientAction).toContainEqual({
      request: 'PageInfo',
      options: '',
    });
    const clientAction = [
      { request: 'ClientType', result: 'Star mC-Print2' },
      { request: 'PageInfo', result: { printWidth: '48', horizontalResolution: '8' } },
    ];
    expect(await printer.poll({ clientAction })).toEqual({ jobReady: false });
    expect((await api.get(`/v1/printers/${printer.id}`)).detected).toMatchObject({
      model: 'Star mC-Print2',
      differences: ['It prints 384 dots across, and not 576.'],
    });
    expect((await fetch(`${printer.url}-setting.json?mac=&replaced_path=cloudprnt`)).status).toBe(
      404,
    );
  });
});

describe.concurrent('Server Direct Print', () => {
  test('hands a job to one of many polls at once, on either replica', async () => {
    const printer = await epson();
    const jobs = [await printer.post('One'), await printer.post('Two')];
    for (const [i, text] of ['One', 'Two'].entries()) {
      const urls = Array.from({ length: 12 }, (_, n) =>
        n % 2 ? printer.url : onReplica(printer.url),
      );
      const given = (await Promise.all(urls.map(printer.poll))).filter(Boolean);
      expect(given).toMatchObject([{ text: expect.stringContaining(text) }]);
      expect(given[0].xml).toMatch(
        /^<\?xml.*?><PrintRequestInfo Version="2.00"><ePOSPrint><Parameter>/,
      );
      await printer.answer(given[0]);
      expect((await api.job(jobs[i].id)).state).toBe('printed');
    }
  });

  test('gives a job that was recorded as fetched, though the database refuses the next write', async () => {
    const printer = await epson();
    const job = await printer.post('Given');
    await deployment.sql(
      `ALTER TABLE pollers ADD CONSTRAINT refuses CHECK (printer_id <> '${printer.id}' OR last_token IS NULL OR length(last_token) < 20) NOT VALID`,
    );
    const given = await printer.take();
    expect(given.text).toContain('Given');
    await printer.answer(given);
    expect((await api.job(job.id)).state).toBe('printed');
  });

  test('matches a late result of 1.00 to the last job', async () => {
    const printer = await epson({}, 'sdp:?version=1.00');
    const job = await printer.post('Late');
    const given = await printer.take();
    expect(given.token).toBeUndefined();
    await age(job, 100);
    expect(await api.final(job)).toMatchObject({
      state: 'unconfirmed',
      reasons: ['no-confirmation'],
    });
    await alerted(printer, 'ticket-lost');
    expect(await printer.poll()).toBeUndefined();
    await printer.answer(given);
    expect((await api.job(job.id)).state).toBe('printed');
  });

  test('drops the marked copy that was asked for, once the result comes', async () => {
    const printer = await epson({ onUnconfirmed: 'reprint' });
    const job = await printer.post('Late');
    const given = await printer.take();
    await age(job, 100);
    await until('there is a copy', async () => (await api.job(job.id)).state === 'rendered');
    await printer.answer(given);
    expect((await api.job(job.id)).state).toBe('printed');
    expect(await printer.poll()).toBeUndefined();
  });

  test('asks a printer that sends no notices whether it has paper again', async () => {
    const printer = await epson();
    const job = await printer.post('Torn');
    await printer.answer(await printer.take(), NO_PAPER);
    expect((await api.job(job.id)).reasons).toEqual(['media-empty']);
    const question = await printer.take();
    expect(question.xml).toMatch(/<epos-print [^>]*\/>/);
    await printer.answer(question);
    const copy = await printer.take();
    expect(copy.text).toMatch(/POSSIBLE DUPLICATE.*Torn/s);
    await printer.answer(copy);
    expect((await api.job(job.id)).state).toBe('printed');
  });

  test('holds jobs while it is stopped or paused, where they can be canceled and expire', async () => {
    const printer = await epson();
    await printer.notify('0x0F00003C');
    await printer.is('cover-open');
    const [canceled, expired] = [
      await printer.post('No'),
      await printer.post('No', { expiresIn: 1 }),
    ];
    await printer.post('Yes');
    expect(await printer.poll()).toBeUndefined();
    expect((await api.post(`/v1/jobs/${canceled.id}/cancel`)).state).toBe('canceled');
    expect((await api.final(expired)).state).toBe('expired');
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.notify('0x0F000014');
    expect(await printer.poll()).toBeUndefined();
    expect(await api.status(printer.id)).toMatchObject({ state: 'stopped', reasons: ['paused'] });
    await api.patch(`/v1/printers/${printer.id}`, { paused: false });
    expect((await printer.take()).text).toMatch(/^Yes/);
  });
});

describe.concurrent('among other printers', () => {
  test('a silent printer goes offline and fails over, while a polling one stays and writes nothing', async () => {
    const backup = await store.addPrinter({ instant: true });
    const [silent, steady] = [await epson({ backup: backup.id, failoverAfter: 0 }), await star()];
    await Promise.all([silent.poll(), steady.poll()]);
    await steady.poll({ clientAction: [{ request: 'GetPollInterval', result: '5' }] });
    const versions = () =>
      deployment.sql(
        'SELECT p.xmin::text AS p, r.xmin::text AS r FROM printers p JOIN pollers r ON printer_id = id WHERE id = $1',
        [steady.id],
      );
    const before = await versions();
    const job = await silent.post('Soup');
    // Only the process with no tracker hears it.
    steady.url = onReplica(steady.url);
    do await steady.poll();
    while ((await api.job(job.id, 1)).state !== 'printed');

    expect(await api.status(silent.id)).toMatchObject({
      state: 'offline',
      reasons: ['not-polling'],
    });
    expect(backup.tickets()).toEqual([expect.stringMatching(/REROUTED.*Soup/s)]);
    expect(await versions()).toEqual(before);
    await alerted(silent, 'printer-offline');
    expect(await silent.poll()).toBeUndefined();
    await silent.is('idle');
  });

  test("takes an agent's jobs, and gives up a fetched one only marked", async () => {
    const printer = await epson();
    const onAgent = await store.addPrinter({
      instant: true,
      fields: { backup: printer.id, failoverAfter: 0 },
    });
    onAgent.device.setPaper('out');
    await onAgent.is('media-empty');
    const job = await onAgent.post('Salad');
    expect((await printer.take()).text).toMatch(/^\W*REROUTED.*Salad/s);

    const third = await store.addPrinter({ instant: true });
    await api.post(`/v1/jobs/${job.id}/move?wait=60`, { printer: third.id });
    expect(third.tickets()).toEqual([expect.stringMatching(/POSSIBLE DUPLICATE.*Salad/s)]);
  });

  test('a printer keeps its jobs when it leaves its agent, and when it returns', async () => {
    const box = await Store.open(deployment, { beside: store });
    const onAgent = await box.addPrinter({ instant: true });
    const path = `/v1/printers/${onAgent.id}`;
    await api.patch(path, { paused: true });
    await onAgent.is('paused');
    const job = await onAgent.post('Kept');
    await until('its agent has it', async () => (await api.job(job.id)).state === 'delivered');
    // So the agent has not given the job up yet when the printer returns.
    box.process.signal('SIGSTOP');
    const { agent, pollUrl } = await api.patch(path, { connection: 'sdp:' });
    expect([agent, pollUrl]).toEqual([null, expect.stringMatching(/\/sdp$/)]);
    expect((await api.patch(path, { name: 'Same URL' })).pollUrl).toBeUndefined();
    await api.patch(path, { connection: onAgent.connection, agent: box.agent, paused: false });
    box.process.signal('SIGCONT');
    expect((await api.final(job)).state).toBe('printed');
    expect(onAgent.tickets()).toEqual(['Kept']);
    expect(
      (await fetch(pollUrl, { method: 'POST', body: 'ConnectionType=GetRequest' })).status,
    ).toBe(404);
    expect((await api.get(`/v1/agents/${box.agent}/devices`)).data).toBeInstanceOf(Array);
  });

  test('an import gives URLs once, and makes no agent', async () => {
    const csv =
      'store,printer,profile,connection\nboxless,a,star-mc-print3,cloudprnt:\nboxless,b,epson-tm-t20iii,sdp:';
    const { tokens, pollUrls } = await api.post('/v1/import', csv);
    expect([tokens, pollUrls.map(({ printer }) => printer)]).toEqual([
      [],
      ['boxless-a', 'boxless-b'],
    ]);
    const reader = await api.withKey({ scopes: ['read'], stores: ['boxless'] });
    const exported = await reader.get('/v1/export');
    expect(`${exported}`).not.toContain('tbp_');
    expect(await api.post('/v1/import', exported)).toMatchObject({ changes: [], pollUrls: [] });
    expect(
      (await fetch(pollUrls[0].pollUrl, { method: 'POST', body: '{"statusCode":"200"}' })).status,
    ).toBe(200);
    const wrong = await api.request('POST', '/v1/import', csv.replace('sdp:', 'cloudprnt:'));
    expect(wrong.body.errors).toMatchObject([{ row: 3, column: 'connection' }]);
  });
});

describe.concurrent('with virtual printers', () => {
  const polling = (profile, more) => addPollingPrinter(deployment, store.id, { profile, ...more });

  test('an order is confirmed by an impact printer, a Star on an agent, and both kinds that poll', async () => {
    const [grill, fryer, bar, pastry] = await Promise.all([
      store.addPrinter({ profile: 'epson-tm-u220' }),
      store.addPrinter({ profile: 'star-tsp143iii' }),
      polling('star-mc-print3'),
      polling('epson-tm-t88vi'),
    ]);
    const stations = Object.entries({ grill, fryer, bar, pastry });
    for (const [name, { id }] of stations) {
      await api.put(`/v1/stores/${store.id}/stations/${name}`, { printer: id, categories: [name] });
    }
    const items = [
      { category: 'grill', name: 'Burger', allergy: 'SESAME' },
      { category: 'fryer', name: 'Fries', allergy: 'PEANUTS' },
      { category: 'bar', name: 'Milkshake', allergy: 'SOY' },
      { category: 'pastry', name: 'Crème brûlée', allergy: 'EGG' },
    ].map((item) => ({ ...item, quantity: 2 }));
    const order = await api.post('/v1/orders?wait=60', { store: store.id, number: 42, items });

    expect(order.state).toBe('printed');
    expect(await Promise.all(order.jobs.map(({ id }) => api.job(id)))).toMatchObject([
      { printer: grill.id, confirmation: expect.stringMatching(/process-id|paper-status/) },
      { printer: fryer.id, confirmation: 'etb' },
      { printer: bar.id, confirmation: 'job-result' },
      { printer: pastry.id, confirmation: 'job-result' },
    ]);
    for (const [i, [name, printer]] of stations.entries()) {
      expect(printer.tickets(), name).toEqual([expect.stringMatching(`^#42[^]* ${i + 1} of 4`)]);
      expect(printer.tickets()[0].match(/SESAME|PEANUTS|SOY|EGG/g)).toEqual([items[i].allergy]);
    }
    expect([...bar.poller.problems, ...pastry.poller.problems]).toEqual([]);
  });

  const blocks = [
    { type: 'text', text: 'No nuts', color: 'red' },
    { type: 'text', text: 'Żurek 拉麺', size: 2 },
    { type: 'barcode', symbology: 'pdf417', data: 'fiscal' },
    { type: 'barcode', symbology: 'aztec', data: 'G0AdYQ==', encoding: 'base64' },
    { type: 'qr', data: 'https://example.com/42' },
    { type: 'drawer' },
    { type: 'cut' },
  ];

  test.for([
    ['star-mc-print3', 'application/vnd.star.starprnt'],
    ['star-mc-print2', 'image/png'],
    ['star-tsp650ii', 'application/vnd.star.line'],
    ['star-tsp650ii', 'image/png'],
    ['epson-tm-t88vi'],
    ['epson-tm-u220'],
  ])('%s prints the dots that it would print on an agent: %s', async ([profile, type]) => {
    const [onAgent, printer] = await Promise.all([
      store.addPrinter({ profile, instant: true }),
      polling(profile, { instant: true, poll: { mediaTypes: type && [type] } }),
    ]);
    const printable = blocks.filter((block) => profile !== 'epson-tm-u220' || !block.data);
    // It leaves modes behind, and the ticket after it has no reset to go by.
    const untidy = type
      ? '\x1bi11\x1bl\x04\x1bQ\x18Left\n\x1bd3'
      : '\x1b!\x38\x1ba2\x1b3\x60Left\n\x1dVB\0';
    for (const each of [onAgent, printer]) {
      if (type !== 'image/png') await each.print(Buffer.from(untidy));
      expect((await each.print({ blocks: printable })).state).toBe('printed');
    }
    const [expected, actual] = await Promise.all([onAgent.device.png(-1), printer.device.png(-1)]);
    expect(actual.equals(expected)).toBe(true);
    expect(printer.device.drawerPulses).toBe(1);
    expect([...printer.device.problems, ...printer.poller.problems]).toEqual([]);
  });
});

describe('bad input', () => {
  test.for([
    [{ store: undefined }, '/store'],
    [{ store: 'absent' }, '/store'],
    [{ agent: 'any' }, '/agent'],
    [{ connection: 'tcp://127.0.0.1:9' }, '/agent'],
    [{ connection: 'cloudprnt:' }, '/connection'],
    [{ profile: 'star-mc-print3' }, '/connection'],
  ])('refuses a printer with %o', async ([fields, pointer]) => {
    const body = { store: store.id, profile: 'epson-tm-t20iii', connection: 'sdp:', ...fields };
    expect((await api.request('POST', '/v1/printers', body)).body).toMatchObject({
      status: 422,
      errors: [{ pointer }],
    });
  });

  test('refuses broken and oversized polls, and a job that no reply could hold', async () => {
    const [a, b] = [await star(), await epson()];
    const statusOf = async ({ url }, body) => (await fetch(url, { method: 'POST', body })).status;
    for (const body of ['', '{', '[]', '{"statusCode":null}', '['.repeat(60_000)]) {
      expect(await statusOf(a, body), body.slice(0, 20)).toBe(400);
    }
    for (const body of [
      '{}',
      'ConnectionType=SetResponse',
      'ConnectionType=SetStatus&Status=<a>',
    ]) {
      expect(await statusOf(b, body), body).toBe(400);
    }
    for (const printer of [a, b]) expect(await statusOf(printer, 'x'.repeat(70_000))).toBe(413);
    expect((await a.send('DELETE', {})).status).toBe(400);
    const dummy = await fetch(b.url, { method: 'POST' });
    expect([dummy.status, dummy.headers.get('www-authenticate')]).toEqual([
      401,
      expect.stringMatching(/^Digest /),
    ]);
    expect((await api.status(b.id)).state).toBe('offline');

    const raw = Buffer.alloc(1_000_000, '\0').toString('base64');
    expect((await api.request('POST', '/v1/jobs', { printer: b.id, raw })).body.code).toBe(
      'too-long',
    );
  });
});

test('a replaced URL stops at once, and no secret is kept, logged or counted', async () => {
  const printer = await star();
  const old = printer.url;
  await printer.poll();
  printer.url = (await api.post(`/v1/printers/${printer.id}/poll-url`)).pollUrl;
  for (const url of [old, onReplica(old), `${old}/x`, old.replace(/cloudprnt$/, 'sdp')]) {
    expect((await fetch(url, { method: 'POST', body: '{"statusCode":"200"}' })).status).toBe(404);
  }
  expect(await printer.poll()).toEqual({ jobReady: false });
  const kept = [
    await deployment.sql('SELECT * FROM pollers'),
    await api.get('/v1/printers?limit=100'),
    await api.get('/v1/audit?limit=100'),
    `${await api.get('/metrics')}`,
    deployment.server.output,
    replica.output,
  ];
  expect(JSON.stringify(kept)).toContain('/poll/:secret/cloudprnt');
  expect(JSON.stringify(kept)).not.toContain('tbp_');
});

test('a job stays fetched when the process that handed it over dies', async () => {
  const printer = await epson();
  const job = await printer.post('Once');
  const given = await printer.poll(onReplica(printer.url));
  await replica.stop('SIGKILL');
  expect(await printer.poll()).toBeUndefined();
  await printer.answer(given);
  expect(await api.job(job.id)).toMatchObject({ state: 'printed', marks: [] });
});
