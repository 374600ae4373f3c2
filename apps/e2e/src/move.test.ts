import { habits } from '@tearbar/emulator';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, lacksFirstRelease, Store, ticket, until } from './harness';

let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const order = Array.from({ length: 20 }, (_, i) => `item ${i}`).join('\n');
const identity = { maker: 'EPSON', model: 'TM-T20III' };
const [REROUTED, BOTH] = [['reroutedFrom'], ['possibleDuplicate', 'reroutedFrom']];

const move = (job, { id }, query = '?wait=60', as = api) =>
  as.request('POST', `/v1/jobs/${job.id}/move${query}`, { printer: id });
const reaches = (job, state) =>
  until(`the job is ${state}`, async () => (await api.job(job.id)).state === state);
const wholeOn = (printer) => printer.tickets().filter((text) => text.includes(order));

/** A printer whose roll has ended in the middle of `job`, and another that can print. */
async function trap(choices = {}, on = store, content = order) {
  const other = await store.addPrinter();
  const first = await on.addPrinter({ ...choices, fields: { name: 'Grill' } });
  first.device.runOutAfter(3);
  const job = await first.post(content);
  await until('the roll has ended', () => first.device.sensors.paper === 'out');
  await reaches(job, 'printing');
  return { first, other, job };
}

/** Loads paper, and returns how often `order` then stands whole on it. */
async function reload(printer) {
  printer.device.setPaper('ok');
  await printer.is('idle');
  await printer.print('next');
  await until('the next ticket is out', () => printer.tickets().at(-1) === 'next');
  return wholeOn(printer).length;
}

describe.concurrent('a person moves', () => {
  it.for([
    ['an Epson', {}, REROUTED, 0],
    ['a model that cannot clear its buffer', { profile: 'wp-k617' }, BOTH, 1],
    ['a clone that ignores being cleared', { emulate: habits('harsh', 'clone') }, BOTH, 1],
  ])('a trapped ticket off %s', async ([, choices, marks, wholeOnFirst], { expect }) => {
    const { first, other, job } = await trap(choices);
    const moved = { state: 'printed', printer: other.id, reroutedFrom: first.id, marks };
    for (const answer of [await move(job, other), await move(job, other)]) {
      expect(answer).toMatchObject({ status: 200, body: moved });
    }
    expect(other.tickets()).toEqual([expect.stringMatching(/REROUTED FROM Grill.*item 19/s)]);
    expect(other.device.text().includes('POSSIBLE')).toBe(marks === BOTH);
    expect(await reload(first)).toBe(wholeOnFirst);
    expect(await api.job(job.id)).toMatchObject(moved);
  });

  // A printer that has sent XOFF still reads, so it can be cleared.
  it.for([
    ['rtscts', BOTH, 1],
    ['xonxoff', REROUTED, 0],
  ])(
    'a ticket off an Epson that is busy under %s',
    async ([flow, marks, wholeOnFirst], { expect, skip }) => {
      skip(lacks('socat', 'moving a job off a serial printer'));
      // With slow paper the whole ticket is in the printer before the roll ends. Only then can it be cleared.
      const emulate = habits('harsh', { paperSpeed: 20 });
      const choices = { serial: `baud=38400&flow=${flow}`, emulate };
      const { first, other, job } = await trap(choices);
      expect((await move(job, other)).body).toMatchObject({ state: 'printed', marks });
      expect(await reload(first)).toBeLessThanOrEqual(wholeOnFirst);
    },
  );

  it('a ticket off a printer that has fallen silent', async ({ expect }) => {
    const { first, other, job } = await trap();
    first.device.setStalled(true);
    expect((await move(job, other)).body).toMatchObject({ printer: other.id, marks: BOTH });
  });

  it('a waiting job and a held one, which keeps its time', async ({ expect }) => {
    const { first, other } = await trap();
    const printAt = new Date(Date.now() + 3_600_000).toISOString();
    const [waiting, held] = [await first.post('waiting'), await first.post('held', { printAt })];
    expect((await move(held, other, '')).body).toMatchObject({
      printer: other.id,
      reasons: ['job-hold-until-specified'],
    });
    expect((await move(waiting, other)).body).toMatchObject({ state: 'printed', marks: REROUTED });
    expect(other.tickets()).toEqual([expect.stringContaining('waiting')]);
    await reload(first);
    expect(first.tickets()).toEqual([order, 'next']);
  });

  it('a ticket whose agent dies before it answers', async ({ expect }) => {
    const doomed = await Store.open(deployment, { beside: store });
    const { other, job } = await trap({}, doomed);
    doomed.process.signal('SIGSTOP');
    const asked = await move(job, other, '?wait=0');
    await doomed.process.stop('SIGKILL');
    expect(asked).toMatchObject({ status: 202, body: { state: 'printing' } });
    expect(asked.body.reasons).toContain('move-requested');
    expect(await api.final(job)).toMatchObject({ state: 'printed', marks: BOTH });
  });

  it('too late, when the first printer finishes meanwhile', async ({ expect }) => {
    const slow = await Store.open(deployment, { beside: store });
    const { first, other, job } = await trap({}, slow);
    slow.process.signal('SIGSTOP');
    try {
      first.device.setPaper('ok');
      await until('it is out', () => wholeOn(first).length === 1 && !first.device.printing);
      expect((await move(job, other, '?wait=0')).status).toBe(202);
    } finally {
      slow.process.signal('SIGCONT');
    }
    // The agent reads the printer's confirmation and the recall in either order.
    const { state, printer, marks } = await api.final(job);
    expect(state).toBe('printed');
    if (marks.length > 0) return;
    expect([printer, other.tickets()]).toEqual([first.id, []]);
    expect(await move(job, other)).toMatchObject({ status: 409, body: { code: 'too-late' } });
  });

  it('a ticket with the command line', async ({ expect }) => {
    const { other, job } = await trap();
    const env = { TEARBAR_URL: api.url, TEARBAR_KEY: api.key };
    const program = deployment.run('tearbar', ['jobs', 'move', job.id, '--printer', other.id], env);
    expect(await program.exited).toBe(0);
    expect(await api.final(job)).toMatchObject({ state: 'printed', printer: other.id });
  });

  it("a ticket off the first release's agent", async ({ expect, skip }) => {
    skip(lacksFirstRelease('moving a job'));
    const old = await Store.open(deployment, { beside: store, release: '0.1.0' });
    const { first, other, job } = await trap({}, old);
    await first.is('media-empty');
    expect((await move(job, other)).body).toMatchObject({ state: 'printed', marks: REROUTED });
    expect(await reload(first)).toBe(0);
  });
});

describe.concurrent('a move is refused, and the ticket stays whole', () => {
  const refused = (status, code) => ({ status, body: { code } });

  it('for a printer or a key that does not suit', async ({ expect }) => {
    const raw = Buffer.from(`\x1b@${order}\n\x1dVB\x00`);
    const { first, other, job } = await trap({}, store, raw);
    const elsewhere = await Store.open(deployment);
    const [foreign, narrow] = [
      await elsewhere.addPrinter(),
      await store.addPrinter({ profile: 'wp-k617-58' }),
    ];
    const keys = await Promise.all([
      api.withKey({ scopes: ['read'] }),
      api.withKey({ scopes: ['print'], stores: [elsewhere.id] }),
      api.withKey({ scopes: ['print'], allowRaw: false }),
    ]);
    expect((await move(job, foreign)).status).toBe(422);
    expect(await move(job, narrow)).toMatchObject(refused(422, 'other-profile'));
    const answers = await Promise.all(keys.map((key) => move(job, other, '', key)));
    expect(answers.map(({ status }) => status)).toEqual([403, 404, 403]);

    const wide = {
      type: 'barcode',
      symbology: 'code128',
      data: 'ABCDEFGHIJKLMNOPQRSTUVWXYZABCDEF',
    };
    const coded = await first.post({ blocks: [wide, ...ticket('coded').blocks] });
    expect((await move(coded, narrow)).body.detail).toContain('cannot print it');
    const action = await api.post(`/v1/printers/${first.id}/actions`, { type: 'test-page' });
    expect(await move(action, other)).toMatchObject(refused(409, 'not-a-ticket'));

    for (const verb of ['cancel', 'reprint']) {
      const { body } = await api.request('POST', `/v1/jobs/${job.id}/${verb}`);
      expect(body.detail).toContain(`/v1/jobs/${job.id}/move`);
    }
    expect(await reload(first)).toBe(1);
    expect(await move(job, other)).toMatchObject(refused(409, 'too-late'));
    expect(other.tickets()).toEqual([]);
  });
});

describe.for([
  ['failover', (other) => ({ backup: other.id, failoverAfter: 1 })],
  ['a redirect', (other) => ({ redirect: other.id })],
])('%s', ([, change]) => {
  async function leave(choices) {
    const { first, other, job } = await trap(choices);
    const behind = await first.post('behind');
    await reaches(behind, 'delivered');
    await first.is('media-empty');
    await api.patch(`/v1/printers/${first.id}`, change(other));
    await api.final(behind);
    await api.patch(`/v1/printers/${first.id}`, { redirect: null });
    return { first, other, job };
  }

  it.concurrent.for([
    ['an Epson', {}],
    [
      'an Epson with a generic profile',
      { profile: 'generic-80', model: 'epson-tm-t20iii', emulate: { identity } },
    ],
  ])('takes a trapped ticket off %s, ahead of those behind it', async ([, choices], { expect }) => {
    const { first, other, job } = await leave(choices);
    expect(await api.final(job)).toMatchObject({ printer: other.id, marks: REROUTED });
    expect(other.tickets()).toEqual([
      expect.stringContaining(order),
      expect.stringContaining('behind'),
    ]);
    expect(await reload(first)).toBe(0);
  });

  it.concurrent.for([
    ['a model that cannot clear its buffer', { profile: 'wp-k617' }],
    ['a clone that ignores being cleared', { emulate: habits('harsh', 'clone') }],
  ])('says that it stays in %s', async ([, choices], { expect }) => {
    const { first, other, job } = await leave(choices);
    expect(await api.job(job.id)).toMatchObject({
      state: 'printing',
      reasons: ['media-empty', 'stays-in-printer'],
      message: expect.stringContaining('move'),
    });
    expect(await reload(first)).toBe(1);
    expect(await api.job(job.id)).toMatchObject({ state: 'printed', marks: [], reasons: [] });
    expect(wholeOn(other)).toEqual([]);
  });
});
