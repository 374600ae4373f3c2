import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, lacksFirstRelease, Store } from './harness';

describe.skipIf(lacksFirstRelease('the first release')).concurrent('an agent of 0.1.0', () => {
  let deployment: Deployment;
  beforeAll(async () => void (deployment = await Deployment.start()));
  afterAll(() => deployment.stop());

  it('prints for this server', async ({ expect }) => {
    const printer = await (await Store.open(deployment, { release: '0.1.0' })).addPrinter();
    expect((await printer.print('soup')).state).toBe('printed');
  });
});
