/** Tickets come out whole, once and truthfully on printers that fill up, stop and stall. */
import { once } from 'node:events';
import { habits, preview } from '@tearbar/emulator';
import { pause } from '@tearbar/runtime';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { bin, Deployment, lacksFirstRelease, Store, ticket, unique, until } from './harness';

const noSocat = lacks('socat', 'pacing on a serial line');
let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const EPSON = 'epson-tm-t20iii';
const REPRINT = { onUnconfirmed: 'reprint' };
const order = (name, count = 20) =>
  Array.from({ length: count }, (_, i) => `${name} ${i}`).join('\n');
const raw = (text) => Buffer.from(`\x1b@${text}\n\x1dVB\0`, 'latin1');
/** `GS v 0`, 48 bytes wide, in which no two rows are alike. */
const picture = (rows) =>
  Buffer.from([
    ...[0x1d, 0x76, 0x30, 0, 48, 0, rows % 256, rows >> 8],
    ...Array.from({ length: 48 * rows }, (_, i) => 0x20 + ((i * 7 + Math.floor(i / 48)) % 199)),
  ]);

function addHarsh({ skip }, { emulate = {}, ...choices }) {
  skip(noSocat && Boolean(choices.serial ?? choices.deviceFile));
  return store.addPrinter({ ...choices, emulate: habits('harsh', emulate) });
}

/** The job is still in the printer after this many seconds, which is longer than any silence may last. */
async function isWaitedFor({ expect }, job, seconds) {
  expect((await api.job(job.id, seconds)).state).toBe('printing');
}

describe.concurrent('a printer that drops what it has no room for', () => {
  it.for([
    ['drawn text', { profile: 'wp-k617', serial: 'baud=115200' }, order('ต้มยำกุ้ง ข้าวผัด', 20)],
    [
      'raw text',
      { profile: 'wp-k617', serial: 'baud=115200' },
      raw(order('a long line of a raw job, item', 250)),
    ],
    [
      'a clone',
      { serial: 'baud=115200', emulate: 'clone' },
      order('a long line for a clone, item', 250),
    ],
    [
      'an adapter',
      { tcp: 'baud=38400', emulate: 'serial-adapter' },
      raw(order('a line through an adapter, item', 200)),
    ],
  ])(
    'prints a long job whole though its cover is opened (%s)',
    async ([, choices, content], context) => {
      const { expect } = context;
      const printer = await addHarsh(context, choices);
      const { device } = printer;
      const opened = once(device, 'print').then(() => device.setCover('open'));
      const job = await printer.post(content);
      await opened;
      await printer.is('cover-open');
      await pause(2000);
      device.setCover('closed');
      expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
      expect(device.lostBytes).toBe(0);
      expect((await api.get(`/v1/jobs/${job.id}/preview.png`)).equals(await device.png())).toBe(
        true,
      );
    },
  );

  it('and cannot confirm prints a picture and the next job whole after a roll change', async (context) => {
    const { expect } = context;
    const printer = await addHarsh(context, { profile: 'mediapos-80', serial: 'baud=38400' });
    const { device } = printer;
    const bytes = Buffer.concat([picture(150), raw('under the picture')]);
    device.runOutAfter(1);
    const [first, second] = [await printer.post(bytes), await printer.post('second')];
    await printer.is('media-empty');
    await isWaitedFor(context, first, 15);
    device.setPaper('ok');
    expect([await api.final(first), await api.final(second)]).toMatchObject([
      { state: 'sent' },
      { state: 'sent' },
    ]);
    expect(device.lostBytes).toBe(0);
    await expect.poll(() => printer.tickets().at(-1)).toBe('second');
    expect((await device.png(0)).equals(await (await preview(bytes, device.profile)).png())).toBe(
      true,
    );
  });

  it.for(['mediapos-80', 'wp-k617'])(
    'never passes a command that it lost a part of, and recovers (%s)',
    async (profile, context) => {
      const { expect } = context;
      const printer = await addHarsh(context, { profile, serial: 'baud=9600' });
      const { device } = printer;
      // `GS *` of 4 kB, which cannot be divided, and `GS /` to print it.
      const bytes = Buffer.concat([
        Buffer.of(0x1d, 0x2a, 32, 16),
        Buffer.alloc(32 * 16 * 8, 0x55),
        Buffer.from('\x1d/\0'),
      ]);
      const before = device.received().length;
      const job = await printer.post(bytes);
      await expect.poll(() => device.received().length).toBeGreaterThan(before + 500);
      device.setHabits(habits('harsh', { bufferSize: 64 }));
      device.setCover('open');
      await expect.poll(() => device.lostBytes).toBeGreaterThan(0);
      await printer.is('cover-open');
      device.setHabits(habits('harsh'));
      device.setCover('closed');
      expect((await api.final(job)).state).toBe('unconfirmed');
      expect((await printer.print('next')).state).toMatch(/printed|sent/);
      await expect.poll(() => printer.tickets().at(-1)).toBe('next');
    },
  );
});

describe.concurrent('a roll that ends in mid-ticket is waited for, and gives one ticket', () => {
  it.for([
    ['BUSY', { serial: 'baud=38400&flow=rtscts' }, 'media-empty'],
    ['DSR, with parity', { serial: 'baud=38400&flow=dsrdtr&parity=even' }, 'media-empty'],
    ['XOFF', { serial: 'baud=38400&flow=xonxoff' }, 'media-empty'],
    ['BUSY and nothing else', { serial: 'baud=38400&flow=rtscts', emulate: 'clone' }, 'stopped'],
    ['a device file', { deviceFile: true, emulate: 'clone' }, 'stopped'],
    ['no poll', { profile: 'bt-2' }, 'stopped'],
  ])('when it shows by %s', async ([, choices, shown], context) => {
    const printer = await addHarsh(context, { ...choices, fields: REPRINT });
    printer.device.runOutAfter(3);
    const job = await printer.post(order('item'));
    await printer.is(shown);
    await isWaitedFor(context, job, 22);
    printer.device.setPaper('ok');
    context.expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
    context.expect(printer.tickets()).toEqual([order('item')]);
  });

  it.for([undefined, 'baud=38400'])(
    'and polls do not fill the buffer (%s)',
    async (serial, context) => {
      // As full after 25 s as a buffer of 4 kB after seven minutes.
      const profile = unique('small');
      await api.post('/v1/profiles', {
        id: profile,
        name: 'Small',
        extends: EPSON,
        receiveBuffer: 256,
      });
      const printer = await addHarsh(context, { profile, serial, fields: REPRINT });
      printer.device.runOutAfter(3);
      const job = await printer.post(order('item', 40));
      await printer.is('media-empty');
      await isWaitedFor(context, job, 25);
      context.expect(printer.device.buffered).toBeLessThan(256);
      context.expect((await api.status(printer.id)).reasons).toEqual(['media-empty']);
      printer.device.setPaper('ok');
      context.expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
      context.expect(printer.tickets()).toEqual([order('item', 40)]);
    },
  );

  it('and a printer that cannot confirm gets no ticket ahead of its paper', async (context) => {
    const { expect } = context;
    const printer = await addHarsh(context, { profile: 'generic-80' });
    const texts = Array.from({ length: 10 }, (_, i) =>
      order(`ticket ${i}: a line that fills the paper's width`, 18),
    );
    printer.device.runOutAfter(25);
    const jobs = [];
    for (const text of texts) jobs.push(await printer.post(text));
    await printer.is('media-empty');
    await isWaitedFor(context, jobs[1], 10);
    const states = await Promise.all(jobs.map(async ({ id }) => (await api.job(id)).state));
    expect(states).toEqual(['sent', 'printing', ...Array(8).fill('delivered')]);
    printer.device.setPaper('ok');
    expect((await api.final(jobs[9])).state).toBe('sent');
    await expect.poll(printer.tickets).toEqual(texts);
  });
});

describe.concurrent('a confirmation', () => {
  it('is given the time that the paper takes', async (context) => {
    const printer = await addHarsh(context, { profile: 'se-20', emulate: 'slow' });
    const voucher = {
      blocks: [
        { type: 'qr', data: 'V-1', size: 12 },
        { type: 'feed', lines: 6 },
        ...ticket('Voucher').blocks,
      ],
    };
    const job = await printer.print(voucher, { copies: 20 });
    context.expect(job.state).toBe('printed');
    context.expect(printer.device.text().match(/Voucher/g)).toHaveLength(20);
  });

  const rawWithTail = Buffer.concat([raw(order('item')), Buffer.from('\x1b!\0\x1bp\0\x19\x32')]);
  // Without `GS r`, nothing but the process id holds the confirmation back.
  it.for([
    [
      'a drawer pulse',
      { blocks: [...ticket(order('item')).blocks, { type: 'drawer' }] },
      ['transmitStatus'],
    ],
    ['a raw reset and pulse', rawWithTail, ['transmitStatus']],
    ['the same, where GS r is answered', rawWithTail, []],
  ])(
    'comes no sooner than the paper, in a job that ends in %s',
    async ([, content, ignores], context) => {
      const printer = await addHarsh(context, { emulate: habits('slow', { ignores }) });
      context
        .expect(await printer.print(content))
        .toMatchObject({ state: 'printed', confirmation: 'process-id' });
      context.expect(printer.device.text()).toMatch(/item 19.*\[cut\]/s);
      context.expect(printer.device.drawerPulses).toBe(1);
    },
  );
});

describe.concurrent('a cutter jam', () => {
  it.for([
    ['a document', {}, order('item', 3)],
    ['a raw job, with no automatic status', {}, raw(order('item', 3))],
    ['a printer that has sent XOFF', { serial: 'baud=38400&flow=xonxoff' }, order('item', 3)],
  ])('ends when the cover has been opened and shut (%s)', async ([, choices, content], context) => {
    const printer = await addHarsh(context, choices);
    printer.device.jamAtNextCut();
    const job = await printer.post(content);
    await printer.is('cutter-error');
    printer.device.setCover('open');
    await printer.is('cover-open');
    printer.device.setCover('closed');
    context.expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
    context.expect(printer.device.text()).toMatch(/^item 0\s+item 1\s+item 2\s+\[cut\]\s*$/);
  });
});

describe.concurrent('a flash write is left in peace', () => {
  it('on a slow line', async (context) => {
    const printer = await addHarsh(context, { profile: 'bt-2', serial: 'baud=9600' });
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200"><rect width="200" height="200"/></svg>';
    const { id: asset } = await api.post('/v1/assets', { data: btoa(svg) });
    const action = { type: 'store-logos', logos: [{ asset }] };
    const job = await api.post(`/v1/printers/${printer.id}/actions?wait=60`, action);
    context
      .expect([job.state, printer.device.settings.logoWrites, printer.device.lostBytes])
      .toEqual(['printed', 1, 0]);
  });

  it('in the middle of a raw job', async (context) => {
    const printer = await addHarsh(context, {});
    const logo = Buffer.from([0x1c, 0x71, 1, 1, 0, 1, 0, ...Array(8).fill(0xff)]);
    const job = await printer.print(Buffer.concat([logo, raw('after the logo')]));
    context.expect([job.state, printer.device.lostBytes]).toEqual(['printed', 0]);
    context.expect(printer.tickets()).toEqual(['after the logo']);
  });
});

describe.concurrent('Wi-Fi that stalls', () => {
  async function stalledInTicket(context, choices) {
    const printer = await addHarsh(context, choices);
    const stalled = once(printer.device, 'print').then(() => printer.device.setStalled(true));
    const job = await printer.post(order('item'));
    await stalled;
    return { printer, job };
  }

  it('while the printer is idle does not make it offline', async (context) => {
    const printer = await addHarsh(context, {});
    printer.device.setStalled(true);
    await pause(5000);
    printer.device.setStalled(false);
    context.expect((await printer.print('after')).state).toBe('printed');
    const { data } = await api.get(`/v1/printers/${printer.id}/history`);
    context.expect(data.map(({ state }) => state)).not.toContain('offline');
  });

  it.for([EPSON, 'wp-k617', 'generic-80'])(
    'in a ticket costs no second one (%s)',
    async (profile, context) => {
      const { printer, job } = await stalledInTicket(context, { profile, fields: REPRINT });
      await isWaitedFor(context, job, 9);
      printer.device.setStalled(false);
      context
        .expect(await api.final(job))
        .toMatchObject({ state: profile === 'generic-80' ? 'sent' : 'printed', marks: [] });
      context.expect(printer.tickets()).toEqual([order('item')]);
    },
  );

  it('for too long leaves a ticket unconfirmed, until its confirmation comes', async (context) => {
    const { printer, job } = await stalledInTicket(context, { profile: 'wp-k617' });
    context
      .expect(await api.final(job))
      .toMatchObject({ state: 'unconfirmed', reasons: ['timed-out'] });
    printer.device.setStalled(false);
    await context.expect.poll(async () => (await api.job(job.id)).state).toBe('printed');
    await printer.print('next');
    context.expect(printer.device.tickets()).toHaveLength(2);
  });
});

it.skipIf(lacksFirstRelease('pacing old tickets')).concurrent(
  'paces a ticket that an agent of 0.1.0 left in its journal',
  async ({ expect, skip }) => {
    skip(noSocat);
    const old = await Store.open(deployment, { release: '0.1.0' });
    const printer = await old.addPrinter({
      profile: 'wp-k617',
      serial: 'baud=115200',
      emulate: habits('harsh'),
    });
    const text = order('a long line of an old job, item', 150);
    printer.device.setCover('open');
    await printer.is('cover-open');
    const job = await printer.post(text);
    await until('it is delivered', async () => (await api.job(job.id)).state === 'delivered');
    await old.process.stop();
    old.script = bin('tearbar-agent');
    await old.start();
    printer.device.setCover('closed');
    expect((await api.final(job)).state).toBe('printed');
    expect([printer.device.lostBytes, printer.tickets()]).toEqual([0, [text]]);
  },
);
