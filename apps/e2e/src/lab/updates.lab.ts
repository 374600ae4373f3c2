/** One box, installed by release 0.1.0, whose server is then brought up to date. */
import { appendFile, copyFile, mkdtemp, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashOf } from '@tearbar/runtime';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import {
  type Api,
  bin,
  Deployment,
  firstRelease,
  type Json,
  root,
  type TestPrinter,
  unique,
} from '../harness';
import { type Guest, PATIENCE_MS } from './guest/guest';
import { guestImage } from './guest/image';
import { GuestStore } from './guest-store';
import { run } from './host/run';

const PACKAGE = join(root, 'dist/tearbar-agent.tgz');

let deployment: Deployment;
let api: Api;
let store: GuestStore;
let guest: Guest;
let printer: TestPrinter;
let isInstalled = false;
/** The file that the server hands out as its agent. */
let offered: string;

beforeAll(async () => {
  const image = await guestImage();
  deployment = await Deployment.plan();
  api = deployment.api;
  deployment.scripts.tearbar = await firstRelease('tearbar');
  const pack = "(await import('./scripts/build-agent.js')).packAgent()";
  const cwd = join(deployment.scripts.tearbar, '../..');
  await run(process.execPath, ['--input-type=module', '--eval', pack], { cwd });
  await deployment.restart();

  store = await GuestStore.open(deployment, image);
  guest = store.guest;
});
beforeEach(() => store.showLogOnFailure());
afterAll(() => deployment?.stop());

/** Installs the agent of the server that runs now, and gives it a printer. */
async function install(): Promise<void> {
  // The first release's installer does not wait for the disk.
  await guest.sh(`${store.pastedCommand}; sync`);
  const { adapter } = store.wired;
  const fields = {
    agent: store.agent.id,
    profile: 'epson-tm-t20iii',
    connection: adapter.connection,
  };
  printer = await store.whenIdle((await api.post('/v1/printers', fields)).id, adapter);
  isInstalled = true;
}

async function updateServer(): Promise<void> {
  await deployment.server.stop();
  await copyFile(PACKAGE, (offered = join(deployment.folder, 'agent.tgz')));
  deployment.scripts.tearbar = bin('tearbar');
  deployment.server = await deployment.serve([], { TEARBAR_AGENT_PACKAGE: offered });
}

const box = (): Promise<Json> => api.get(`/v1/agents/${store.agent.id}/box`);
const command = (type: string): Promise<Json> =>
  api.post(`/v1/agents/${store.agent.id}/commands`, {
    type,
    ...(type === 'update' && { when: 'now' }),
  });

async function outcomeOf({ id }: { id: string }): Promise<Json> {
  const read = (): Promise<Json> => api.get(`/v1/agents/${store.agent.id}/commands/${id}`);
  await expect.poll(async () => (await read()).state).not.toMatch(/waiting|running/);
  return read();
}

/** Has the server offer its agent with a changed entry script, and gives that package's hash. */
async function offer(change: (script: string) => Promise<void>): Promise<string> {
  const cwd = await mkdtemp(join(deployment.folder, 'package-'));
  await run('tar', ['-xzf', PACKAGE], { cwd });
  await change(join(cwd, 'package/bin/tearbar-agent.js'));
  await run('tar', ['-czf', 'agent.tgz', 'package'], { cwd });
  await rename(join(cwd, 'agent.tgz'), offered);
  return hashOf(await readFile(offered));
}

const offerWorking = (): Promise<string> =>
  offer((script) => appendFile(script, `// ${unique('build ')}\n`));

/** It passes the box's check before the switch, and then does only this. */
const offerBroken = (instead: string): Promise<string> =>
  offer((script) => writeFile(script, `if (process.argv[2] !== 'check') ${instead};\n`));

/** How long a new agent has to reach the server. The default would depend on the host's speed. */
async function setTrialSeconds(seconds: number): Promise<void> {
  const dropIn = '/etc/systemd/system/tearbar-agent.service.d';
  await guest.sh(`
    mkdir -p ${dropIn}
    printf '[Service]\\nEnvironment=TEARBAR_TRIAL_SECONDS=${seconds}\\n' >${dropIn}/trial.conf
    sync; systemctl daemon-reload`);
}

describe("the first release's agent", () => {
  beforeAll(async () => {
    await install();
    await updateServer();
  });

  it('prints, and its box is named as too old, with the command that helps', async () => {
    await store.expectToPrint(printer);
    expect(await box()).toMatchObject({
      updates: 'too-old',
      installCommand: expect.stringContaining('/agent/install.sh'),
    });
  });

  it('is left as it is on a system that is too old for the new one', async () => {
    const files =
      'find /opt/tearbar-agent /etc/systemd /usr/local/bin -type f -printf "%p %T@\\n" | cksum';
    const state = (): Promise<string> =>
      guest.sh(`${files}; systemctl show -P MainPID tearbar-agent`);
    await guest.sh(`
      printf '#!/bin/sh\\n[ $1 = GNU_LIBC_VERSION ] && echo glibc 2.31 || /usr/bin/getconf $1' >/usr/local/sbin/getconf
      chmod +x /usr/local/sbin/getconf`);
    const before = await state();
    const { status, output } = await guest.attempt((await box()).installCommand);
    await guest.sh('rm /usr/local/sbin/getconf');
    expect({ status, output }).toEqual({
      status: 1,
      output: expect.stringMatching(/glibc 2\.31.*2\.34/),
    });
    expect(await state()).toBe(before);
  });

  it('runs on after a power cut in the middle of the pasted command', async () => {
    await guest.sh(`(${(await box()).installCommand}) >/run/install 2>&1 &`);
    await guest.waitFor('grep -q Installing /run/install && ls /opt/tearbar-agent/*/app/bin');
    await guest.cutPowerAndBoot();
    await store.expectToPrint(printer);
    expect((await box()).updates).toBe('too-old');
  });

  it('is replaced by that command with a ticket in its journal, also if the power then fails', async () => {
    printer.device.setPaper('out');
    await printer.is('media-empty');
    const job = await printer.post('Across the update');
    await expect.poll(async () => (await api.job(job.id)).state).toBe('delivered');

    await guest.sh((await box()).installCommand);
    await guest.cutPowerAndBoot();
    await store.logs('Connected to');
    printer.device.setPaper('ok');
    await store.expectPrinted(printer, job, 'Across the update');
    expect(await box()).toMatchObject({ updates: 'on', upToDate: true });
  });
});

describe('from afar', () => {
  // In a whole run, this is the box that the tests above have brought up to date.
  beforeAll(async () => {
    if (!isInstalled) await updateServer().then(install);
    const { updates, installCommand } = await box();
    if (updates === 'too-old') await guest.sh(installCommand);
    await setTrialSeconds(PATIENCE_MS / 1000);
    await store.expectToPrint(printer);
  });

  it('a box gives its facts, its log and its findings, and restarts', async () => {
    await expect.poll(async () => JSON.stringify((await box()).facts)).toContain('Debian');
    expect(JSON.stringify((await outcomeOf(await command('log'))).log)).toContain('Connected to');
    const { findings } = await outcomeOf(await command('doctor'));
    expect(JSON.stringify(findings)).toContain(printer.id);
    expect(findings.filter(({ verdict }: Json) => verdict === 'fail')).toEqual([]);

    const pid = (): Promise<string> => guest.sh('systemctl show -P MainPID tearbar-agent');
    const before = await pid();
    expect(await outcomeOf(await command('restart'))).toMatchObject({ state: 'done' });
    expect(await pid()).not.toBe(before);
    await store.expectToPrint(printer);
  });

  it('an update waits for the end of a ticket', async () => {
    const build = await offerWorking();
    const lines = Array.from({ length: 20 }, () => unique('Item '));
    printer.device.runOutAfter(5);
    const job = await printer.post(lines.join('\n'));
    await printer.is('media-empty');

    const since = await store.logPosition();
    const update = await command('update');
    await store.logs('The update is unpacked', since);
    printer.device.setPaper('ok');
    await store.expectPrinted(printer, job, lines.join(' '));
    expect(await outcomeOf(update)).toMatchObject({ state: 'done' });
    expect(await box()).toMatchObject({ build, upToDate: true });
  });

  it('an update goes on by itself after a power cut at each of its steps', async () => {
    const steps = [
      'Downloading the update',
      'The update is unpacked',
      'Trying the update',
      'The update has reached the server',
    ];
    const build = await offerWorking();
    let since: string | undefined = await store.logPosition();
    const update = await command('update');
    for (const [i] of steps.entries()) {
      // The guest runs on until the cut, and may by then have passed the next step too.
      await store.logs(steps.slice(i).join('|'), since);
      await guest.cutPowerAndBoot();
      since = undefined;
    }
    await store.expectToPrint(printer);
    expect(await outcomeOf(update)).toMatchObject({ state: 'done' });
    expect(await box()).toMatchObject({ build, upToDate: true });
  });

  async function expectToGoBack(cause: RegExp, meanwhile?: () => Promise<void>): Promise<void> {
    const { build } = await box();
    const since = await store.logPosition();
    const update = await command('update');
    await store.logs('Trying the update', since);
    const text = unique('Order ');
    const job = await printer.post(text);
    await meanwhile?.();
    expect(await outcomeOf(update)).toMatchObject({
      state: 'failed',
      reason: 'went-back',
      message: expect.stringMatching(cause),
    });
    await store.expectPrinted(printer, job, text);
    expect(await box()).toMatchObject({ build, upToDate: false });
  }

  it('an update that crashes goes back, also through a power cut', async () => {
    await offerBroken('process.exit(1)');
    await expectToGoBack(/three times/, () => guest.cutPowerAndBoot());
  });

  it('an update that never reaches the server goes back', async () => {
    await setTrialSeconds(10);
    await offerBroken('setInterval(() => {}, 1000)');
    await expectToGoBack(/in time/);
  });
});
