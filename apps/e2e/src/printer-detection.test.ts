/** The agent finds out what a printer is, and where, whatever its profile and its connection say. */
import { once } from 'node:events';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { habits, listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { lacks, Program, sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { bin, Deployment, lacksFirstRelease, Store, ticket, unique, until } from './harness';

const noSocat = lacks('socat', 'detection on a serial line');
let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const EPSON = 'epson-tm-t20iii';
const detected = async ({ id }) => (await api.get(`/v1/printers/${id}`)).detected;
const print = (printer, text) => api.post('/v1/jobs?wait=60', { printer, document: ticket(text) });

async function doctor({ script, data }) {
  const program = deployment.adopt(
    new Program(process.execPath, [script, 'doctor', '--data', data]),
  );
  await program.exited;
  return program.output;
}

describe.concurrent('a printer that is not as its profile says', () => {
  it.for([
    ['generic-80', 'generic-cjk-80', 'mute', undefined, 'none'],
    ['generic-58', 'generic-58', 'mute', 'baud=38400', 'none'],
    [EPSON, EPSON, 'mute', undefined, 'none'],
    [EPSON, EPSON, 'polls-only', undefined, 'none'],
    [EPSON, EPSON, 'clone', undefined, 'paper-status'],
    [EPSON, 'wp-k617', 'harsh', 'baud=38400', 'paper-status'],
    ['generic-80', 'generic-80', 'clone', undefined, 'paper-status'],
    ['generic-58', 'bt-2', 'harsh', undefined, 'paper-status'],
    ['generic-80', EPSON, 'harsh', undefined, 'process-id'],
  ])(
    'gives the best proof that it has (%s on a %s, %s, %s)',
    async ([profile, model, habit, serial, confirmation], { expect, skip }) => {
      skip(Boolean(serial) && noSocat);
      const emulate = habits('harsh', habit);
      const printer = await store.addPrinter({ profile, model, serial, emulate });
      expect(printer.device.text()).toBe('');

      // A raw job has no reset, so it would print whatever the questions had left in the line.
      const jobs = [await printer.print(Buffer.from('raw\n')), await printer.print('document')];
      const state = confirmation === 'none' ? 'sent' : 'printed';
      expect(jobs).toMatchObject(Array(2).fill({ state, confirmation }));
      await expect
        .poll(() => printer.device.text().replace('[cut]', '').trim())
        .toMatch(/^raw\s+document$/);
      const found = await detected(printer);
      expect(found.confirmation).toBe(confirmation);
      expect(found.differences).not.toEqual([]);
      const reasons = habit === 'mute' ? ['status-unsupported'] : [];
      await expect.poll(() => api.status(printer.id)).toMatchObject({ reasons });
    },
  );

  it('is asked again when another takes its place', async ({ expect }) => {
    const printer = await store.addPrinter({ emulate: habits('harsh') });
    expect(await detected(printer)).toMatchObject({ confirmation: 'process-id', differences: [] });
    printer.device.setHabits(habits('harsh', 'clone'));
    expect(await printer.print('on the clone')).toMatchObject({
      state: 'printed',
      confirmation: 'paper-status',
    });
    await expect
      .poll(() => detected(printer))
      .toMatchObject({ confirmation: 'paper-status', model: 'EPSON TM-T88III' });

    printer.device.setPower(false);
    await printer.is('offline');
    printer.device.setHabits(habits('harsh'));
    printer.device.setPower(true);
    expect((await printer.print('on the real one')).confirmation).toBe('process-id');
    expect(printer.tickets()).toEqual(['on the clone', 'on the real one']);
  });

  it.for(['mute', 'polls-only'])(
    'is found out also if it hangs up when idle (%s)',
    async (habit, { expect }) => {
      const printer = await store.addPrinter({ emulate: habits('harsh', habit), idleTimeout: 2 });
      const text = Array(40).fill('soup').join('\n');
      expect((await printer.print(text)).state).toBe('sent');
      await expect.poll(printer.tickets).toEqual([text]);
    },
  );

  it.skipIf(lacksFirstRelease('what 0.1.0 knew'))(
    'is offline when it answered an agent of 0.1.0',
    async ({ expect }) => {
      const old = await Store.open(deployment, { release: '0.1.0' });
      const printer = await old.addPrinter();
      await expect
        .poll(() => doctor(old), { timeout: 90_000 })
        .toContain(`OK    Printer ${printer.id}`);
      await old.process.stop();
      printer.device.setSilent(true);
      old.script = bin('tearbar-agent');
      await old.start();
      await printer.is('timed-out');
    },
  );

  it('is confirmed once it begins to answer', async ({ expect }) => {
    const printer = await store.addPrinter({ emulate: habits('harsh', 'mute') });
    printer.device.setHabits(habits('harsh'));
    await printer.is('idle');
    expect((await printer.print('heard')).state).toBe('printed');
  });

  it('is offline when it used to answer, also after a restart; the doctor tells all', async ({
    expect,
  }) => {
    const own = await Store.open(deployment);
    const [printer, clone, mute] = await Promise.all([
      own.addPrinter({ emulate: habits('harsh') }),
      own.addPrinter({ emulate: habits('harsh', 'clone') }),
      own.addPrinter({ profile: 'generic-80', emulate: habits('harsh', 'mute') }),
    ]);
    await own.process.stop();
    printer.device.setSilent(true);
    const output = await doctor(own);
    expect(output).toMatch(new RegExp(`FAIL +Printer ${printer.id}: It used to answer`));
    expect(output).toMatch(
      new RegExp(`WARN +Printer ${clone.id}: .*TM-T88III.*\n.*its profile says`),
    );
    expect(output).toMatch(new RegExp(`WARN +Printer ${mute.id}: It has never answered`));

    await own.start();
    const job = await printer.post('held back');
    await printer.is('timed-out');
    expect((await api.job(job.id)).state).not.toMatch(/printing|sent/);
    printer.device.setSilent(false);
    expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets()).toEqual(['held back']);
  });
});

describe.concurrent('a drawer', () => {
  it.for([
    [EPSON, false],
    ['mediapos-80', false],
    [EPSON, true],
  ])(
    'is shown open and closed (%s, high when open: %s)',
    async ([profile, drawerHighWhenOpen], { expect }) => {
      const printer = await store.addPrinter({
        profile,
        emulate: habits('harsh', { drawerHighWhenOpen }),
        fields: { overrides: { status: { drawerHighWhenOpen } } },
      });
      const drawer = async () => (await api.status(printer.id)).drawer;
      await expect.poll(drawer).toBe('closed');
      await printer.print({ blocks: [{ type: 'drawer' }] });
      await expect.poll(drawer).toBe('open');
      printer.device.closeDrawer();
      await expect.poll(drawer).toBe('closed');
    },
  );

  it('is not shown on a model that has none', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'se-20' });
    expect(await api.status(printer.id)).not.toHaveProperty('drawer');
  });
});

describe.concurrent('a printer that a till has left deselected', () => {
  it.for([
    ['generic-80', 'sent'],
    ['wp-k617', 'printed'],
  ])('prints (%s)', async ([profile, state], { expect }) => {
    const emulate = habits('harsh', 'deselected');
    const printer = await store.addPrinter({ profile, emulate, fields: { shared: true } });
    const till = connect(Number(new URL(printer.connection).port), '127.0.0.1').resume();
    await once(till.end('\x1b=\x02'), 'close');
    expect(printer.device.modes.selected).toBe(false);
    expect((await printer.print('ours')).state).toBe(state);
    await expect.poll(printer.tickets).toEqual(['ours']);
  });
});

describe.concurrent('two printers with one address', () => {
  it.for([
    ['TCP', undefined],
    ['TCP, once by name', undefined],
    ['serial', 'baud=115200&flow=rtscts'],
  ])('both print, and both show its status (%s)', async ([how, serial], { expect, skip }) => {
    skip(Boolean(serial) && noSocat);
    const first = await store.addPrinter({ serial, emulate: habits('harsh') });
    const connection = first.connection.replace(
      '127.0.0.1',
      how.includes('name') ? 'localhost' : '$&',
    );
    const second = await api.post('/v1/printers', {
      agent: store.agent,
      profile: EPSON,
      connection,
    });
    await expect.poll(async () => (await api.status(second.id)).state).toBe('idle');

    const texts = ['grill 1', 'bar 1', 'grill 2', 'bar 2'];
    const jobs = await Promise.all(
      texts.map((text, i) => print(i % 2 ? second.id : first.id, text)),
    );
    expect(jobs.map(({ state }) => state)).toEqual(Array(4).fill('printed'));
    expect(first.tickets().sort()).toEqual(texts.sort());

    first.device.setCover('open');
    await expect.poll(async () => (await api.status(second.id)).reasons).toEqual(['cover-open']);
    first.device.setCover('closed');
    await api.delete(`/v1/printers/${first.id}`);
    expect((await print(second.id, 'alone')).state).toBe('printed');
  });
});

describe.runIf(process.platform === 'linux').concurrent('a printer that DHCP has moved', () => {
  /** A store whose network is loopback, with a neighbour table that the test keeps. */
  async function network(addresses) {
    const [root, port] = [join(deployment.folder, unique('host')), await sparePort()];
    mkdirSync(join(root, 'proc/net'), { recursive: true });
    const env = { TEARBAR_HOST_ROOT: root };
    const own = await Store.open(deployment, { env });
    const devices = addresses.map(() => new VirtualPrinter(findProfile(EPSON), habits('harsh')));
    let listeners = [];
    const lease = async (leases) => {
      for (const listener of listeners) await listener.close();
      const rows = leases.map((address, i) => `${address} 0x1 0x2 00:26:ab:00:00:0${i} * eth0\n`);
      writeFileSync(
        join(root, 'table'),
        `IP address HW type Flags HW address Mask Device\n${rows.join('')}`,
      );
      renameSync(join(root, 'table'), join(root, 'proc/net/arp'));
      listeners = await Promise.all(
        leases.map((address, i) => listen(devices[i], `tcp://${address}:${port}`)),
      );
    };
    await lease(addresses);
    deployment.cleanup.add(() => lease([]));

    const ids = [];
    for (const address of addresses) {
      const printer = { agent: own.agent, profile: EPSON, connection: `tcp://${address}:${port}` };
      ids.push((await api.post('/v1/printers', printer)).id);
      await until('it is idle', async () => (await api.status(ids.at(-1))).state === 'idle');
    }
    const search = () =>
      api.post(`/v1/agents/${own.agent}/search`, { range: '127.0.0.2-127.0.0.9', port });
    return { own, env, port, ids, devices, lease, search };
  }

  it('is found again, but only in a range that the operator gave', async ({ expect }) => {
    const { own, env, port, ids, devices, lease, search } = await network(['127.0.0.2']);
    await lease(['127.0.0.7']);
    await expect.poll(async () => (await api.status(ids[0])).state).toBe('offline');
    const job = await api.post('/v1/jobs?wait=4', { printer: ids[0], document: ticket('found') });
    expect(job.state).not.toBe('printed');
    await search();
    expect((await api.final(job)).state).toBe('printed');
    expect((await detected({ id: ids[0] })).movedTo).toBe(`tcp://127.0.0.7:${port}`);

    await own.process.stop();
    await lease(['127.0.0.4']);
    await own.start({ env });
    expect((await print(ids[0], 'and again')).state).toBe('printed');
    expect(devices[0].text()).toMatch(/found.*and again/s);
  });

  it('does not print on the printer that has taken its address', async ({ expect }) => {
    const { ids, devices, lease, search } = await network(['127.0.0.2', '127.0.0.3']);
    await search();
    await lease(['127.0.0.3', '127.0.0.2']);
    const jobs = await Promise.all([print(ids[0], 'grill'), print(ids[1], 'bar')]);
    expect(jobs.map(({ state }) => state)).toEqual(['printed', 'printed']);
    expect(devices.map((device) => device.text().match(/grill|bar/g))).toEqual([
      ['grill'],
      ['bar'],
    ]);
  });
});
