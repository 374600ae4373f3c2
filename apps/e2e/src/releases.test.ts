/**
 * What users stored with a release opens whole in every later one. Each folder in `fixtures` has a
 * backup and an agent's journal from one release, and is never changed.
 * `TEARBAR_SAVE_FIXTURE=VERSION npm test -- releases` adds one.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { expect, it, onTestFinished } from 'vitest';
import { Deployment, root, Store, until } from './harness';

const fixtures = join(root, 'apps/e2e/fixtures');
const CENTURY = `${100 * 365 * 86_400}`;
const LISTS = ['stores', 'agents', 'printers', 'jobs', 'orders', 'templates', 'assets', 'keys'];
/** These change as soon as a server runs. */
const PASSING = ['status', 'seenAt', 'version'];

async function planned() {
  // However old the fixture gets, nothing in it is due to be erased.
  const deployment = await Deployment.plan(['--keep-contents', CENTURY, '--keep-history', CENTURY]);
  onTestFinished(() => deployment.stop());
  return deployment;
}

async function save(folder) {
  const deployment = await planned();
  await deployment.restart();
  const { api } = deployment;
  const store = await Store.open(deployment, {
    fields: { name: 'Café', marks: { reprint: 'ENCORE' } },
  });
  const printer = await store.addPrinter();
  await api.put(`/v1/stores/${store.id}/stations/grill`, {
    printer: printer.id,
    categories: ['soups'],
  });
  await api.post('/v1/keys', { name: 'app', scopes: ['print'], stores: [store.id] });
  await api.put('/v1/templates/note', {
    document: { blocks: [{ type: 'text', text: '{{ note }}' }] },
  });
  await api.post('/v1/assets', {
    id: 'dot',
    data: btoa('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'),
  });
  await api.post('/v1/orders?wait=60', {
    store: store.id,
    number: 7,
    items: [{ name: 'Борщ', quantity: 2, category: 'soups' }],
  });
  await printer.print(Buffer.from('raw\n'), { metadata: { till: 3 } });
  const answers = {};
  for (const list of LISTS) {
    answers[list] = (await api.get(`/v1/${list}`)).data.map((item) =>
      Object.fromEntries(Object.entries(item).filter(([field]) => !PASSING.includes(field))),
    );
  }

  // One job prints with the internet down, so that its report is in the agent's outbox only.
  printer.device.setPaper('out');
  await printer.is('media-empty');
  const { id: unreported } = await printer.post('printed offline');
  await until('it is delivered', async () => (await api.job(unreported)).state === 'delivered');
  deployment.internet.cut();
  printer.device.setPaper('ok');
  await until('it is on paper', () => printer.device.text().includes('printed offline'));
  await store.process.stop();
  await deployment.server.stop();

  mkdirSync(folder, { recursive: true });
  const backup = deployment.run('tearbar', [
    'backup',
    join(folder, 'backup.gz'),
    '--data',
    join(deployment.folder, 'server'),
  ]);
  expect(await backup.exited).toBe(0);
  writeFileSync(
    join(folder, 'journal.mdb.gz'),
    gzipSync(readFileSync(join(store.data, 'journal.mdb'))),
  );
  writeFileSync(join(folder, 'expected.json'), JSON.stringify({ unreported, answers }));
}

const saving = process.env.TEARBAR_SAVE_FIXTURE;
if (saving) it(`saves ${saving}`, () => save(join(fixtures, saving)));

it.for(saving ? [saving] : readdirSync(fixtures))('opens what %s stored', async (release) => {
  const read = (name) => readFileSync(join(fixtures, release, name));
  const { unreported, answers } = JSON.parse(read('expected.json'));
  const deployment = await planned();
  const { api, folder } = deployment;
  const restore = deployment.run('tearbar', [
    'restore',
    join(fixtures, release, 'backup.gz'),
    '--data',
    join(folder, 'server'),
  ]);
  expect(await restore.exited, restore.output).toBe(0);
  await deployment.restart();
  for (const [list, items] of Object.entries(answers)) {
    for (const item of items) {
      // A shipped template's document comes with the program, and is not among what was stored.
      const stored = item.builtIn ? { ...item, document: expect.any(Object) } : item;
      expect(await api.get(`/v1/${list}/${item.id}`)).toMatchObject(stored);
    }
  }
  expect(
    (await api.get('/v1/stats/stores?since=2001-01-01T00:00:00Z&until=2101-01-01T00:00:00Z')).data,
  ).toMatchObject([{ printed: answers.jobs.length }]);

  const [{ id: printer, profile }] = answers.printers;
  const basic = { authorization: `Basic ${btoa(`${api.key}:`)}` };
  expect(await api.call('GET', '/printnode/printers', undefined, basic)).toMatchObject([
    { id: 2, computer: { id: 1 } },
  ]);
  const added = await api.post('/v1/printers', {
    agent: answers.agents[0].id,
    profile,
    connection: 'device:///nowhere',
  });
  expect(added.printNodeId).toBe(3);
  await api.delete(`/v1/printers/${added.id}`);

  const device = new VirtualPrinter(findProfile(profile));
  const listener = await listen(device, 'tcp://127.0.0.1:0');
  deployment.cleanup.add(() => listener.close());
  await api.patch(`/v1/printers/${printer}`, { connection: listener.address });
  mkdirSync(join(folder, 'agent'));
  writeFileSync(join(folder, 'agent', 'journal.mdb'), gunzipSync(read('journal.mdb.gz')));
  deployment.run('tearbar-agent', ['--server', api.url, '--data', join(folder, 'agent')]);

  await expect.poll(async () => (await api.job(unreported)).state).toBe('printed');
  const ordered = answers.jobs.find(({ order }) => order);
  expect((await api.post(`/v1/jobs/${ordered.id}/reprint?wait=60`)).state).toBe('printed');
  expect(device.text()).toMatch(/ENCORE.*Борщ/s);

  const [{ id, items }] = answers.orders;
  await api.patch(`/v1/orders/${id}?wait=60`, { items: [{ ...items[0], quantity: 2.5 }] });
  await api.post(`/v1/orders/${id}/reprint?wait=60`);
  expect((await api.post(`/v1/orders/${id}/void?wait=60`)).state).toBe('printed');
  expect(device.text()).toMatch(/ADD\s+0.5 Борщ.*ENCORE.*2.5 Борщ.*VOID\s+2.5 Борщ/s);
});
