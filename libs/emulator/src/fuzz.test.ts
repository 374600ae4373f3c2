import { commandNames, mnemonicOf, control } from '@tearbar/escpos';
import { actionBytes, builtInProfiles } from '@tearbar/profiles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { preview } from './preview';
import { Bench, dotsOf, print, profileOf } from './test-support';

const EPSON = 'epson-tm-t20iii';

/** The first bytes of every command, so that noise reaches them all. */
const starts = commandNames.map((name) =>
  mnemonicOf(name)
    .replace(/ function.*/, '')
    .split(' ')
    .map(
      (token) =>
        control[token as keyof typeof control] ?? (token[1] ? Number(token) : token.charCodeAt(0)),
    ),
);
const parameter = fc.oneof(fc.nat(3), fc.integer({ min: 48, max: 82 }), fc.nat(255));
const noise = fc
  .array(
    fc.tuple(
      fc.constantFrom(...starts),
      fc.array(parameter, { maxLength: 9 }),
      fc.constantFrom([], [control.LF]),
    ),
    {
      maxLength: 60,
      size: 'max',
    },
  )
  .map((pieces) => Buffer.from(pieces.flat(2)));

test.each(builtInProfiles)(
  '$id draws noise and damaged tickets within its paper',
  async (profile) => {
    const page = actionBytes({ type: 'test-page' }, profile);
    const damaged = fc
      .array(fc.tuple(fc.nat(page.length - 1), parameter), { minLength: 5, maxLength: 30 })
      .map((changes) => changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), page));
    const property = fc.asyncProperty(fc.oneof(noise, damaged), async (bytes) => {
      const paper = await preview(bytes, profile);
      expect(paper.text).not.toMatch(/[^\n\P{Cc}]/u);
      const png = await paper.png().catch((error: { code: string }) => error.code);
      if (typeof png === 'string') expect(png).toBe('picture-too-large');
      else expect(png.readUInt32BE(16)).toBe(profile.width);
    });
    await fc.assert(property, { seed: 7, numRuns: 15 });
  },
);

test('a printer fed in pieces prints what a preview shows', async () => {
  // A preview neither clears buffers nor loses data to a restart, and these models do neither.
  const models = fc.constantFrom('se-20', 'bt-2', 'generic-cjk-80', 'generic-80');
  const property = fc.asyncProperty(
    models,
    noise,
    fc.integer({ min: 1, max: 40 }),
    async (model, bytes, bufferSize) => {
      const bench = new Bench(model, { bufferSize });
      await bench.send(bytes.toString('hex'));
      const { text, drawerPulses } = await preview(bytes, profileOf(model));
      expect([bench.printer.text(), bench.printer.drawerPulses]).toEqual([text, drawerPulses]);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 300 });
});

test('kilometres of feed give text, and a clear refusal to draw', async () => {
  const paper = await print(EPSON, '1B 64 FF'.repeat(1000), '"end" 0A');
  expect(paper.text.trim()).toBe('end');
  await expect(dotsOf(paper)).rejects.toThrow('a picture holds 100000');
});

test('a page printed over and over ends the preview', async () => {
  const page = `1B 4C ${'"x" 1B 5C F4 FF'.repeat(2000)}`;
  const { problems } = await print(EPSON, page, '1B 0C'.repeat(50_000));
  expect(problems.join()).toContain('it is too long');
});

test('a flood of codes ends the preview', async () => {
  const store = { name: 'qrStore', data: Buffer.from('A') } as const;
  const { problems } = await print(EPSON, store, '1D 28 6B 03 00 31 51 30'.repeat(5000));
  expect(problems).toEqual(['the preview stops here: it has too many codes']);
});
