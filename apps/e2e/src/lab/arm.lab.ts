/** The agent's package on ARM64 and ARMv7, with each one's own Node and native modules. */
import { join } from 'node:path';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { Deployment, Store } from '../harness';
import { emulatedNode, type Processor, PROCESSORS } from './arm/node';
import { installAgentPackage } from './host/agent-package';
import { installPackages } from './host/packages';
import { run } from './host/run';

const LOAD_USB = "require('usb'); process.arch";

let deployment: Deployment;

beforeAll(() =>
  Promise.all([
    installPackages(['qemu-user', 'socat']),
    ...PROCESSORS.map(emulatedNode),
    Deployment.start().then((started) => (deployment = started)),
  ]),
);
afterAll(() => deployment?.stop());

async function install(processor: Processor): Promise<{ node: string; script: string }> {
  const folder = join(deployment.folder, processor.node);
  const [node, script] = await Promise.all([
    emulatedNode(processor),
    installAgentPackage(deployment.api, folder, { os: 'linux', cpu: processor.node }),
  ]);
  return { node, script };
}

describe.concurrent.each(PROCESSORS)('on $debian', (processor) => {
  it('prints over TCP and a serial port, and keeps a ticket through a crash', async ({
    expect,
  }) => {
    const installed = await install(processor);
    const cwd = join(deployment.folder, processor.node);
    expect(await run(installed.node, ['--print', LOAD_USB], { cwd })).toBe(`${processor.node}\n`);

    const store = await Store.open(deployment, { installed });
    const [grill, bar] = await Promise.all([
      store.addPrinter(),
      store.addPrinter({ serial: 'baud=115200&flow=dsrdtr' }),
    ]);
    for (const printer of [grill, bar]) {
      expect(await printer.print('Crème brûlée')).toMatchObject({ state: 'printed' });
    }

    grill.device.setPaper('out');
    await grill.is('media-empty');
    const waiting = await grill.post('From the journal');
    await expect.poll(async () => (await deployment.api.job(waiting.id)).state).toBe('delivered');
    await store.process.stop('SIGKILL');
    grill.device.setPaper('ok');
    await store.start();
    expect(await deployment.api.final(waiting)).toMatchObject({ state: 'printed' });
    expect(grill.tickets()).toEqual(['Crème brûlée', 'From the journal']);
    expect(bar.tickets()).toEqual(['Crème brûlée']);
  });
});
