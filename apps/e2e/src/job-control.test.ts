import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, Store, ticket, unique, until } from './harness';

let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment, { fields: { marks: { reprint: 'RÉIMPRESSION' } } });
});
afterAll(() => deployment.stop());

const order = Array.from({ length: 20 }, (_, i) => `item ${i}`).join('\n');
const cancel = (job) => api.request('POST', `/v1/jobs/${job.id}/cancel?wait=60`);
const reaches = (job, state) =>
  until(`the job is ${state}`, async () => (await api.job(job.id)).state === state);

async function outOfPaper(choices) {
  const printer = await store.addPrinter(choices);
  printer.device.setPaper('out');
  await printer.is('media-empty');
  return printer;
}

describe.concurrent('time', () => {
  it('lets no flood of stale tickets out when paper is loaded', async ({ expect }) => {
    const printer = await outOfPaper();
    const [stale, fresh] = [
      await printer.post('stale', { expiresIn: 1 }),
      await printer.post('fresh'),
    ];
    expect(await api.final(stale)).toMatchObject({ state: 'expired', reasons: ['job-expired'] });
    expect(Date.parse(fresh.expiresAt) - Date.parse(fresh.createdAt)).toBe(3_600_000);
    printer.device.setPaper('ok');
    await api.final(fresh);
    expect(printer.tickets()).toEqual(['fresh']);
  });

  it('stops counting at the first byte', async ({ expect }) => {
    const printer = await store.addPrinter();
    printer.device.runOutAfter(3);
    const job = await printer.post(order, { expiresIn: 12 });
    expect((await api.job(job.id, 14)).state).toBe('printing');
    printer.device.setPaper('ok');
    expect((await api.final(job)).state).toBe('printed');
  });

  it('holds a job until printAt, and counts its expiry from then', async ({ expect }) => {
    const printer = await store.addPrinter();
    const printAt = new Date(Date.now() + 13_000).toISOString();
    const later = await printer.post('later', { printAt, expiresIn: 12 });
    expect(later).toMatchObject({ state: 'queued', reasons: ['job-hold-until-specified'] });
    await printer.post('now');
    const { state, events } = await api.final(later);
    expect(state).toBe('printed');
    expect(events[1].at >= printAt).toBe(true);
    expect(printer.tickets()).toEqual(['now', 'later']);
  });
});

describe.concurrent('cancel', () => {
  it('takes a waiting job back from its agent, and is safe to repeat', async ({ expect }) => {
    const printer = await outOfPaper();
    const [, unwanted, last] = [
      await printer.post('a'),
      await printer.post('b'),
      await printer.post('c'),
    ];
    await reaches(last, 'delivered');
    for (const answer of [await cancel(unwanted), await cancel(unwanted)]) {
      expect(answer).toMatchObject({ status: 200, body: { state: 'canceled' } });
    }
    printer.device.setPaper('ok');
    await api.final(last);
    expect(printer.tickets()).toEqual(['a', 'c']);
  });

  it('says when it came too late', async ({ expect }) => {
    const printer = await store.addPrinter();
    printer.device.runOutAfter(3);
    const job = await printer.post(order);
    await printer.is('media-empty');
    expect(await cancel(job)).toMatchObject({ status: 409, body: { code: 'too-late' } });
    printer.device.setPaper('ok');
    expect((await api.final(job)).state).toBe('printed');
    expect((await cancel(job)).body.detail).toContain('printed');
  });
});

describe.concurrent('reprint', () => {
  it("is marked in the store's words, also around raw bytes, and is idempotent", async ({
    expect,
  }) => {
    const printer = await store.addPrinter();
    const job = await printer.print(Buffer.from('\x1b@\x1bp\x00\x19\x19raw ticket\n\x1dVB\x00'));
    const reprint = () =>
      api.post(`/v1/jobs/${job.id}/reprint?wait=60`, undefined, { 'idempotency-key': job.id });
    expect((await reprint()).id).toBe((await reprint()).id);
    expect(printer.tickets()).toEqual([
      'raw ticket',
      expect.stringMatching(/RÉIMPRESSION.*raw ticket.*RÉIMPRESSION/s),
    ]);
    expect(printer.device.drawerPulses).toBe(1);
    expect((await api.post(`/v1/jobs/${job.id}/acknowledge`)).acknowledgedAt).toEqual(
      expect.any(String),
    );
  });

  it('is refused while the original may still print', async ({ expect }) => {
    const job = await (await outOfPaper()).post('waits');
    expect(await api.request('POST', `/v1/jobs/${job.id}/reprint`)).toMatchObject({
      status: 409,
      body: { code: 'not-final' },
    });
  });
});

describe.concurrent('failover', () => {
  const pair = async (choices = {}, backupStore = store) => {
    const backup = await backupStore.addPrinter({ profile: 'wp-k617-58' });
    const fields = { name: 'Grill', backup: backup.id, failoverAfter: 1, ...choices.fields };
    return { backup, first: await store.addPrinter({ ...choices, fields }) };
  };
  const rerouted = (text) =>
    new RegExp(`^[*\\s]*REROUTED\\sFROM\\sGrill.*${text}.*REROUTED\\sFROM\\sGrill`, 's');

  it("moves waiting jobs, in order, to another agent's backup and its model", async ({
    expect,
  }) => {
    const { first, backup } = await pair(
      { fields: { failoverAfter: 3600 } },
      await Store.open(deployment, { beside: store }),
    );
    first.device.setCover('open');
    await first.is('cover-open');
    const jobs = [
      await first.post({ blocks: [{ type: 'drawer' }, ...ticket('Käse 4€').blocks] }),
      await first.post('second'),
    ];
    // A job that no agent has yet would move at once, and pass one that has to be asked back.
    for (const job of jobs) await reaches(job, 'delivered');
    await api.patch(`/v1/printers/${first.id}`, { failoverAfter: 1 });
    for (const job of jobs) {
      expect(await api.final(job)).toMatchObject({
        state: 'printed',
        printer: backup.id,
        reroutedFrom: first.id,
        marks: ['reroutedFrom'],
      });
    }
    expect(backup.tickets()).toEqual([
      expect.stringMatching(rerouted('Käse 4€')),
      expect.stringMatching(rerouted('second')),
    ]);
    expect([backup.device.drawerPulses, backup.device.unknownCommands]).toEqual([0, []]);
    first.device.setCover('closed');
    await first.is('idle');
    await first.print('back');
    expect(first.tickets()).toEqual(['back']);
  });

  it.for([
    ['epson-tm-t20iii', ['reroutedFrom'], 0],
    ['wp-k617', ['possibleDuplicate', 'reroutedFrom'], 1],
  ])(
    'moves a started job off %s on request, marked %j',
    async ([profile, marks, wholeOnFirst], { expect }) => {
      const { first, backup } = await pair({ profile, fields: { onUnconfirmed: 'reprint' } });
      first.device.runOutAfter(3);
      expect(await first.print(order)).toMatchObject({
        state: 'printed',
        printer: backup.id,
        marks,
      });
      expect(backup.device.text().includes('DUPLICATE')).toBe(wholeOnFirst > 0);
      first.device.setPaper('ok');
      await first.is('idle');
      await first.print('next');
      expect(first.tickets().filter((text) => text === order)).toHaveLength(wholeOnFirst);
      expect(first.tickets().at(-1)).toBe('next');
    },
  );

  it('does not loop between backups that point at each other', async ({ expect }) => {
    const { first, backup } = await pair();
    await api.patch(`/v1/printers/${backup.id}`, { backup: first.id, failoverAfter: 1 });
    for (const printer of [first, backup]) printer.device.setPaper('out');
    for (const printer of [first, backup]) await printer.is('media-empty');
    const job = await first.post('patient');
    await reaches(job, 'delivered');
    const { events } = await api.job(job.id, 4);
    expect(events.map(({ state }) => state)).toEqual(['queued', 'rendered', 'delivered']);
    backup.device.setPaper('ok');
    expect(await api.final(job)).toMatchObject({ state: 'printed', printer: backup.id });
  });

  it('keeps raw bytes off a backup of another model', async ({ expect }) => {
    const { first } = await pair();
    first.device.setPaper('out');
    await first.is('media-empty');
    const raw = await first.post(Buffer.from('raw\n'));
    await reaches(raw, 'delivered');
    await first.print('a document');
    expect(await api.job(raw.id)).toMatchObject({ state: 'delivered', printer: first.id });
  });
});

describe.concurrent('an operator', () => {
  it('pauses a printer, and redirects its waiting and new jobs', async ({ expect }) => {
    const [printer, other] = [await store.addPrinter(), await store.addPrinter()];
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    const waiting = await printer.post('waiting');
    expect((await api.job(waiting.id, 1)).reasons).toEqual(['paused']);

    await api.patch(`/v1/printers/${printer.id}`, { redirect: other.id });
    expect((await api.final(waiting)).printer).toBe(other.id);
    expect(await printer.print('new')).toMatchObject({
      printer: other.id,
      marks: ['reroutedFrom'],
    });
    expect(
      (await api.request('PATCH', `/v1/printers/${other.id}`, { redirect: printer.id })).body.code,
    ).toBe('loop');

    await api.patch(`/v1/printers/${printer.id}`, { redirect: null, paused: false });
    await printer.print('home');
    expect(printer.tickets()).toEqual(['home']);
  });

  it('redirects a long queue in its order, though only its head was offered', async ({
    expect,
  }) => {
    const slow = await Store.open(deployment, { beside: store });
    const [printer, other] = [await slow.addPrinter(), await store.addPrinter({ instant: true })];
    await api.patch(`/v1/printers/${printer.id}`, { paused: true });
    await printer.is('paused');
    slow.process.signal('SIGSTOP');
    const texts = Array.from({ length: 102 }, (_, i) => `ticket ${i}`);
    let last;
    try {
      for (const text of texts) last = await printer.post(text);
      await api.patch(`/v1/printers/${printer.id}`, { redirect: other.id });
      await api.job(last.id, 3);
    } finally {
      slow.process.signal('SIGCONT');
    }
    const printed = () => other.tickets().map((text) => /ticket \d+/.exec(text)?.[0]);
    await expect.poll(() => printed().filter(Boolean).length).toBe(texts.length);
    expect(printed()).toEqual(texts);
  });

  it('mends a profile, and the waiting jobs are compiled again', async ({ expect }) => {
    const printer = await outOfPaper();
    const job = await printer.post({ blocks: [{ type: 'rule' }, { type: 'cut' }] });
    await reaches(job, 'delivered');
    await api.patch(`/v1/printers/${printer.id}`, { overrides: { width: 360 } });
    await expect.poll(async () => (await api.job(job.id)).events.length).toBe(6);
    printer.device.setPaper('ok');
    expect(await api.final(job)).toMatchObject({ state: 'printed', marks: [] });
    expect(printer.tickets()).toEqual(['-'.repeat(30)]);
  });

  it('removes a picture, and the job that needs it fails without blocking the next', async ({
    expect,
  }) => {
    const printer = await outOfPaper();
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8"/></svg>';
    const { id } = await api.post('/v1/assets', { id: unique('logo'), data: btoa(svg) });
    const broken = await printer.post({ blocks: [{ type: 'image', asset: id }] });
    const next = await printer.post('next');
    await reaches(next, 'delivered');
    await api.delete(`/v1/assets/${id}`);
    // This has both compiled again.
    await api.patch(`/v1/printers/${printer.id}`, { overrides: { width: 360 } });
    expect(await api.final(broken)).toMatchObject({
      state: 'failed',
      reasons: ['unknown-asset'],
      message: expect.stringContaining(id),
    });
    printer.device.setPaper('ok');
    expect((await api.final(next)).state).toBe('printed');
  });
});
