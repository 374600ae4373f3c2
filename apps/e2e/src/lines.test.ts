import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { overwrite } from '@tearbar/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import {
  Deployment,
  type Json,
  lacksFirstRelease,
  noise,
  openLine,
  poster,
  SLOW_LINE,
  Store,
  type StoreChoices,
  until,
} from './harness';

const noFirstRelease = lacksFirstRelease('agents of 0.1.0 on slow lines');
const LARGE = poster(noise(576_000));
const MINUTES = 60_000;

let deployment: Deployment;
beforeAll(async () => void (deployment = await Deployment.start()));
afterAll(() => deployment.stop());

/** A store with two printers, on a slow line of its own. */
async function slowStore(scheme: 'mqtt' | 'ws' = 'mqtt', choices: StoreChoices = {}) {
  const line = await openLine(deployment, scheme);
  const store = await Store.open(deployment, { line, ...choices });
  const [front, kitchen] = [
    await store.addPrinter({ instant: true }),
    await store.addPrinter({ instant: true }),
  ];
  const { wire } = line;
  wire.shape(SLOW_LINE);
  const before = { ...wire.bytes };
  const down = (): number => wire.bytes.down - before.down;
  const carried = (): number => down() + wire.bytes.up - before.up;
  const hasCarried = (bytes: number): Promise<void> =>
    until(`${bytes} bytes have gone down`, () => down() >= bytes, 3 * MINUTES);
  return { store, front, kitchen, wire, down, carried, hasCarried };
}

const stateOf = async ({ id }: Json): Promise<string> => (await deployment.api.job(id)).state;
const final = ({ id }: Json): Promise<Json> => deployment.api.job(id, 240);

describe.concurrent('on a slow line', { timeout: 5 * MINUTES }, () => {
  it.skipIf(noFirstRelease)(
    'a job that cannot reach an agent of 0.1.0 fails, and the tickets behind it print',
    async ({ expect }) => {
      const { front, kitchen, wire, hasCarried } = await slowStore('mqtt', { release: '0.1.0' });
      const [large, behind] = [await front.post(LARGE), await front.post('behind')];
      for (const sends of [1, 2, 3]) {
        // The agent would hang up by itself, 22 s into each.
        await hasCarried(sends * 40_000);
        wire.cut();
        wire.mend();
        expect((await kitchen.print(`ticket ${sends}`)).state).toBe('printed');
      }
      expect(await final(large)).toMatchObject({
        state: 'failed',
        reasons: ['too-large-for-line'],
      });
      expect((await final(behind)).state).toBe('printed');
      expect(front.tickets()).toEqual(['behind']);
    },
  );

  it.skipIf(noFirstRelease)(
    'a job that expires on its way to an agent of 0.1.0 is not sent again',
    async ({ expect }) => {
      const { front, down } = await slowStore('mqtt', { release: '0.1.0' });
      const large = await front.post(LARGE, { expiresIn: 10 });
      expect((await final(large)).state).toBe('expired');
      expect((await front.print('next')).state).toBe('printed');
      expect(down()).toBeLessThan(LARGE.length * (4 / 3));
    },
  );

  it.for(['mqtt', 'ws'] as const)(
    'by %s, a large job prints once, on one connection, and tickets pass it',
    async (scheme, { expect }) => {
      const { front, kitchen, wire, down, carried, hasCarried } = await slowStore(scheme);
      const [large, behind] = [await front.post(LARGE), await front.post('behind')];
      await hasCarried(100_000);
      const postedAt = down();
      expect((await kitchen.print('soup')).state).toBe('printed');
      expect(await stateOf(large)).toBe('rendered');
      expect(down() - postedAt).toBeLessThan(LARGE.length / 2);

      expect((await final(behind)).state).toBe('printed');
      expect(front.tickets()).toEqual([expect.stringContaining('poster'), 'behind']);
      expect(front.device.received().includes(LARGE.subarray(-7000, -20))).toBe(true);
      expect(carried()).toBeLessThan(1.1 * LARGE.length);
      expect(wire.connections).toBe(1);
    },
  );

  it('a large job goes on where it was after a cut, a silent drop and a crash', async ({
    expect,
  }) => {
    const { store, front, wire, down, hasCarried } = await slowStore();
    const job = poster(noise(360_000));
    const large = await front.post(job);
    await hasCarried(90_000);
    wire.cut();
    wire.mend();
    await hasCarried(180_000);
    wire.forget();
    await hasCarried(270_000);
    await store.process.stop('SIGKILL');
    await store.start();
    expect(await final(large)).toMatchObject({ state: 'printed', marks: [] });
    expect(front.tickets()).toHaveLength(1);
    expect(down()).toBeLessThan(job.length + 85_000);
    expect(readdirSync(join(store.data, 'spool'))).toEqual([]);
  });

  it('a picture that is mostly white is compressed', async ({ expect }) => {
    const { front, carried } = await slowStore();
    const job = poster(Buffer.concat([noise(7200), Buffer.alloc(288_000)]));
    expect((await final(await front.post(job))).state).toBe('printed');
    expect(carried()).toBeLessThan(job.length / 10);
  });

  it.for([
    ['expires', 'expired'],
    ['is canceled', 'canceled'],
  ])('a large job that %s on its way stops travelling', async ([, state], { expect }) => {
    const { front, down, hasCarried } = await slowStore();
    const large = await front.post(LARGE, state === 'expired' ? { expiresIn: 5 } : {});
    const behind = await front.post('behind');
    if (state === 'canceled') {
      await hasCarried(20_000);
      await deployment.api.post(`/v1/jobs/${large.id}/cancel?wait=0`);
    }
    expect((await final(large)).state).toBe(state);
    await final(behind);
    expect(front.tickets()).toEqual(['behind']);
    expect(down()).toBeLessThan(LARGE.length / 2);
  });

  it('many small jobs wait at the server, and a ticket passes them', async ({ expect }) => {
    const { front, kitchen, wire, down } = await slowStore();
    wire.stall();
    const captions = Array.from({ length: 40 }, (_, i) => `voucher ${i}`);
    const jobs = [];
    for (const caption of captions) jobs.push(await front.post(poster(noise(5040), caption)));
    const soup = await kitchen.post('soup');
    wire.mend();
    await until('the soup is on paper', () => kitchen.tickets().length > 0);
    expect(down()).toBeLessThan((captions.length * 5040) / 2);
    wire.shape();
    await Promise.all([soup, jobs.at(-1)].map(final));
    expect(front.device.text().match(/voucher \d+/g)).toEqual(captions);
  });

  it('a download that was spoilt on the disk is fetched again, not printed', async ({ expect }) => {
    const { store, front, wire, hasCarried } = await slowStore();
    const job = poster(noise(57_600));
    const large = await front.post(job);
    await hasCarried(20_000);
    wire.stall();
    await until('a piece is on the disk', () => existsSync(join(store.data, 'spool')));
    await store.process.stop('SIGKILL');
    const [download = ''] = readdirSync(join(store.data, 'spool'));
    overwrite(join(store.data, 'spool', download), 1000, Buffer.alloc(512));
    wire.shape();
    wire.mend();
    await store.start();
    expect((await final(large)).state).toBe('printed');
    expect(front.device.received().includes(job.subarray(0, 7000))).toBe(true);
    expect(front.tickets()).toHaveLength(1);
  });
});
