import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, Store, until } from './harness';

const noPrlimit = lacks('prlimit', 'an agent with a full disk', 'util-linux');
let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start(['--agent-grace', '2']);
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

const order = Array.from({ length: 20 }, (_, i) => `item ${i}`).join('\n');
const reaches = (job, state) =>
  until(`the job is ${state}`, async () => (await api.job(job.id)).state === state);

/** A store whose agent holds these jobs on its disk, for a printer that is out of paper. */
async function holding(texts, { jobFields, printerFields } = {}) {
  const store = await Store.open(deployment);
  const printer = await store.addPrinter({ fields: await printerFields?.(store) });
  printer.device.setPaper('out');
  await printer.is('media-empty');
  const jobs = [];
  for (const text of texts) jobs.push(await printer.post(text, jobFields));
  for (const job of jobs) await reaches(job, 'delivered');
  return { store, printer, jobs };
}

/** As a disk snapshot would: a commit in mid-copy could tear the journal. */
function copyData({ process, data }, to) {
  process.signal('SIGSTOP');
  try {
    cpSync(data, to, { recursive: true });
  } finally {
    process.signal('SIGCONT');
  }
}

describe.concurrent('an agent that is killed', () => {
  it('shows as gone, and prints what it held and what came meanwhile, once', async ({ expect }) => {
    const { store, printer } = await holding(['held']);
    await store.process.stop('SIGKILL');
    await expect
      .poll(() => api.status(printer.id))
      .toMatchObject({ state: 'offline', reasons: ['agent-offline'] });
    const later = await printer.post('later');
    expect(later.reasons).toEqual(['agent-offline']);
    printer.device.setPaper('ok');
    await store.start();
    await api.final(later);
    expect(printer.tickets()).toEqual(['held', 'later']);
  });

  it('in mid-ticket does not send it again', async ({ expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    printer.device.runOutAfter(3);
    const job = await printer.post(order);
    await printer.is('media-empty');
    await store.process.stop('SIGKILL');
    await store.start();
    expect(await api.final(job)).toMatchObject({
      state: 'unconfirmed',
      reasons: ['agent-restarted'],
    });
    printer.device.setPaper('ok');
    await printer.print('next');
    expect(printer.tickets()).toEqual([order, 'next']);
  });

  it('and stays away leaves its jobs unconfirmed, until it says otherwise', async ({ expect }) => {
    const { store, printer, jobs } = await holding(['held'], { jobFields: { expiresIn: 15 } });
    await store.process.stop('SIGKILL');
    await printer.is('agent-offline');
    expect((await printer.print('never offered', { expiresIn: 1 })).state).toBe('expired');
    expect(await api.final(jobs[0])).toMatchObject({
      state: 'unconfirmed',
      reasons: ['agent-lost'],
    });
    printer.device.setPaper('ok');
    await store.start();
    await reaches(jobs[0], 'expired');
    expect(printer.tickets()).toEqual([]);
  });

  it('is asked on its return about a cancel', async ({ expect }) => {
    const { store, printer, jobs } = await holding(['unwanted', 'wanted']);
    await store.process.stop('SIGKILL');
    const answer = await api.request('POST', `/v1/jobs/${jobs[0].id}/cancel?wait=0`);
    expect(answer).toMatchObject({
      status: 202,
      body: { state: 'delivered', reasons: expect.arrayContaining(['cancel-requested']) },
    });
    printer.device.setPaper('ok');
    await store.start();
    expect((await api.final(jobs[0])).state).toBe('canceled');
    await api.final(jobs[1]);
    expect(printer.tickets()).toEqual(['wanted']);
  });

  it('has its jobs moved to a backup as possible duplicates, and drops them on its return', async ({
    expect,
  }) => {
    const { store, printer, jobs } = await holding(['urgent']);
    const backup = await (await Store.open(deployment, { beside: store })).addPrinter();
    await store.process.stop('SIGKILL');
    await printer.is('agent-offline');
    await api.patch(`/v1/printers/${printer.id}`, { backup: backup.id, failoverAfter: 1 });
    expect(await api.final(jobs[0])).toMatchObject({
      printer: backup.id,
      marks: ['possibleDuplicate', 'reroutedFrom'],
    });
    printer.device.setPaper('ok');
    await store.start();
    await printer.is('idle');
    await printer.print('next');
    expect(printer.tickets()).toEqual(['next']);
  });
});

it('an agent that was replaced while it runs lets go of its network printers', async ({
  expect,
}) => {
  const store = await Store.open(deployment);
  const printer = await store.addPrinter();
  const old = store.process;
  const { token } = await api.post(`/v1/agents/${store.agent}/token`);
  await store.start({ token, data: `${store.data}-new` });
  expect((await printer.print('from the new box')).state).toBe('printed');
  expect(old.running).toBe(true);
});

describe.concurrent("an agent's data folder", () => {
  it('when lost needs a new token, and what it held comes back marked and in order', async ({
    expect,
  }) => {
    const { store, printer } = await holding(['held']);
    await store.process.stop('SIGKILL');
    await printer.is('agent-offline');
    const later = await printer.post('later');
    rmSync(store.data, { recursive: true });
    expect(await store.launch().exited).toBe(1);
    expect(store.process.output).toContain('already enrolled another agent');

    printer.device.setPaper('ok');
    await store.start(await api.post(`/v1/agents/${store.agent}/token`));
    await api.final(later);
    expect(printer.tickets()).toEqual([
      expect.stringMatching(/POSSIBLE DUPLICATE.*held/s),
      'later',
    ]);
  });

  it.for(['copied', 'restored in place'])(
    'when %s does not print its old tickets again',
    async (how, { expect }) => {
      const { store, printer, jobs } = await holding(['once']);
      const copy = `${store.data}-copy`;
      copyData(store, copy);
      printer.device.setPaper('ok');
      await api.final(jobs[0]);
      await store.process.stop('SIGKILL');
      if (how === 'copied') await store.start({ data: copy });
      else {
        execFileSync('cp', [join(copy, 'journal.mdb'), store.data]);
        await store.start();
      }
      await printer.print('next');
      expect(printer.tickets()).toEqual(['once', 'next']);
    },
  );

  it('when a second agent runs on a copy, causes no unmarked duplicate', async ({ expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter({ fields: { shared: true } });
    const first = store.process;
    copyData(store, `${store.data}-twin`);
    const twin = store.launch({ data: `${store.data}-twin` });
    const takeovers = () => (first.output + twin.output).match(/Connected to/g).length;
    const jobs = [];
    while (takeovers() < 5) jobs.push(await printer.post(`ticket ${jobs.length}`));
    await twin.stop();
    const states = [];
    for (const job of jobs) states.push((await api.final(job)).state);

    const unmarked = printer.tickets().filter((text) => !text.includes('DUPLICATE'));
    expect(new Set(unmarked).size).toBe(unmarked.length);
    const onPaper = new Set(printer.device.text().match(/ticket \d+/g));
    expect(states.filter((state, i) => state === 'printed' && !onPaper.has(`ticket ${i}`))).toEqual(
      [],
    );
    expect(states).toContain('printed');
  });

  it('takes one agent at a time', async ({ expect }) => {
    const store = await Store.open(deployment);
    expect(await store.launch().exited).toBe(1);
    expect(store.process.output).toContain('Another Tearbar process is using');
    expect(statSync(join(store.data, 'journal.mdb')).mode & 0o077).toBe(0);
  });

  it.skipIf(noPrlimit)('when the disk is full says so, and loses nothing', async ({ expect }) => {
    const store = await Store.open(deployment);
    const printer = await store.addPrinter();
    const limit = (bytes) =>
      execFileSync('prlimit', [`--pid=${store.process.pid}`, `--fsize=${bytes}:`]);
    limit(0);
    const job = await printer.post('patient');
    await reaches(job, 'rendered');
    await printer.is('spool-area-full');
    expect((await api.job(job.id)).state).toBe('rendered');
    limit('unlimited');
    expect((await api.final(job)).state).toBe('printed');
    await printer.is('idle');
    expect(printer.tickets()).toEqual(['patient']);
  });
});

describe.concurrent('an agent', () => {
  it.for([-20, 20])(
    'whose clock is %i years off expires nothing early',
    async (years, { expect }) => {
      const store = await Store.open(deployment);
      const printer = await store.addPrinter();
      await store.process.stop();
      const skew = `const now = Date.now; Date.now = () => now() + ${years} * 365 * 864e5;`;
      await store.start({
        env: { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(skew)}` },
      });
      const { state, events } = await printer.print('on time');
      expect(state).toBe('printed');
      expect(new Set(events.map(({ at }) => at.slice(0, 3))).size).toBe(1);
      printer.device.setPaper('out');
      await printer.is('media-empty');
      expect((await printer.print('stale', { expiresIn: 1 })).state).toBe('expired');
    },
  );

  it.runIf(process.platform === 'linux')('opens no inbound port', async ({ expect }) => {
    const { pid } = (await holding(['busy'])).store.process;
    // A descriptor may be closed between the listing and the reading.
    const links = await Promise.all(
      readdirSync(`/proc/${pid}/fd`).map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => '')),
    );
    const own = links.map((link) => /socket:\[(\d+)/.exec(link)?.[1]);
    const sockets = ['tcp', 'tcp6'].flatMap((table) =>
      readFileSync(`/proc/net/${table}`, 'utf8').split('\n'),
    );
    const states = sockets
      .map((row) => row.trim().split(/\s+/))
      .filter((row) => row[9] && own.includes(row[9]))
      .map((row) => row[3]);
    const [ESTABLISHED, LISTENING] = ['01', '0A'];
    expect(states).toContain(ESTABLISHED);
    expect(states).not.toContain(LISTENING);
  });
});

it('without internet, an agent prints what it holds, also after a restart, and reports later', async () => {
  const { store, printer, jobs } = await holding(['one', 'two']);
  deployment.internet.cut();
  await store.process.stop('SIGKILL');
  store.launch();
  printer.device.setPaper('ok');
  await expect.poll(printer.tickets).toEqual(['one', 'two']);
  await store.process.stop();
  expect((await api.job(jobs[1].id)).state).toBe('delivered');

  const mendedAt = new Date().toISOString();
  deployment.internet.mend();
  await store.start();
  const { state, events } = await api.final(jobs[1]);
  expect(state).toBe('printed');
  expect(events.at(-1).at < mendedAt).toBe(true);
  expect(printer.tickets()).toEqual(['one', 'two']);
});
