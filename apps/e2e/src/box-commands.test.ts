import * as fs from 'node:fs';
import { join } from 'node:path';
import { version } from '@tearbar/runtime';
import { lacks, scratchFolder } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  type Api,
  Deployment,
  type Json,
  lacksFirstRelease,
  Store,
  type TestPrinter,
  until,
} from './harness';
import { InstalledBox, makePackage, OWN_PACKAGE } from './harness/installed-box';

const ALWAYS_CLOSED = {};
const LONG_TICKET = Array.from({ length: 20 }, (_, i) => `line ${i}`).join('\n');

let deployment: Deployment;
let api: Api;
let offered: string;
beforeAll(async () => {
  const folder = scratchFolder();
  offered = join(folder, 'agent.tgz');
  fs.copyFileSync(OWN_PACKAGE, offered);
  deployment = await Deployment.start(['--agent-package', offered]);
  deployment.cleanup.add(() => fs.rmSync(folder, { recursive: true }));
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

const boxOf = (agent: string): Promise<Json> => api.get(`/v1/agents/${agent}/box`);
const give = (agent: string, type: string, when = 'now'): Promise<Json> =>
  api.post(`/v1/agents/${agent}/commands`, { type, when });
const read = ({ agent, id }: Json, wait = 0): Promise<Json> =>
  api.get(`/v1/agents/${agent}/commands/${id}?wait=${wait}`);
const ended = async (command: Json): Promise<Json> => read(await command, 120);
const refusal = async (agent: string, type: string): Promise<Json> =>
  (await api.request('POST', `/v1/agents/${agent}/commands`, { type, when: 'now' })).body;

/** Leaves a printer out of paper in the middle of a ticket, with another ticket behind it. */
async function jam(printer: TestPrinter): Promise<Json[]> {
  printer.device.runOutAfter(5);
  const jobs = [await printer.post(LONG_TICKET), await printer.post('next')];
  await printer.is('media-empty');
  return jobs;
}

describe.concurrent('from afar', () => {
  it("one sees a box's facts, its doctor's findings and its log, also from before a crash", async ({
    expect,
  }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter();
    await expect.poll(async () => (await boxOf(store.agent)).facts).not.toBeNull();
    const { facts, ...box } = await boxOf(store.agent);
    expect(box).toMatchObject({ version, online: true, updates: 'unmanaged', upToDate: null });
    expect(facts.system).toMatchObject({ node: process.versions.node, processor: process.arch });
    expect(facts.disk).toMatchObject({ writable: true, freeBytes: expect.any(Number) });
    expect(facts.line).toMatchObject({ server: api.url });
    expect(await refusal(store.agent, 'update')).toMatchObject({
      status: 409,
      code: 'updates-off',
    });

    printer.device.setPaper('out');
    await printer.is('media-empty');
    await printer.post('a secret recipe');
    const { findings } = await ended(give(store.agent, 'doctor'));
    expect(findings).toContainEqual(expect.objectContaining({ subject: 'Broker', verdict: 'ok' }));
    expect(findings.at(-1)).toMatchObject({
      subject: `Printer ${printer.id}`,
      advice: expect.stringContaining('new roll'),
    });

    await store.process.stop('SIGKILL');
    await printer.is('agent-offline');
    expect(await refusal(store.agent, 'log')).toMatchObject({ code: 'agent-offline' });
    await store.start();
    const { log } = await ended(give(store.agent, 'log'));
    expect(JSON.stringify(log)).toMatch(/Connected to.*media-empty.*Connected to/);
    expect(JSON.stringify(log)).not.toMatch(/secret recipe|tba_/);
  });

  it('a restart waits for the ticket in progress, and holds up no other printer', async ({
    expect,
  }) => {
    const store = await Store.open(deployment);
    const [printer, other] = await Promise.all([store.addPrinter(), store.addPrinter()]);
    const jobs = await jam(printer);
    const restart = await give(store.agent, 'restart');
    // Commands go out in their order, so the agent has the restart once it has answered this.
    await ended(give(store.agent, 'log'));
    expect((await other.print('meanwhile')).state).toBe('printed');
    expect((await read(restart)).state).toBe('running');
    expect(await refusal(store.agent, 'restart')).toMatchObject({ code: 'command-unfinished' });

    printer.device.setPaper('ok');
    expect((await ended(restart)).state).toBe('done');
    for (const job of jobs) expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets()).toEqual([LONG_TICKET, 'next']);
    expect(store.process.output.match(/Stopping for a restart/g)).toHaveLength(1);
  });

  it('a rollout goes to one store first, skips what cannot take it, and can be cancelled', async ({
    expect,
  }) => {
    const fields = { tags: ['wave'], hours: ALWAYS_CLOSED };
    const stores = await Promise.all([1, 2].map(() => Store.open(deployment, { fields })));
    await api.post('/v1/agents', { store: stores[0]!.id });
    const start = (pause: number) =>
      api.post('/v1/rollouts', {
        type: 'restart',
        tags: ['wave'],
        when: 'closed',
        first: 1,
        pause,
      });
    const rollout = ({ id }: Json) => api.get(`/v1/rollouts/${id}`);

    const slow = await start(3600);
    await expect
      .poll(async () => (await rollout(slow)).counts)
      .toMatchObject({ done: 1, waiting: 1, skipped: 1 });
    expect(await api.post(`/v1/rollouts/${slow.id}/cancel`)).toMatchObject({
      state: 'cancelled',
      counts: { done: 1, cancelled: 1 },
    });

    const quick = await start(0);
    await expect
      .poll(() => rollout(quick), { timeout: 120_000 })
      .toMatchObject({ state: 'done', counts: { done: 2 } });
    const { data } = await api.get(`/v1/rollouts/${quick.id}/commands?state=done`);
    const [first, second] = data.sort((a: Json, b: Json) => a.startedAt.localeCompare(b.startedAt));
    expect(second.startedAt >= first.finishedAt).toBe(true);
  });

  it('a command that gets no answer, or no turn, fails', async ({ expect }) => {
    const store = await Store.open(deployment);
    await store.process.stop();
    await until('it is offline', async () => !(await boxOf(store.agent)).online);
    const [silent, late] = [
      await give(store.agent, 'doctor', 'closed'),
      await give(store.agent, 'restart', 'closed'),
    ];
    await deployment.sql(
      `UPDATE commands SET state = 'running', started_at = now() - interval '1 hour' WHERE id = $1`,
      [silent.id],
    );
    await deployment.sql(
      `UPDATE commands SET created_at = now() - interval '8 days' WHERE id = $1`,
      [late.id],
    );
    expect(await ended(silent)).toMatchObject({ state: 'failed', reason: 'no-answer' });
    expect(await ended(late)).toMatchObject({ state: 'failed', reason: 'expired' });
  });
});

// An update passes through the broker as the commands above do, so one mode is enough for it.
const skipsUpdates =
  Boolean(process.env.TEARBAR_TEST_MODE) ||
  lacks('systemd-sysusers', 'updating the agent', 'systemd');

describe.skipIf(skipsUpdates)('an installed box', () => {
  const [HOME, DATA] = ['opt/tearbar-agent', 'var/lib/tearbar-agent'];
  const BROKEN = (how: string) => ({ script: `if (process.argv[2] !== 'check') ${how};` });
  let box: InstalledBox;
  let store: Store;
  let printer: TestPrinter;
  const update = () => give(store.agent, 'update');
  const runs = (build: string) =>
    expect.poll(() => boxOf(store.agent)).toMatchObject({ build, online: true });
  const noFirstRelease = lacksFirstRelease('updating an agent of 0.1.0');

  beforeAll(async () => {
    const fields = { hours: ALWAYS_CLOSED };
    store = await Store.open(deployment, {
      fields,
      release: noFirstRelease ? undefined : '0.1.0',
    });
    printer = await store.addPrinter();
    box = new InstalledBox(deployment);
  });

  it.skipIf(noFirstRelease)(
    'of the first release takes no command, and is told what to run',
    async () => {
      expect(await boxOf(store.agent)).toMatchObject({ updates: 'too-old', upToDate: false });
      expect(await refusal(store.agent, 'log')).toMatchObject({
        code: 'agent-too-old',
        detail: expect.stringContaining(
          `curl -fsSL ${api.url}/agent/install.sh | sudo sh -s -- --server ${api.url}`,
        ),
      });
    },
  );

  it('with an old glibc, or that cannot run the agent, is refused before anything changes', async () => {
    fs.mkdirSync(box.path(`${HOME}/app`), { recursive: true });
    box.tool('getconf', 'echo glibc 2.31');
    expect(await box.install()).toEqual({
      code: 1,
      output: expect.stringMatching(/has glibc 2\.31.*needs 2\.34/),
    });
    box.tool('getconf', 'echo glibc 2.34');
    makePackage(offered, { script: `throw new Error('libudev is missing')` });
    expect(await box.install()).toEqual({
      code: 1,
      output: expect.stringMatching(/does not run on this box.*libudev is missing/),
    });
    expect(fs.readdirSync(box.path(HOME))).toEqual(['app']);
    expect(fs.existsSync(box.path('etc'))).toBe(false);
  });

  it('is brought up to date by the command, with no token, and keeps its waiting tickets', async () => {
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    const held = await printer.post('held');
    await expect.poll(async () => (await api.job(held.id)).state).toBe('delivered');
    await store.process.stop();
    fs.mkdirSync(box.path('var/lib'), { recursive: true });
    fs.renameSync(store.data, box.path(DATA));

    const build = makePackage(offered);
    // The old agent's folder may go only once the new one is on the disk.
    box.tool('sync', `ls "${box.path(HOME)}" | xargs >> "${box.path('syncs')}"`);
    expect(await box.install()).toMatchObject({ code: 0 });
    expect(fs.readFileSync(box.path('syncs'), 'utf8')).toMatch(
      /^app new\.\w+ versions\napp current new\.\w+ versions\n$/,
    );
    expect(fs.readdirSync(box.path(HOME))).toEqual(['current', 'versions']);
    box.start();
    await runs(build);
    expect(await boxOf(store.agent)).toMatchObject({ updates: 'on', upToDate: true });
    expect(await refusal(store.agent, 'update')).toMatchObject({ code: 'up-to-date' });
    await api.patch(`/v1/printers/${printer.id}`, { paused: false });
    expect((await api.final(held)).state).toBe('printed');
    expect(printer.tickets()).toEqual(['held']);
  });

  it('updates between two tickets, though it is killed on the way', async () => {
    fs.rmSync(box.path('npm-calls'));
    const build = makePackage(offered);
    const [inProgress] = await jam(printer);
    const command = await api.post(`/v1/agents/${store.agent}/commands`, { type: 'update' });
    await until('it is unpacked', () => box.output.includes('The update is unpacked'));
    expect((await read(command)).state).toBe('running');
    printer.device.setPaper('ok');
    await until('it is tried', () => box.output.includes('start 1 of 3'));
    box.kill();

    expect(await ended(command)).toMatchObject({ state: 'done', when: 'closed', build });
    await runs(build);
    expect((await api.final(inProgress)).state).toBe('printed');
    expect(fs.existsSync(box.path('npm-calls'))).toBe(false);
  });

  it('refuses a package with another hash, and one that does not run', async () => {
    await box.stop();
    makePackage(offered);
    const command = await give(store.agent, 'update', 'closed');
    makePackage(offered, {
      script: `throw new Error('libudev is missing')`,
      dependencies: { usb: '9.0.0' },
    });
    box.start();
    expect(await ended(command)).toMatchObject({
      state: 'failed',
      reason: 'refused',
      message: expect.stringContaining('hash'),
    });
    expect(await ended(update())).toMatchObject({
      reason: 'refused',
      message: expect.stringContaining('libudev is missing'),
    });
    expect(fs.readFileSync(box.path('npm-calls'), 'utf8')).toContain('--ignore-scripts');
  });

  it('goes back to its last update if the new agent cannot start, which stops the rollout', async () => {
    const { build } = await boxOf(store.agent);
    makePackage(offered, BROKEN('process.exit(1)'));
    const { id } = await api.post('/v1/rollouts', { type: 'update', stores: [store.id] });
    await expect
      .poll(() => api.get(`/v1/rollouts/${id}`), { timeout: 120_000 })
      .toMatchObject({ state: 'stopped', message: expect.stringContaining('ended three times') });
    await runs(build);
  });

  it('goes back if the new agent never reaches the server', async () => {
    const { build } = await boxOf(store.agent);
    makePackage(offered, BROKEN('setInterval(() => {}, 1000)'));
    box.env = { TEARBAR_TRIAL_SECONDS: '1' };
    expect(await ended(update())).toMatchObject({
      reason: 'went-back',
      message: expect.stringContaining('did not reach the server'),
    });
    await runs(build);
    expect((await printer.print('still here')).state).toBe('printed');
  });

  it('takes no updates once its owner has said so, also after the next install', async () => {
    await box.stop();
    const build = makePackage(offered);
    expect(await box.install('--no-updates')).toMatchObject({ code: 0 });
    expect(await box.install()).toMatchObject({ code: 0 });
    expect(await box.install('--token', 'tba_mistyped')).toMatchObject({ code: 1 });
    expect(fs.readdirSync(box.path(`${HOME}/versions`))).toHaveLength(1);
    makePackage(offered);
    // The server still takes it for a box that updates, so it is the box that refuses.
    const command = await give(store.agent, 'update', 'closed');
    box.start();
    expect(await ended(command)).toMatchObject({
      reason: 'refused',
      message: 'This box takes no updates (off).',
    });
    await runs(build);
    expect(await refusal(store.agent, 'update')).toMatchObject({ code: 'updates-off' });
  });
});
