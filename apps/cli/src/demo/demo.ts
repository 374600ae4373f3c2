import { chmod, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runAgent } from '@tearbar/agent';
import { listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { type Cleanup, createLog, freePort, type Log, newSecret } from '@tearbar/runtime';
import { startServer } from '../server/server';
import { readSettings } from '../server/settings';
import { chain, type DemoStore, FIRST_PRINTER, firstTicket } from './chain';
import { framed, quoted } from './terminal';

const USUAL_PORT = 8080;

interface DemoFlags {
  host: string;
  port?: number;
  mqttPort: number;
  data?: string;
}

interface Stage {
  url: string;
  folder: string;
  log: Log;
  cleanup: Cleanup;
  post<T>(path: string, body: object): Promise<T>;
}

/** A server, and in the same process real agents that drive virtual printers over TCP. */
export async function startDemo(flags: DemoFlags, cleanup: Cleanup): Promise<void> {
  console.log('Starting PostgreSQL, the queue, the broker and three stores...\n');
  const log = createLog('warn');
  const folder = await scratchFolder(flags.data ?? tmpdir(), cleanup);
  const key = process.env.TEARBAR_ADMIN_KEY?.trim() || newSecret('tb_');
  const port = flags.port ?? (await freePort(USUAL_PORT).catch(() => 0));
  // The demo's stores must never land in a database that the environment happens to name.
  const settings = readSettings(
    { ...flags, port, data: folder, broker: true, agentGrace: 300 },
    { TEARBAR_ADMIN_KEY: key },
  );
  const { url = '' } = await startServer(settings, log, cleanup, () => undefined);

  const post = async <T>(path: string, body: object): Promise<T> => {
    const headers = { authorization: `Bearer ${key}` };
    const response = await fetch(url + path, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`POST ${path} failed: ${await response.text()}`);
    return (await response.json()) as T;
  };
  await Promise.all(chain.map((store) => openStore(store, { url, folder, log, cleanup, post })));

  const job = await post<{ id: string; state: string }>('/v1/jobs?wait=60', {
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

The API is described at ${url}/docs. Ctrl-C stops the demo.`);
}

async function scratchFolder(parent: string, cleanup: Cleanup): Promise<string> {
  await mkdir(parent, { recursive: true });
  const folder = await mkdtemp(join(parent, 'tearbar-demo-'));
  cleanup.add(() => rm(folder, { recursive: true, force: true }));
  await chmod(folder, 0o711);
  return folder;
}

async function openStore({ printers, ...store }: DemoStore, stage: Stage): Promise<void> {
  const { url, folder, log, cleanup, post } = stage;
  await post('/v1/stores', store);
  const { token } = await post<{ token: string }>('/v1/agents', { id: store.id, store: store.id });

  for (const [name, profile] of Object.entries(printers)) {
    const id = `${store.id}-${name}`;
    const model = findProfile(profile);
    if (!model) throw new Error(`There is no profile ${profile}.`);
    const printer = new VirtualPrinter(model).on('ticket', ({ text }) =>
      console.log(`${framed(id, text)}\n`),
    );
    const listener = await listen(printer, 'tcp://127.0.0.1:0');
    cleanup.add(() => listener.close());
    await post('/v1/printers', {
      id,
      name,
      profile,
      agent: store.id,
      connection: listener.address,
    });
  }

  const stopping = new AbortController();
  const agent = runAgent({
    server: url,
    token,
    data: join(folder, store.id),
    log,
    signal: stopping.signal,
  });
  cleanup.add(() => {
    stopping.abort();
    return agent;
  });
}
