import { chmod, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runAgent } from '@tearbar/agent';
import { listen, poll, type VirtualPrinter } from '@tearbar/emulator';
import { findProfile, isStar } from '@tearbar/profiles';
import { type Cleanup, createLog, freePort, newSecret } from '@tearbar/runtime';
import { startServer } from '../server/server';
import { readSettings } from '../server/settings';
import { chain, type DemoStore, FIRST_PRINTER, firstTicket, stationsOf } from './chain';
import { VirtualPrinters } from './virtual-printers';
import { framed, quoted } from './terminal';

const USUAL_PORT = 8080;
const POLL_MS = 1000;

interface DemoFlags {
  host: string;
  port?: number;
  mqttPort: number;
  data?: string;
}

interface Demo {
  virtualPrinters: VirtualPrinters;
  url: string;
  folder: string;
  cleanup: Cleanup;
  send<T>(method: 'POST' | 'PUT', path: string, body: object): Promise<T>;
}

/** A server, and in the same process real agents that drive virtual printers, and printers that poll. */
export async function startDemo(flags: DemoFlags, cleanup: Cleanup): Promise<void> {
  console.log('Starting PostgreSQL, the queue, the broker and four stores...\n');
  const log = createLog('warn');
  const folder = await scratchFolder(flags.data ?? tmpdir(), cleanup);
  const key = process.env.TEARBAR_ADMIN_KEY?.trim() || newSecret('tb_');
  const port = flags.port ?? (await freePort(USUAL_PORT).catch(() => 0));
  // The demo's stores must never land in a database that the environment happens to name.
  const settings = readSettings(
    { ...flags, port, data: folder, broker: true, agentGrace: 300 },
    { TEARBAR_ADMIN_KEY: key },
  );
  // Only this machine can reach such a demo, and its webhook receivers are here too.
  if (flags.host === '127.0.0.1') process.env.TEARBAR_WEBHOOK_ALLOW_PRIVATE ??= 'true';
  const virtualPrinters = new VirtualPrinters();
  const { url = '' } = await startServer(settings, log, cleanup, () => undefined, virtualPrinters);

  const send = async <T>(method: string, path: string, body: object): Promise<T> => {
    const headers = { authorization: `Bearer ${key}` };
    const response = await fetch(url + path, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path} failed: ${await response.text()}`);
    return (await response.json()) as T;
  };
  for (const store of chain)
    await openStore(store, { virtualPrinters, url, folder, cleanup, send });

  const job = await send<{ id: string; state: string }>('POST', '/v1/jobs?wait=60', {
    printer: FIRST_PRINTER,
    document: firstTicket,
  });
  if (job.state !== 'printed') throw new Error(`The first ticket is ${job.state}.`);
  const example = {
    printer: FIRST_PRINTER,
    document: { blocks: [{ type: 'text', text: 'Hello, kitchen', size: 2 }, { type: 'cut' }] },
  };
  console.log(`The printer confirmed it: job ${job.id} is printed.

Print your own, from another terminal:

curl ${quoted(`${url}/v1/jobs?wait=10`)} -H ${quoted(`Authorization: Bearer ${key}`)} -H 'Content-Type: application/json' -d ${quoted(JSON.stringify(example))}

Open the dashboard, signed in:

${url}/demo#key=${encodeURIComponent(key)}

The API is described at ${url}/docs. Ctrl-C stops the demo.`);
}

async function scratchFolder(parent: string, cleanup: Cleanup): Promise<string> {
  await mkdir(parent, { recursive: true });
  const folder = await mkdtemp(join(parent, 'tearbar-demo-'));
  cleanup.add(() => rm(folder, { recursive: true, force: true }));
  await chmod(folder, 0o711);
  return folder;
}

async function openStore(plan: DemoStore, demo: Demo): Promise<void> {
  const { printers, noBox, ...store } = plan;
  const { virtualPrinters, send } = demo;
  await send('POST', '/v1/stores', store);
  const agent = { id: store.id, store: store.id, name: 'Back office' };
  const enrolment = noBox ? undefined : await send<{ token: string }>('POST', '/v1/agents', agent);

  for (const [name, profile] of Object.entries(printers)) {
    const id = `${store.id}-${name}`;
    const model = findProfile(profile);
    if (!model) throw new Error(`There is no profile ${profile}.`);
    const printer = virtualPrinters
      .add(id, store.id, model)
      .on('ticket', ({ text }) => console.log(`${framed(id, text)}\n`));
    if (noBox) await addPolling(printer, { id, name, profile, store: store.id }, demo);
    else await addOnAgent(printer, { id, name, profile, agent: agent.id }, demo);
  }
  for (const { name, ...station } of stationsOf(plan))
    await send('PUT', `/v1/stores/${store.id}/stations/${name}`, station);
  if (enrolment) startAgent(agent.id, enrolment.token, demo);
}

async function addOnAgent(printer: VirtualPrinter, fields: object, demo: Demo): Promise<void> {
  const listener = await listen(printer, 'tcp://127.0.0.1:0');
  demo.cleanup.add(() => listener.close());
  await demo.send('POST', '/v1/printers', { ...fields, connection: listener.address });
}

async function addPolling(printer: VirtualPrinter, fields: object, demo: Demo): Promise<void> {
  const connection = isStar(printer.profile) ? 'cloudprnt:' : 'sdp:';
  const body = { ...fields, connection };
  const { pollUrl } = await demo.send<{ pollUrl: string }>('POST', '/v1/printers', body);
  const poller = poll(printer, pollUrl, { intervalMs: POLL_MS, statusNotices: true });
  demo.cleanup.add(() => poller.stop());
}

function startAgent(id: string, token: string, { url, folder, cleanup }: Demo): void {
  const stopping = new AbortController();
  const agent = runAgent({
    server: url,
    token,
    data: join(folder, id),
    logLevel: 'warn',
    signal: stopping.signal,
  });
  cleanup.add(() => {
    stopping.abort();
    return agent;
  });
}
