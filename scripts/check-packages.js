// Installs Tearbar in each way that a user can, into empty folders, and prints a ticket with each.
// It needs the npm registry. The git install is of HEAD.
/* global fetch */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { root } from './root.js';

const KEY = 'the-key-of-the-package-check';
const PATIENCE_MS = 180_000;
const BUILD_TOOLS = ['prisma', 'typescript', 'vite', 'rolldown', 'react', 'nx'];

const USER_CODE = `
import { Tearbar } from 'tearbar/client';
import { compile, type Document } from 'tearbar/compiler';
import { VirtualPrinter, preview } from 'tearbar/emulator';

const document: Document = { blocks: [{ type: 'text', text: 'Hello' }] };
const { bytes } = await compile(document, { profile: 'wp-k617' });
console.log((await preview(bytes, 'wp-k617')).text.includes('Hello'), typeof Tearbar);

// A sheet is searched for codes, so this needs the WebAssembly of both PDFium and the scanner.
const sheet = '%PDF-1.4\\n1 0 obj <</Pages 2 0 R>> endobj 2 0 obj <</Kids [3 0 R] /Count 1>> endobj ' +
  '3 0 obj <</Type /Page /MediaBox [0 0 595 842] /Contents 4 0 R>> endobj ' +
  '4 0 obj <<>> stream\\n9 9 500 9 re f\\nendstream endobj trailer <</Root 1 0 R>>';
const pdf = await compile({ blocks: [{ type: 'pdf', data: btoa(sheet) }] }, { profile: 'wp-k617' });
console.log(pdf.warnings.map(({ code }) => code).join());

// @ts-expect-error -- it would pass if the types were lost
export const wrongBlock: Document = { blocks: [{ type: 'txet' }] };
// @ts-expect-error -- likewise
export const wrongFault = () => new VirtualPrinter('wp-k617').setPaper('gone');
// @ts-expect-error -- likewise
export const wrongMethod: keyof Tearbar = 'pirnt';
`;

const MOST_CLIENT_BYTES = 1e6;
const CLIENT_CODE = `
import { Tearbar, verifyWebhook, WebhookVerificationError } from 'tearbar-client';

const tearbar = new Tearbar({ url: 'URL', key: '${KEY}' });
const blocks = [{ type: 'text', text: 'From the client' } as const];
console.log((await tearbar.print({ printer: '0412-grill', document: { blocks } }, { wait: 60 })).state);
try {
  verifyWebhook('whsec_c2VjcmV0', '{}', {});
} catch (error) {
  console.log(error instanceof WebhookVerificationError);
}

// @ts-expect-error -- it would pass if the types were lost
export const wrongRoute = () => tearbar.get('/v1/pirnters');
`;

const scratch = mkdtempSync(join(tmpdir(), 'tearbar-packages-'));
// PostgreSQL runs as another user when this runs as root.
chmodSync(scratch, 0o755);
const env = {
  // Under `npm run`, these would point the inner npm at the checkout.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(TEARBAR_|npm_config_(local_)?prefix)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  TEARBAR_ADMIN_KEY: KEY,
};
const running = new Set();

function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

function start(cwd, program, ...args) {
  const child = spawn(program, args, { cwd, env });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const started = {
    async says(pattern) {
      for (const deadline = Date.now() + PATIENCE_MS; !pattern.test(output); await sleep(100)) {
        const isAlive = child.exitCode === null && Date.now() < deadline;
        assert(isAlive, `${program} never said ${pattern}:\n${output}`);
      }
      return pattern.exec(output)[0];
    },
    async stop() {
      child.kill();
      await closed;
      running.delete(started);
    },
  };
  running.add(started);
  return started;
}

const bytesIn = (path) => parseInt(run(scratch, 'du', '-sk', '--apparent-size', path)) * 1024;
const report = (what, path) => console.log(`${what}: ${(bytesIn(path) / 1e6).toFixed(1)} MB`);

/** Makes a project that depends on one package, and gives its folder. */
function install(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  return folder;
}

/** Compiles a user's program, and gives what it writes. */
function runTypeScript(folder, code) {
  writeFileSync(join(folder, 'user.ts'), code);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023'];
  run(folder, 'node', tsc, 'user.ts', ...options, '--typeRoots', join(root, 'node_modules/@types'));
  return run(folder, 'node', 'user.js');
}

/** Installs the root package, and leaves its demo running. */
async function checkServer(way, source) {
  const folder = install(way, source);
  const installed = (name) => existsSync(join(folder, 'node_modules', name));
  assert.deepEqual([...BUILD_TOOLS, 'tearbar/dist/dev'].filter(installed), []);
  assert(installed('tearbar/dist/tearbar.js.map'), 'There is no source map');

  assert.equal(runTypeScript(folder, USER_CODE), 'true function\npdf-shrunk');

  const tearbar = join(folder, 'node_modules/.bin/tearbar');
  assert.match(run(folder, `${tearbar}-agent`, '--version'), /^\d+\.\d+/);
  const demo = start(folder, tearbar, 'demo', '--port', '0', '--data', folder);
  await demo.says(/is printed/);
  const url = await demo.says(/http:\/\/127\.0\.0\.1:\d+/);
  const page = await (await fetch(url)).text();
  const [, script] = /<script[^>]* src="(.+?)"/.exec(page) ?? assert.fail('There is no dashboard');
  const { headers } = await fetch(new URL(script, url));
  assert.match(headers.get('content-type'), /javascript/);
  report(`tearbar, installed from ${way}`, join(folder, 'node_modules'));
  return { demo, url, tearbar };
}

/** Installs the client that the server hands out, and prints with it. */
function checkClient({ url }) {
  const tarball = join(scratch, 'tearbar-client.tgz');
  run(scratch, 'curl', '-fsSLo', tarball, `${url}/client/tearbar-client.tgz`);
  const folder = install('client', tarball);
  assert.equal(runTypeScript(folder, CLIENT_CODE.replace('URL', url)), 'printed\ntrue');
  report('tearbar-client, packed', tarball);
  report('tearbar-client, installed', join(folder, 'node_modules'));
  assert(bytesIn(join(folder, 'node_modules')) < MOST_CLIENT_BYTES, 'The client is over 1 MB');
}

/** Sets up a box with the command that a store is given, and prints through it. */
async function checkAgent({ url, tearbar }) {
  const post = async (path, body) => {
    const headers = { authorization: `Bearer ${KEY}`, 'content-type': 'application/json' };
    const answer = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) });
    return answer.ok ? answer.json() : assert.fail(await answer.text());
  };
  const store = await post('/v1/stores', { name: 'Packaged' });
  const agent = await post('/v1/agents', { store: store.id });
  const box = join(scratch, 'box');
  const command =
    'curl -fsSL "$1/agent/install.sh" | sh -s -- --server "$1" --token "$2" --root "$3"';
  run(scratch, 'sh', '-c', command, 'sh', url, agent.token, box);

  const app = join(box, 'opt/tearbar-agent/current');
  assert.equal(
    run(app, 'find', '.', '-name', '@nestjs', '-o', '-name', '@prisma', '-o', '-name', 'pg'),
    '',
  );
  const map = join(app, 'dist/agent/tearbar-agent.js.map');
  assert(existsSync(map), 'The agent has no source map');
  run(app, 'node', '-e', "require('serialport'); require('usb')");
  const profile = 'epson-tm-t20iii';
  const printer = start(
    scratch,
    tearbar,
    'emulate',
    '--profile',
    profile,
    '--listen',
    'tcp://127.0.0.1:0',
  );
  const connection = await printer.says(/tcp:\/\/127\.0\.0\.1:\d+/);
  start(box, 'sh', join(app, 'bin/launch.sh'), process.execPath, 'var/lib/tearbar-agent');
  const { id } = await post('/v1/printers', { agent: agent.id, profile, connection });
  const document = { blocks: [{ type: 'text', text: 'From the box' }, { type: 'cut' }] };
  assert.equal((await post('/v1/jobs?wait=60', { printer: id, document })).state, 'printed');
  await printer.says(/From the box/);
  const tarball = join(scratch, 'tearbar-agent.tgz');
  run(scratch, 'curl', '-fsSLo', tarball, `${url}/agent/tearbar-agent.tgz`);
  report('tearbar-agent, packed', tarball);
  report('tearbar-agent, installed', `${app}/`);
  return tarball;
}

/** Installs the agent as ARM would, and looks for a prebuilt binary of each native package. */
function checkArm(tarball) {
  for (const [cpu, usb] of [
    ['arm64', 'arm64-gnu'],
    ['arm', 'arm-gnueabihf'],
  ]) {
    const folder = join(scratch, cpu);
    const platform = [
      '--os=linux',
      `--cpu=${cpu}`,
      '--libc=glibc',
      '--ignore-scripts',
      '--no-audit',
    ];
    run(scratch, 'npm', 'install', '--prefix', folder, ...platform, tarball);
    const binaries = run(folder, 'find', 'node_modules', '-name', '*.node');
    for (const name of [
      `lmdb-linux-${cpu}/`,
      `usb-linux-${usb}/`,
      `bindings-cpp/prebuilds/linux-${cpu}/`,
    ]) {
      assert(binaries.includes(name), `There is no binary in ${name}`);
    }
    report(`tearbar-agent, installed for ${cpu}`, join(folder, 'node_modules'));
  }
}

const stopAll = () => Promise.all([...running].map((program) => program.stop()));

try {
  const packed = run(
    root,
    'npm',
    'pack',
    '--silent',
    '--ignore-scripts',
    '--pack-destination',
    scratch,
  );
  const tarball = join(scratch, packed.split('\n').at(-1));
  report('tearbar, packed', tarball);
  const server = await checkServer('tarball', tarball);
  checkClient(server);
  checkArm(await checkAgent(server));
  await stopAll();

  const repository = run(root, 'git', 'rev-parse', '--path-format=absolute', '--git-common-dir');
  await checkServer(
    'git',
    `git+${pathToFileURL(repository)}#${run(root, 'git', 'rev-parse', 'HEAD')}`,
  );
  console.log('Each way printed its ticket.');
} finally {
  await stopAll();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 20 });
}
