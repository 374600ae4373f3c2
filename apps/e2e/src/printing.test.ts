import { builtInProfiles } from '@tearbar/profiles';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { Deployment, Store, ticket } from './harness';

const noSocat = lacks('socat', 'printing on serial printers');
let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const lines = (count, name = 'line') =>
  Array.from({ length: count }, (_, i) => `${name} ${i}`).join('\n');
/** What the agent sends to any model. One that lacks them is left with control characters only. */
const QUESTIONS = /^(ESC =|GS r|GS I|DLE EOT|0[1-4])$/;
/** And to any that calls itself an Epson. */
const EPSON_QUESTIONS = /^(GS \( H function 48|06)$/;
const wires = [
  ['TCP', undefined],
  ['serial', 'baud=38400&flow=rtscts'],
];

describe.for(wires)('over %s', ([, serial]) => {
  const test = it.concurrent.skipIf(serial && noSocat);

  test.for(builtInProfiles)(
    '$id prints, and the job says how that is known',
    async (profile, { expect }) => {
      const printer = await store.addPrinter({ profile: profile.id, serial });
      const job = await api.post('/v1/jobs?wait=60', {
        printer: printer.id,
        document: ticket('2 x Soup'),
      });
      const { confirmation } = profile.status;
      const state = confirmation === 'none' ? 'sent' : 'printed';
      expect(job).toMatchObject({ state, confirmation, reasons: [] });
      expect(job.events.map((event) => event.state)).toEqual([
        'queued',
        'rendered',
        'delivered',
        'printing',
        state,
      ]);
      await expect.poll(printer.tickets).toEqual(['2 x Soup']);
      const asked = (name) =>
        QUESTIONS.test(name) || (profile.id.startsWith('epson') && EPSON_QUESTIONS.test(name));
      expect(printer.device.unknownCommands.filter((name) => !asked(name))).toEqual([]);
    },
  );

  test.for(['epson-tm-t20iii', 'wp-k617', 'se-20', 'mediapos-80'])(
    '%s shows paper-out, holds the next job, and then prints it once',
    async (profile, { expect }) => {
      // These two have no automatic status, so they can tell only while they hear polls.
      const emulate = /se-20|mediapos/.test(profile) ? { busyWhenOffline: undefined } : {};
      const printer = await store.addPrinter({ profile, serial, emulate });
      const paper = () => printer.device.text().match(/first|second|third/g);
      await printer.print('first');
      // A job that is only `sent` may still be on the wire.
      await expect.poll(paper).toEqual(['first']);
      printer.device.setPaper('out');
      await printer.is('media-empty');
      const job = await printer.post('second');
      await expect.poll(() => api.job(job.id)).toMatchObject({ state: 'delivered' });
      expect(await api.job(job.id, 1)).toMatchObject({
        state: 'delivered',
        reasons: ['media-empty'],
      });
      expect(printer.device.text()).not.toContain('second');

      printer.device.setPaper('ok');
      expect((await api.final(job)).state).toMatch(/printed|sent/);
      await printer.is('idle');
      await printer.print('third');
      await expect.poll(paper).toEqual(['first', 'second', 'third']);
      const { data } = await api.get(`/v1/printers/${printer.id}/history`);
      expect(data.slice(0, 2).map(({ reasons }) => reasons)).toEqual([[], ['media-empty']]);
    },
  );

  test.for(['epson-tm-t20iii', 'wp-k617', 'bt-2'])(
    '%s finishes a ticket on the next roll, and is never sent it again',
    async (profile, { expect }) => {
      const printer = await store.addPrinter({
        profile,
        serial,
        fields: { onUnconfirmed: 'reprint' },
      });
      printer.device.runOutAfter(5);
      // Longer than the printer's buffer.
      const text = lines(400, 'a long order, item');
      const job = await printer.post(text);
      await expect.poll(() => printer.device.text()).toContain('item 4');
      // Past the time after which a silent printer counts as lost.
      expect((await api.job(job.id, 10)).state).toBe('printing');
      printer.device.setPaper('ok');
      expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
      expect(printer.tickets()).toEqual([text]);
    },
  );
});

describe.concurrent('status', () => {
  it.skipIf(noSocat)(
    'is offline with a hint, and the job waits, when paper-out stops the polls of a printer with no ASB',
    async ({ expect }) => {
      const printer = await store.addPrinter({ profile: 'se-20', serial: wires[1][1] });
      printer.device.setPaper('out');
      await printer.is('timed-out');
      expect((await api.status(printer.id)).message).toContain('check its paper');
      const job = await printer.post('waits');
      expect((await api.job(job.id, 2)).state).toBe('delivered');
      printer.device.setPaper('ok');
      expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
      expect(printer.tickets()).toEqual(['waits']);
    },
  );

  /** Other tests run meanwhile, and their printers have the same faults. */
  let apart;
  beforeAll(async () => void (apart = await Store.open(deployment)));

  it.for([
    ['setCover', 'open', 'closed', 'stopped', 'cover-open'],
    ['setPaper', 'low', 'ok', 'idle', 'media-low'],
    ['setCutter', 'jammed', 'ok', 'stopped', 'cutter-error'],
    ['setPower', false, true, 'offline', 'connecting-to-device'],
    ['setSilent', true, false, 'offline', 'timed-out'],
  ])('follows %s(%s)', async ([fault, on, off, state, reason], { expect }) => {
    const printer = await apart.addPrinter();
    printer.device[fault](on);
    await expect.poll(() => api.status(printer.id)).toMatchObject({ state, reasons: [reason] });
    const { data } = await api.get(
      `/v1/printers?store=${apart.id}&state=${state}&reason=${reason}`,
    );
    expect(data.map(({ id }) => id)).toEqual([printer.id]);
    printer.device[fault](off);
    await expect.poll(() => api.status(printer.id)).toMatchObject({ state: 'idle', reasons: [] });
  });

  it('turns ASB on again after a document, a raw job and a power cycle', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    const asb = () => printer.device.modes.automaticStatus;
    await expect.poll(asb).toBeGreaterThan(0);
    await printer.print('resets first');
    expect(asb()).toBeGreaterThan(0);
    await printer.print(Buffer.from('\x1b@raw\n\x1da\x00'));
    expect(asb()).toBeGreaterThan(0);
    printer.device.setPower(false);
    expect(asb()).toBe(0);
    printer.device.setPower(true);
    await expect.poll(asb).toBeGreaterThan(0);
  });
});

describe.concurrent('a job', () => {
  it('posted 50 times at once with one key is one ticket', async ({ expect }) => {
    const printer = await store.addPrinter();
    const post = (text) =>
      api.request(
        'POST',
        '/v1/jobs?wait=60',
        { printer: printer.id, document: ticket(text) },
        { 'idempotency-key': 'order-1' },
      );
    const answers = await Promise.all(Array.from({ length: 50 }, () => post('once')));
    expect(
      new Set(answers.map(({ status, body }) => `${status} ${body.state} ${body.id}`)),
    ).toEqual(new Set([`202 printed ${answers[0].body.id}`]));
    expect(await post('another')).toMatchObject({
      status: 422,
      body: { code: 'idempotency-key-reused' },
    });
    await printer.print('last');
    expect(printer.tickets()).toEqual(['once', 'last']);
  });

  it('prints in the order of acceptance, whole, and behind no other printer', async ({
    expect,
  }) => {
    const [printer, stuck] = [await store.addPrinter({ instant: true }), await store.addPrinter()];
    stuck.device.setCover('open');
    await stuck.post('waits');
    const texts = Array.from({ length: 150 }, (_, i) => lines(i % 40 === 0 ? 1500 : 3, `job ${i}`));
    let last;
    for (const text of texts) last = await printer.post(text);
    await api.final(last);
    expect(printer.tickets()).toEqual(texts);
    stuck.device.setCover('closed');
  });

  it('that is raw arrives byte for byte', async ({ expect }) => {
    const printer = await store.addPrinter();
    const raw = Buffer.from('\x1b@\x1bt\x10K\xe4se\n\x1b@more\n\x1dV\x42\x00', 'latin1');
    expect((await printer.print(raw)).state).toBe('printed');
    expect(printer.device.received().includes(raw)).toBe(true);
  });

  it("that is raw is not confirmed by its own requests' answers", async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617', emulate: { paperSpeed: 100 } });
    const raw = Buffer.from(`\x1b@\x10\x04\x01\x1dr\x01\x1dI\x01${lines(40)}\n\x1dr\x01the end\n`);
    expect((await printer.print(raw)).state).toBe('printed');
    expect(printer.device.text()).toContain('the end');
    const { data } = await api.get(`/v1/printers/${printer.id}/history`);
    expect(data.flatMap(({ reasons }) => reasons)).toEqual([]);
  });

  it('prints once after the printer has dropped an idle connection', async ({ expect }) => {
    const printer = await store.addPrinter({ idleTimeout: 1 });
    // The agent comes back after each drop.
    const connections = vi.spyOn(printer.device, 'attach').mock.calls;
    await expect.poll(() => connections.at(-1)?.[0].destroyed).toBe(true);
    expect((await printer.print('after a rest')).state).toBe('printed');
    expect(printer.tickets()).toEqual(['after a rest']);
  });

  it('opens the drawer for its first copy only, and not for a reprint', async ({ expect }) => {
    const printer = await store.addPrinter();
    const job = await printer.print(
      { blocks: [{ type: 'drawer' }, ...ticket('Paid').blocks] },
      { copies: 2 },
    );
    const again = await api.post(`/v1/jobs/${job.id}/reprint?wait=60`);
    expect(again).toMatchObject({ state: 'printed', reprintOf: job.id, marks: ['reprint'] });
    const [first, second, ...reprints] = printer.tickets();
    expect([first, second]).toEqual(['Paid', 'Paid']);
    expect(reprints).toEqual(Array(2).fill(expect.stringMatching(/REPRINT.*Paid.*REPRINT/s)));
    expect(printer.device.drawerPulses).toBe(1);
  });
});

it('takes a changed connection without a restart, and lets a removed printer go', async () => {
  const [first, spare] = [await store.addPrinter(), await store.addPrinter()];
  await api.delete(`/v1/printers/${spare.id}`);
  first.device.setPower(false);
  await api.patch(`/v1/printers/${first.id}`, { connection: spare.connection });
  expect((await first.print('moved')).state).toBe('printed');
  expect(spare.tickets()).toEqual(['moved']);
});

it("lets a kitchen ticket pass another printer's heavy job", async () => {
  const [busy, kitchen] = [await store.addPrinter(), await store.addPrinter()];
  await api.patch(`/v1/printers/${busy.id}`, { paused: true });
  // Small to post and slow to draw. Both are held, so that they reach the renderer in one task.
  const drawn = { blocks: [{ type: 'text', text: lines(1500, 'ต้มยำ') }] };
  const printAt = new Date(Date.now() + 8000).toISOString();
  const [heavy, quick] = [
    await busy.post(drawn, { printAt }),
    await kitchen.post('soup', { printAt }),
  ];
  // What was rendered at acceptance no longer fits, so the renderer has to do it all.
  await api.patch(`/v1/printers/${busy.id}`, { profile: 'wp-k617' });
  const renderedAt = async ({ id }) => (await api.job(id)).events[1]?.at;
  await expect.poll(() => renderedAt(heavy)).toBeDefined();
  expect((await renderedAt(quick)) < (await renderedAt(heavy))).toBe(true);
});
