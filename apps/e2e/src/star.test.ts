/** Star printers on a real agent. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { habits, listen, VirtualPrinter } from '@tearbar/emulator';
import { builtInProfiles, findProfile, isStar, type Profile } from '@tearbar/profiles';
import { lacks, sparePort } from '@tearbar/testing';
import receiptline from 'receiptline';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, it } from 'vitest';
import {
  type Api,
  Deployment,
  lacksFirstRelease,
  Store,
  type TestPrinter,
  ticket,
  until,
} from './harness';

const [PRNT, LINE, GRAPHIC] = ['star-mc-print3', 'star-tsp650ii', 'star-tsp143iii'];
const SERIAL = 'baud=460800';
const CONFIRMED = { state: 'printed', confirmation: 'etb' };

const SQUARE = await sharp({ create: { width: 48, height: 48, channels: 3, background: 'black' } })
  .png()
  .toBuffer();

const noSocat = lacks('socat', 'a Star on a serial line');
let deployment: Deployment;
let api: Api;
let store: Store;
beforeAll(async () => {
  deployment = await Deployment.start();
  api = deployment.api;
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const order = (name: string, count = 12): string =>
  Array.from({ length: count }, (_, i) => `${name} ${i}`).join('\n');
const bytesOf = (markup: string, command: 'starsbcs' | 'starlinesbcs' | 'stargraphic'): Buffer =>
  Buffer.from(receiptline.transform(markup, { cpl: 48, command }), 'latin1');

/** Posts a job and holds it in mid-ticket, so that a fault is sure to hit it there. */
async function halfway(printer: TestPrinter, document: string | object, fields?: object) {
  printer.device.runOutAfter(5);
  const job = await printer.post(document, fields);
  await printer.is('media-empty');
  await until('it is printing', async () => (await api.job(job.id)).state === 'printing');
  return job;
}

function cycle({ device }: TestPrinter): void {
  device.setPower(false);
  device.setPaper('ok');
  setTimeout(() => device.setPower(true), 300);
}

async function unplugged(profile: string, address?: string) {
  const device = new VirtualPrinter(findProfile(profile) as Profile, habits('harsh'));
  const listener = await listen(device, address ?? `tcp://127.0.0.1:${await sparePort()}`);
  deployment.cleanup.add(() => listener.close());
  return { device, connection: listener.address };
}

describe.concurrent('in mid-ticket on a Star', () => {
  const lines: { profile: string; serial?: string }[] = [
    { profile: PRNT },
    { profile: GRAPHIC },
    ...(noSocat ? [] : [PRNT, LINE].map((profile) => ({ profile, serial: SERIAL }))),
  ];

  it.for(lines.slice(1, 3))(
    'a printer that discards the rest does not confirm it ($profile, $serial)',
    async (line, { expect }) => {
      const emulate = { discardsWhenStopped: true };
      const printer = await store.addPrinter({ ...line, emulate });
      const lost = await halfway(printer, order('lost'));
      printer.device.setPaper('ok');
      expect((await api.final(lost)).state).toBe('unconfirmed');
      expect(await printer.print(order('next'))).toMatchObject(CONFIRMED);
      expect(printer.tickets().at(-1)).toBe(order('next'));
    },
  );

  it.for(lines)(
    'the end of the roll delays the ticket, which prints once ($profile, $serial)',
    async (line, { expect }) => {
      const printer = await store.addPrinter(line);
      const job = await halfway(printer, order('soup'));
      printer.device.setPaper('ok');
      expect(await api.final(job)).toMatchObject(CONFIRMED);
      expect(printer.tickets()).toEqual([order('soup')]);
      expect(printer.device).toMatchObject({ lostBytes: 0, problems: [] });
    },
  );

  it.for(lines)(
    'a power cut leaves it unconfirmed, and the next one prints whole ($profile, $serial)',
    async (line, { expect }) => {
      const printer = await store.addPrinter(line);
      const lost = await halfway(printer, order('lost'));
      const next = await printer.post(order('next'));
      cycle(printer);
      expect((await api.final(lost)).state).toBe('unconfirmed');
      expect(await api.final(next)).toMatchObject(CONFIRMED);
      expect(printer.tickets()).toEqual([expect.stringMatching(/^lost 0/), order('next')]);
      expect(printer.device.text()).not.toContain('lost 11');
    },
  );
});

describe.concurrent('a Star', () => {
  it.for(builtInProfiles.filter(isStar).map(({ id }) => id))(
    '%s confirms a ticket, with its beeps and its drawer',
    async (profile, { expect }) => {
      const printer = await store.addPrinter({ profile });
      const blocks = [{ type: 'drawer' }, ...ticket('Käse 4€').blocks, { type: 'beep' }];
      expect(await printer.print({ blocks })).toMatchObject({ ...CONFIRMED, warnings: [] });
      expect(printer.tickets()).toEqual(['Käse 4€']);
      expect(printer.device).toMatchObject({ drawerPulses: 1, beeps: 1, problems: [] });
      await expect.poll(() => api.status(printer.id)).toMatchObject({ drawer: 'open' });
    },
  );

  it('prints its test page, and is refused an action that is only ESC/POS', async ({ expect }) => {
    const { id, device } = await store.addPrinter({ profile: GRAPHIC, instant: true });
    const path = `/v1/printers/${id}/actions`;
    expect(await api.final(await api.post(path, { type: 'test-page' }))).toMatchObject(CONFIRMED);
    expect(device.tickets()).toEqual([{ cut: true, text: expect.stringContaining(GRAPHIC) }]);
    expect((await api.request('POST', path, { type: 'self-test' })).status).toBe(422);
  });

  it('is followed while its counter goes round', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: PRNT, emulate: { etbCounter: 29 } });
    const names = ['a1', 'b2', 'c3', 'd4', 'e5'];
    for (const [i, name] of names.entries()) {
      expect(await printer.print(name)).toMatchObject(CONFIRMED);
      expect(printer.tickets()).toEqual(names.slice(0, i + 1));
    }
  });

  it.for([
    ['setCover', 'open', 'closed', 'cover-open'],
    ['setCutter', 'jammed', 'ok', 'cutter-error'],
  ] as const)('shows %s(%s), and is sent nothing meanwhile', async (fault, { expect }) => {
    const [set, broken, mended, reason] = fault;
    const printer = await store.addPrinter({ profile: PRNT });
    printer.device[set](broken as never);
    await printer.is(reason);
    const job = await printer.post('soup');
    await until('it is delivered', async () => (await api.job(job.id)).state === 'delivered');
    printer.device[set](mended as never);
    expect(await api.final(job)).toMatchObject(CONFIRMED);
    expect(printer.tickets()).toEqual(['soup']);
  });

  it('that never answers prints all the same, and its jobs end as sent', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: GRAPHIC, emulate: habits('mute') });
    expect(await printer.print('soup')).toMatchObject({ state: 'sent' });
    await expect.poll(printer.tickets).toEqual(['soup']);
  });
});

describe.concurrent('a ticket that a Star may have printed', () => {
  it('comes again only marked, and with no second drawer pulse', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: GRAPHIC });
    const blocks = [{ type: 'drawer' }, ...ticket(...order('soup').split('\n')).blocks];
    const job = await halfway(printer, { blocks }, { onUnconfirmed: 'reprint' });
    cycle(printer);
    expect(await api.final(job)).toMatchObject({ ...CONFIRMED, marks: ['possibleDuplicate'] });
    expect(printer.tickets().at(-1)).toMatch(/DUPLICATE.*soup 0.*soup 11.*DUPLICATE/s);
    expect(printer.device.drawerPulses).toBe(1);
  });

  it('is not sent again by an agent that was killed, nor confirms the next', async ({ expect }) => {
    const own = await Store.open(deployment);
    const printer = await own.addPrinter({ profile: PRNT });
    const first = await halfway(printer, order('first', 7));
    const second = await printer.post(order('second'));
    own.process.signal('SIGKILL');
    await own.process.exited;
    await own.start();
    expect((await api.final(first)).state).toBe('unconfirmed');
    printer.device.setPaper('ok');
    expect(await api.final(second)).toMatchObject(CONFIRMED);
    expect(printer.tickets()).toEqual([expect.stringMatching(/^first 0/), order('second')]);
  });
});

describe.concurrent("a raw job in Star's commands", () => {
  it.for([
    [PRNT, 'starsbcs'],
    [LINE, 'starlinesbcs'],
    [GRAPHIC, 'stargraphic'],
  ] as const)('from receiptline is confirmed on %s', async ([profile, command], { expect }) => {
    const printer = await store.addPrinter({ profile });
    const raw = bytesOf(`{image:${SQUARE.toString('base64')}}`, command);
    for (const count of [1, 2]) {
      expect(await printer.print(raw)).toMatchObject({ ...CONFIRMED, warnings: [] });
      expect(printer.device.tickets()).toHaveLength(count);
    }
    expect(printer.device.received().includes(raw.subarray(2))).toBe(true);
  });

  it.for([
    ['counts by itself', '\x17\x17'],
    ['zeroes the counter', '\x1b@\x18'],
  ])('that %s is confirmed only at its end', async ([, start], { expect }) => {
    const printer = await store.addPrinter({ profile: PRNT, emulate: { etbCounter: 31 } });
    const job = await halfway(printer, Buffer.from(`${start}${order('soup')}\n\x1bd3`));
    printer.device.setPaper('ok');
    expect(await api.final(job)).toMatchObject(CONFIRMED);
    expect(printer.tickets()).toEqual([order('soup')]);
  });

  it('is marked when it is reprinted', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: PRNT });
    const { id } = await printer.print(bytesOf('Soup', 'starsbcs'));
    expect(await api.final(await api.post(`/v1/jobs/${id}/reprint`, {}))).toMatchObject(CONFIRMED);
    expect(printer.tickets()).toEqual(['Soup', expect.stringMatching(/REPRINT.*Soup.*REPRINT/s)]);
  });
});

describe.concurrent('in a store', () => {
  it('a till that holds a shared Star only delays its ticket', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: PRNT, fields: { shared: true } });
    const { port } = new URL(printer.connection);
    let till!: ReturnType<typeof connect>;
    await until('the till has the printer', async () => {
      till = connect(Number(port), '127.0.0.1').on('error', () => undefined);
      till.write('\x1b\x06\x01');
      return new Promise((resolve) => {
        till.on('data', () => resolve(true)).on('close', () => resolve(false));
      });
    });
    const job = await printer.post('soup');
    await until('it is delivered', async () => (await api.job(job.id)).state === 'delivered');
    await once(till.end('\x17sale\n\x1bd3\x17'), 'close');
    expect(await api.final(job)).toMatchObject(CONFIRMED);
    expect(printer.tickets()).toEqual(['sale', 'soup']);
  });

  it('a job fails over between a Star and an Epson, in the language of each', async ({
    expect,
  }) => {
    const epson = await store.addPrinter();
    const fields = { backup: epson.id, failoverAfter: 1 };
    const star = await store.addPrinter({ profile: GRAPHIC, fields });
    star.device.setPaper('out');
    await star.is('media-empty');
    expect(await star.print('soup')).toMatchObject({ state: 'printed', printer: epson.id });
    expect(epson.tickets()).toEqual([expect.stringContaining('soup')]);
    expect(epson.device.problems).toEqual([]);
    expect(star.tickets()).toEqual([]);
  });

  it('a job that waits under the wrong profile prints once that is corrected, unless it is raw', async ({
    expect,
  }) => {
    const { device, connection } = await unplugged(PRNT);
    device.setPower(false);
    const fields = { agent: store.agent, profile: 'epson-tm-t20iii', connection };
    const { id } = await api.post('/v1/printers', fields);
    const job = await api.post('/v1/jobs', { printer: id, document: ticket('soup') });
    const raw = await api.post('/v1/jobs', { printer: id, raw: btoa('salad\n\x1dVB\0') });
    await until('both are delivered', async () => (await api.job(raw.id)).state === 'delivered');
    await api.patch(`/v1/printers/${id}`, { profile: PRNT });
    // Once the agent knows of a later printer, it knows of the change.
    await store.addPrinter();
    device.setPower(true);
    expect(await api.final(raw)).toMatchObject({ state: 'failed' });
    expect(await api.final(job)).toMatchObject({ ...CONFIRMED, marks: [] });
    expect(device.text().trim()).toMatch(/^soup\s+\[cut\]$/);
  });

  it('a search tells a Star from an Epson, and prints on neither', async ({ expect }) => {
    const port = await sparePort();
    const star = await unplugged(LINE, `tcp://127.0.0.2:${port}`);
    const epson = await unplugged('epson-tm-t88v', `tcp://127.0.0.3:${port}`);
    const path = `/v1/agents/${store.agent}/search`;
    await api.post(path, { range: '127.0.0.0/29', port, identify: true });
    await expect.poll(() => api.get(path)).toMatchObject({ state: 'done' });
    expect((await api.get(path)).found).toMatchObject([
      { connection: star.connection, manufacturer: 'Star' },
      { connection: epson.connection, suggestedProfile: 'epson-tm-t88v' },
    ]);
    expect(star.device.received().toString('hex')).toBe('1b0601');
    expect(epson.device.text()).toBe('');
  });

  it('the doctor asks a Star in its own language', async ({ expect }) => {
    const own = await Store.open(deployment);
    const [well, empty] = await Promise.all([
      own.addPrinter({ profile: GRAPHIC }),
      own.addPrinter({ profile: PRNT }),
    ]);
    await own.process.stop();
    empty.device.setPaper('out');
    const doctor = deployment.run('tearbar-agent', ['doctor', '--data', own.data]);
    await doctor.exited;
    expect(doctor.output).toMatch(new RegExp(`OK +Printer ${well.id}:.*ETB counter`));
    expect(doctor.output).toMatch(/media-empty.*\n +Put in a new roll/);
    for (const { device } of [well, empty]) expect(device.problems).toEqual([]);
  });

  it.skipIf(lacksFirstRelease('an agent that is too old for Star'))(
    'an agent of 0.1.0 sends a Star nothing and says why, until it is updated',
    async ({ expect }) => {
      const current = store.script;
      const old = await Store.open(deployment, { release: '0.1.0' });
      const { device, connection } = await unplugged(PRNT);
      const fields = { agent: old.agent, profile: PRNT, connection };
      const { id } = await api.post('/v1/printers', fields);
      const job = await api.post('/v1/jobs', { printer: id, document: ticket('soup') });
      await expect
        .poll(() => api.status(id))
        .toMatchObject({
          state: 'offline',
          reasons: ['agent-too-old'],
          message: expect.stringContaining('Update the agent'),
        });
      const epson = await old.addPrinter({ instant: true });
      expect((await epson.print('salad')).state).toBe('printed');
      expect(device.received()).toHaveLength(0);

      await old.process.stop();
      old.script = current;
      await old.start();
      expect(await api.final(job)).toMatchObject({ ...CONFIRMED, marks: [] });
      expect(device.text().trim()).toMatch(/^soup\s+\[cut\]$/);
    },
  );
});
