import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, ticket } from './harness';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

const CSV = { 'content-type': 'text/csv' };
const LP = 'device:///dev/usb/lp';
const send = (lines, query = '') =>
  api.request('POST', `/v1/import${query}`, lines.join('\r\n'), CSV);
const chain = [
  'store,store name,timezone,tags,printer,profile,connection,station,categories,backup',
  `0412,=Harbour,Europe/Paris,"north, coast",grill,wp-k617,${LP}0,grill,burgers;sides,Front Bar`,
  `0412,,,,Front Bar,generic-58,${LP}1,bar,drinks,`,
  `0412,,,,Front Bar,generic-58,${LP}1,receipt,,`,
  `0413,Café,,,厨房,generic-cjk-80,${LP}0,grill,,`,
];

it('says what it would do, does it, and then has nothing to do', async () => {
  const dry = (await send(chain, '?dryRun=true')).body;
  expect(dry).toMatchObject({ dryRun: true, rows: 4, tokens: [] });
  expect((await api.get('/v1/stores')).data).toEqual([]);

  const both = (await Promise.all([send(chain), send(chain)])).map(({ body }) => body);
  const [real, again] = both.sort((a, b) => a.unchanged - b.unchanged);
  expect(real.changes).toEqual(dry.changes);
  expect(real.tokens.map(({ agent }) => agent)).toEqual(['0412', '0413']);
  expect(again).toMatchObject({ changes: [], tokens: [], unchanged: 11 });
  expect(await api.get('/v1/stores/0412')).toMatchObject({
    name: '=Harbour',
    timezone: 'Europe/Paris',
    tags: ['north', 'coast'],
  });
  expect(await api.get('/v1/printers/0412-grill')).toMatchObject({
    agent: '0412',
    backup: '0412-Front-Bar',
    status: { state: 'offline' },
  });
  expect((await api.get('/v1/stores/0412/stations/grill')).categories).toEqual([
    'burgers',
    'sides',
  ]);
});

it("takes a store's language, contact and receipt-only categories, and a station's copies", async () => {
  const printer = `0413,厨房,generic-cjk-80,${LP}0,grill`;
  const header = 'store,printer,profile,connection,station';
  const more =
    'Also Categories,receipt-only categories,locale,currency,contact_phone,contact_email';
  const row = `${printer},salads,"{fees,bottles}",zh_TW,twd,+886 2 5550 0100`;
  expect((await send([`${header},${more}`, `${row},nobody`])).body.errors).toMatchObject([
    { column: 'contact email', detail: expect.stringContaining('kitchen@example.com') },
  ]);
  await send([`${header},${more}`, `${row},cafe@example.com`]);
  await send([`${header},contact name`, `${printer},Front desk`]);
  expect(await api.get('/v1/stores/0413')).toMatchObject({
    ...{ locale: 'zh-TW', currency: 'TWD', receiptOnlyCategories: ['fees', 'bottles'] },
    contact: { name: 'Front desk', phone: '+886 2 5550 0100', email: 'cafe@example.com' },
    marks: { reprint: '補印' },
  });
  expect((await api.get('/v1/stores/0413/stations/grill')).alsoCategories).toEqual(['salads']);

  await send([`${header},contact email`, `${printer},NULL`]);
  expect((await api.get('/v1/stores/0413')).contact).not.toHaveProperty('email');
});

it('exports a file that is safe to open, and that changes nothing', async () => {
  await send(chain);
  await api.post('/v1/agents', { id: 'back-office', store: '0413' });
  await api.post('/v1/printers', {
    agent: 'back-office',
    name: 'Labels',
    profile: 'bt-2',
    connection: `${LP}0`,
    backup: null,
  });
  const file = await api.get('/v1/export');
  expect(String(file)).toContain("0412,'=Harbour,Europe/Paris");
  expect(await api.post('/v1/import', file, CSV)).toMatchObject({
    rows: 5,
    changes: [],
    warnings: [],
  });

  const local = await api.withKey({ scopes: ['admin'], stores: ['0413'] });
  expect(String(await local.get('/v1/export'))).not.toContain('0412');
  expect((await local.request('POST', '/v1/import', file, CSV)).status).toBe(403);
});

it('names every faulty row, and imports none', async () => {
  await send(chain);
  const { status, body } = await send([
    'store,printer,profile,connection,timezone',
    `0500,grill,wp-k617,${LP}0,`,
    `0500,bar,wp-k999,${LP}1,`,
    '',
    '0501,bar,wp-k617,192.168.1.5,Mars/Olympus',
    `412,grill,wp-k617,${LP}0,`,
  ]);
  expect([status, body.code]).toEqual([422, 'invalid-import']);
  expect(body.errors.map(({ row, column }) => `${row} ${column}`)).toEqual([
    '3 profile',
    '5 timezone',
    '5 connection',
    '6 store',
  ]);
  expect((await api.request('GET', '/v1/stores/0500')).status).toBe(404);
});

it('warns of a column that it does not know', async () => {
  const lines = ['store,printer,profile,connection,manager', `0700,grill,se-20,${LP}0,`];
  expect((await send(lines, '?dryRun=true')).body.warnings).toMatchObject([
    { message: expect.stringContaining('ignored') },
  ]);
});

it('leaves alone the columns that a file lacks', async () => {
  await send(chain);
  const { body } = await send(['store,printer,profile,connection', `0412,Grill,se-20,${LP}0`]);
  expect(body.changes).toEqual([{ kind: 'printer', id: '0412-grill', action: 'update', row: 2 }]);
  expect(await api.get('/v1/printers/0412-grill')).toMatchObject({
    profile: 'se-20',
    backup: '0412-Front-Bar',
  });
});

it('shows each field before and after, with totals by kind', async () => {
  await send(chain);
  const { body } = await send(
    ['store,printer,profile,connection,backup,hours', `0412,grill,wp-k617,${LP}0,,Mon-Fri 9am-5pm`],
    '?dryRun=true&fields=true',
  );
  expect(body.totals).toMatchObject({
    store: { create: 0, update: 1, unchanged: 0 },
    agent: { create: 0, update: 0, unchanged: 1 },
  });
  expect(body.changes.map(({ fields }) => fields)).toEqual([
    [{ field: 'hours', before: 'always open', after: 'Mon-Fri 09:00-17:00' }],
    [{ field: 'backup', before: '0412-Front-Bar', after: null }],
  ]);
});

it.for(['csv', 'xlsx'])('offers a sample as %s, which imports as it is', async (format) => {
  const sample = await api.get(`/v1/import/sample?format=${format}`);
  const { totals, warnings } = await api.post('/v1/import?dryRun=true', sample);
  expect([totals.store.create, totals.printer.create, warnings]).toEqual([2, 3, []]);
});

it('rebuilds stores, with every setting, from their export', async () => {
  const stores = ['007', 'bare'];
  const store = {
    ...{ name: '=Café "Zoë", 1', timezone: 'Asia/Kolkata', locale: 'fr-FR', currency: 'EUR' },
    ...{ tags: ['a, b', '#N/A'], defaultStation: 'grill', receiptOnlyCategories: ['NULL'] },
    contact: { name: "'t Hoekje", phone: '+33 1 00', email: 'zoe@example.com' },
    hours: { mon: ['11:00-14:30', '17:00-01:00'], tue: ['00:00-24:00'], sun: ['09:00-00:00'] },
    marks: { reprint: '#REF!', possibleDuplicate: '_x0041_ <b>', reroutedFrom: '@ de' },
  };
  const printer = {
    ...{ agent: 'till', name: 'grill', profile: 'generic-80', connection: `${LP}0`, shared: true },
    ...{ overrides: { width: 512, status: { realtime: false } }, failoverAfter: 0, paused: true },
    ...{ onUnconfirmed: 'reprint', backup: 'P.2', redirect: '007-window' },
  };
  // A setting that the API gains has to be given here, and so needs a column.
  const { paths } = await api.get('/openapi.json');
  const settingsAt = (path) =>
    Object.keys(paths[path].patch.requestBody.content['application/json'].schema.properties).sort();
  expect(Object.keys(store).sort()).toEqual(settingsAt('/v1/stores/{id}'));
  expect(Object.keys(printer).sort()).toEqual(settingsAt('/v1/printers/{id}'));

  await api.post('/v1/stores', { id: '007', ...store });
  await api.post('/v1/stores', { id: 'bare', name: 'Not open yet', hours: {} });
  await api.post('/v1/agents', { id: 'till', store: '007', name: 'Front till' });
  await api.post('/v1/agents', { id: '007-spare', store: '007' });
  const polling = { store: '007', profile: 'star-mc-print3', connection: 'cloudprnt:' };
  await api.post('/v1/printers', { id: '007-window', name: 'window', ...polling });
  await api.post('/v1/printers', { id: 'P.2', name: 'grill', ...polling });
  await api.post('/v1/printers', { id: '007-grill', ...printer });
  await api.patch('/v1/printers/007-grill/paper', { rollLength: 49_125 });
  await api.put('/v1/stores/007/stations/grill', { printer: '007-grill', categories: ['a, b'] });
  await api.put('/v1/stores/007/stations/pass', { printer: '007-grill', alsoCategories: ['a, b'] });
  await api.put('/v1/stores/007/stations/bar', { printer: 'P.2' });

  const list = async (path) =>
    (await api.get(path)).data
      .filter((each) => stores.includes(each.store ?? each.id))
      .map(({ createdAt, status, printNodeId, ...settings }) => settings);
  const lists = ['stores/007/stations', 'printers', 'agents', 'stores', 'paper'];
  const everything = () => Promise.all(lists.map((path) => list(`/v1/${path}`)));
  const original = await everything();

  for (const format of ['csv', 'xlsx']) {
    const file = await (
      await api.withKey({ scopes: ['read'], stores })
    ).get(`/v1/export?format=${format}`);
    expect((await api.post('/v1/import', file)).changes).toEqual([]);
    for (const [at, path] of lists.slice(0, -1).entries())
      for (const { id, name } of original[at]) await api.delete(`/v1/${path}/${id ?? name}`);
    expect(await list('/v1/stores')).toEqual([]);

    await api.post('/v1/import', file);
    expect(await everything()).toEqual(original);
  }
});

it('sets up a store from the command line, which then prints and follows a new file', async () => {
  const tearbar = async (...args) => {
    const program = deployment.run('tearbar', args, { TEARBAR_URL: api.url, TEARBAR_KEY: api.key });
    return { code: await program.exited, output: program.output };
  };
  const file = join(deployment.folder, 'chain.csv');
  const save = (connection) =>
    writeFileSync(
      file,
      `store;printer;profile;connection;station\n0600;grill;wp-k617;${connection};grill\n`,
    );
  const plugIn = async () => {
    const device = new VirtualPrinter(findProfile('wp-k617'));
    const listener = await listen(device, 'tcp://127.0.0.1:0');
    deployment.cleanup.add(() => listener.close());
    save(listener.address);
    return device;
  };
  const print = () =>
    api.post('/v1/jobs?wait=60', { store: '0600', station: 'grill', document: ticket('Hello') });

  save('nonsense');
  expect(await tearbar('import', file)).toMatchObject({
    code: 1,
    output: expect.stringMatching(/row 2, connection/),
  });
  await plugIn();
  expect((await tearbar('import', file, '--dry-run')).output).not.toContain('tba_');
  const [token] = /tba_\S+/.exec((await tearbar('import', file)).output);
  const data = join(deployment.folder, 'agent');
  deployment.run('tearbar-agent', ['--server', api.url, '--token', token, '--data', data]);
  expect((await print()).state).toBe('printed');

  const replacement = await plugIn();
  await tearbar('import', file);
  await expect.poll(async () => (await print()) && replacement.tickets().length).toBeGreaterThan(0);
  await tearbar('export', file);
  expect(readFileSync(file, 'utf8')).toMatch(/^0600,0600,UTC,,0600,grill,wp-k617,tcp:/m);
});

it('refuses a file that takes longer to check than the deadline', async () => {
  const impatient = await Deployment.start([], { TEARBAR_WORKER_DEADLINE: '1' });
  deployment.cleanup.add(() => impatient.stop());
  // Every category is compared with all others of its store, and these have the most allowed.
  const rows = Array.from({ length: 2000 }, (_, row) => {
    const categories = Array.from({ length: 500 }, (_, i) => `${row}-${i}`).join(';');
    return `s${row % 10},grill,wp-k617,${LP}0,station${row},${categories}`;
  });
  const file = ['store,printer,profile,connection,station,categories', ...rows].join('\n');

  const { body } = await impatient.api.request('POST', '/v1/import', file, CSV);
  expect(body).toMatchObject({ status: 422, code: 'too-slow' });
  expect((await impatient.api.get('/v1/stores')).data).toEqual([]);
});
