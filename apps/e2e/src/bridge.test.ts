import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { habits } from '@tearbar/emulator';
import { lacks, Program, Wire } from '@tearbar/testing';
import { PrinterTypes, ThermalPrinter } from 'node-thermal-printer';
import receiptio from 'receiptio';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { addPollingPrinter, Deployment, Store, unique, until } from './harness';

const CUPS_SOCKET = '/usr/lib/cups/backend-available/socket';
const CONFIRM = '\x1dr1';
const ticketOf = (text) => `\x1b@${text}\n\x1dVB\0`;
const blackSquare = async () => {
  const create = { width: 64, height: 64, channels: 3, background: 'black' };
  return (await sharp({ create }).png().toBuffer()).toString('base64');
};

let deployment, api, store, key;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
  ({ key } = await api.withKey({ scopes: ['print', 'read'], stores: [store.id] }));
});
afterAll(() => deployment.stop());

const launch = (id, args, env = {}) =>
  deployment.run('tearbar', ['bridge', '--printer', id, ...args], {
    TEARBAR_URL: api.url,
    TEARBAR_KEY: key,
    ...env,
  });

/** A bridge on port 9100 of a loopback address of its own, since `receiptio` knows no other port. */
async function bridgeTo({ id }, server = api.url) {
  const host = `127.${randomInt(1, 255)}.${randomInt(256)}.${randomInt(1, 255)}`;
  const program = launch(id, ['--listen', `tcp://${host}:9100`, '--server', server]);
  await program.says(/listening on/);
  return { host, program, folder: join(deployment.folder, 'tearbar-bridge-data', id) };
}

async function bridged({ polls = false, ...rest } = {}) {
  const choices = { instant: true, ...rest };
  const printer = await (polls
    ? addPollingPrinter(deployment, store.id, choices)
    : store.addPrinter(choices));
  return { printer, ...(await bridgeTo(printer)) };
}

/** A till that stays connected. */
async function tillAt(host) {
  const socket = connect(9100, host).setEncoding('latin1');
  const till = {
    socket,
    heard: '',
    ended: new Promise((resolve) =>
      socket.on('error', ({ code }) => resolve(code)).on('end', resolve),
    ),
    send: (text) => socket.write(text, 'latin1'),
    hears: (text) => until(`the till hears ${JSON.stringify(text)}`, () => till.heard === text),
  };
  socket.on('data', (text) => (till.heard += text));
  deployment.cleanup.add(() => socket.destroy());
  await once(socket, 'connect');
  return till;
}

const jobsOf = async ({ id }) => (await api.get(`/v1/jobs?printer=${id}&limit=100`)).data.reverse();
const hasJobs = (printer, count) =>
  until(`there are ${count} jobs`, async () => (await jobsOf(printer)).length >= count);
const spooled = (folder) => readdirSync(folder).filter((name) => name.endsWith('.bin'));

describe.concurrent('apps that others wrote', () => {
  it.for([
    ['epson-tm-t20iii', PrinterTypes.EPSON],
    ['star-mc-print3', PrinterTypes.STAR],
  ])(
    'node-thermal-printer prints each ticket once and in order on %s',
    async ([profile, type], { expect }) => {
      const { printer, host } = await bridged({ profile });
      const app = new ThermalPrinter({ type, interface: `tcp://${host}:9100` });
      expect(await app.isPrinterConnected()).toBe(true);
      const lines = Array.from({ length: 12 }, (_, i) => `Ticket ${i}`);
      for (const line of lines) {
        app.clear();
        app.println(line);
        app.cut();
        await app.execute();
      }
      await hasJobs(printer, lines.length);
      const jobs = await Promise.all((await jobsOf(printer)).map(api.final));
      expect(jobs.map(({ state }) => state)).toEqual(lines.map(() => 'printed'));
      expect(printer.tickets()).toEqual(lines);
    },
  );

  it('node-thermal-printer gets the status that it waits for once its ticket is out', async ({
    expect,
  }) => {
    const { printer, host } = await bridged();
    const app = new ThermalPrinter({
      type: PrinterTypes.EPSON,
      interface: `tcp://${host}:9100`,
      options: { timeout: 60_000 },
    });
    app.println('Soup');
    app.cut();
    app.getStatus();
    expect(await app.execute({ waitForResponse: true })).toEqual(Buffer.of(0));
    expect(await jobsOf(printer)).toMatchObject([{ state: 'printed' }]);
    expect(printer.tickets()).toEqual(['Soup']);
  });

  it.for([
    { profile: 'epson-tm-t20iii', language: 'escpos', polls: false },
    { profile: 'star-mc-print3', language: 'star', polls: false },
    { profile: 'star-tsp143iii', language: 'stargraphic', polls: false },
    { profile: 'epson-tm-t88vi', language: 'escpos', polls: true, poll: { statusNotices: true } },
    { profile: 'star-mc-print3', language: 'star', polls: true },
  ])(
    'receiptio learns the outcome on $profile (polls: $polls)',
    async ({ language, ...choices }, { expect }) => {
      const { printer, host } = await bridged(choices);
      const print = (text, options = `-p ${language}`) =>
        receiptio.print(text, `-d ${host} ${options}`);
      const isGraphic = language === 'stargraphic';
      // In graphic mode it sends nothing but pictures.
      const soup = isGraphic ? `{image: ${await blackSquare()}}` : 'Soup';
      expect(await print(soup)).toBe('success');
      expect(printer.device.tickets()).toHaveLength(1);
      if (!isGraphic) {
        // With no language given, it finds out which printer this is.
        expect(await print('Salad', '')).toBe('success');
        expect(printer.tickets()).toEqual(['Soup', 'Salad']);
      }

      printer.device.setPaper('out');
      await printer.is('media-empty');
      expect(await print(soup)).toBe('paperempty');
      expect(await jobsOf(printer)).toHaveLength(isGraphic ? 1 : 2);
    },
  );

  it.skipIf(lacks(CUPS_SOCKET, 'the bridge under CUPS', 'cups'))(
    "CUPS's socket backend prints its copies, and ends when they are on paper",
    async ({ expect }) => {
      const { printer, host } = await bridged();
      const file = join(deployment.folder, unique('cups'));
      writeFileSync(file, ticketOf('Soup'), 'latin1');
      const env = { DEVICE_URI: `socket://${host}:9100/?snmp=false` };
      const backend = new Program(CUPS_SOCKET, ['1', 'till', 'Soup', '2', '', file], { env });
      expect(await deployment.adopt(backend).exited, backend.output).toBe(0);
      const [job, ...others] = await jobsOf(printer);
      expect([(await api.final(job)).state, others]).toEqual(['printed', []]);
      expect(printer.tickets()).toEqual(['Soup', 'Soup']);
    },
  );
});

describe.concurrent('a till that stays connected', () => {
  it('hears of the real printer, and of a job only once it has printed', async ({ expect }) => {
    const { printer, host } = await bridged();
    const till = await tillAt(host);
    till.send('\x1da\x0e');
    await till.hears('\x14\0\0\0');
    printer.device.setCover('open');
    await till.hears('\x14\0\0\0\x3c\0\0\0');

    till.heard = '';
    till.send(`\x1da\0Soup\n${CONFIRM}\x1d(H\x06\x0000A123`);
    await hasJobs(printer, 1);
    till.send('\x10\x04\x02');
    await till.hears('\x16');
    printer.device.setCover('closed');
    await till.hears('\x16\x007"A123\0');
    expect(printer.tickets()).toEqual(['Soup']);

    printer.device.setPaper('out');
    await printer.is('media-empty');
    till.heard = '';
    till.send(ticketOf('Salad') + CONFIRM);
    await hasJobs(printer, 2);
    await api.post(`/v1/jobs/${(await jobsOf(printer))[1].id}/cancel`);
    expect([await till.ended, till.heard]).toEqual(['ECONNRESET', '']);
  });

  it("keeps its code page past another app's job, and keeps nobody out", async ({ expect }) => {
    const { printer, host } = await bridged();
    const [till, other] = [await tillAt(host), await tillAt(host)];
    const polling = setInterval(() => till.send('\x10\x04\x01'), 20);
    till.send('\x1b@\x1bt\x10Cr\xe8me\n\x1dVB\0');
    await hasJobs(printer, 1).finally(() => clearInterval(polling));
    other.send(ticketOf('Soup') + CONFIRM);
    await other.hears('\0');
    till.send('Br\xfbl\xe9e\n\x1dVB\0');
    await hasJobs(printer, 3);
    await api.final((await jobsOf(printer))[2]);
    expect(printer.tickets()).toEqual(['Crème', 'Soup', 'Brûlée']);
  });

  it('gets no confirmation from a printer that gives none', async ({ expect }) => {
    const { printer, host } = await bridged({ profile: 'generic-80', emulate: habits('mute') });
    const till = await tillAt(host);
    till.send(`${ticketOf('Soup')}${CONFIRM}${CONFIRM}\x1dI\x01`);
    await till.hears('\x20');
    expect(await jobsOf(printer)).toMatchObject([{ state: 'sent' }]);
  });
});

describe.concurrent('failures', () => {
  it('loses and doubles nothing when the server is away and the bridge is killed', async ({
    expect,
  }) => {
    const printer = await store.addPrinter({ instant: true });
    const line = await Wire.to(deployment.port);
    deployment.cleanup.add(() => line.close());
    const server = `http://127.0.0.1:${line.port}`;
    const first = await bridgeTo(printer, server);

    // The server takes the first job, and the bridge never hears so.
    line.stall('down');
    const till = await tillAt(first.host);
    till.send(ticketOf('One') + CONFIRM + ticketOf('Two') + CONFIRM);
    await hasJobs(printer, 1);
    await until('both are spooled', () => spooled(first.folder).length === 2);
    await first.program.stop('SIGKILL');
    expect(till.heard).toBe('');

    line.cut();
    const { host, folder } = await bridgeTo(printer, server);
    const next = await tillAt(host);
    next.send(`${ticketOf('Three')}${CONFIRM}\x10\x04\x01`);
    await next.hears('\x1e');
    line.mend();
    await next.hears('\x1e\0');
    expect([printer.tickets(), spooled(folder)]).toEqual([['One', 'Two', 'Three'], []]);
  });

  it('keeps a job in the wrong language, says so, and goes on', async ({ expect }) => {
    const { printer, host, program, folder } = await bridged({ profile: 'star-mc-print3' });
    const till = await tillAt(host);
    till.send(ticketOf('Soup'));
    expect(await till.ended).toBe('ECONNRESET');
    const [, file] = await program.says(/"file":"(.+?)".*Set the app to a Star printer/);
    expect(readFileSync(file, 'latin1')).toBe(ticketOf('Soup'));
    await expect(fetch(`http://${host}:9100`, { method: 'POST', body: '\x07' })).rejects.toThrow();

    // A stop does not wait for the silence that would end this job.
    const next = await tillAt(host);
    next.send('Salad\n\x1bd3\x1b\x06\x01');
    await until('it answers', () => next.heard !== '');
    expect(await program.stop()).toBe(0);
    expect((await jobsOf(printer)).length + spooled(folder).length).toBe(1);
    expect(program.output).not.toMatch(new RegExp(`Soup|Salad|${key}`));
  });

  it('refuses to start with what cannot work', async ({ expect }) => {
    const { id } = await store.addPrinter({ instant: true });
    const printOnly = await api.withKey({ scopes: ['print'] });
    const listen = ['--listen', 'tcp://127.0.0.1:0'];
    for (const [program, words] of [
      [launch('none', listen), 'There is no printer "none"'],
      [launch(id, listen, { TEARBAR_KEY: printOnly.key }), 'scopes print and read'],
      [
        launch(id, ['--listen', `tcp://:${deployment.port}`]),
        `in use 127.0.0.1:${deployment.port}`,
      ],
    ]) {
      expect([await program.exited, program.output]).toEqual([1, expect.stringContaining(words)]);
    }
  });
});
