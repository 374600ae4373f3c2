import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, Store, ticket, unique } from './harness';

const noSocat = lacks('socat', 'a TM-U220 on a serial line');
let deployment, api, store;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
  store = await Store.open(deployment);
});
afterAll(() => deployment.stop());

const act = (printer, action) =>
  api.request('POST', `/v1/printers/${printer.id}/actions?wait=60`, action);
const square = (size) =>
  btoa(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"><rect width="${size}" height="${size}"/></svg>`,
  );
const widthOf = (png) => png.readUInt32BE(16);

describe.concurrent('an action', () => {
  it('brings back what the printer says of itself', async ({ expect }) => {
    const { body } = await act(await store.addPrinter({ profile: 'wp-k617' }), {
      type: 'identify',
    });
    expect(body).toMatchObject({ state: 'printed', kind: 'action' });
    expect(body.information).toHaveLength(4);
  });

  it.for([
    ['se-20', 'self-test'],
    ['epson-tm-t20iii', 'self-test'],
    ['generic-58', 'test-page'],
  ])('prints on %s its %s', async ([profile, type], { expect }) => {
    const printer = await store.addPrinter({ profile });
    expect((await act(printer, { type })).body.state).toMatch(/printed|sent/);
    await expect.poll(printer.tickets).not.toEqual([]);
  });

  it('outlasts the resets of later tickets', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    await act(printer, { type: 'panel-lock', locked: true });
    await act(printer, { type: 'paper-sensors', stop: ['near-end', 'end'] });
    await printer.print('resets first');
    expect(printer.device.modes).toMatchObject({ panelLocked: true, stopSensors: 0b11 });
  });

  it('is refused on a model that lacks it', async ({ expect }) => {
    const answer = await act(await store.addPrinter({ profile: 'bt-2' }), { type: 'identify' });
    expect(answer).toMatchObject({ status: 422, body: { code: 'unsupported' } });
  });
});

describe.concurrent('a stored logo', () => {
  it('costs a few bytes, and is sent in full once its picture has changed', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617' });
    const { id: asset } = await api.post('/v1/assets', { data: square(128) });
    const bytesForLogo = async () => {
      const before = printer.device.received().length;
      expect(
        (await printer.print({ blocks: [{ type: 'image', asset }, { type: 'cut' }] })).state,
      ).toBe('printed');
      return printer.device.received().length - before;
    };
    expect(await bytesForLogo()).toBeGreaterThan(2048);
    expect((await act(printer, { type: 'store-logos', logos: [{ asset }] })).body.state).toBe(
      'printed',
    );
    expect(await bytesForLogo()).toBeLessThan(200);
    await api.put(`/v1/assets/${asset}`, { data: square(136) });
    expect(await bytesForLogo()).toBeGreaterThan(2048);
    expect(printer.tickets().filter((text) => /image|logo/.test(text))).toHaveLength(3);
  });

  it("is not written past the flash's budget", async ({ expect }) => {
    // An SE-20 takes seconds for each write.
    const quick = { id: unique('flash'), name: 'Quick', extends: 'se-20' };
    await api.post('/v1/profiles', { ...quick, storedLogos: { restarts: false } });
    const printer = await store.addPrinter({ profile: quick.id });
    const action = {
      type: 'store-logos',
      logos: [{ asset: (await api.post('/v1/assets', { data: square(8) })).id }],
    };
    const answers = await Promise.all(Array.from({ length: 12 }, () => act(printer, action)));
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(2);
    await expect.poll(() => printer.device.settings.logoWrites).toBe(10);
  });
});

describe.concurrent('a profile', () => {
  it('is added without a restart, and kept while a printer uses it', async ({ expect }) => {
    const id = unique('narrow');
    await api.post('/v1/profiles', { id, name: 'Narrow', extends: 'epson-tm-t20iii', width: 240 });
    const printer = await store.addPrinter({ profile: id });
    await printer.print({ blocks: [{ type: 'rule' }] });
    expect(printer.tickets()).toEqual(['-'.repeat(20)]);
    expect((await api.request('DELETE', `/v1/profiles/${id}`)).body.code).toBe('in-use');
    const broken = await api.request('PUT', `/v1/profiles/${id}`, {
      id,
      extends: 'generic-80',
      widht: 1,
    });
    expect(broken.body.errors[0].pointer).toBe('/widht');
  });

  it('is imported from escpos-printer-db', async ({ expect }) => {
    const entry = {
      name: 'Made up',
      codePages: { 0: 'CP437' },
      features: { bitImageRaster: true, paperPartCut: true },
      fonts: { 0: { columns: 32, name: 'Font A' } },
      media: { dpi: 203, width: { mm: 48, pixels: 384 } },
    };
    const { warnings } = await api.post('/v1/profiles/import', {
      id: 'made-up',
      model: 'M1',
      capabilities: { profiles: { M1: entry } },
    });
    expect(warnings).toContainEqual({ message: expect.stringContaining('status') });
    expect((await api.get('/v1/profiles/made-up')).width).toBe(384);
    expect((await api.get('/v1/profiles')).data.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['made-up', 'se-20']),
    );
  });

  it("gives way to a printer's overrides", async ({ expect }) => {
    const printer = await store.addPrinter({
      fields: { overrides: { status: { confirmation: 'paper-status' } } },
    });
    expect(await printer.print('x')).toMatchObject({
      state: 'printed',
      confirmation: 'paper-status',
    });
  });
});

describe.concurrent("a model's name", () => {
  it('finds its profile in a search, a printer, a preview and an import', async ({ expect }) => {
    const { data } = await api.get('/v1/profiles?search=tm%20t88vi');
    expect(data.map(({ id }) => id)).toEqual(['epson-tm-t88vi', 'epson-tm-t88vii']);
    expect((await api.get('/v1/profiles/EPSON%20TM-L90')).id).toBe('epson-tm-l90');

    const fields = { agent: store.agent, connection: 'device:///nowhere', profile: 'M188B' };
    const { id, profile } = await api.post('/v1/printers', fields);
    const changed = await api.patch(`/v1/printers/${id}`, { profile: 'Bixolon SRP-350 III' });
    expect([profile, changed.profile]).toEqual(['epson-tm-u220', 'bixolon-srp-350iii']);
    const { png } = await api.post('/v1/previews', { profile: 'U220', document: ticket('Soup') });
    expect(widthOf(Buffer.from(png, 'base64'))).toBe(400);

    const send = (model) =>
      api.request(
        'POST',
        '/v1/import',
        `store,printer,profile,connection\nnamed,bar,${model},device:///lp0`,
        { 'content-type': 'text/csv' },
      );
    expect((await send('Citizen CT-P290')).body.errors).toMatchObject([
      { column: 'profile', detail: expect.stringContaining('citizen-ct-s310ii') },
    ]);
    await send('Epson TM-T20 II');
    expect((await api.get('/v1/printers/named-bar')).profile).toBe('epson-tm-t20ii');
  });
});

describe.concurrent('a TM-U220', () => {
  const profile = 'epson-tm-u220';

  it.skipIf(noSocat)(
    'with 40 bytes of buffer and no flow control loses nothing',
    async ({ expect }) => {
      const printer = await store.addPrinter({
        profile,
        serial: 'baud=9600&flow=none',
        emulate: { bufferSize: 40, paperTime: true },
        fields: { overrides: { receiveBuffer: 40 } },
      });
      const blocks = [
        { type: 'text', text: ['2 x Soup, no ', { text: 'NUTS', color: 'red' }] },
        { type: 'rule', style: 'thick' },
        { type: 'text', text: '1 x 宫保鸡丁 with rice' },
        { type: 'cut' },
      ];
      const job = await printer.print({ blocks });
      expect(job).toMatchObject({ state: 'printed', confirmation: 'paper-status' });
      expect(printer.device.lostBytes).toBe(0);
      const expected = await api.get(`/v1/jobs/${job.id}/preview.png`);
      expect(expected.equals(await printer.device.png())).toBe(true);
    },
  );
});

describe.concurrent('a preview', () => {
  it('of a job is the picture that its printer made', async ({ expect }) => {
    const printer = await store.addPrinter({ profile: 'wp-k617-58' });
    const { id } = await printer.print('宫保鸡丁 שלום 4€');
    const png = await api.get(`/v1/jobs/${id}/preview.png`);
    expect(widthOf(png)).toBe(340);
    expect(png.equals(await printer.device.png())).toBe(true);
  });

  it('of a document needs no printer', async ({ expect }) => {
    const { text, png } = await api.post('/v1/previews', {
      profile: 'se-20',
      document: ticket('Борщ'),
    });
    expect([text.trim(), widthOf(Buffer.from(png, 'base64'))]).toEqual(['Борщ', 384]);
  });
});
