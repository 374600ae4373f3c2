import type { Block } from '@tearbar/document';
import { describe, expect, it } from 'vitest';
import { compile, compileLogos } from './index';
import {
  dotsOf,
  everyProfile,
  greyImage,
  inkOf,
  paperOf,
  print,
  profileOf,
  sent,
} from './test-support';

async function png(width: number, height: number, seed = 0): Promise<Buffer> {
  const { data } = await greyImage(width, height, (x, y) => ((x + 2 * y + seed) % 7 < 3 ? 0 : 255));
  return Buffer.from(data, 'base64');
}

const files: Record<string, Buffer> = {
  small: await png(30, 20),
  logo: await png(96, 48),
  poster: await png(384, 1_000),
};
const assets = async (id: string): Promise<Buffer | undefined> => files[id];
const logo: Block = { type: 'image', asset: 'logo', align: 'right' };

describe.each(everyProfile)('on %s', (_, profile) => {
  it(
    profile.storedLogos ? 'a stored logo prints as its picture would' : 'logos are refused',
    async () => {
      const storing = compileLogos([{ asset: 'small' }, { asset: 'logo' }], { profile, assets });
      if (!profile.storedLogos)
        return expect(storing).rejects.toMatchObject({ code: 'unsupported' });
      const stored = await storing;
      const storedLogos = JSON.parse(JSON.stringify(stored.storedLogos));

      const { bytes } = await compile({ blocks: [logo] }, { profile, assets, storedLogos });
      const paper = await paperOf(
        { bytes: Buffer.concat([stored.bytes, bytes]), warnings: [] },
        profile,
      );
      expect(sent(paper, 'printLogo')).toMatchObject([{ logo: 2 }]);
      const labelFeed = profile.commands.includes('feedToLabelEnd') ? 7 : 0;
      expect(bytes.length).toBeLessThan(20 + labelFeed);
      const picture = await print(profile, logo, { assets });
      expect(inkOf(await dotsOf(paper))).toEqual(inkOf(await dotsOf(picture)));
    },
  );
});

describe('stored logos', () => {
  const profile = profileOf('se-20');

  it('are not used for another width, a replaced file or other paper', async () => {
    const { storedLogos } = await compileLogos([{ asset: 'logo' }], { profile, assets });
    const replaced = () => png(96, 48, 1);
    for (const paper of [
      await print(profile, { ...logo, width: 48 }, { assets, storedLogos }),
      await print(profile, logo, { assets: replaced, storedLogos }),
      await print({ ...profile, width: 320 }, logo, { assets, storedLogos }),
    ]) {
      expect(sent(paper, 'printLogo')).toEqual([]);
      expect(paper.text).toMatch(/^\[image /);
    }
  });

  it('are refused when they overflow the flash', async () => {
    await expect(
      compileLogos([{ asset: 'poster' }, { asset: 'poster' }], { profile, assets }),
    ).rejects.toMatchObject({
      code: 'logos-too-large',
      faults: [{ pointer: '/1', message: expect.stringMatching(/96008 bytes.* 65536/) }],
    });
  });

  it('hold no real-time command where one logo meets the next', async () => {
    // The last byte of the first is DLE, and the second is four bytes wide, which is EOT.
    const { data } = await greyImage(8, 8, (x, y) => (x === 7 && y === 3 ? 0 : 255));
    const both = async (id: string) => files[id] ?? Buffer.from(data, 'base64');
    const { bytes } = await compileLogos([{ asset: 'dot' }, { asset: 'small' }], {
      profile,
      assets: both,
    });
    expect([...bytes.subarray(14, 16)]).toEqual([0x10, 6]);
  });

  it('can be erased only where the model allows it', async () => {
    const { bytes } = await compileLogos([], { profile: 'wp-k617', assets });
    expect([...bytes]).toEqual([0x1c, 0x71, 0]);
    await expect(compileLogos([], { profile, assets })).rejects.toThrow(/cannot erase/);
  });
});
