import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, Store, ticket, unique } from './harness';

const noSocat = lacks('socat', 'faults on a serial line');
let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const order = (name, count = 20) =>
  Array.from({ length: count }, (_, i) => `${name} ${i}`).join('\n');
const withDrawer = (text) => ({
  blocks: [{ type: 'drawer' }, ...ticket(...text.split('\n')).blocks],
});
const whole = (printer, text) => printer.tickets().filter((each) => each.includes(text));

/** Posts a job and holds it in mid-ticket, so that a fault is sure to hit it there. */
async function halfway(printer, document, fields) {
  printer.device.runOutAfter(5);
  const job = await printer.post(document, fields);
  await printer.is('media-empty');
  return job;
}

function cycle({ device }) {
  device.setPower(false);
  device.setPaper('ok');
  setTimeout(() => device.setPower(true), 300);
}

/** The status from before the loss is `media-empty` too, so the loss has to show first. */
async function replugAndReload(printer) {
  await printer.is('offline');
  printer.device.setCable(true);
  await printer.is('media-empty');
  printer.device.setPaper('ok');
}

describe.concurrent('a printer that loses power in mid-ticket', () => {
  it.for([
    ['epson-tm-t20iii', undefined],
    ['wp-k617', undefined],
    ['wp-k617', 'baud=115200'],
  ])(
    'leaves it unconfirmed, and prints the next one whole (%s, %s)',
    async ([profile, serial], { expect, skip }) => {
      skip(Boolean(serial) && noSocat);
      const printer = await store.addPrinter({ profile, serial });
      const [lost, next] = [
        await halfway(printer, order('lost')),
        await printer.post(order('next')),
      ];
      cycle(printer);
      expect((await api.final(lost)).state).toBe('unconfirmed');
      expect((await api.final(next)).state).toBe('printed');
      expect(printer.tickets()).toEqual([order('lost', 5), order('next')]);
    },
  );

  it.for(['job', 'printer'])(
    'prints a marked copy if the %s asks, with no second drawer pulse',
    async (asker, { expect }) => {
      const optIn = { onUnconfirmed: 'reprint' };
      const printer = await store.addPrinter({ fields: asker === 'printer' ? optIn : {} });
      const job = await halfway(printer, withDrawer(order('soup')), asker === 'job' ? optIn : {});
      cycle(printer);
      expect(await api.final(job)).toMatchObject({
        state: 'printed',
        marks: ['possibleDuplicate'],
      });
      expect(whole(printer, order('soup'))).toEqual([
        expect.stringMatching(/POSSIBLE DUPLICATE.*soup 19.*POSSIBLE DUPLICATE/s),
      ]);
      expect(printer.device.drawerPulses).toBe(1);
    },
  );
});

describe.concurrent('a model that a reset makes print on past the end of the roll', () => {
  it('does not confirm a raw job that it finished on nothing', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    const job = await halfway(printer, Buffer.from(`\x1b@${order('lost')}\n\x1dVB\0`));
    printer.device.setPaper('ok');
    expect(await api.final(job)).toMatchObject({ state: 'unconfirmed', reasons: ['media-empty'] });
    await printer.print('next');
    expect(printer.tickets()).toEqual([order('lost', 5), 'next']);
  });

  it('cuts a fragment off also if the roll ends just then', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    const job = await halfway(printer, order('lost'));
    printer.device.setPower(false);
    await api.final(job);
    await printer.is('offline');
    printer.device.setPaper('ok');
    printer.device.runOutAfter(1);
    printer.device.setPower(true);
    await expect.poll(() => printer.device.sensors.paper).toBe('out');
    printer.device.setPaper('ok');
    await printer.print('next');
    expect(printer.tickets()).toEqual([order('lost', 5), 'next']);
  });
});

describe.concurrent('a pulled cable', () => {
  it('in mid-picture does not make the next ticket a part of it', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617', emulate: { baud: 115_200 } });
    const picture = Buffer.concat([
      Buffer.from('1d76300040000002', 'hex'),
      Buffer.alloc(64 * 512, 0x55),
    ]);
    const [lost, next] = [await printer.post(picture), await printer.post(order('next'))];
    await expect.poll(() => printer.device.received().length).toBeGreaterThan(500);
    printer.device.setCable(false);
    expect(await api.final(lost)).toMatchObject({
      state: 'unconfirmed',
      reasons: ['connection-lost'],
    });
    printer.device.setCable(true);
    expect((await api.final(next)).state).toBe('printed');
    expect(printer.tickets().at(-1)).toBe(order('next'));
  });

  it('is settled late when the printer finishes what it held', async ({ expect }) => {
    const printer = await store.addPrinter();
    const job = await halfway(printer, order('kept'));
    printer.device.setCable(false);
    expect((await api.final(job)).state).toBe('unconfirmed');
    await replugAndReload(printer);
    await expect.poll(async () => (await api.job(job.id)).state).toBe('printed');
    expect(printer.tickets()).toEqual([order('kept')]);
  });

  it("does not let the held ticket's answer confirm the next", async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617', emulate: { paperSpeed: 300 } });
    const [held, next] = [
      await halfway(printer, order('held')),
      await printer.post(order('next', 60)),
    ];
    printer.device.setCable(false);
    await api.final(held);
    await replugAndReload(printer);
    expect((await api.final(next)).state).toBe('printed');
    expect(printer.tickets()).toEqual([order('held'), order('next', 60)]);
  });

  it.skipIf(noSocat)(
    'that drops the middle of a long serial job is noticed',
    async ({ expect }) => {
      const printer = await store.addPrinter({ serial: 'baud=57600', emulate: { baud: 57_600 } });
      const job = await printer.post(order('a rather long line, number', 500));
      await expect.poll(() => printer.device.text()).toContain('number 20');
      const before = printer.device.received().length;
      printer.device.setCable(false);
      await new Promise((resolve) => setTimeout(resolve, 900));
      printer.device.setCable(true);
      await expect.poll(() => printer.device.received().length).toBeGreaterThan(before);
      expect((await api.job(job.id, 100)).state).toBe('unconfirmed');
    },
  );
});

describe.concurrent('a printer', () => {
  it.for(['epson-tm-t20iii', 'mediapos-80'])(
    'that goes silent after the first byte is not believed (%s)',
    async (profile, { expect }) => {
      const printer = await store.addPrinter({ profile, emulate: { baud: 9600 } });
      printer.device.once('print', () => printer.device.setSilent(true));
      expect(await printer.print(order('unheard'))).toMatchObject({
        state: 'unconfirmed',
        reasons: ['timed-out'],
      });
    },
  );

  it('that is silent before it gets nothing', async ({ expect }) => {
    const printer = await store.addPrinter();
    printer.device.setSilent(true);
    const job = await printer.post('held back');
    await printer.is('timed-out');
    expect(printer.tickets()).toEqual([]);
    printer.device.setSilent(false);
    expect((await api.final(job)).state).toBe('printed');
  });

  it('that sends only noise takes nothing down', async ({ expect }) => {
    let sent = 0;
    const noisy = createServer((socket) => {
      const noise = () =>
        socket.write(
          Buffer.from(Array.from({ length: 999 }, () => (++sent * 151 + (sent >> 8)) & 0xff)),
        );
      const timer = setInterval(noise, 20);
      socket
        .on('error', () => {})
        .on('close', () => clearInterval(timer))
        .resume();
    });
    await once(noisy.listen(0, '127.0.0.1'), 'listening');
    const connection = `tcp://127.0.0.1:${noisy.address().port}`;
    const { id } = await api.post('/v1/printers', {
      id: unique('noisy'),
      agent: store.agent,
      profile: 'epson-tm-t20iii',
      connection,
    });
    await expect.poll(() => sent).toBeGreaterThan(50_000);
    expect((await (await store.addPrinter()).print('unbothered')).state).toBe('printed');
    await api.delete(`/v1/printers/${id}`);
    noisy.close();
  });

  it('that hangs up at once is tried again with growing pauses', async ({ expect }) => {
    const times = [];
    const rude = createServer((socket) => times.push(Date.now()) && socket.destroy());
    await once(rude.listen(0, '127.0.0.1'), 'listening');
    const connection = `tcp://127.0.0.1:${rude.address().port}`;
    const { id } = await api.post('/v1/printers', {
      agent: store.agent,
      profile: 'wp-k617',
      connection,
    });
    await expect.poll(() => times.length).toBeGreaterThanOrEqual(6);
    expect(times[5] - times[0]).toBeGreaterThan(1000);
    await api.delete(`/v1/printers/${id}`);
    rude.close();
  });

  it('that is shared with a till is let go between jobs, and waited for', async ({ expect }) => {
    const printer = await store.addPrinter({ fields: { shared: true } });
    await printer.print('ours');
    const till = connect(Number(new URL(printer.connection).port), '127.0.0.1').resume();
    till.write('the till\n\x1dVB\x00');
    await expect.poll(printer.tickets).toEqual(['ours', 'the till']);
    const job = await printer.post('ours again');
    expect((await api.job(job.id, 1)).state).not.toBe('printing');
    till.end();
    expect((await api.final(job)).state).toBe('printed');
    expect(printer.tickets()).toEqual(['ours', 'the till', 'ours again']);
  });
});
