import { join } from 'node:path';
import { Program } from '@tearbar/testing';
import { describe, it } from 'vitest';
import {
  ADMIN_KEY,
  Deployment,
  firstRelease,
  lacksFirstRelease,
  noise,
  poster,
  Store,
} from './harness';

const LARGE = poster(noise(144_000));

describe.skipIf(lacksFirstRelease('the first release'))('a server of 0.1.0', () => {
  it('works with this agent, and once it is updated, with both', async ({
    expect,
    onTestFinished,
  }) => {
    const deployment = await Deployment.plan();
    onTestFinished(() => deployment.stop());
    const args = [
      ...[await firstRelease('tearbar'), 'serve', '--data', join(deployment.folder, 'server')],
      ...['--port', `${deployment.port}`, '--mqtt-port', `${deployment.mqttPort}`],
    ];
    const env = { TEARBAR_ADMIN_KEY: ADMIN_KEY };
    const server = deployment.adopt(new Program(process.execPath, args, { env }));
    await server.says(/Tearbar is/);
    const stores = [
      await Store.open(deployment),
      await Store.open(deployment, { release: '0.1.0' }),
    ];
    const printers = await Promise.all(stores.map((store) => store.addPrinter({ instant: true })));
    const printAll = async (): Promise<void> => {
      for (const printer of printers) {
        const jobs = [await printer.post(LARGE), await printer.post('soup')];
        for (const job of jobs) expect((await deployment.api.final(job)).state).toBe('printed');
      }
    };

    await printAll();
    await server.stop();
    await deployment.restart();
    await printAll();
    const round = [expect.stringContaining('poster'), 'soup'];
    for (const printer of printers) expect(printer.tickets()).toEqual([...round, ...round]);
  });
});
