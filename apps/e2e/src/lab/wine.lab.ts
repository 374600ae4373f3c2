/**
 * The agent on Windows, as far as Wine can show it: Windows' own Node, native modules and
 * PowerShell, installed by the pasted command. Each test goes on where the one before left off.
 */
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { windowsCommand } from '@tearbar/install-command';
import { findProfile } from '@tearbar/profiles';
import type { Repeating } from '@tearbar/runtime';
import { scratchFolder, serialCable, sparePort } from '@tearbar/testing';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { Deployment, type Json, noise, poster, root, type TestPrinter } from '../harness';
import { optionsOf, whenReady } from '../harness/store';
import { installAgentPackage } from './host/agent-package';
import { installPackages } from './host/packages';
import { run } from './host/run';
import { serveNode, windowsPowerShell } from './wine/programs';
import { actionOfTask, runTask } from './wine/task-scheduler';
import { onWindows, type Outcome, Wine } from './wine/wine';

const [AGENT, PROFILE] = ['till', 'epson-tm-t20iii'];
const published = join(scratchFolder(), 'tearbar-agent.tgz');

let deployment: Deployment;
let wine: Wine;
let powerShell: string;
let scheduler: Repeating | undefined;
let token: string;
let grill: TestPrinter;
let bar: TestPrinter;

beforeAll(async () => {
  await installPackages(['socat']);
  powerShell = await windowsPowerShell();
  await publishPackage(1);
  deployment = await Deployment.start([], { TEARBAR_AGENT_PACKAGE: published });
  const { api, cleanup, folder } = deployment;
  cleanup.add(() => rm(dirname(published), { recursive: true }));
  const mirror = await serveNode();
  cleanup.add(() => mirror.close());

  // The host fills a cache, so nothing under Wine goes beyond loopback.
  const cache = join(folder, 'npm-cache');
  const platform = { os: 'win32', cpu: 'x64' };
  await installAgentPackage(api, join(folder, 'npm'), platform, ['--cache', cache]);
  wine = await Wine.create(join(folder, 'wine'), {
    TEARBAR_NODE_MIRROR: mirror.url,
    npm_config_cache: onWindows(cache),
    npm_config_offline: 'true',
    npm_config_registry: (await run('npm', ['config', 'get', 'registry'])).trim(),
  });
  cleanup.add(switchOff);

  await api.post('/v1/stores', { id: 'store', name: 'Windows' });
  ({ token } = await api.post('/v1/agents', { id: AGENT, store: 'store' }));
});
afterEach(async ({ task }) => {
  if (task.result?.state !== 'fail') return;
  for (const log of ['recent.log', 'last-exit.log'])
    console.error(await readData(log).catch(String));
});
afterAll(() => deployment?.stop());

/** Has the server hand out the agent's package. Each `level` of compression gives it another hash. */
async function publishPackage(level: number): Promise<void> {
  const built = await readFile(join(root, 'dist/tearbar-agent.tgz'));
  await writeFile(`${published}.new`, gzipSync(gunzipSync(built), { level }));
  await rename(`${published}.new`, published);
}

const readData = (name: string): Promise<string> =>
  readFile(wine.fileAt('ProgramData/tearbar-agent', name), 'utf8');

async function switchOn(): Promise<void> {
  await wine.switchOn();
  scheduler = runTask(wine);
}

async function switchOff(): Promise<void> {
  await Promise.all([scheduler?.stop(), wine.switchOff()]);
}

const inPowerShell = (command: string): Promise<Outcome> => wine.runPowerShell(powerShell, command);

const agentCommand = (...args: string[]): Promise<Outcome> =>
  wine.run('cmd', ['/c', 'tearbar-agent', ...args]);

const releases = (): Promise<string[]> => readdir(wine.fileAt('Program Files/Tearbar Agent'));

async function addPrinter(id: string, connection: string, farEnd: string): Promise<TestPrinter> {
  const { api, cleanup } = deployment;
  const device = new VirtualPrinter(findProfile(PROFILE) ?? expect.fail(), optionsOf({}));
  const listener = await listen(device, farEnd);
  cleanup.add(() => listener.close());
  await api.post('/v1/printers', { id, agent: AGENT, profile: PROFILE, connection });
  return whenReady(api, id, connection, device);
}

async function expectToPrint(printer: TestPrinter, text: string): Promise<void> {
  expect(await printer.print(text)).toMatchObject({ state: 'printed' });
  expect(printer.tickets().filter((each) => each === text)).toHaveLength(1);
}

/** Has a ticket wait in the journal while `interrupt` ends the agent, and sees it print once after. */
async function expectTicketToOutlive(text: string, interrupt: () => Promise<void>): Promise<void> {
  const { api } = deployment;
  grill.device.setPaper('out');
  await grill.is('media-empty');
  const job = await grill.post(text);
  await expect.poll(async () => (await api.job(job.id)).state).toBe('delivered');
  const before = grill.tickets();
  await interrupt();
  grill.device.setPaper('ok');
  await expect.poll(async () => (await api.job(job.id)).state).toBe('printed');
  expect(grill.tickets()).toEqual([...before, text]);
}

const command = (type: string, more?: object): Promise<Json> =>
  deployment.api.post(`/v1/agents/${AGENT}/commands?wait=60`, { type, ...more });

it('has a script that Windows PowerShell 5.1 can read', async () => {
  const script = join(root, 'dist/install.ps1');
  // Without a byte order mark, 5.1 reads a file in the system's code page.
  expect(await readFile(script, 'latin1')).toMatch(/^[\n -~]+$/);
  const newer =
    'QuestionMark QuestionQuestion QuestionQuestionEquals QuestionDot QuestionLBracket AndAnd OrOr Clean';
  const { output } = await inPowerShell(`
    $tokens = $errors = $null
    $null = [Management.Automation.Language.Parser]::ParseFile('${onWindows(script)}', [ref] $tokens, [ref] $errors)
    $newer = @($tokens | Where-Object { '${newer}'.Split(' ') -contains $_.Kind })
    '{0} errors, {1} newer operators' -f $errors.Count, $newer.Count`);
  expect(output).toContain('0 errors, 0 newer operators');
});

it('installs by the pasted command, and comes online', async () => {
  await switchOn();
  const { code, output } = await inPowerShell(windowsCommand(deployment.api.url, token));
  expect(output).toContain(`Agent ${AGENT} is running`);
  expect(code).toBe(0);
  const agent = (): Promise<Json> => deployment.api.get(`/v1/agents/${AGENT}`);
  await expect.poll(agent).toMatchObject({ status: { state: 'online' } });
});

it('prints over TCP, also a job that comes in pieces', async () => {
  const address = `tcp://127.0.0.1:${await sparePort()}`;
  grill = await addPrinter('grill', address, address);
  await expectToPrint(grill, 'Crème brûlée');
  expect(await grill.print(poster(noise(72_000)))).toMatchObject({ state: 'printed' });
});

it('finds a COM port, and prints on it', async () => {
  const { api, cleanup, folder } = deployment;
  const terminal = join(folder, 'com');
  const cable = await serialCable(terminal, `${terminal}-printer`);
  cleanup.add(() => cable.unplug());
  await wine.plugIn('COM47', terminal);
  const devices = async (): Promise<Json[]> => (await api.get(`/v1/agents/${AGENT}/devices`)).data;
  const found = { connection: 'serial://COM47', kind: 'serial' };
  await expect.poll(devices).toContainEqual(expect.objectContaining({ ...found, printer: null }));

  const query = '?baud=115200&flow=xonxoff';
  bar = await addPrinter('bar', `serial://com47${query}`, `serial://${terminal}-printer${query}`);
  await expectToPrint(bar, 'Two lemonades');
  await expect.poll(devices).toContainEqual(expect.objectContaining({ ...found, printer: 'bar' }));
});

it('keeps a second agent out of its folder', async () => {
  expect(await agentCommand('--data', 'C:\\PROGRAMDATA\\Tearbar-Agent')).toEqual({
    code: 1,
    output: expect.stringContaining('Another Tearbar process is using'),
  });
});

it('gives advice for Windows, on the till and from afar', async () => {
  const { api } = deployment;
  const wrong = { missing: 'serial://COM48', usb: 'usb://04b8:0202' };
  for (const [id, connection] of Object.entries(wrong)) {
    await api.post('/v1/printers', { id, agent: AGENT, profile: PROFILE, connection });
    await expect
      .poll(() => api.status(id))
      .toMatchObject({ message: expect.stringMatching(/COM/) });
  }
  const { code, output } = await agentCommand('doctor');
  for (const says of [output, JSON.stringify((await command('doctor')).findings)]) {
    expect(says).toMatch(/There is no COM48.*Device Manager/s);
    expect(says).toContain('virtual COM port driver');
    expect(says).not.toMatch(/sudo|systemctl|journalctl/);
  }
  expect(output).toMatch(/^OK +Agent: It is running/);
  expect(output).toMatch(/^OK +Printer bar/m);
  expect(code).toBe(1);
  for (const id of Object.keys(wrong)) await api.delete(`/v1/printers/${id}`);
});

it('sends its log and restarts from afar', async () => {
  expect(JSON.stringify((await command('log')).log)).toContain('Printer grill is ready');
  expect(await command('restart')).toMatchObject({ state: 'done' });
  await expectToPrint(bar, 'After the restart');
});

it('starts again after a crash', () =>
  expectTicketToOutlive('After the crash', async () => {
    const { output } = await inPowerShell(
      'Get-Process node | Sort-Object StartTime | Select-Object -Last 1 | Stop-Process -Force',
    );
    expect(output).toBe('');
    await expect.poll(() => readData('last-exit.log')).toMatch(/ended with code 4294967295/);
  }));

it('starts with the machine', () =>
  expectTicketToOutlive('After the boot', async () => {
    await switchOff();
    await switchOn();
  }));

it('goes on as it was after an install that fails', async () => {
  const before = await releases();
  const { url } = deployment.api;
  expect(
    await inPowerShell(`$env:TEARBAR_NODE_MIRROR = '${url}/v1'; ${windowsCommand(url)}`),
  ).toEqual({
    code: 1,
    output: expect.stringMatching(/Cannot download \S+SHASUMS256/),
  });
  expect(await releases()).toEqual(before);

  expect(await agentCommand('install', '--server', url, '--token', 'wrong')).toEqual({
    code: 1,
    output: expect.stringMatching(/error: .*token/),
  });
  await expectToPrint(grill, 'After the wrong token');
  expect(await readData('last-exit.log')).toContain('ended with code 0');
});

it('refuses an update from afar, and is updated by the command that the refusal gives', async () => {
  const { api } = deployment;
  const box = (): Promise<Json> => api.get(`/v1/agents/${AGENT}/box`);
  expect(await box()).toMatchObject({ upToDate: true, installCommand: windowsCommand(api.url) });
  await publishPackage(2);
  const { body } = await api.request('POST', `/v1/agents/${AGENT}/commands`, { type: 'update' });
  const [, pasted] = body.detail.split('as administrator: ');
  expect(pasted).toBe(windowsCommand(api.url));

  const [before] = await releases();
  await expectTicketToOutlive('After the update', async () => {
    expect((await inPowerShell(pasted)).output).toContain(`Agent ${AGENT} is running`);
  });
  await expect.poll(box).toMatchObject({ upToDate: true });
  expect(await releases()).toHaveLength(2);
  expect((await actionOfTask(wine))[0]).not.toContain(before);
});
