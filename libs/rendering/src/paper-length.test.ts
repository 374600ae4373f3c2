import { compile } from '@tearbar/compiler';
import { preview } from '@tearbar/emulator';
import { parse } from '@tearbar/escpos';
import { builtInProfiles, dialectOf, isStar, type Profile } from '@tearbar/profiles';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { paperLengthOf } from './paper-length';

const picture = await sharp({
  create: { width: 200, height: 300, channels: 3, background: '#444' },
})
  .png()
  .toBuffer();

const samples = {
  text: [
    { type: 'text', text: 'Order 214', size: 3 },
    { type: 'text', text: 'a note that runs over several lines '.repeat(6) },
    { type: 'text', text: 'small\nprint', font: 'b' },
    { type: 'rule' },
    { type: 'feed', lines: 3 },
  ],
  drawn: [
    { type: 'text', text: 'ส้มตำ\n寿司\nسلام' },
    { type: 'image', data: picture.toString('base64') },
  ],
  codes: [
    { type: 'barcode', symbology: 'ean13', data: '4006381333931', height: 90, hri: 'below' },
    { type: 'qr', data: 'https://example.com/receipts/abcdefghijklmnop', size: 6 },
  ],
};

const measured = (bytes: Uint8Array, profile: Profile) =>
  paperLengthOf(parse(bytes, dialectOf(profile)), profile);

/** By the height of the virtual printer's picture, less that of the same without the sample. */
async function compare(profile: Profile, bytesOf: (withSample: boolean) => Promise<Uint8Array>) {
  const [long, short] = [await bytesOf(true), await bytesOf(false)];
  const height = async (bytes) =>
    (await sharp(await (await preview(bytes, profile)).png()).metadata()).height;
  const printed = (((await height(long)) - (await height(short))) * 25.4) / profile.dpi;
  expect(printed).toBeGreaterThan(10);
  expect(Math.abs(measured(long, profile) - measured(short, profile) - printed)).toBeLessThan(2);
}

// A Star's ticket is a picture, whose rows are counted as it is framed.
describe.for(builtInProfiles.filter((each) => !isStar(each)))('on $id', (profile) => {
  it.for(Object.entries(samples))(
    '%s takes what the virtual printer uses, within 2 mm',
    ([, blocks]) =>
      compare(profile, async (withSample) => {
        const edge = { type: 'text', text: 'edge' };
        const document = { blocks: [edge, ...(withSample ? blocks : []), edge, { type: 'cut' }] };
        return (await compile(document, { profile })).bytes;
      }),
  );

  it('so does raw text that the printer wraps', () =>
    compare(profile, async (withSample) =>
      Buffer.from(`\x1b@a\n${withSample ? 'x'.repeat(500) : 'x'}\nb\n`),
    ));

  it('a cut takes the paper between the head and the cutter', async () => {
    const { bytes } = await compile(
      { blocks: [{ type: 'text', text: 'a' }, { type: 'cut' }] },
      { profile },
    );
    const least = ((profile.cutter.distance + profile.fonts[0].height) * 25.4) / profile.dpi;
    expect(measured(bytes, profile)).toBeGreaterThanOrEqual(Math.floor(least));
  });
});

it.for(['pdf417', 'datamatrix', 'aztec'])('estimates a native %s code', async (symbology) => {
  const profile = builtInProfiles.find(({ id }) => id === 'epson-tm-m30iii')!;
  const block = { type: 'barcode', symbology, data: 'Order 1042, table 7; '.repeat(8) };
  const lengthOn = async (profile: Profile) =>
    measured((await compile({ blocks: [block] }, { profile })).bytes, profile);
  const drawn = await lengthOn({ ...profile, codes2d: [] });
  expect(Math.abs((await lengthOn(profile)) - drawn)).toBeLessThan(drawn / 5);
});

it('counts a stored logo by its known height', () => {
  const profile = builtInProfiles.find(({ id }) => id === 'wp-k617')!;
  const commands = parse(Uint8Array.of(0x1c, 0x70, 1, 0), dialectOf(profile));
  expect(paperLengthOf(commands, profile, [{ number: 1, height: 360 }])).toBe(51);
});
